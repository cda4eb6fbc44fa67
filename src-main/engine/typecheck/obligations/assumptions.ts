/** Recognising an instance of an ASSUMPTION that has been answered for already, so that a proof is not asked for it again. */
import type { Decl, FormulaDecl, Theory } from '../../logic/declarations'
import { hashOf, termsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { instantiate } from '../../logic/substitution'
import type { Actual, Term } from '../../logic/terms'
import type { Place } from '../place'
import { Unifier } from '../unify'

const isAssumingTcc = (decl: Decl): decl is FormulaDecl => decl.kind === 'formula' && decl.tcc?.kind === 'assuming'

/** The assumptions of a theory, and the TCCs in which it answers for those of others. */
const answersOf = (theory: Theory): FormulaDecl[] => [
  ...theory.assumptions,
  ...theory.declarations.filter(isAssumingTcc),
]

/**
 * Whether a formula is an assumption or an earlier TCC of this theory, or an instance of an imported theory's TCC where
 * that instance is legal without any proof. The latter leads up the chain of imports, so it ends.
 */
export function isAnswered(
  place: Place,
  formula: Term,
  isLegal: (place: Place, decl: Decl, actuals: readonly Actual[]) => boolean,
): boolean {
  if (!isClosed(formula)) return false
  const { theory: home, instances } = place.context
  const states = (decl: FormulaDecl): boolean =>
    hashOf(decl.statement) === hashOf(formula) && decl.formals.length === home.formals.length
  const own = answersOf(home).find((decl) => states(decl) && place.sees(decl) && termsEqual(decl.statement, formula))
  if (own) return (place.rely([own]), true)
  for (const { theory } of instances.keys()) {
    for (const decl of theory.declarations.filter(isAssumingTcc)) {
      const unifier = new Unifier(decl.formals)
      if (!unifier.attempt(decl.statement, formula) || !unifier.isComplete || !place.sees(decl)) continue
      if (!termsEqual(instantiate(decl.statement, decl.formals, unifier.actuals), formula)) continue
      const grounds = new Set<Decl>([decl])
      if (isLegal(place.recording(grounds), decl, unifier.actuals)) return (place.rely([...grounds]), true)
    }
  }
  return false
}
