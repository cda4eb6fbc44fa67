/** Results as JSON Lines, and as text for people. */
import { isAbsolute, relative } from 'node:path'
import { isProved, statusText } from '../../../shared/status'
import { fileUnder } from '../../engine/logic/tables'
import type { BatchResult, BatchSummary } from '../../service/batch/run'
import { pathFrom } from '../../workspace/files/paths'
import { isTccKind, type FileOutcome, type Problem, type Status } from '../../workspace/model'

/** Text from users' files must not steer the terminal. */
const CONTROL_CHARACTERS = /[^\P{Cc}\n\t]/gu
const NAME_WIDTH = 44

export const printable = (text: string): string => text.replace(CONTROL_CHARACTERS, '\uFFFD')
export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`)
export const printError = (text: string): void => void process.stderr.write(`${printable(text)}\n`)
export const printJson = (row: object): void => void process.stdout.write(`${JSON.stringify(row)}\n`)
export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** The path as the user would type it. */
export function shownPath(file: string): string {
  const near = relative('.', file)
  return near.startsWith('..') || isAbsolute(near) ? file : near
}

export function fileRow(folder: string, { file, errors, warnings }: FileOutcome): object {
  const near = warnings.map((warning) => ({ ...warning, file: warning.file && pathFrom(folder, warning.file) }))
  return { file: pathFrom(folder, file), typechecks: !errors.length, errors, warnings: near.length ? near : undefined }
}

export function formulaRow(folder: string, result: BatchResult): object {
  const { theory, formula, kind, statement, status, ms, error, line, column, foundBy, script, changes, note, steps } =
    result
  const file = pathFrom(folder, result.file)
  return {
    file,
    theory,
    formula,
    kind,
    statement,
    status,
    adapted: result.adapted,
    ms,
    error,
    line,
    column,
    foundBy,
    script,
    changes,
    note,
    steps,
  }
}

export function problemLines({ file, errors, warnings }: FileOutcome): string[] {
  const lines = (problems: readonly Problem[], severity: string): string[] =>
    problems.map(
      ({ file: own, line, column, message }) => `${shownPath(own ?? file)}:${line}:${column}: ${severity}: ${message}`,
    )
  return [...lines(errors, 'error'), ...lines(warnings, 'warning')]
}

function resultLines(result: BatchResult): string[] {
  const { formula, status, adapted, ms, error, foundBy, script, changes = [], note } = result
  const how = foundBy ? `, ${foundBy === 'repair' ? 'repaired' : 'found by search'}` : adapted ? ', adapted' : ''
  const time = ms === undefined ? '' : ` (${(ms / 1000).toFixed(2)} s${how})`
  const details = [error, ...changes, script, note].flatMap((text) => text?.split('\n') ?? [])
  return [
    `  ${`${formula}..`.padEnd(NAME_WIDTH, '.')}${statusText(status)}${time}`,
    ...details.map((l) => `      ${l}`),
  ]
}

function totals(results: readonly BatchResult[]): string {
  const count = (test: (status: Status) => boolean): number => results.filter(({ status }) => test(status)).length
  const seconds = results.reduce((sum, { ms = 0 }) => sum + ms, 0) / 1000
  const attempted = count((status) => status !== 'untried' && status !== 'unchecked')
  const incomplete = count((status) => status === 'proved-incomplete')
  const counts = `${plural(results.length, 'formula')}, ${attempted} attempted, ${count(isProved)} succeeded`
  const adapted = results.filter((result) => result.adapted).length
  const remarks = `${incomplete ? `, ${incomplete} of them incomplete` : ''}${adapted ? `, ${adapted} adapted` : ''}`
  return `${counts}${remarks} (${seconds.toFixed(2)} s)`
}

/** The statuses of each theory, then the totals. */
export function proofSummary({ results }: BatchSummary): string {
  const theories = new Map<string, BatchResult[]>()
  for (const result of results) fileUnder(theories, `${result.file} ${result.theory}`, result)
  const sections = [...theories.values()].map((own) =>
    [
      `Proof summary for theory ${own[0].theory}`,
      ...own.flatMap(resultLines),
      `  Theory totals: ${totals(own)}`,
      '',
    ].join('\n'),
  )
  const advice = results.some(({ adapted }) => adapted)
    ? ['An adapted proof needed other steps than its script has. prove --save stores the steps that ran.']
    : []
  return [...sections, ...advice, `Grand totals: ${totals(results)}`].join('\n')
}

export function typecheckSummary({ files, results }: BatchSummary): string {
  const faulty = files.filter(({ errors }) => errors.length).length
  const tccs = results.filter(({ kind }) => isTccKind(kind))
  const open = tccs.filter(({ status }) => !isProved(status)).length
  const outcome = faulty ? `${faulty} with errors` : 'no errors'
  return `${plural(files.length, 'file')} typechecked, ${outcome}; ${plural(tccs.length, 'TCC')}, ${open} to prove.`
}

/** A line on the terminal's error stream that is drawn over as the work goes on. */
export class ProgressLine {
  private drawn = 0
  private files = 0
  private proofs = ''

  fileDone(): void {
    this.files++
    this.draw()
  }

  proofsDone(done: number, total: number): void {
    this.proofs = `, ${done} of ${plural(total, 'proof')} replayed`
    this.draw()
  }

  clear(): void {
    if (this.drawn) process.stderr.write('\r\x1b[K')
    this.drawn = 0
  }

  private draw(): void {
    if (!process.stderr.isTTY || Date.now() - this.drawn < 100) return
    this.drawn = Date.now()
    process.stderr.write(`\r${plural(this.files, 'file')} typechecked${this.proofs}\x1b[K`)
  }
}
