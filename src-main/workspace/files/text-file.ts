/** Reading and saving a user's text files. */
import { readFileSync } from 'node:fs'
import { ConflictError, WorkspaceError } from '../model'
import { fileError, regularFile, writeAtomically } from './atomic'
import { digest } from './digest'
import { decode, encode, PLAIN_FORMAT, withLineEnds, type TextFormat } from './encoding'
import { withLock } from './lock'

const MEGABYTE = 1024 * 1024
export const MAX_SOURCE_BYTES = 16 * MEGABYTE
export const MAX_DATA_BYTES = 256 * MEGABYTE

export interface TextFile {
  /** Lines end in `\n`, whatever the file has. */
  readonly text: string
  readonly format: TextFormat
  /** Names the bytes that were read. */
  readonly version: string
}

/** The bytes of a file, or nothing where there is none. */
export function readBytes(path: string, limit = MAX_DATA_BYTES): Buffer | undefined {
  try {
    const file = regularFile('read', path)
    if (!file) return undefined
    if (file.stats.size > limit)
      throw new WorkspaceError(`Cannot read ${path}: it is larger than ${limit / MEGABYTE} MB.`)
    return readFileSync(path)
  } catch (error) {
    throw fileError('read', path, error)
  }
}

export function readTextFile(path: string, limit = MAX_SOURCE_BYTES): TextFile {
  const bytes = readBytes(path, limit)
  if (!bytes) throw new WorkspaceError(`Cannot read ${path}: there is no such file.`)
  const { text, format } = decode(bytes)
  return { text: withLineEnds(text, '\n'), format, version: digest(bytes) }
}

export interface SaveOptions {
  /** By default, the format that the file has now. */
  readonly format?: TextFormat
  /** The version that the text was made from. If the file has another by now, it is left alone. */
  readonly expectedVersion?: string
}

/** Saves text in the file's own encoding and line ends, and gives the new version. */
export function writeTextFile(path: string, text: string, options: SaveOptions = {}): string {
  return withLock(path, () => {
    const old = readBytes(path)
    if (old && options.expectedVersion !== undefined && digest(old) !== options.expectedVersion)
      throw new ConflictError(`${path} was changed by another program, and has not been overwritten.`)
    const format = options.format ?? (old ? decode(old).format : PLAIN_FORMAT)
    const bytes = encode(withLineEnds(text, format.lineEnd), format)
    writeAtomically(path, bytes)
    return digest(bytes)
  })
}
