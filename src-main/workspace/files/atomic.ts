/** Writing files so that a crash at any moment leaves the old content or the new. */
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { messageOf } from '../../../shared/text'
import { WorkspaceError } from '../model'

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EFBIG: 'the file would be larger than the system allows',
  EBUSY: 'another program is using it',
  ELOOP: 'it is a link that leads back to itself',
}

/** The waits before a rename is tried again double up to this, and so add up to about a second. */
const LONGEST_WAIT_MS = 640

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''

/** The error of a file operation, in the user's terms. */
export function fileError(verb: string, path: string, error: unknown): WorkspaceError {
  if (error instanceof WorkspaceError) return error
  return new WorkspaceError(`Cannot ${verb} ${path}: ${CAUSES[errorCode(error)] ?? messageOf(error)}.`)
}

const kindOf = (path: string): string => basename(path).replace(/^.*\./, '').toLowerCase()

/**
 * The regular file at a path, or nothing where there is none. A link may only lead to a file of its own kind, so that
 * `t.prf` in someone else's context cannot stand for one of the user's other files.
 */
export function regularFile(verb: string, path: string): { target: string; stats: fs.Stats } | undefined {
  const own = fs.lstatSync(path, { throwIfNoEntry: false })
  const stats = own?.isSymbolicLink() ? fs.statSync(path, { throwIfNoEntry: false }) : own
  if (!stats) return undefined
  if (!stats.isFile())
    throw new WorkspaceError(
      `Cannot ${verb} ${path}: it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`,
    )
  const target = stats === own ? path : fs.realpathSync(path)
  if (kindOf(target) !== kindOf(path))
    throw new WorkspaceError(`Cannot ${verb} ${path}: it is a link to ${target}, a file of another kind.`)
  return { target, stats }
}

function withOpen(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags)
  try {
    use(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function flushFolder(folder: string): void {
  try {
    withOpen(folder, 'r', fs.fsyncSync)
  } catch {
    // Windows and some network file systems cannot flush a folder, and journal the rename themselves.
  }
}

/** Blocks this thread. */
export const pause = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)

/** Windows refuses a rename while any program has either file open, as a virus scanner has just after a write. */
export function renamePatiently(
  from: string,
  to: string,
  { rename = fs.renameSync, platform = process.platform } = {},
): void {
  for (let wait = 5; ; wait *= 2) {
    try {
      return rename(from, to)
    } catch (error) {
      const mayPass = platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error))
      if (!mayPass || wait > LONGEST_WAIT_MS) throw error
      pause(wait)
    }
  }
}

export interface WriteOptions {
  /** For data that can be rebuilt: it does not wait for the disk, and replaces a link where it would follow it. */
  readonly disposable?: boolean
}

/** Replaces a file's content, keeping its permissions and the symbolic links that lead to it. */
export function writeAtomically(path: string, content: string | Uint8Array, { disposable }: WriteOptions = {}): void {
  let temporary: string | undefined
  try {
    const old = disposable ? undefined : regularFile('write', path)
    const target = old?.target ?? path
    if (old) fs.accessSync(target, fs.constants.W_OK)
    temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomUUID()}.tmp`)
    withOpen(temporary, 'wx', (descriptor) => {
      if (old) fs.fchmodSync(descriptor, old.stats.mode)
      fs.writeFileSync(descriptor, content)
      if (!disposable) fs.fsyncSync(descriptor)
    })
    renamePatiently(temporary, target)
    if (!disposable) flushFolder(dirname(target))
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary)
    throw fileError('write', path, error)
  }
}
