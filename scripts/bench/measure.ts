/** Runs the built command line and measures it from outside. */
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { installedPath } from '../../src-main/workspace/installation'

export interface Measurement {
  /** Seconds. */
  readonly wall: number
  readonly cpu: number
  /** The peak of the whole process, in megabytes. */
  readonly memory: number
  readonly formulas: number
  readonly proved: number
}

export function measure(args: readonly string[]): Measurement {
  const call = [
    '--require',
    join(import.meta.dirname, 'usage.cjs'),
    installedPath('dist', 'entail.cjs'),
    ...args,
    '--json',
  ]
  const start = performance.now()
  const run = spawnSync(process.execPath, call, { stdio: ['ignore', 'pipe', 'inherit', 'pipe'], maxBuffer: 2 ** 30 })
  const wall = (performance.now() - start) / 1000
  if (run.status !== 0 && run.status !== 1)
    throw new Error(`entail ${args.join(' ')} ended with ${run.status ?? run.signal}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(run.output[3])) as NodeJS.ResourceUsage
  const count = (pattern: RegExp): number => String(run.stdout).match(pattern)?.length ?? 0
  const counts = { formulas: count(/"status":"/g), proved: count(/"status":"proved/g) }
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024, ...counts }
}

/** The run with the median wall time. */
export function median(runs: number, run: () => Measurement): Measurement {
  return Array.from({ length: runs }, run).sort((a, b) => a.wall - b.wall)[runs >> 1]
}
