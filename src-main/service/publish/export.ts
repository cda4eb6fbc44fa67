/** Exporting a context as a site, and its parts as LaTeX. Proofs are replayed for it, so what it shows is what holds. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileError, writeAtomically } from '../../workspace/files/atomic'
import { readBytes } from '../../workspace/files/text-file'
import { installedPath } from '../../workspace/installation'
import { fullName, WorkspaceError } from '../../workspace/model'
import type { Place } from '../batch/lookup'
import { runBatch, type BatchEvents, type BatchOptions, type BatchResult } from '../batch/run'
import { BatchThread } from '../batch/thread'
import { proofLatex, sequentLatex, theoriesLatex } from './latex'
import { SIGNATURE, Site } from './pages'
import type { PublishedUnit } from './sources-task'

export type ExportOptions = Place & Pick<BatchOptions, 'workspace' | 'timeout' | 'jobs' | 'signal'>

function unitsOf({ workspace, files, theory }: ExportOptions): Promise<PublishedUnit[]> {
  const thread = new BatchThread({ ...workspace, references: true })
  return thread.run('unitsAt', { files, theory }).finally(() => thread.close())
}

async function traces(options: ExportOptions, events?: BatchEvents): Promise<readonly BatchResult[]> {
  const { theory, formula } = options
  const only = theory || formula ? [{ theory, formula }] : undefined
  // The summary leaves the steps out.
  const traced = new Map<string, BatchResult>()
  const keyOf = (result: BatchResult): string => `${result.file} ${fullName(result)}`
  const onFormula = (result: BatchResult): void => void traced.set(keyOf(result), result)
  const { results, cancelled } = await runBatch(
    { ...options, only, mode: 'prove', trace: 'all' },
    { ...events, onFormula },
  )
  if (cancelled) throw new WorkspaceError('The export was stopped, and nothing was written.')
  return results.map((result) => traced.get(keyOf(result))!)
}

const isExported = (path: string): boolean => !!readBytes(path)?.subarray(0, 200).includes(SIGNATURE)

/** Gives the path of the first page. Only files of an earlier export are replaced or removed. */
export async function exportSite(options: ExportOptions, folder: string, events?: BatchEvents): Promise<string> {
  const site = new Site(basename(options.workspace.folder), await unitsOf(options), await traces(options, events))
  const files = new Map([['site.css', readFileSync(installedPath('resources', 'site.css'), 'utf8')], ...site.pages()])
  const foreign = [...files.keys()]
    .map((name) => join(folder, name))
    .find((path) => existsSync(path) && !isExported(path))
  if (foreign)
    throw new WorkspaceError(`${foreign} is not from an export, so nothing was written. Choose another folder.`)
  try {
    mkdirSync(folder, { recursive: true })
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name)
      if (entry.isFile() && entry.name.endsWith('.html') && !files.has(entry.name) && isExported(path)) rmSync(path)
    }
  } catch (error) {
    throw fileError('write', folder, error)
  }
  for (const [name, text] of files) writeAtomically(join(folder, name), text, { disposable: true })
  return join(folder, 'index.html')
}

/** Theories, or with a `formula` its proof, or with a `goal` of that the sequent with which the goal starts. */
export async function exportLatex(options: ExportOptions & { readonly goal?: string }): Promise<string> {
  const units = await unitsOf(options)
  const { formula, goal } = options
  if (!formula) return theoriesLatex(units)
  const results = await traces(options)
  if (!results.length) throw new WorkspaceError(`There is no provable formula ${formula} here.`)
  if (results.length > 1) throw new WorkspaceError(`Say which formula you mean: ${results.map(fullName).join(', ')}.`)
  const [result] = results
  const steps = result.steps ?? [
    { goal: formula, antecedents: [], consequents: [result.statement], command: null, subgoals: 0 },
  ]
  if (!goal) return proofLatex(result, steps)
  const step = steps.find((other) => other.goal === goal)
  if (step) return sequentLatex(step)
  throw new WorkspaceError(
    `The proof has no goal ${goal}. It has ${[...new Set(steps.map((one) => one.goal))].join(', ')}.`,
  )
}
