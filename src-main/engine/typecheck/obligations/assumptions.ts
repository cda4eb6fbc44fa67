/** Recognising an instance of an ASSUMPTION that has been answered for already, so that a proof is not asked for it again. */
import type { Decl, FormulaDecl, Theory } from '../../logic/declarations'
import { hashOf, termsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { TermTable } from '../../logic/identity'
import { instantiate } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import type { Actual, Term } from '../../logic/terms'
import type { TheoryContext } from '../context'
import type { Place } from '../place'
import { Unifier } from '../unify'

const isAssumingTcc = (decl: Decl): decl is FormulaDecl => decl.kind === 'formula' && decl.tcc?.kind === 'assuming'

/** The assumptions of a theory, and the TCCs in which it answers for those of others. */
const answersOf = (theory: Theory): FormulaDecl[] => [
  ...theory.assumptions,
  ...theory.declarations.filter(isAssumingTcc),
]

type IsLegal = (place: Place, decl: Decl, actuals: readonly Actual[]) => boolean

function answerTo(place: Place, formula: Term, isLegal: IsLegal): readonly Decl[] | false {
  const { theory: home, instances } = place.context
  const states = (decl: FormulaDecl): boolean =>
    hashOf(decl.statement) === hashOf(formula) && decl.formals.length === home.formals.length
  const own = answersOf(home).find((decl) => states(decl) && place.sees(decl) && termsEqual(decl.statement, formula))
  if (own) return [own]
  for (const { theory } of instances.keys()) {
    for (const decl of remember(assumingTccs, theory, () => theory.declarations.filter(isAssumingTcc))) {
      const unifier = new Unifier(decl.formals)
      if (!unifier.attempt(decl.statement, formula) || !unifier.isComplete || !place.sees(decl)) continue
      if (!termsEqual(instantiate(decl.statement, decl.formals, unifier.actuals), formula)) continue
      const grounds = new Set<Decl>([decl])
      if (isLegal(place.recording(grounds), decl, unifier.actuals)) return [...grounds]
    }
  }
  return false
}

const assumingTccs = new WeakMap<Theory, readonly FormulaDecl[]>()

/** For the place of a theory that was last asked about. A question that is under way counts as answered with no. */
const answers = new WeakMap<TheoryContext, { position: number; table: TermTable<readonly Decl[] | false> }>()

/**
 * Whether a formula is an assumption or an earlier TCC of this theory, or an instance of an imported theory's TCC where
 * that instance is legal without any proof.
 */
export function isAnswered(place: Place, formula: Term, isLegal: IsLegal): boolean {
  if (!isClosed(formula)) return false
  const { context, position } = place
  if (answers.get(context)?.position !== position) answers.set(context, { position, table: new TermTable() })
  const { table } = answers.get(context)!
  if (table.get(formula) === undefined) {
    table.set(formula, false)
    table.set(formula, answerTo(place, formula, isLegal))
  }
  const grounds = table.get(formula)
  if (grounds) place.rely(grounds)
  return !!grounds
}
