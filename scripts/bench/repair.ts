/**
 * `npx tsx scripts/bench/repair.ts CONTEXT... [--count 200] [--seed 1] [--timeout 10] [--lib DIR] [--pvs-lib DIR]` breaks
 * proofs by seeded edits, equally many of each kind, and counts those that repair mends. It changes no file.
 */
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import type { FormulaDecl } from '../../src-main/engine/logic/declarations'
import { replay } from '../../src-main/engine/proof/replay'
import { repair } from '../../src-main/engine/search/repair'
import { printSexp, type Sexp } from '../../src-main/engine/syntax/sexp'
import { isError } from '../../src-main/workspace/checker'
import { fullName, type FormulaRef } from '../../src-main/workspace/model'
import { ProofStore } from '../../src-main/workspace/proofs/store'
import { isProvable, Workspace } from '../../src-main/workspace/workspace'
import { share } from './contexts'
import { EDITS } from './edits'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
    timeout: { type: 'string', default: '10' },
    lib: { type: 'string', multiple: true, default: [] },
    'pvs-lib': { type: 'string' },
  },
})
const options = { timeout: 1000 * Number(values.timeout) }
const draws = fc.sample(fc.noBias(fc.nat()), { seed: Number(values.seed), numRuns: 100_000 })
const pick = <T>(items: readonly T[]): T | undefined => items[draws.pop()! % items.length]

interface Proved {
  readonly workspace: Workspace
  readonly ref: FormulaRef
  readonly script: Sexp
}

function lemmasOf(context: string): Proved[] {
  const pvsLib = values['pvs-lib'] && resolve(values['pvs-lib'])
  const workspace = new Workspace({ folder: resolve(context), libraries: values.lib.map((it) => resolve(it)), pvsLib })
  const { saved } = new ProofStore(workspace)
  const theories = workspace.files().flatMap((file) => workspace.check(file).theories)
  return theories
    .flatMap(({ declarations }) => declarations.filter(isProvable))
    .flatMap((formula) => {
      const script = formula.tcc ? undefined : saved.of(formula.theory).defaultScript(formula)?.read()
      return script ? [{ workspace, ref: workspace.refOf(formula), script }] : []
    })
}

const tccCount = ({ tccs }: FormulaDecl): number => tccs.length

/** Nothing where the edit does not apply, is ill typed, raises a new TCC, or leaves the proof working. */
function trial(
  { workspace, ref, script }: Proved,
  edit: (typeof EDITS)[string],
): 'mended' | 'searched' | 'lost' | undefined {
  const formula = workspace.formula(ref)!
  const { proved, reliesOn } = replay(formula, script, options)
  const words = new Set(printSexp(script).split(/[^\w?]+/))
  const cited = [...reliesOn]
    .filter(isProvable)
    .filter(
      (lemma) => !lemma.tcc && words.has(lemma.name) && workspace.files().includes(workspace.pathOf(lemma.theory)),
    )
  const change = proved ? edit({ workspace, formula, cited, pick }) : undefined
  if (!change) return undefined
  workspace.setText(change.path, change.text)
  try {
    const edited = workspace.check(ref.file).diagnostics.some(isError) ? undefined : workspace.formula(ref)
    if (!edited || tccCount(edited) > tccCount(formula) || replay(edited, script, options).proved) return undefined
    const mended = repair(edited, script, options)
    return !mended ? 'lost' : mended.changes.some((sentence) => sentence.includes('search')) ? 'searched' : 'mended'
  } finally {
    workspace.setText(change.path, undefined)
  }
}

const lemmas = positionals.flatMap(lemmasOf)
const all: string[] = []
const kinds = Object.entries(EDITS)

function report(what: string, outcomes: readonly string[]): void {
  const count = (outcome: string): number => outcomes.filter((other) => other === outcome).length
  console.log(`${what}: ${share(outcomes.length - count('lost'), outcomes.length)}, ${count('searched')} with search`)
}

for (const [index, [kind, edit]] of kinds.entries()) {
  const outcomes: string[] = []
  const wanted = (Number(values.count) - all.length) / (kinds.length - index)
  for (const left = [...lemmas]; left.length && outcomes.length < wanted;) {
    const [lemma] = left.splice(left.indexOf(pick(left)!), 1)
    const outcome = trial(lemma, edit)
    if (outcome) outcomes.push(outcome)
    if (outcome === 'lost') console.log(`  not mended: ${fullName(lemma.ref)}`)
  }
  report(kind, outcomes)
  all.push(...outcomes)
}
report('all', all)
