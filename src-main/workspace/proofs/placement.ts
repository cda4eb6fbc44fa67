/** Where a script goes among a formula's saved proofs: in the place of one or beside them, and as the default or not. */
import type { Sexp } from '../../engine/syntax/sexp'
import { ConflictError } from '../model'
import { continues, haveSameSteps, versionOf } from './compare'

export interface SaveOptions {
  /** Whether the script proves the formula. */
  readonly finished: boolean
  /** The proof to replace, or the name of a new one. */
  readonly id?: string
  /** The version that the proof `id` must have, or null if there must be none of that name. */
  readonly expected?: string | null
  readonly description?: string
  /** Keeps every other proof, and the default too unless the script proves the formula. */
  readonly asNew?: boolean
  /** Replaces the proof `id`, or else the default one, even by an unfinished attempt. */
  readonly replace?: boolean
  /** Names the open proof that is being saved, which may replace what it has saved before. */
  readonly sitting?: string
}

export interface Saved {
  readonly id: string
  readonly isDefault: boolean
  /** What the user should know about where it went. */
  readonly message?: string
}

/** A proof that the formula has. */
export interface Candidate {
  readonly id: string
  /** Absent where it cannot be read. Such a proof is never replaced. */
  readonly script?: Sexp
  readonly isDefault: boolean
  /** Whether it leaves no goal postponed. */
  readonly finished: boolean
  /** Whether it is an earlier attempt of the same sitting. */
  readonly isAttempt: boolean
  /** False if another program has saved it since we last looked. */
  readonly wasSeen: boolean
}

export function unusedName(stem: string, isTaken: (name: string) => boolean): string {
  let number = 1
  while (isTaken(`${stem}-${number}`)) number++
  return `${stem}-${number}`
}

function checkVersion(formula: string, named: Candidate | undefined, { id, expected }: SaveOptions): void {
  if (expected === undefined || expected === (named ? named.script && versionOf(named.script) : null)) return
  if (expected === null) throw new ConflictError(`${formula} has a proof named ${id} already.`)
  throw new ConflictError(`The proof ${id} has been ${named ? 'changed' : 'deleted'} since it was shown.`)
}

/**
 * A script takes the place of the proof that is named, of an unfinished one that it continues, or of an earlier attempt.
 * `replaces` is the index of that proof, or -1 where the script goes beside the others.
 */
export function place(
  formula: string,
  proofs: readonly Candidate[],
  script: Sexp,
  options: SaveOptions,
): Saved & { readonly replaces: number } {
  const named = proofs.find(({ id }) => id === options.id)
  checkVersion(formula, named, options)
  const current = proofs.find(({ isDefault }) => isDefault)
  if (!current) return { id: options.id ?? `${formula}-1`, isDefault: true, replaces: -1 }

  const chosen = options.id ? named : options.replace ? current : undefined
  const isNoWorse = (old: Candidate): boolean => options.finished || !old.finished
  const mayReplace = (old: Candidate): boolean => {
    if (!old.script) return false
    if (haveSameSteps(old.script, script)) return !options.id || old === chosen || !!options.asNew
    if (options.asNew) return false
    if (old !== chosen) return !options.id && !old.finished && (old.isAttempt || continues(script, old.script))
    // The user has this very script before them, and it is not the one that the formula's status rests on.
    if (options.expected && !old.isDefault) return true
    return (old.wasSeen || !!options.expected) && (options.replace || isNoWorse(old))
  }
  const old = [chosen ?? current, ...proofs].find(mayReplace)
  const isTaken = (name: string): boolean => proofs.some(({ id }) => id === name)
  const id = old?.id ?? (options.id && !named ? options.id : unusedName(formula, isTaken))
  const staysAside = (old && old === named) || (options.asNew && !options.finished) || !isNoWorse(current)
  const isDefault = old === current || !staysAside
  const stays = `${current.finished ? 'the finished proof ' : ''}${current.id} stays the default`
  const message = `Saved as ${id}; ${isDefault ? `${current.id} is kept beside it` : stays}.`
  return { id, isDefault, message: old === current ? undefined : message, replaces: old ? proofs.indexOf(old) : -1 }
}
