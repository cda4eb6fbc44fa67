/** The theories after a rename. The typechecker is the judge: it may find no new error, and no name with a new meaning. */
import type { RenameNote } from '../../../../shared/protocol'
import { fileUnder } from '../../../engine/logic/tables'
import type { Diagnostic } from '../../../engine/syntax/tree'
import { isError } from '../../../workspace/checker'
import { applyEdits, type Edit } from '../../../workspace/proofs/edits'
import { cancellation, fail } from '../../errors'
import type { Engine } from '../engine'
import { contains, isTheory } from '../places'
import { Pairing, type Files } from './pairing'
import { declarationAround, placesOf, wordsOf, type Word } from './places'
import type { Target } from './target'

export interface Outcome {
  /** By path, for the files that change. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>
  readonly pairing: Pairing
  readonly notes: readonly RenameNote[]
}

/** One choice of new names for words. */
class Trial {
  readonly edits = new Map<string, Edit[]>()
  readonly texts = new Map<string, string>()

  constructor(before: Files, names: ReadonlyMap<Word, string>) {
    for (const [{ path, start, end }, text] of names) fileUnder(this.edits, path, { start, end, text })
    for (const [path, edits] of this.edits) this.texts.set(path, applyEdits(before.get(path)!.source.text, edits, '\n'))
  }

  /** Where a place of the old text is in the new. */
  shift(path: string, offset: number): number {
    const earlier = (this.edits.get(path) ?? []).filter(({ end }) => end <= offset)
    return earlier.reduce((at, { start, end, text }) => at + text.length - (end - start), offset)
  }
}

/** The first error of each file that has gained one. The later ones may only follow from it. */
function newErrors(before: Files, after: Files, trial: Trial): { path: string; error: Diagnostic }[] {
  return [...before].flatMap(([path, file]) => {
    const [old, now] = [file, after.get(path)!].map(({ diagnostics }) => diagnostics.filter(isError))
    const known = new Set(old.map(({ span }) => trial.shift(path, span.start)))
    const error = now.length > old.length ? now.find(({ span }) => !known.has(span.start)) : undefined
    return error ? [{ path, error }] : []
  })
}

/** Refuses a new name that captures the uses of another, or whose own uses are captured. */
function checkMeanings({ workspace }: Engine, words: readonly Word[], after: Files, trial: Trial, to: string): void {
  const now = new Map(
    [...after.values()]
      .flatMap((file) => wordsOf(workspace, file, (text) => text === to))
      .map((word) => [`${word.path}:${word.start}`, word.meaning?.site]),
  )
  for (const { path, start, meaning } of words) {
    const [old, site] = [meaning?.site, now.get(`${path}:${trial.shift(path, start)}`)]
    if (!old || !site) continue
    if (site.source.path !== old.source.path || site.span.start !== trial.shift(old.source.path, old.span.start))
      fail(`The name ${to} is in use here, and some names would change their meaning.`)
  }
}

/** Gives what `look` makes of the outcome, while the workspace has the new texts. */
export function withRenamedTexts<T>(
  engine: Engine,
  before: Files,
  target: Target,
  to: string,
  look: (outcome: Outcome) => T,
): T {
  const { workspace } = engine
  const from = target.name
  const isOfInterest = (text: string): boolean => text.includes(from) || text === to || /_TCC\d+$/.test(text)
  const words = [...before.values()].flatMap((file) => wordsOf(workspace, file, isOfInterest))
  const { sure, possible, notes } = placesOf(
    before,
    target,
    words.filter(({ text }) => text === from),
  )
  const names = new Map([...sure, ...possible].map((word) => [word, to]))

  /** Uses of generated names follow the declarations that they mean. */
  function followGenerated(pairing: Pairing): boolean {
    const size = names.size
    for (const word of words) {
      const meant = word.meaning?.target
      const name = meant?.name === word.text && (isTheory(meant) || 'theory' in meant) && pairing.nameOf(meant)
      if (name && name !== word.text) names.set(word, name)
    }
    return names.size > size
  }

  /** A word that may have meant the target did not, if its new name causes an error. */
  function giveUp(path: string, error: Diagnostic, after: Files, trial: Trial): boolean {
    const open = possible.filter((word) => word.path === path && names.has(word))
    const blamed = [error.span, declarationAround(after.get(path)!, error.span.start)]
      .map((span) => open.filter(({ start }) => span && contains(span, trial.shift(path, start))))
      .find(({ length }) => length)
    return !!blamed && names.delete(blamed.at(-1)!)
  }

  for (;;) {
    if (engine.interrupted()) throw cancellation()
    const trial = new Trial(before, names)
    const done = engine.supposing(trial.texts, () => {
      const after = new Map([...before.keys()].map((path) => [path, workspace.check(path)]))
      const pairing = new Pairing(before, after, from)
      if (followGenerated(pairing)) return undefined
      const errors = newErrors(before, after, trial)
      if (errors.filter(({ path, error }) => giveUp(path, error, after, trial)).length) return undefined
      if (errors.length) fail(`The name ${to} would cause an error: ${errors[0].error.message}`)
      checkMeanings(engine, words, after, trial, to)
      return { result: look({ edits: trial.edits, pairing, notes }) }
    })
    if (done) return done.result
  }
}
