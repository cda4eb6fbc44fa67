/** The rule that trusts symbolic evaluation. */
import { modelsOf } from '../evaluate/symbolic'
import { NEVER } from '../evaluate/symbolic/bdd'
import { Symbolic } from '../evaluate/symbolic/evaluator'
import { negate } from '../logic/build'
import { infer, type Inference } from './inference'
import type { Formula, Sequent } from './sequent'

/** Closes a goal where no values of the constants make these antecedents true and these consequents false. */
export function modelChecking(goal: Sequent, formulas: readonly Formula[]): Inference | undefined {
  for (const formula of formulas) goal.require(formula)
  const symbolic = new Symbolic(() => goal.monitor.poll())
  const { models } = modelsOf(
    formulas.map(({ asConsequent }) => negate(asConsequent)),
    symbolic,
  )
  return models === NEVER ? infer(goal, [], symbolic.relied) : undefined
}
