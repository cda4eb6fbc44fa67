/** Writing files so that a crash at any moment leaves the old content or the new. */
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { messageOf, WorkspaceError } from '../model'

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  ELOOP: 'it is a link that leads back to itself',
}

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''

/** The error of a file operation, in the user's terms. */
export function fileError(verb: string, path: string, error: unknown): WorkspaceError {
  if (error instanceof WorkspaceError) return error
  return new WorkspaceError(`Cannot ${verb} ${path}: ${CAUSES[errorCode(error)] ?? messageOf(error)}.`)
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

export interface WriteOptions {
  /** For data that can be rebuilt: it does not wait for the disk, and replaces a link where it would follow it. */
  readonly disposable?: boolean
}

/** Replaces a file's content, keeping its permissions and the symbolic links that lead to it. */
export function writeAtomically(path: string, content: string | Uint8Array, { disposable }: WriteOptions = {}): void {
  let temporary: string | undefined
  try {
    const old = disposable ? undefined : fs.statSync(path, { throwIfNoEntry: false })
    const target = old ? fs.realpathSync(path) : path
    if (old) fs.accessSync(target, fs.constants.W_OK)
    temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomUUID()}.tmp`)
    withOpen(temporary, 'wx', (descriptor) => {
      if (old) fs.fchmodSync(descriptor, old.mode)
      fs.writeFileSync(descriptor, content)
      if (!disposable) fs.fsyncSync(descriptor)
    })
    fs.renameSync(temporary, target)
    if (!disposable) flushFolder(dirname(target))
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary)
    throw fileError('write', path, error)
  }
}
