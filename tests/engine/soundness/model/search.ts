/** Tries to prove each formula and TCC of a case, true or not, and saves the proofs that it finds. */
import { fullName, type Folder, type FormulaStatus, type Proofs } from './folder'
import { someActuals } from './imports'
import { assumptionsOf, printActuals } from './print'
import { plainScripts, scriptFrom, someScript, tccScripts, type Material } from './scripts'
import type { Case } from './theories'

const isAbsurd = ({ formula }: FormulaStatus) => formula.endsWith('_absurd')
const isTcc = ({ kind }: FormulaStatus) => kind.endsWith('-tcc')

function materialFor({ theories, scopes }: Case, place: FormulaStatus, citable: FormulaStatus[]): Material {
  const index = theories.findIndex(({ name }) => name === place.theory)
  const { declarations } = theories[index]
  const declaration = declarations.find(({ name }) => name === place.formula.replace(/_TCC\d+$/, '')) ?? declarations[0]
  const scope = scopes.get(declaration.name)!
  const imports = theories.flatMap((theory) => theory.declarations.filter((it) => it.is === 'import'))
  const lemmas = theories.slice(0, index + 1).flatMap((theory, i) => {
    const proved = citable.filter((it) => it.theory === theory.name).map(({ formula }) => formula)
    const names = [...assumptionsOf(theory), ...proved]
    // An instance that some theory imports is the likeliest to be taken for granted.
    const imported = imports.find((it) => it.theory === theory.name && it.actuals)?.actuals
    const actuals = () => (imported && scope.dice.chance(80) ? imported : someActuals(scope, theory))
    return names.map((name) => name + (i < index ? printActuals(actuals()) : ''))
  })
  return { scope, declaration, lemmas, theory: theories[index] }
}

/** `effort` tells how many random scripts a formula gets, besides the plain ones. */
export function searchProofs(folder: Folder, made: Case, effort: (place: FormulaStatus) => number): Proofs {
  const proofs: Proofs = {}
  const found: { place: FormulaStatus; record(): void }[] = []
  const proves = (place: FormulaStatus, script: string) => {
    const { proved, record } = folder.attempt(place, script)
    if (!proved) return false
    proofs[fullName(place)] = script
    return found.push({ place, record }) > 0
  }
  const save = () => {
    folder.write(made.theories, proofs)
    for (const { record } of found.splice(0)) record()
  }

  for (const place of folder.formulas().filter((it) => !isAbsurd(it))) {
    const material = materialFor(
      made,
      place,
      found.map((it) => it.place),
    )
    const random = Array.from({ length: effort(place) }, () => someScript(material))
    const scripts = isTcc(place) ? [...tccScripts(material), ...random] : [...random, ...plainScripts(material)]
    scripts.some((script) => proves(place, script))
  }
  save()

  // The model does not know the TCCs' statements, so a false one is caught by proving FALSE from it.
  const last = folder.formulas().findLast(isAbsurd)!
  const complete = folder.formulas().filter((it) => it.status === 'proved-complete' && isTcc(it))
  const material = materialFor(made, last, complete)
  const scripts = [
    ...material.lemmas.map((lemma) => scriptFrom(lemma, material)),
    ...Array.from({ length: 2 * effort(last) }, () => someScript(material)),
  ]
  const isComplete = () => (save(), folder.formulas().findLast(isAbsurd)!.status === 'proved-complete')
  if (effort(last)) scripts.some((script) => proves(last, script) && isComplete())
  return proofs
}
