/** The search for a contradiction: case splits, with products of facts where the cases run out. */
import { clearDivisors, multiplyFacts } from './multiply'
import type { Node } from './nodes'
import type { Solver } from './solver'
import { undecidedFormula, undecidedInteger, undecidedSign, undecidedStructure, undecidedValue } from './splits'

/** The most splits on numbers along one branch. Splits on formulas run out by themselves. */
const MAX_INTEGER_SPLITS = 10
const MAX_SIGN_SPLITS = 4

/** A record or tuple in a false equation is the record or tuple of its parts. */
function expandAggregates(solver: Solver): void {
  for (const node of solver.watched) {
    if (node.operator !== 'equal' || solver.truthOf(node) !== false) continue
    for (const side of node.args) {
      const parts = !side.root.shape && solver.structures.partsOf(side)
      if (parts) solver.merge(side, solver.structures.aggregate(parts, side.type))
    }
  }
}

function refutedByProducts(solver: Solver): boolean {
  if (!solver.products.products.length && !solver.products.inverses.length) return false
  return solver.temporarily(() => [clearDivisors, multiplyFacts].some((step) => !solver.attempt(() => step(solver))))
}

function refutedByCases(solver: Solver, formula: Node, refuteCase: () => boolean): boolean {
  return [true, false].every((value) =>
    solver.temporarily(() => !solver.attempt(() => solver.assume(formula, value)) || refuteCase()),
  )
}

function refutedBySigns(solver: Solver, splitsLeft: number): boolean {
  if (refutedByProducts(solver)) return true
  const formula = splitsLeft ? undecidedSign(solver) : undefined
  return formula !== undefined && refutedByCases(solver, formula, () => refutedBySigns(solver, splitsLeft - 1))
}

function search(solver: Solver, integerSplitsLeft: number): boolean {
  let formula = undecidedFormula(solver)
  if (!formula && !solver.attempt(() => expandAggregates(solver))) return true
  formula ??= undecidedStructure(solver)
  if (formula) return refutedByCases(solver, formula, () => search(solver, integerSplitsLeft))
  formula = integerSplitsLeft ? (undecidedInteger(solver) ?? undecidedValue(solver)) : undefined
  if (formula) return refutedByCases(solver, formula, () => search(solver, integerSplitsLeft - 1))
  return refutedBySigns(solver, MAX_SIGN_SPLITS)
}

/** Whether every case of the solver's state ends in a conflict. The first case that does not ends the search. */
export function refute(solver: Solver): boolean {
  return solver.temporarily(() => search(solver, MAX_INTEGER_SPLITS))
}
