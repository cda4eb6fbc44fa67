/** Bringing in what has been declared before the formula. */
import { apply, forall } from '../logic/build'
import type { ConstDecl, Decl, FormulaDecl } from '../logic/declarations'
import { formalAsActual, instantiate } from '../logic/substitution'
import { Constant, isTerm, type Actual, type Term, type Variable } from '../logic/terms'
import { withDeclaredTypes } from '../logic/declared-types'
import { equation } from '../logic/typing'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import { obligationsOfActual, withTccs } from './obligations'
import type { Sequent } from './sequent'
import { reduceLambdas } from './simplify/redexes'
import { isLambda, withRowApart } from '../logic/shape'

/** What a lemma states, over its formals; for a definition, its equation with `applied` of its parameter lists. */
export function statementOf(decl: FormulaDecl | ConstDecl, applied: number): Term {
  if (decl.kind === 'formula') return withDeclaredTypes(decl.statement)
  let right = withRowApart(decl.definition ?? refuse(`${decl.name} has no definition.`))
  let left: Term = new Constant(decl, decl.formals.map(formalAsActual))
  const variables: Variable[] = []
  for (; applied > 0 && right.kind === 'binder' && right.binder === 'lambda'; applied--) {
    variables.push(...right.variables)
    left = apply(left, right.variables)
    right = right.body
  }
  return forall(variables, equation(left, right))
}

/**  Γ, A ⊢ Δ
 *   ────────
 *    Γ ⊢ Δ     for an instance A of a formula or definition that precedes the goal, with the TCCs of that instance. */
export function lemma(
  goal: Sequent,
  decl: FormulaDecl | ConstDecl,
  actuals: readonly Actual[],
  applied = 0,
): Inference {
  const isLocal = goal.skolems.some((skolem) => skolem.decl === decl)
  if (!isLocal && !goal.scope.sees(decl))
    refuse(`${decl.name} does not come before this formula, so its proof cannot use it.`)
  const fits = (actual: Actual, i: number): boolean => isTerm(actual) === (decl.formals[i].kind === 'const')
  if (actuals.length !== decl.formals.length || !actuals.every(fits)) refuse(`${decl.name} needs its theory's actuals.`)
  const relied = new Set<Decl>(isLocal ? [] : [decl])
  const obligations = [
    ...actuals.flatMap((actual) => obligationsOfActual(goal, actual, relied)),
    ...goal.scope.recording(relied).instanceObligations(decl, actuals),
  ]
  const instance = instantiate(statementOf(decl, applied), decl.formals, actuals)
  const hasLambda = actuals.some((actual) => isTerm(actual) && isLambda(actual))
  return withTccs(infer(goal, [goal.assume(hasLambda ? reduceLambdas(instance) : instance)]), obligations, relied)
}
