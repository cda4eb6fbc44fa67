/**
 * `npx tsx scripts/bench/auto.ts CONTEXT [options of entail prove]` counts the lemmas, TCCs aside, that `(grind)` and
 * `--auto` prove in a copy of a context that has no proofs.
 */
import { appendFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { isTccKind } from '../../src-main/workspace/model'
import { copyWithoutProofs, entail, share, type Line } from './contexts'

const [context, ...options] = process.argv.slice(2)
if (!context) throw new Error('Name a context.')

function count(what: string, folder: string, ...more: string[]): Line[] {
  const lines = entail('prove', folder, '--fresh', ...more, ...options)
  const lemmas = lines.filter(({ formula, kind }) => formula && !isTccKind(kind!))
  if (what)
    console.log(`${what}: ${share(lemmas.filter(({ status }) => status!.startsWith('proved')).length, lemmas.length)}`)
  return lemmas
}

const grinding = copyWithoutProofs(context)
const lemmas = count('', grinding)
for (const theory of new Set(lemmas.map((line) => line.theory))) {
  const own = lemmas.filter((line) => line.theory === theory)
  const entries = own.map(({ formula }) => `(|${formula}| 0 (|${formula}-1| nil 0 ("" (grind) nil nil) nil shostak))`)
  appendFileSync(
    join(grinding, basename(own[0].file!).replace(/\.pvs$/i, '.prf')),
    `(|${theory}| ${entries.join('\n')})\n`,
  )
}
count('(grind)', grinding)
count(
  '--auto',
  copyWithoutProofs(context),
  '--auto',
  ...lemmas.flatMap(({ theory, formula }) => ['--formula', `${theory}.${formula}`]),
)
