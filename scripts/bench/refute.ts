/**
 * `npx tsx scripts/bench/refute.ts CONTEXT [options of entail refute]` counts what `entail refute` finds in a copy of a
 * context that has no proofs, so that every formula is searched. Where the context has a `reference.jsonl.gz` with
 * lines `{"theory", "formula", "proved"}`, it also counts and lists the refutations of formulas recorded as proved.
 */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { copyWithoutProofs, entail, linesOf, type Line } from './contexts'

const nameOf = ({ theory, formula }: Line): string => `${theory}.${formula}`

const [context, ...options] = process.argv.slice(2)
if (!context) throw new Error('Name a context.')
const start = performance.now()
const copy = copyWithoutProofs(context)
const refuted = entail('refute', copy, ...options.map((option) => (option === context ? copy : option)))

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
