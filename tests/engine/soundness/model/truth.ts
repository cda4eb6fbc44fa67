/** One run of the property that whatever is `proved - complete` is well defined and true in the model. */
import { Dice } from './dice'
import { fullName, type Folder, type FormulaStatus } from './folder'
import { judge } from './model'
import { searchProofs } from './search'
import { shown, shrunk } from './shrink'
import type { Theory } from './syntax'
import { someCase } from './theories'

function judged(theories: Theory[], place: FormulaStatus) {
  const theory = theories.find(({ name }) => name === place.theory)!
  const formula = theory.declarations.find(({ is, name }) => is === 'formula' && name === place.formula)
  return formula && judge(theories, theory, formula)
}

const isWrong = (verdict?: string) => verdict === 'false' || verdict === 'ill defined'

/** Tells `count` what came of the case and of each formula. Gives the shrunk case where the property fails. */
export function examineTruth(folder: Folder, seed: number, count: (what: string) => void): string | undefined {
  const made = someCase(new Dice(seed))
  if (!folder.checkAnew(made.theories, {})) return void count('refused')
  count('typechecked')

  const verdicts = new Map(folder.formulas().map((place) => [fullName(place), judged(made.theories, place)]))
  const verdictOn = (place: FormulaStatus) => verdicts.get(fullName(place))?.verdict
  const proofs = searchProofs(folder, made, (place) => (isWrong(verdictOn(place)) ? 3 : 1))
  const formulas = folder.formulas()
  for (const place of formulas) count(`${verdictOn(place) ?? 'TCC'}, ${place.status}`)

  const wrong = formulas.find((place) => place.status === 'proved-complete' && isWrong(verdictOn(place)))
  if (!wrong) return undefined
  const small = shrunk(made.theories, (theories) => {
    if (!isWrong(judged(theories, wrong)?.verdict) || !folder.checkAnew(theories, proofs)) return false
    return folder.formulas().some((it) => fullName(it) === fullName(wrong) && it.status === 'proved-complete')
  })
  const { verdict, reason } = judged(small, wrong)!
  return `${fullName(wrong)} is proved - complete, but ${verdict}${reason ? `: ${reason}` : ''}\n${shown(small, proofs)}`
}
