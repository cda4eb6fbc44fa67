/** The search for a contradiction: case splits, with products of facts where the cases run out. */
import { bodiesAgree, likeBinders } from './binders'
import { eliminateReals } from './cuts'
import { cancelFactors, clearDivisors, multiplyFacts } from './multiply'
import type { Node } from './nodes'
import type { Solver } from './solver'
import { undecidedFormula, undecidedInteger, undecidedSign, undecidedStructure, undecidedValue } from './splits'

/** The most splits on numbers along one branch. Splits on formulas run out by themselves. */
const MAX_INTEGER_SPLITS = 10
const MAX_SIGN_SPLITS = 4

/** A value with a known constructor is built from its parts, and so is a record or tuple in a false equation. */
function expandAggregates(solver: Solver): void {
  for (const node of solver.watched) {
    const subject = node.operator === 'recognize' ? node.args[0].root : undefined
    if (subject?.builtBy && !subject.shape)
      solver.merge(subject, solver.structures.rebuilt(subject.builtBy, node.args[0]))
    if (node.operator !== 'equal' || solver.truthOf(node) !== false) continue
    for (const side of node.args) {
      const parts = !side.root.shape && solver.structures.partsOf(side)
      if (parts) solver.merge(side, solver.structures.aggregate(parts, side.type))
    }
  }
}

function refutedByProducts(solver: Solver): boolean {
  if (!solver.products.products.length && !solver.products.inverses.length) return false
  return solver.temporarily(() =>
    [clearDivisors, cancelFactors, multiplyFacts].some((step) => !solver.attempt(() => step(solver))),
  )
}

function refutedByCases(solver: Solver, formula: Node, refuteCase: () => boolean): boolean {
  return [true, false].every((value) =>
    solver.temporarily(() => !solver.attempt(() => solver.assume(formula, value)) || refuteCase()),
  )
}

function refutedBySigns(solver: Solver, splitsLeft: number): boolean {
  if (splitsLeft === MAX_SIGN_SPLITS && refutedByProducts(solver)) return true
  const formula = splitsLeft ? undecidedSign(solver) : undefined
  return formula !== undefined && refutedByCases(solver, formula, () => refutedBySigns(solver, splitsLeft - 1))
}

function search(solver: Solver, integerSplitsLeft: number): boolean {
  let formula = undecidedFormula(solver)
  if (!formula && !solver.attempt(() => expandAggregates(solver))) return true
  formula ??= undecidedStructure(solver)
  if (formula) return refutedByCases(solver, formula, () => search(solver, integerSplitsLeft))
  if (integerSplitsLeft === MAX_INTEGER_SPLITS && !solver.attempt(() => eliminateReals(solver))) return true
  formula = integerSplitsLeft ? (undecidedInteger(solver) ?? undecidedValue(solver)) : undefined
  if (formula) return refutedByCases(solver, formula, () => search(solver, integerSplitsLeft - 1))
  return refutedBySigns(solver, MAX_SIGN_SPLITS)
}

/** Merges the binders, among the active nodes `from` on, whose bodies cannot differ. False where that is a conflict. */
function mergeBinders(solver: Solver, from: number): boolean {
  const refuteCase = (start: number): boolean => {
    const formula = undecidedFormula(solver, start)
    return formula !== undefined && refutedByCases(solver, formula, () => refuteCase(start))
  }
  const cannotDiffer = (pair: [Node, Node]): boolean => {
    const start = solver.active.length
    const agree = bodiesAgree(solver, pair)
    return !solver.attempt(() => solver.assume(agree, false)) || !mergeBinders(solver, start) || refuteCase(start)
  }
  return likeBinders(solver, from).every(
    (pair) => !solver.temporarily(() => cannotDiffer(pair)) || solver.attempt(() => solver.merge(...pair)),
  )
}

/** Whether every case of the solver's state ends in a conflict. The first case that does not ends the search. */
export function refute(solver: Solver): boolean {
  const drawSigns = (): void => {
    solver.trail.assign(solver, 'drawsSigns', true)
    solver.products.propagateSigns()
  }
  return solver.temporarily(
    () => !solver.attempt(drawSigns) || !mergeBinders(solver, 0) || search(solver, MAX_INTEGER_SPLITS),
  )
}
