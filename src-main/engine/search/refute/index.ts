/** The search for counterexamples. Nothing here is trusted: it closes no goal. */
import type { Sequent } from '../../kernel/sequent'
import { conjunction, disjunction, implies, not } from '../../logic/build'
import type { FormalDecl, FormulaDecl } from '../../logic/declarations'
import { isGeneric } from '../../logic/free'
import { Constant, type Term } from '../../logic/terms'
import type { Scope } from '../../typecheck/api'
import { Refuter } from './refuter'
import { bearingOn } from './relevance'
import type { Counterexample, Premise, Problem } from './trial'

export type { Counterexample }

export interface RefuteOptions {
  /** Called often. It may throw to stop the search. */
  readonly poll: () => void
  /** The most steps of evaluation. The search is the same on every run. */
  readonly effort?: number
}

/** Enough for a check while the user types. */
export const QUICK_EFFORT = 20_000
const DEFAULT_EFFORT = 200_000

/**
 * The axioms written outside the prelude, and the theory's own assumptions, where they bear on the formulas. Those of a
 * generic import cannot be checked. Generated axioms, such as a datatype's, hold in every model that is drawn.
 */
function axiomsOf(scope: Scope, formulas: readonly Term[]): Premise[] {
  const axioms = [...scope.visibleDeclarations()].filter(
    (decl): decl is FormulaDecl =>
      decl.kind === 'formula' &&
      decl.isAxiom &&
      !decl.generatedBy &&
      (decl.theory === scope.theory || !(decl.theory.isPrelude || decl.keyword === 'ASSUMPTION')),
  )
  return bearingOn(formulas, axioms).map(({ name, theory, formals, statement }) => {
    const isInstance = (theory === scope.theory && formals.length === theory.formals.length) || !isGeneric(statement)
    return { name, formula: isInstance ? statement : undefined }
  })
}

function parametersOf(formals: readonly FormalDecl[]): Constant[] {
  return formals.flatMap((formal) => {
    const decl = formal.kind === 'const' ? formal : formal.predicate
    return decl ? [new Constant(decl)] : []
  })
}

function solve(problem: Problem, { poll, effort = DEFAULT_EFFORT }: RefuteOptions): Counterexample | undefined {
  return new Refuter(problem, poll).search(effort)
}

/** Values that make a lemma or TCC false. `scope` is what precedes it. Finding none proves nothing. */
export function refuteFormula(decl: FormulaDecl, scope: Scope, options: RefuteOptions): Counterexample | undefined {
  const premises = axiomsOf(scope, [decl.statement])
  return solve({ formula: decl.statement, scope, premises, parameters: parametersOf(decl.formals) }, options)
}

/** Values that make a goal false, with its hidden formulas. */
export function refuteGoal(goal: Sequent): Counterexample | undefined {
  const { scope, formulas, hidden, skolems, monitor } = goal
  const side = (isAntecedent: boolean) => formulas.flatMap((f) => (f.isAntecedent === isAntecedent ? [f.term] : []))
  const formula = implies(conjunction(side(true)), disjunction(side(false)))
  const hiddenPremises = hidden.map(({ term, isAntecedent }) => ({
    name: 'a hidden formula',
    formula: isAntecedent ? term : not(term),
  }))
  const premises = [...hiddenPremises, ...axiomsOf(scope, [formula, ...hidden.map(({ term }) => term), ...skolems])]
  const parameters = [...parametersOf(scope.theory.formals), ...skolems]
  return solve({ formula, scope, premises, parameters }, { poll: () => monitor.poll() })
}

/** One line for each value, as in `n = free`, then what was not checked. */
export function describeCounterexample({ values, unchecked }: Counterexample): string[] {
  const lines = Object.entries(values).map(([name, value]) => `${name} = ${value}`)
  if (!lines.length) lines.push('It evaluates to FALSE.')
  if (unchecked.length) lines.push(`Tentative: not checked against ${[...new Set(unchecked)].join(', ')}.`)
  return lines
}
