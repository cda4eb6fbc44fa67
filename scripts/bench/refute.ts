/**
 * `npx tsx scripts/bench/refute.ts CONTEXT [options of entail refute]` counts what `entail refute` finds in a copy of a
 * context that has no proofs, so that every formula is searched. Where the context has a `reference.jsonl.gz` with
 * lines `{"theory", "formula", "proved"}`, it also counts and lists the refutations of formulas recorded as proved.
 */
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { installedPath } from '../../src-main/workspace/installation'
import { CACHE_FOLDER } from '../../src-main/workspace/context'

interface Line {
  readonly theory?: string
  readonly formula?: string
  readonly proved?: boolean
  readonly tentative?: boolean
}

const linesOf = (text: Buffer): Line[] =>
  String(text)
    .split('\n')
    .flatMap((line) => (line ? [JSON.parse(line) as Line] : []))
const nameOf = ({ theory, formula }: Line): string => `${theory}.${formula}`

const [context, ...options] = process.argv.slice(2)
if (!context) throw new Error('Name a context.')
const copy = mkdtempSync(join(tmpdir(), 'entail-bench-'))
process.on('exit', () => rmSync(copy, { recursive: true, force: true }))
cpSync(context, copy, { recursive: true, filter: (path) => !/\.prf$/i.test(path) && !path.endsWith(CACHE_FOLDER) })

const start = performance.now()
const call = [installedPath('dist', 'entail.cjs'), 'refute', copy, '--json', ...options]
const run = spawnSync(process.execPath, call, { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 30 })
if (run.status !== 0 && run.status !== 1) throw new Error(`entail refute ended with ${run.status ?? run.signal}`)
const refuted = linesOf(run.stdout)

function summary(lines: readonly Line[]): string {
  const tentative = lines.filter((line) => line.tentative).length
  return `${lines.length - tentative} refuted, ${tentative} tentatively`
}

console.log(`${summary(refuted)}, in ${((performance.now() - start) / 1000).toFixed(1)} s`)
console.log(`of those named false_*: ${summary(refuted.filter(({ formula }) => formula?.startsWith('false_')))}`)
const reference = join(context, 'reference.jsonl.gz')
if (existsSync(reference)) {
  const records = linesOf(gunzipSync(readFileSync(reference)))
  const proved = new Set(records.filter((line) => line.proved).map(nameOf))
  const wrong = refuted.filter((line) => proved.has(nameOf(line)))
  console.log(`of the ${proved.size} recorded as proved: ${summary(wrong)}`)
  for (const line of wrong) console.log(`  ${JSON.stringify(line)}`)
}
