/** Steps that bring new terms into a proof: what it takes for those to be well typed becomes further subgoals. */
import { isFalse, isTrue } from '../logic/build'
import type { Decl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { printTerm } from '../logic/printer'
import type { Obligation } from '../typecheck/api'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import type { Sequent } from './sequent'
import { simplifyObligation } from './simplify/obligation'

/**
 * Like `infer`, with `Γ ⊢ TCC, Δ` after the given subgoals for each obligation that is neither known to hold nor
 * already a goal of an earlier step. Refuses where one is known to be false.
 */
export function inferChecked(
  goal: Sequent,
  subgoals: readonly Sequent[],
  obligations: readonly Obligation[],
  relied: Set<Decl>,
): Inference {
  const settled = [...goal.settled]
  const tccGoals: Sequent[] = []
  for (const tcc of obligations) {
    if (settled.some((known) => termsEqual(known, tcc.formula))) continue
    if (!isClosed(tcc.formula)) refuse(`The TCC ${printTerm(tcc.formula)} has a free variable.`)
    const formula = simplifyObligation(goal, tcc.formula, relied)
    if (isTrue(formula)) continue
    if (isFalse(formula)) refuse(`This would need ${printTerm(tcc.formula)}, which is false here.`)
    settled.push(tcc.formula)
    tccGoals.push(goal.claim(formula).with({ tcc }))
  }
  return infer(goal, tccGoals.length ? [...subgoals.map((s) => s.with({ settled })), ...tccGoals] : subgoals, relied)
}
