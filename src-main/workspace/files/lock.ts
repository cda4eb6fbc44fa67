/** Keeps two Entails from changing one file at once. */
import * as fs from 'node:fs'
import { hostname } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { WorkspaceError } from '../model'
import { errorCode, fileError, pause } from './atomic'

const POLL_MS = 5
/** No save takes this long, so an older lock was left by a crash. */
const ABANDONED_MS = 15_000
/** A lock is made and signed in one breath. */
const UNSIGNED_MS = 1000

/** Whether this machine has a process of that id. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const age = Math.abs(Date.now() - fs.lstatSync(lock).mtimeMs)
    if (age > ABANDONED_MS) return true
    const [pid, host] = fs.readFileSync(lock, 'utf8').split('@')
    return host === undefined ? age > UNSIGNED_MS : host === hostname() && !isRunning(Number(pid))
  } catch {
    return false
  }
}

function tryCreate(lock: string, path: string): boolean {
  try {
    fs.writeFileSync(lock, `${process.pid}@${hostname()}`, { flag: 'wx' })
    return true
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false
    // A full disk may have room for the lock's name, but not for its content.
    if (['ENOSPC', 'EDQUOT'].includes(errorCode(error))) fs.rmSync(lock, { force: true })
    throw fileError('write', path, error)
  }
}

/** Under a lock of its own, or the slower of two who clear it would remove the new lock of the faster. */
function clearAbandoned(lock: string, path: string): void {
  const guard = `${lock}.lock`
  if (tryCreate(guard, path)) {
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true })
    fs.rmSync(guard, { force: true })
  } else if (isAbandoned(guard)) fs.rmSync(guard, { force: true })
}

/** The locks that this thread holds. */
const held = new Set<string>()

const lockOf = (path: string): string => join(dirname(path), `.${basename(path)}.lock`)

/** Yields each time that the caller has to wait, and ends with the lock taken. */
function* acquire(path: string): Generator<void> {
  const lock = lockOf(path)
  for (const deadline = Date.now() + 2 * ABANDONED_MS; Date.now() < deadline; yield) {
    if (tryCreate(lock, path)) return
    if (isAbandoned(lock)) clearAbandoned(lock, path)
  }
  throw new WorkspaceError(`Cannot write ${path}: another program holds ${lock}.`)
}

function holding<T>(path: string, change: () => T): T {
  held.add(path)
  try {
    return change()
  } finally {
    held.delete(path)
    fs.rmSync(lockOf(path), { force: true })
  }
}

/** Runs a read, change and write of the file while no other Entail does. The thread is blocked until its turn. */
export function withLock<T>(path: string, change: () => T): T {
  if (held.has(path)) return change()
  for (const turn = acquire(path); !turn.next().done;) pause(POLL_MS)
  return holding(path, change)
}

/** The same for the main thread, which has to go on answering while it waits. */
export async function whenLocked<T>(path: string, change: () => T): Promise<T> {
  for (const turn = acquire(path); !turn.next().done;) await delay(POLL_MS)
  return holding(path, change)
}
