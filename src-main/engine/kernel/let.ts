/** The rule that reduces a single LET. */
import { spread } from '../logic/build'
import { termsEqual } from '../logic/equality'
import { isLambda } from '../logic/shape'
import { substitute } from '../logic/substitution'
import type { Application, Constant, Term } from '../logic/terms'
import { mapChildren } from '../logic/traverse'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import type { Formula, Sequent } from './sequent'

/**       Γ ⊢ A[b[c/x]], Δ
 *  ────────────────────────────
 *   Γ ⊢ A[LET x = t IN b], Δ     on either side, where c is t, or the constant among `names` that is defined as t. */
export function reduceLet(
  goal: Sequent,
  formula: Formula,
  redex: Application,
  names: readonly (Constant | undefined)[] = [],
): Inference {
  const { fn, args } = redex
  goal.require(formula)
  if (!isLambda(fn)) refuse('That term is no LET.')
  const values = spread(args, fn.variables.length).map((value, i) => {
    if (!names[i]) return value
    const { decl } = names[i]
    const name = goal.skolems.find((skolem) => skolem.decl === decl)
    const isItsName = name && decl.definition && termsEqual(decl.definition, value)
    return isItsName ? name : refuse(`${decl.name} is not defined as the value of ${fn.variables[i].name}.`)
  })
  const visit = (term: Term): Term =>
    term === redex ? substitute(fn.body, fn.variables, values) : mapChildren(term, visit)
  return infer(goal, [goal.replace(formula, formula.with(visit(formula.term)))])
}
