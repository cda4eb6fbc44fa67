/** Reading a user's text files. */
import { readFileSync } from 'node:fs'
import { WorkspaceError } from '../model'
import { fileError, regularFile } from './atomic'
import { digest } from './digest'
import { decode, withLineEnds, type TextFormat } from './encoding'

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
