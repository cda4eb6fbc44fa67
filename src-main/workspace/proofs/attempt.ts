/** Checking one formula by what is saved for it. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { defaultScript, replay, type Replay } from '../../engine/proof/replay'
import { NIL } from '../../engine/syntax/sexp'
import { messageOf } from '../model'
import type { SavedScript, TheoryProofs } from './saved'

export type ReplayOptions = NonNullable<Parameters<typeof replay>[2]>

export interface SavedReplay extends Replay {
  /** Whether it is the replay of the formula's own default proof. */
  readonly isOwn: boolean
}

function replayStored(formula: FormulaDecl, script: SavedScript, options: ReplayOptions): Replay {
  try {
    return replay(formula, script.read(), options)
  } catch (error) {
    const message = `The saved proof cannot be read: ${messageOf(error)}`
    return { proved: false, reliesOn: new Set(), error: message, script: () => NIL }
  }
}

/**
 * Replays the default proof. A TCC for which that fails gets the proofs of the TCCs that it may have been numbered
 * as before, and then its default strategy, which can be slow to fail. Where all of them fail, the answer is that of the first.
 */
export function replaySaved(formula: FormulaDecl, proofs: TheoryProofs, options: ReplayOptions): SavedReplay {
  const deadline = Date.now() + (options.timeout ?? Infinity)
  const own = proofs.defaultScript(formula)
  const first = own ? replayStored(formula, own, options) : replay(formula, undefined, options)
  const standard = own && defaultScript(formula)
  const others = [...proofs.siblingScripts(formula), ...(standard ? [{ text: '', read: () => standard }] : [])]
  for (const script of first.proved ? [] : others) {
    const timeout = options.timeout && deadline - Date.now()
    if ((timeout ?? 1) <= 0 || options.interrupted?.()) break
    const other = replayStored(formula, script, { ...options, timeout })
    if (other.proved) return { ...other, isOwn: false }
  }
  return { ...first, isOwn: own !== undefined }
}
