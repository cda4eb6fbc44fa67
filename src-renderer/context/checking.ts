import type { BatchSummary, FileInfo, FormulaRef, TheoryRef } from '../../shared/protocol'
import { isProved } from '../../shared/status'
import { request } from '../connection/client'
import { proofs } from '../sequent/proofs.svelte'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { count } from '../widgets/text'
import { batch } from './batch.svelte'
import { needsOnlyRunning } from './chain'
import { context } from './context.svelte'
import { refOf } from './status'
import { showTccs } from './views'

/** Typechecks a file as it is in the editor now. */
export async function checkFile(uri: string): Promise<FileInfo> {
  const file = await request('file/typecheck', { uri })
  if (context.file(uri)) context.update([file])
  return file
}

/** Typechecks a file and says how it went. */
export async function typecheck(uri: string): Promise<void> {
  const { name, errors, theories } = await checkFile(uri)
  if (errors > 0) {
    layout.dock = 'problems'
    return notices.show('warn', `${name} has ${count(errors, 'error')}.`)
  }
  const tccs = theories.flatMap(({ formulas }) => formulas.filter(({ isTcc }) => isTcc))
  const unproved = tccs.filter(({ status }) => !isProved(status))
  if (unproved.length === 0)
    return notices.show(
      'good',
      `${name} typechecks: ${count(tccs.length, 'TCC')}${tccs.length > 0 ? ', none unproved' : ''}.`,
    )
  const refuted = unproved.find((tcc) => context.counterexample(tcc))
  notices.show(
    refuted ? 'warn' : 'good',
    `${name} typechecks: ${count(tccs.length, 'TCC')}, ${unproved.length} unproved.${refuted ? ` ${refuted.formula} is false.` : ''}`,
    { label: 'Show TCCs', run: () => showTccs(unproved[0]) },
    { label: 'Prove them', run: () => proveTccs(uri) },
  )
}

export const proveTccs = (uri: string): Promise<void> =>
  batch.run(`TCCs of ${context.file(uri)?.name ?? 'the file'}`, { kind: 'file', uri }, { tccsOnly: true })

export const ADAPTED_HINT = 'The proof needed other steps than its script has. Click to store the steps that ran.'

/** Replays some proofs without showing the run in Results. */
function replay(formulas: FormulaRef[], signal: AbortSignal, save = false): Promise<BatchSummary> {
  const target = { kind: 'formulas' as const, context: context.uri, formulas: formulas.map(refOf) }
  return request('batch/prove', { id: crypto.randomUUID(), target, save }, signal)
}

/** Replaces the scripts of adapted proofs by the steps that ran. The results of the last run stay in view. */
export async function saveAdapted(...formulas: FormulaRef[]): Promise<void> {
  const [{ formula }, { length }] = [formulas[0], formulas]
  const what = length === 1 ? formula : count(length, 'proof')
  // A TCC may fall back on the scripts of its neighbours, so storing one makes the others unchecked.
  const neighbours = context.formulas.filter(
    (other) => other.isTcc && isProved(other.status) && formulas.some(({ theory }) => theory === other.theory),
  )
  const summary = await proofs.task.run(`Storing the steps of ${what}`, async (signal) => {
    const stored = await replay(formulas, signal, true)
    if (neighbours.length > 0) await replay(neighbours, signal)
    return stored
  })
  if (!summary) return
  const left = summary.results.filter(({ status, adapted }) => adapted || !isProved(status))
  if (left.length === 0) notices.show('good', `Stored the steps that ran for ${what}.`)
  else notices.show('warn', `The steps of ${left.map(({ formula }) => formula).join(', ')} could not be stored.`)
}

export const proveTheory = ({ uri, theory }: TheoryRef): Promise<void> =>
  batch.run(`Theory ${theory}`, { kind: 'theory', uri, theory })

export const proveImportChain = ({ uri, theory }: TheoryRef): Promise<void> =>
  batch.run(`Import chain of ${theory}`, { kind: 'importChain', uri, theory })

export const proveContext = (): Promise<void> =>
  batch.run(`Context ${context.info!.name}`, { kind: 'context', context: context.uri })

/** Runs the proofs that a formula rests on, in libraries too. Each round shows what the next has to run. */
export function checkChain(ref: FormulaRef): Promise<void> {
  const tried = new Set<string>()
  return proofs.task.run(`Checking what ${ref.formula} rests on`, async (signal) => {
    while (!signal.aborted) {
      const { entries } = await request('formula/chain', ref, signal)
      const formulas = entries
        .filter(needsOnlyRunning)
        .flatMap(({ ref }) => (ref && !tried.has(JSON.stringify(ref)) ? [ref] : []))
      if (formulas.length === 0) return
      for (const formula of formulas) tried.add(JSON.stringify(formula))
      await replay(formulas, signal)
      context.libraryChecks++
    }
  })
}
