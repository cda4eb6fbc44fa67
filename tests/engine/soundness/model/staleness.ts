/** One run of the property that after an edit the stored results give the statuses that a fresh check gives. */
import { isDeepStrictEqual } from 'node:util'
import { Dice } from './dice'
import { edited } from './edits'
import { fullName, type Folder, type Proofs } from './folder'
import { printTheory } from './print'
import { searchProofs } from './search'
import { shown, shrunk } from './shrink'
import type { Theory } from './syntax'
import { someCase } from './theories'

const EDITS_OF_A_CASE = 6

const statusesIn = (folder: Folder) => Object.fromEntries(folder.formulas().map((it) => [fullName(it), it.status]))

/**
 * Takes a folder whose proofs are checked to the edited theories, and leaves those checked from nothing. Gives the
 * statuses that differ, or nothing where the edited theories have an error.
 */
function compared(folder: Folder, theories: Theory[], proofs: Proofs) {
  folder.write(theories, proofs)
  if (folder.errors().length) return undefined
  const atOnce = statusesIn(folder)
  const unproved = folder.formulas().filter(({ status }) => !status.startsWith('proved'))
  folder.replay(proofs, unproved)
  const cached = statusesIn(folder)
  folder.checkAnew(theories, proofs)
  const fresh = statusesIn(folder)
  const isStale = (name: string) =>
    cached[name] !== fresh[name] || (atOnce[name] === 'proved-complete' && fresh[name] !== atOnce[name])
  const stale = Object.keys({ ...cached, ...fresh }).filter(isStale)
  return {
    atOnce,
    stale: stale.map((name) => `${name} is ${atOnce[name]}, then ${cached[name]}, but afresh ${fresh[name]}`),
  }
}

/** Tells `count` what came of each edit, and of each proof at each edit. Gives the shrunk case where one is stale. */
export function examineEdits(folder: Folder, seed: number, count: (what: string) => void): string | undefined {
  const dice = new Dice(seed)
  const made = someCase(dice, dice.chance(40) ? ['copies'] : [])
  if (!folder.checkAnew(made.theories, {})) return undefined
  const proofs = searchProofs(folder, made, ({ formula }) => (formula.endsWith('_absurd') ? 0 : 1))
  let before = made.theories
  for (let i = 0; i < EDITS_OF_A_CASE; i++) {
    const { kind, theories: after } = edited(before, dice)
    if (isDeepStrictEqual(before, after)) continue
    const result = compared(folder, after, proofs)
    count(result ? 'edit' : 'refused edit')
    if (!result) {
      folder.checkAnew(before, proofs)
      continue
    }
    if (result.stale.length) return report(folder, kind, before, after, proofs)
    for (const name in proofs) count(result.atOnce[name]?.startsWith('proved') ? 'kept' : 'dropped')
    before = after
  }
}

function report(folder: Folder, kind: string, before: Theory[], after: Theory[], proofs: Proofs): string {
  /** The edited theories without the declarations that shrinking has left out. */
  const matching = (fewer: Theory[]) =>
    after.map((theory, i) => ({
      ...theory,
      declarations: theory.declarations.filter(({ name }) => fewer[i].declarations.some((it) => it.name === name)),
    }))
  const staleIn = (fewer: Theory[]) =>
    (folder.checkAnew(fewer, proofs) && compared(folder, matching(fewer), proofs)?.stale) || []
  const small = shrunk(before, (fewer) => staleIn(fewer).length > 0)
  const heading = `After an edit of ${kind}: ${staleIn(small).join('; ')}`
  return `${heading}\n${shown(small, proofs)}Edited:\n${matching(small).map(printTheory).join('')}`
}
