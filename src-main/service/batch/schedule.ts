/** Shares the work among threads. Each typechecks for itself, so it gets what lies near the files that it has. */
import type { ReportedFormula } from '../../workspace/status/report'

export type Job =
  | { readonly kind: 'report'; readonly file: string }
  | { readonly kind: 'prove'; readonly file: string; readonly formulas: readonly ReportedFormula[] }

/** Proofs go out in batches of about this many milliseconds, so that messages cost little and no thread ends late. */
const BATCH_MS = 200
/** Each batch that saves proofs rewrites their file, so it takes at least this share of those that are left there. */
const SAVING_SHARE = 1 / 6

export class Schedule {
  private readonly reports = new Set<string>()
  private readonly proofs = new Map<string, ReportedFormula[]>()

  constructor(private readonly saves = false) {}

  get isEmpty(): boolean {
    return this.reports.size + this.proofs.size === 0
  }

  addReport(file: string): void {
    this.reports.add(file)
  }

  addProofs(file: string, formulas: readonly ReportedFormula[]): void {
    if (formulas.length) this.proofs.set(file, [...formulas, ...(this.proofs.get(file) ?? [])])
  }

  /** `loaded` are the thread's files, each after its imports, which is the order in which statuses become known. */
  next(loaded: ReadonlySet<string>): Job | undefined {
    for (const file of loaded) {
      if (this.reports.delete(file)) return { kind: 'report', file }
      if (this.proofs.has(file)) return this.batch(file)
    }
    const [file] = this.reports
    if (this.reports.delete(file)) return { kind: 'report', file }
    const [other] = this.proofs.keys()
    return other === undefined ? undefined : this.batch(other)
  }

  private batch(file: string): Job {
    const waiting = this.proofs.get(file)!
    let count = 0
    const least = this.saves ? waiting.length * SAVING_SHARE : 0
    const hasRoom = (ms: number): boolean => ms < BATCH_MS || (count < least && ms < Infinity)
    for (let ms = 0; count < waiting.length && hasRoom(ms); count++) ms += waiting[count].estimate
    const formulas = waiting.splice(0, count)
    if (!waiting.length) this.proofs.delete(file)
    return { kind: 'prove', file, formulas }
  }
}
