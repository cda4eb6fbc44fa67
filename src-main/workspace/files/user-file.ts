/**
 * The one way in which Entail changes a file that a user made. A change is refused if the file is no longer at the
 * version that it was made for, and whatever it replaces goes to the context's history before the file is touched.
 */
import { basename, dirname } from 'node:path'
import { ConflictError } from '../model'
import { droppedProofs } from '../proofs/compare'
import { writeAtomically } from './atomic'
import { digest } from './digest'
import { decode, encode, PLAIN_FORMAT, withLineEnds, type TextFormat } from './encoding'
import { History } from './history'
import { withLock } from './lock'
import { readBytes } from './text-file'

export interface ChangeOptions {
  /** What the history says of the text or proof that is replaced. */
  readonly reason?: string
  /** The version that the change was made from. If the file has another by now, it is left alone. */
  readonly expectedVersion?: string
}

/** Of a `.prf` file the history gets each script that is lost, and of any other file the whole text. */
function keepReplaced(path: string, old: Buffer, next: Buffer, reason: string): void {
  const [history, file, before] = [new History(dirname(path)), basename(path), decode(old).text]
  if (!/\.prf$/i.test(file)) return history.keep({ file, reason }, withLineEnds(before, '\n'))
  for (const { script, ...proof } of droppedProofs(before, decode(next).text))
    history.keep({ file, ...proof, reason }, script)
}

/** `change` gets the bytes that the file has now, and gives those that it should have, or nothing to leave it alone. */
export function changeUserFile(
  path: string,
  { reason = 'Replaced by a save', expectedVersion }: ChangeOptions,
  change: (old: Buffer | undefined) => Buffer | undefined,
): void {
  withLock(path, () => {
    const old = readBytes(path)
    if (old && expectedVersion !== undefined && digest(old) !== expectedVersion)
      throw new ConflictError(`${path} was changed by another program, and has not been overwritten.`)
    const next = change(old)
    if (!next || old?.equals(next)) return
    if (old) keepReplaced(path, old, next, reason)
    writeAtomically(path, next)
  })
}

/** The bytes for a text, by default in the encoding and line ends of the bytes that it replaces. */
export function encodeLike(old: Buffer | undefined, text: string, chosen?: TextFormat): Buffer {
  const format = chosen ?? (old ? decode(old).format : PLAIN_FORMAT)
  return encode(withLineEnds(text, format.lineEnd), format)
}

/** Saves text in the file's own encoding and line ends, or in `format`, and gives the new version. */
export function writeTextFile(
  path: string,
  text: string,
  options: ChangeOptions & { readonly format?: TextFormat } = {},
): string {
  let bytes!: Buffer
  changeUserFile(path, options, (old) => (bytes = encodeLike(old, text, options.format)))
  return digest(bytes)
}
