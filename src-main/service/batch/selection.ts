/** Which formulas a batch is about, and which of them need a replay. */
import { basename } from 'node:path'
import { isTccKind, type WorkspaceOptions } from '../../workspace/model'
import type { FileReport, ReportedFormula } from '../../workspace/status/report'
import type { ProveOptions } from './messages'

export interface FormulaName {
  readonly theory: string
  readonly formula: string
}

export const isNamedBy = ({ theory, formula }: FormulaName, name: Partial<FormulaName>): boolean =>
  (name.formula ?? formula) === formula && (name.theory ?? theory) === theory

export interface BatchOptions extends ProveOptions {
  readonly workspace: WorkspaceOptions
  /** Only `prove` replays proofs. The others give the statuses that are known. */
  readonly mode: 'typecheck' | 'status' | 'prove'
  /** By default, all files of the context. */
  readonly files?: readonly string[]
  /** Only the formulas that fit one of these. */
  readonly only?: readonly Partial<FormulaName>[]
  readonly tccsOnly?: boolean
  /** Also all that the files import. */
  readonly imports?: boolean
  /** Ignores what is cached about the chosen formulas. */
  readonly fresh?: boolean
  readonly jobs?: number
  /** Only this share of the proofs, counted from 1. The cache is left as it is. */
  readonly shard?: { readonly index: number; readonly count: number }
  readonly signal?: AbortSignal
}

/** `isImported` tells that the file is there only through `imports`. */
export function isChosen(
  formula: FormulaName & { kind: string },
  options: Pick<BatchOptions, 'tccsOnly' | 'only'>,
  isImported: boolean,
): boolean {
  if (options.tccsOnly && !isTccKind(formula.kind)) return false
  return isImported || (options.only?.some((name) => isNamedBy(formula, name)) ?? true)
}

export function needsReplay({ claim, check, script, kind }: ReportedFormula, options: BatchOptions): boolean {
  if (options.mode !== 'prove' || !claim) return false
  if (script === 'none' && !isTccKind(kind) && !options.auto) return false
  if (!check || options.fresh || options.trace === 'all') return true
  if (check.proved) return !!options.save && (script !== 'finished' || !!check.adapted)
  const hasMoreTime = (options.timeout ?? Infinity) > (check.timeout ?? Infinity)
  return hasMoreTime || !!(check.deservesRetry || options.trace || options.auto || options.repair)
}

/** Deals the dearest formulas first, each to the shard with the least work so far. Every shard deals the same way. */
export function shareOf(
  chosen: ReadonlyMap<FileReport, readonly ReportedFormula[]>,
  { index, count }: NonNullable<BatchOptions['shard']>,
): Set<ReportedFormula> {
  const cards = [...chosen].flatMap(([{ file }, formulas]) =>
    formulas.map((formula) => ({ formula, name: `${basename(file)} ${formula.id}` })),
  )
  cards.sort((a, b) => b.formula.estimate - a.formula.estimate || (a.name < b.name ? -1 : 1))
  const loads = new Array<number>(Math.min(count, cards.length)).fill(0)
  const share = new Set<ReportedFormula>()
  for (const { formula } of cards) {
    const lightest = loads.indexOf(Math.min(...loads))
    loads[lightest] += formula.estimate
    if (lightest === index - 1) share.add(formula)
  }
  return share
}
