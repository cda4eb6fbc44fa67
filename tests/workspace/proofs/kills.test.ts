import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { installedPath } from '../../../src-main/workspace/installation'
import { readProofFile } from '../../../src-main/workspace/proofs/salvage'
import { folderWith, theory } from '../support'

/** `ENTAIL_KILLS=200 npx vitest run kills` is the long run. */
const KILLS = Number(process.env.ENTAIL_KILLS ?? 6)

it(
  'loses no acknowledged proof and leaves every file whole when two savers are killed at random moments',
  { timeout: KILLS * 30_000 },
  async () => {
    const lemmas = [0, 1, 2, 3, 4].map((n) => `l${n}: LEMMA TRUE`).join('\n')
    const { folder, path, read } = folderWith({ 't.pvs': theory('t', lemmas) })
    const define = { 'import.meta.dirname': JSON.stringify(installedPath('src-main', 'workspace')) }
    buildSync({
      entryPoints: [join(import.meta.dirname, 'saver.ts')],
      outfile: path('saver.cjs'),
      bundle: true,
      platform: 'node',
      define,
    })
    const acknowledged: string[] = []

    async function saveUntilKilled(name: string, delay: number) {
      const saver = spawn(process.execPath, [path('saver.cjs'), folder, name], { stdio: ['ignore', 'pipe', 'inherit'] })
      const closed = once(saver, 'close')
      saver.stdout.on('data', (lines) => acknowledged.push(...String(lines).split('\n').filter(Boolean)))
      await Promise.race([once(saver.stdout, 'data'), closed])
      await setTimeout(delay)
      saver.kill('SIGKILL')
      expect((await closed)[1]).toBe('SIGKILL')
    }

    const delays = fc.sample(fc.noBias(fc.nat(60)), { seed: 6, numRuns: KILLS })
    for (let kill = 0; kill < KILLS; kill += 2) {
      await Promise.all([kill, kill + 1].map((n) => saveUntilKilled(`saver${n}`, delays[n])))
      const [saved, notes] = [read('t.prf'), read('notes.pvs')]
      expect(readProofFile(saved, 't').damage).toBeUndefined()
      expect(acknowledged.filter((name) => !saved.includes(`"${name}"`))).toEqual([])
      expect(notes).toBe(notes.slice(0, notes.indexOf('\n') + 1).repeat(5000))
    }
    expect(acknowledged.length).toBeGreaterThanOrEqual(KILLS)
  },
)
