/** Gathers a batch's reports and findings, and gives out each status as soon as nothing that is pending can change it. */
import { fileUnder } from '../../engine/logic/tables'
import type { FormulaStatus } from '../../workspace/model'
import { Ledger } from '../../workspace/status/ledger'
import { nodeKey, withFindings } from '../../workspace/status/report'
import type { Check, FileReport, Finding, NodeKey, ReportedFormula } from '../../workspace/status/report'
import type { ProofDetails, Proved } from './messages'

export type BatchResult = FormulaStatus & ProofDetails

type Row = readonly [file: string, formula: ReportedFormula]

export interface TallyEvents {
  result(result: BatchResult): void
  /** A status needs the report of a file, which may not have been asked for. */
  missing(file: string): void
}

export class Tally {
  readonly reports = new Map<string, FileReport>()
  private readonly findings = new Map<string, Finding[]>()
  private readonly checks = new Map<NodeKey, Check | 'pending' | undefined>()
  private readonly details = new Map<NodeKey, ProofDetails>()
  private readonly waiting = new Map<string, Row[]>()
  private readonly ledger = new Ledger({
    report: (file) => this.reports.get(file),
    check: (key, formula) => (this.checks.has(key) ? this.checks.get(key) : formula.check),
  })

  constructor(private readonly events: TallyEvents) {}

  /** Sets aside what the report says of a formula, for a check that is on its way or for none. */
  override(file: string, formula: ReportedFormula, check: 'pending' | undefined): void {
    this.checks.set(nodeKey(file, formula.id), check)
  }

  addReport(report: FileReport): void {
    this.reports.set(report.file, report)
    this.wake(report.file)
  }

  addFinding(file: string, { finding, details, passing }: Proved): void {
    const key = nodeKey(file, finding.id)
    fileUnder(this.findings, file, finding)
    this.checks.set(key, passing ?? finding.check)
    this.details.set(key, details)
    this.wake(key)
  }

  /** The file's report with what has been found since. */
  latest(file: string): FileReport {
    return withFindings(this.reports.get(file)!, this.findings.get(file) ?? [])
  }

  findingCount(file: string): number {
    return this.findings.get(file)?.length ?? 0
  }

  /** Asks for a formula's status to be given out. */
  announce(file: string, formula: ReportedFormula): void {
    const status = this.ledger.statusOf(file, formula)
    if ('waitsFor' in status) {
      fileUnder(this.waiting, status.waitsFor, [file, formula])
      if (!this.checks.has(status.waitsFor)) this.events.missing(status.waitsFor)
      return
    }
    const key = nodeKey(file, formula.id)
    this.events.result({ ...status, ...this.details.get(key) })
    this.details.delete(key)
  }

  /** After a cancel: gives out the statuses of the proofs that were checked, as if nothing more were known. */
  settle(): void {
    const pending = [...this.checks].filter(([, check]) => check === 'pending').map(([key]) => key)
    for (const key of pending) this.checks.set(key, undefined)
    const rows = [...this.waiting.values()].flat()
    this.waiting.clear()
    for (const [file, formula] of rows) if (this.details.has(nodeKey(file, formula.id))) this.announce(file, formula)
  }

  private wake(key: string): void {
    const rows = this.waiting.get(key) ?? []
    this.waiting.delete(key)
    for (const [file, formula] of rows) this.announce(file, formula)
  }
}
