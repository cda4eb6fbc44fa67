/** The rule that trusts ground evaluation. */
import { evaluateFormula } from '../evaluate'
import type { Decl } from '../logic/declarations'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import type { Formula, Sequent } from './sequent'

/** Closes a goal with a consequent that evaluates to TRUE, or an antecedent that evaluates to FALSE. */
export function evaluation(goal: Sequent, formula: Formula): Inference {
  goal.require(formula)
  const relied = new Set<Decl>()
  const result = evaluateFormula(formula.term, () => goal.monitor.poll(), relied)
  if ('reason' in result) return refuse(result.reason)
  if (result.value === formula.isAntecedent)
    refuse(`The formula evaluates to ${result.value ? 'TRUE' : 'FALSE'}, which does not prove the goal.`)
  return infer(goal, [], relied)
}
