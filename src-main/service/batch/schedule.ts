/** Shares the work among threads. Each typechecks for itself, so it gets what lies near the files that it has. */
import type { ReportedFormula } from '../../workspace/status/report'

export type Job =
  | { readonly kind: 'report'; readonly file: string }
  | { readonly kind: 'prove'; readonly file: string; readonly formulas: readonly ReportedFormula[] }

/** Proofs go out in batches of about this many milliseconds, so that messages cost little and no thread ends late. */
const BATCH_MS = 200

export class Schedule {
  private readonly reports = new Set<string>()
  private readonly proofs = new Map<string, ReportedFormula[]>()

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
    for (let ms = 0; count < waiting.length && ms < BATCH_MS; count++) ms += waiting[count].estimate
    const formulas = waiting.splice(0, count)
    if (!waiting.length) this.proofs.delete(file)
    return { kind: 'prove', file, formulas }
  }
}
