/**
 * A context's local history: the texts and proofs that have been replaced or given up, so that they can be had back.
 *
 * Each file and each formula has a folder in `.entail-history/`, and each of its versions is one file there, named by
 * its time and a digest of its text. The first line of that file is JSON which says what it is, and the rest is the
 * text itself, so that it can be read without Entail. No file is ever changed, so several Entails need no lock.
 */
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { WorkspaceError } from '../model'
import { fileError, writeAtomically } from './atomic'
import { digest } from './digest'
import { readBytes } from './text-file'

export const HISTORY_FOLDER = '.entail-history'
/** This many of a subject's latest versions are kept, and of the earlier ones the last of each day. */
const LATEST = 100
const DAY_MS = 86_400_000
const MAX_HEADER_BYTES = 16_384
const ID = /^[0-9a-f]{16}\/\d{13}-[0-9a-f]{16}$/

const PLAIN_NAME = /^[^.\\/][^\\/]*$/

export interface Subject {
  /** The name of the file; for a proof, that of its `.prf` file or of its theory's file. */
  readonly file: string
  readonly theory?: string
  readonly formula?: string
  /** The name that a proof was saved under. */
  readonly name?: string
  /** Why it is here, in words for the user. */
  readonly reason: string
  /** For a deleted file, the folder within the trash that has its proofs. */
  readonly trash?: string
}

export type Version = Subject & { readonly id: string; readonly time: number }

/** In one letter case, as some file systems have only one. */
const nameFor = (content: string): string => Buffer.from(digest(content), 'base64url').toString('hex', 0, 8)

const timeOf = (name: string): number => parseInt(name)

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort()
  } catch {
    return []
  }
}

function firstLine(path: string): string {
  const descriptor = fs.openSync(path, 'r')
  try {
    const buffer = Buffer.allocUnsafe(MAX_HEADER_BYTES)
    return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer)).split('\n', 1)[0]
  } finally {
    fs.closeSync(descriptor)
  }
}

export class History {
  private readonly root: string

  constructor(context: string) {
    this.root = join(context, HISTORY_FOLDER)
  }

  /** It is on the disk when this returns. A text that was kept before moves to the top, and is not there twice. */
  keep(subject: Subject, text: string): void {
    const key = nameFor(subject.formula ? `${subject.theory}.${subject.formula}` : subject.file)
    const folder = this.prepare(key)
    const names = namesIn(folder).filter((name) => ID.test(`${key}/${name}`))
    const [time, content] = [Math.max(Date.now(), timeOf(names.at(-1) ?? '0') + 1), nameFor(text)]
    writeAtomically(join(folder, `${time}-${content}`), `${JSON.stringify({ version: 1, ...subject })}\n${text}`)

    const dayOf = (name: string): number => Math.floor(timeOf(name) / DAY_MS)
    const isSpare = (name: string, i: number): boolean =>
      name.endsWith(content) || (i <= names.length - LATEST && dayOf(name) === dayOf(names[i + 1]))
    for (const name of names.filter(isSpare)) fs.rmSync(join(folder, name), { force: true })
  }

  /** The latest first. */
  list(): Version[] {
    const ids = namesIn(this.root).flatMap((key) => namesIn(join(this.root, key)).map((name) => `${key}/${name}`))
    return ids.flatMap((id) => this.find(id) ?? []).sort((a, b) => b.time - a.time)
  }

  read(id: string): Version & { readonly text: string } {
    const version = this.find(id)
    const content = version && readBytes(join(this.root, id))?.toString()
    if (!version || !content) throw new WorkspaceError('That version is no longer in the history.')
    return { ...version, text: content.slice(content.indexOf('\n') + 1) }
  }

  /** The folder may have come from someone else, so whatever in it is not a version is passed over. */
  private find(id: string): Version | undefined {
    try {
      const path = join(this.root, id)
      if (!ID.test(id) || !fs.lstatSync(path).isFile()) return undefined
      const { file = '', reason = '', theory, formula, name, trash } = JSON.parse(firstLine(path))
      const subject = { file, reason, theory, formula, name, trash }
      const isText = Object.values(subject).every((value) => value === undefined || typeof value === 'string')
      if (!isText || !PLAIN_NAME.test(file) || !PLAIN_NAME.test(trash ?? file)) return undefined
      return { ...subject, id, time: timeOf(id.split('/')[1]) }
    } catch {
      return undefined
    }
  }

  private prepare(key: string): string {
    const folder = join(this.root, key)
    try {
      // A context that has been removed is not made again.
      fs.accessSync(dirname(this.root))
      for (const path of [this.root, folder]) {
        if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
          throw new WorkspaceError(`Cannot keep the history in ${path}: it is a link.`)
        if (fs.mkdirSync(path, { recursive: true }) && path === this.root)
          fs.writeFileSync(join(path, '.gitignore'), '*\n')
      }
    } catch (error) {
      throw fileError('keep the history in', folder, error)
    }
    return folder
  }
}
