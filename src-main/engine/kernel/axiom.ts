/** The goals that hold by their form alone. */
import { isFalse, isTrue, operandsOf } from '../logic/build'
import { hashOf, termsEqual } from '../logic/equality'
import { infer, type Inference } from './inference'
import type { Formula, Sequent } from './sequent'

function holdsAlone({ term, isAntecedent }: Formula): boolean {
  if (isAntecedent) return isFalse(term)
  const sides = operandsOf(term, '=')
  return sides ? termsEqual(sides[0], sides[1]) : isTrue(term)
}

/**  ───────────   ────────────   ───────────   ────────────
 *   Γ, A ⊢ A, Δ   Γ, FALSE ⊢ Δ   Γ ⊢ TRUE, Δ   Γ ⊢ a = a, Δ  */
export function axiom(goal: Sequent): Inference | undefined {
  const { formulas } = goal
  const isClaimed = ({ term }: Formula): boolean =>
    formulas.some((other) => !other.isAntecedent && hashOf(other.term) === hashOf(term) && termsEqual(other.term, term))
  return formulas.some((formula) => holdsAlone(formula) || (formula.isAntecedent && isClaimed(formula)))
    ? infer(goal, [])
    : undefined
}
