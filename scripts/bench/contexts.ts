/** What the benchmarks share: scratch folders, copies of contexts, and the command line's JSON Lines. */
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CACHE_FOLDER } from '../../src-main/workspace/context'
import { installedPath } from '../../src-main/workspace/installation'

export interface Line {
  readonly file?: string
  readonly theory?: string
  readonly formula?: string
  readonly kind?: string
  readonly status?: string
  readonly proved?: boolean
  readonly tentative?: boolean
}

/** An empty folder that lasts as long as the process. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'entail-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export function copyWithoutProofs(context: string): string {
  const copy = scratchFolder()
  cpSync(context, copy, { recursive: true, filter: (path) => !/\.prf$/i.test(path) && !path.endsWith(CACHE_FOLDER) })
  return copy
}

export const linesOf = (text: Buffer): Line[] =>
  String(text)
    .split('\n')
    .flatMap((line) => (line ? [JSON.parse(line) as Line] : []))

export function entail(...args: string[]): Line[] {
  const call = [installedPath('dist', 'entail.cjs'), ...args, '--json']
  const run = spawnSync(process.execPath, call, { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 30 })
  if (run.status !== 0 && run.status !== 1) throw new Error(`entail ${args[0]} ended with ${run.status ?? run.signal}`)
  return linesOf(run.stdout)
}

export const share = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`
