/** Checking one formula by what is saved for it. */
import { basename } from 'node:path'
import { messageOf } from '../../../shared/text'
import type { FormulaDecl } from '../../engine/logic/declarations'
import { defaultScript, replay, type Replay } from '../../engine/proof/replay'
import { NIL } from '../../engine/syntax/sexp'
import type { SavedScript, TheoryProofs } from './saved'

export type ReplayOptions = NonNullable<Parameters<typeof replay>[2]>

export interface SavedReplay extends Replay {
  /** Whether it is the replay of the formula's own default proof. */
  readonly isOwn: boolean
}

const SHORT_TURN_MS = 400

function replayStored(formula: FormulaDecl, script: SavedScript, options: ReplayOptions): Replay {
  try {
    return replay(formula, script.read(), options)
  } catch (error) {
    const message = `The saved proof cannot be read: ${messageOf(error)}`
    return { proved: false, reliesOn: new Set(), error: message, script: () => NIL }
  }
}

/**
 * Replays the default proof. Where that fails the formula's other ProofLite scripts are tried. A TCC then gets the proofs
 * of the TCCs that it may have been numbered as before, and its default strategy, which can be slow to fail. Where all
 * of them fail, the answer is that of the first.
 */
export function replaySaved(formula: FormulaDecl, proofs: TheoryProofs, given: ReplayOptions): SavedReplay {
  const options = { inspects: !!process.env.ENTAIL_CHECK_SEQUENTS, ...given }
  const deadline = Date.now() + (options.timeout ?? Infinity)
  const own = proofs.defaultScript(formula)
  const first = own ? replayStored(formula, own, options) : replay(formula, undefined, options)
  const standard = own && defaultScript(formula)
  const others = [...proofs.siblingScripts(formula), ...(standard ? [{ text: '', read: () => standard }] : [])]
  // The one that fits is mostly quick, so each first gets a short turn.
  const turns = first.proved
    ? []
    : others.map((script) => ({ script, most: others.length > 1 ? SHORT_TURN_MS : Infinity }))
  for (const { script, most } of turns) {
    const start = Date.now()
    if (start >= deadline || options.interrupted?.()) break
    const isBorrowed = !!formula.tcc && script.text !== ''
    const other = replayStored(formula, script, { ...options, isBorrowed, timeout: Math.min(deadline - start, most) })
    if (other.proved) return { ...other, isOwn: false }
    if (Date.now() - start >= most) turns.push({ script, most: Infinity })
  }
  const place = own?.place && `In the ProofLite script at ${basename(own.place.file)}:${own.place.line}: `
  return { ...first, error: first.error && `${place ?? ''}${first.error}`, isOwn: own !== undefined }
}
