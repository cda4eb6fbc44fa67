/** Typechecks and proves many files in worker threads, doing only what the cache cannot answer. */
import { availableParallelism } from 'node:os'
import { messageOf } from '../../../shared/text'
import { Layout } from '../../workspace/layout'
import { WorkspaceError, type FileOutcome } from '../../workspace/model'
import { ReportCache } from '../../workspace/status/cache'
import { renewedIndex } from '../../workspace/status/index-files'
import { failedReport, type FileReport, type ReportedFormula } from '../../workspace/status/report'
import { BatchThread } from './thread'
import type { Proved } from './messages'
import { Schedule, type Job } from './schedule'
import { isChosen, needsReplay, shareOf, type BatchOptions } from './selection'
import { Tally, type BatchResult } from './tally'

export type { BatchOptions, BatchResult }

export interface BatchEvents {
  onFile?(outcome: FileOutcome): void
  onFormula?(result: BatchResult): void
  /** `total` grows while files are being typechecked. */
  onProgress?(done: number, total: number): void
}

export interface BatchSummary {
  readonly files: readonly FileReport[]
  /** In the order of the files and their text. */
  readonly results: readonly BatchResult[]
  readonly cancelled: boolean
  readonly ms: number
}

const MAX_DEFAULT_JOBS = 8
/** Work that is over sooner is not worth another thread. */
const HIRING_DELAY_MS = 300
/** How long a worker may take over a file and its imports, and how far past its time a proof may run. */
const TYPECHECK_SECONDS = 600
const GRACE_SECONDS = 10
const CANCEL_GRACE_MS = 1000

class Batch {
  private readonly layout: Layout
  private readonly cache: ReportCache
  private readonly schedule: Schedule
  private readonly tally = new Tally({ result: (result) => this.give(result), missing: (file) => this.require(file) })
  private readonly given: ReadonlySet<string>
  private readonly targets: Set<string>
  private readonly required = new Set<string>()
  private readonly arrivals: FileReport[] = []
  /** The outdated reports of index files, which wait for those of their imports. */
  private readonly indexes = new Set<FileReport>()
  private readonly chosen = new Map<FileReport, readonly ReportedFormula[]>()
  private readonly replays = new Map<string, number>()
  private readonly threads: BatchThread[] = []
  private readonly results: BatchResult[] = []
  private readonly progress = { done: 0, total: 0 }

  constructor(
    private readonly options: BatchOptions,
    private readonly events: BatchEvents,
  ) {
    this.schedule = new Schedule(options.save)
    this.layout = new Layout(options.workspace)
    this.cache = new ReportCache(this.layout)
    const { root } = this.layout
    const holders = options.only?.flatMap(({ theory }) => (theory && root.locate(theory)?.file) || root.files())
    this.given = new Set(options.files ?? holders ?? root.files())
    this.targets = new Set(this.given)
  }

  async run(): Promise<BatchSummary> {
    const start = performance.now()
    const { signal, shard } = this.options
    const cancel = (): void => {
      for (const thread of this.threads) thread.interrupt()
      setTimeout(() => this.threads.forEach((thread) => thread.abandon('Cancelled.')), CANCEL_GRACE_MS).unref()
    }
    signal?.addEventListener('abort', cancel)
    try {
      this.layout.surroundingsOf(this.layout.root)
      for (const file of this.given) this.require(file)
      await this.work()
      if (shard) await this.workOnShard(shard)
    } finally {
      signal?.removeEventListener('abort', cancel)
      for (const thread of this.threads) thread.close()
    }
    for (const [file, count] of this.replays) if (this.tally.findingCount(file) < count) this.store(file)
    this.tally.settle()
    return { ...this.inOrder(), cancelled: !!signal?.aborted, ms: performance.now() - start }
  }

  private inOrder(): Pick<BatchSummary, 'files' | 'results'> {
    const reported = [...this.targets].filter((file) => this.tally.reports.has(file)).sort()
    const files = reported.map((file) => this.tally.latest(file))
    const keyOf = (file: string, { theory, formula }: { theory: string; formula: string }): string =>
      `${file} ${theory} ${formula}`
    const keys = files.flatMap(({ file, formulas }) => formulas.map((formula) => keyOf(file, formula)))
    const byKey = new Map(this.results.map((result) => [keyOf(result.file, result), result]))
    return { files, results: keys.flatMap((key) => byKey.get(key) ?? []) }
  }

  /** Keeps the threads busy until nothing is left. */
  private async work(): Promise<void> {
    const { mode, jobs, signal, workspace } = this.options
    const most = jobs ?? (mode === 'prove' ? Math.min(availableParallelism(), MAX_DEFAULT_JOBS) : 1)
    const busy = new Map<BatchThread, Promise<unknown>>()
    let [mayHire, wake] = [false, (): void => {}]
    const timer = setTimeout(() => ((mayHire = true), wake()), HIRING_DELAY_MS)
    try {
      for (this.takeArrivals(); ; this.takeArrivals()) {
        while (!signal?.aborted && !this.schedule.isEmpty) {
          const isShort = this.threads.length < (mayHire ? most : 1)
          const thread = this.threads.find((one) => !busy.has(one)) ?? (isShort && new BatchThread(workspace))
          if (!thread) break
          if (!this.threads.includes(thread)) this.threads.push(thread)
          const job = this.perform(thread, this.schedule.next(thread.loaded)!)
          busy.set(
            thread,
            job.then(() => (busy.delete(thread), wake())),
          )
        }
        if (busy.size) await Promise.race([new Promise<void>((resolve) => (wake = resolve)), ...busy.values()])
        else if (!this.indexes.size || signal?.aborted) return
        // Those that still wait do so for each other.
        else this.indexes.forEach((index) => this.renew(index))
      }
    } finally {
      clearTimeout(timer)
    }
  }

  private async workOnShard(shard: NonNullable<BatchOptions['shard']>): Promise<void> {
    const share = shareOf(this.chosen, shard)
    const own = [...this.chosen].map(([report, all]) => [report, all.filter((one) => share.has(one))] as const)
    for (const [report, formulas] of own) this.plan(report, formulas)
    for (const [report, formulas] of own) for (const formula of formulas) this.tally.announce(report.file, formula)
    await this.work()
  }

  private require(file: string): void {
    if (this.required.has(file)) return
    this.required.add(file)
    const isFresh = this.options.fresh && this.targets.has(file)
    const cached = isFresh ? undefined : this.cache.current(file)
    if (cached) return void this.arrivals.push(cached)
    const index = isFresh ? undefined : this.cache.index(file)
    if (!index) return this.schedule.addReport(file)
    this.indexes.add(index)
    this.requireImports(index)
  }

  private requireImports({ file, imports }: FileReport): void {
    for (const imported of imports) {
      if (this.options.imports && this.targets.has(file)) this.targets.add(imported.file)
      this.require(imported.file)
    }
  }

  private arrive(report: FileReport): void {
    if (!this.options.shard) this.cache.save(report, { onlyUsed: !this.targets.has(report.file) })
    this.arrivals.push(report)
  }

  private takeArrivals(): void {
    do {
      for (const report of this.arrivals) this.accept(report)
      this.arrivals.length = 0
      for (const index of this.indexes)
        if (index.imports.every(({ file }) => this.tally.reports.has(file))) this.renew(index)
    } while (this.arrivals.length)
  }

  private renew(index: FileReport): void {
    this.indexes.delete(index)
    const report = renewedIndex(index, (file) => this.tally.reports.get(file))
    if (report) this.arrive(report)
    else this.schedule.addReport(index.file)
  }

  private accept(report: FileReport): void {
    const { file, errors, warnings } = report
    const { shard } = this.options
    const isTarget = this.targets.has(file)
    this.requireImports(report)
    if (isTarget) this.events.onFile?.({ file, errors, warnings })
    const chosen = isTarget ? report.formulas.filter((one) => isChosen(one, this.options, !this.given.has(file))) : []
    if (shard) this.chosen.set(report, chosen)
    else this.plan(report, chosen)
    this.tally.addReport(report)
    if (!shard) for (const formula of chosen) this.tally.announce(file, formula)
  }

  private plan({ file }: FileReport, chosen: readonly ReportedFormula[]): void {
    const replays = chosen.filter((formula) => needsReplay(formula, this.options))
    if (this.options.fresh) for (const formula of chosen) this.tally.override(file, formula, undefined)
    for (const formula of replays) this.tally.override(file, formula, 'pending')
    this.replays.set(file, replays.length)
    this.schedule.addProofs(file, replays)
    this.progress.total += replays.length
  }

  private async perform(thread: BatchThread, job: Job): Promise<void> {
    if (job.kind === 'prove') return this.prove(thread, job.file, job.formulas)
    try {
      const { report, loaded } = await thread.run('report', job.file, { patience: TYPECHECK_SECONDS })
      for (const file of loaded) thread.loaded.add(file)
      this.arrive(report)
    } catch (error) {
      if (!this.options.signal?.aborted) this.arrivals.push(failedReport(job.file, messageOf(error)))
    }
  }

  private async prove(thread: BatchThread, file: string, formulas: readonly ReportedFormula[]): Promise<void> {
    const { timeout, trace, save, auto, repair, signal } = this.options
    const refs = formulas.map(({ theory, formula }) => ({ file, theory, formula }))
    const task = { formulas: refs, stamps: this.tally.reports.get(file)!.stamps, timeout, trace, save, auto, repair }
    const patience = (timeout ?? Infinity) * (2 + (auto ? 2 : 0) + (repair ? 2 : 0)) + GRACE_SECONDS
    let done = 0
    try {
      const loaded = thread.loaded.has(file) ? [] : await thread.run('load', file, { patience: TYPECHECK_SECONDS })
      for (const path of [...loaded, file]) thread.loaded.add(path)
      if (!signal?.aborted)
        await thread.run('prove', task, { patience, onItem: (item) => (done++, this.note(file, item)) })
    } catch (error) {
      if (signal?.aborted || done === formulas.length) return
      // Proofs that wait to be saved have not been reported, so each is run alone to find the one that failed.
      const alone = formulas.slice(done).map((formula) => ({ ...formula, estimate: Infinity }))
      if (save && alone.length > 1) return this.schedule.addProofs(file, alone)
      const { id, claim } = formulas[done]
      const check = { proved: false, ms: 0, error: messageOf(error), needs: [] }
      this.note(file, { finding: { id, claim: claim!, check }, details: {} })
      this.schedule.addProofs(file, formulas.slice(done + 1))
    }
  }

  private note(file: string, proved: Proved): void {
    this.tally.addFinding(file, proved)
    if (this.tally.findingCount(file) === this.replays.get(file)) this.store(file)
    this.events.onProgress?.(++this.progress.done, this.progress.total)
  }

  private store(file: string): void {
    if (!this.options.shard) this.cache.save(this.tally.latest(file))
  }

  private give(result: BatchResult): void {
    this.results.push({ ...result, steps: undefined })
    this.events.onFormula?.(result)
  }
}

export async function runBatch(options: BatchOptions, events: BatchEvents = {}): Promise<BatchSummary> {
  if (options.shard && options.save) throw new WorkspaceError('A shard cannot save proofs.')
  return new Batch(options, events).run()
}
