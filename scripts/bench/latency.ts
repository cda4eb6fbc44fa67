/** How long the service takes to answer an edit, a prover command and an interrupt, from request to notification. */
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Settings } from '../../shared/settings'
import { Service } from '../../src-main/service/service'
import { uriOf } from '../../src-main/service/uris'
import { Client } from '../service-client'
import { scratchFolder } from './contexts'

const SAMPLES = 21
const STEPS = 500

/** A theory of 1,000 lines in which each definition raises a TCC. */
function longTheory(imports: string, edit: number): string {
  const lines = Array.from({ length: 199 }, (_, i) => [
    `  g${i}(n: nat, s: set[nat]): nat =`,
    `    IF n > ${i} AND member(n, s) THEN ${i ? `g${i - 1}(n - 1, add(n, s))` : 'n - 1'} ELSE 2 * n + 1 ENDIF`,
    `  g${i}_above: LEMMA FORALL (n: nat, s, t: set[nat]):`,
    `    subset?(s, t) AND n > ${i === 100 ? edit : i} IMPLIES g${i}(n, union(s, t)) >= max(n, ${i})`,
    '',
  ])
  const goal = '  typed: LEMMA FORALL (x: real): x > 1 IMPLIES x > 0'
  return ['typing: THEORY', 'BEGIN', `  IMPORTING ${imports}`, ...lines.flat(), goal, 'END typing', ''].join('\n')
}

/** The median, in milliseconds. */
async function timed(action: (sample: number) => Promise<unknown>): Promise<number> {
  const times: number[] = []
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const start = performance.now()
    await action(sample)
    times.push(performance.now() - start)
  }
  return times.sort((a, b) => a - b)[SAMPLES >> 1]
}

/** The longest wait for a `grind` to stop, in milliseconds. Each is interrupted a little later than the one before. */
async function slowestInterrupt(client: Client, uri: string): Promise<number> {
  const { proof } = await client.request('proof/start', { uri, theory: 'typing', formula: 'g198_above' })
  let slowest = 0
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const running = client.request('proof/step', { proof, command: '(grind)' })
    await sleep(sample * 25)
    const start = performance.now()
    await client.request('proof/interrupt', { proof })
    if ((await running).outcome !== 'interrupted') throw new Error('The command ended before its interrupt.')
    slowest = Math.max(slowest, performance.now() - start)
  }
  return slowest
}

/** Adds a long theory that imports `imports` to the context in `folder`, and works on it as the IDE would. */
export async function latencies(
  folder: string,
  imports: string,
  libraries: Pick<Settings, 'libraryPaths' | 'pvsLib'>,
): Promise<{ keystroke: number; step: number; interrupt: number }> {
  const path = join(folder, 'typing.pvs')
  const uri = uriOf(path)
  writeFileSync(path, longTheory(imports, 0))
  const service = new Service({ home: scratchFolder() })
  try {
    const client = Client.of(service)
    await client.request('settings/update', { refuteInBackground: false, ...libraries })
    const { uri: context } = await client.request('context/open', { location: folder })
    await client.request('context/status', { context })
    const error = (await client.type(uri, longTheory(imports, 0))).find(({ severity }) => severity === 1)
    if (error) throw new Error(`The long theory does not typecheck: ${error.message}`)
    const keystroke = await timed((sample) => client.type(uri, longTheory(imports, sample)))

    const { proof } = await client.request('proof/start', { uri, theory: 'typing', formula: 'typed' })
    const run = (command: string): Promise<unknown> => client.request('proof/step', { proof, command })
    const detour = (step: number): Promise<unknown> => run(step % 2 ? '(copy -1)' : '(delete -1)')
    await run('(skosimp*)')
    for (let step = 1; step <= STEPS; step++) await detour(step)
    return { keystroke, step: await timed(detour), interrupt: await slowestInterrupt(client, uri) }
  } finally {
    await service.close()
    rmSync(path)
  }
}
