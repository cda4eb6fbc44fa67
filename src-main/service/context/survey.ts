/** Keeps the client's picture of a context up to date: files, theories and statuses. */
import { basename, dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { ContextInfo, FileInfo, StatusCounts } from '../../../shared/protocol'
import { addCounts } from '../../../shared/status'
import { messageOf } from '../../../shared/text'
import { CACHE_FOLDER } from '../../workspace/context'
import { failedSurvey, type FileSurvey, type Listing, type TheorySurvey } from '../engine/report'
import { isCancellation } from '../errors'
import { folderOf, uriOf } from '../uris'
import type { OpenContext } from './open-context'

/** The pause in typing after which statuses and the importing files are looked at. */
const TYPING_PAUSE_MS = 150
/** For a file that is slow to check the pause is longer, so that the check seldom delays the next keystroke. */
const LONGEST_PAUSE_MS = 1000
const ANNOUNCE_INTERVAL_MS = 100

export class Survey {
  private listing: Listing = { files: [], otherFiles: [], preludeLibraries: [] }
  private readonly reports = new Map<string, FileSurvey>()
  private announced = { files: new Map<string, FileInfo>(), otherFiles: this.listing.otherFiles }
  private readonly outdated = new Set<string>()
  /** For each edited file, how many edits there had been in all by its last one. */
  private readonly editedAt = new Map<string, number>()
  /** The milliseconds that each file's last report took. */
  private readonly durations = new Map<string, number>()
  private editCount = 0
  private needsListing = true
  private work?: Promise<void>
  private pause?: NodeJS.Timeout

  constructor(private readonly context: OpenContext) {}

  reportOf(path: string): FileSurvey | undefined {
    return this.reports.get(path)
  }

  /** The text of one file has changed. */
  edited(path: string): void {
    this.editedAt.set(path, ++this.editCount)
    this.outdated.add(path)
    for (const [file, { sources, errors }] of this.reports)
      if (errors || sources.includes(path)) this.outdated.add(file)
    clearTimeout(this.pause)
    this.pause = setTimeout(
      () => {
        this.pause = undefined
        this.start()
      },
      Math.min(TYPING_PAUSE_MS + 2 * (this.durations.get(path) ?? 0), LONGEST_PAUSE_MS),
    )
  }

  /** Anything may have changed. */
  invalidate(): void {
    this.needsListing = true
    this.start()
  }

  /** The context with its files, which are typechecked afterwards. */
  async listed(): Promise<ContextInfo> {
    await this.list()
    this.start()
    return this.info()
  }

  /** The context once nothing is pending. */
  async settled(): Promise<ContextInfo> {
    while (this.work || this.needsListing || this.outdated.size) {
      this.stop()
      // A restart of the engine stops the work that is under way, and leaves all of it to do again.
      await this.run().catch((error) => {
        if (!isCancellation(error) || this.context.isClosed) throw error
      })
    }
    return this.info()
  }

  /** One file, before all that is waiting. */
  async fileNow(path: string): Promise<FileInfo> {
    if (!this.listing.files.includes(path)) await this.list()
    await this.examine(path)
    this.announce()
    return this.describe(path, this.theories())
  }

  stop(): void {
    clearTimeout(this.pause)
    this.pause = undefined
  }

  private start(): void {
    this.run().catch((error) => isCancellation(error) || this.context.session.router.warn(messageOf(error)))
  }

  private run(): Promise<void> {
    return (this.work ??= this.catchUp().finally(() => {
      this.work = undefined
      if (this.hasWork() && !this.context.isClosed) this.start()
    }))
  }

  private hasWork(): boolean {
    return !this.pause && (this.needsListing || this.outdated.size > 0)
  }

  private async catchUp(): Promise<void> {
    let announcedAt = 0
    while (this.hasWork()) {
      if (this.needsListing) await this.list()
      else {
        const waiting = [...this.outdated]
        await this.examine(waiting.find((path) => this.context.session.documents.has(path)) ?? waiting[0], 'background')
        if (Date.now() - announcedAt < ANNOUNCE_INTERVAL_MS) continue
        this.announce()
        announcedAt = Date.now()
      }
    }
    this.announce()
    if (!this.pause) this.context.surveyed()
  }

  private async list(): Promise<void> {
    this.needsListing = false
    this.listing = await this.context.checker.call('list', {})
    this.context.watcher.add(join(this.context.folder, CACHE_FOLDER))
    for (const path of this.reports.keys()) {
      if (this.listing.files.includes(path)) continue
      this.reports.delete(path)
      this.context.diagnostics.publish(path, [])
    }
    for (const path of this.listing.files) this.outdated.add(path)
  }

  private async examine(path: string, priority?: 'background'): Promise<void> {
    const { checker, diagnostics, session, watcher } = this.context
    this.outdated.delete(path)
    if (!this.listing.files.includes(path)) return
    const version = session.documents.get(path)?.version
    const [editCount, start] = [this.editCount, Date.now()]
    const report = await checker.call('report', { path }, { priority }).catch((error) => {
      if (isCancellation(error)) throw error
      return failedSurvey(messageOf(error))
    })
    this.reports.set(path, report)
    this.durations.set(path, Date.now() - start)
    if (report.sources.some((source) => (this.editedAt.get(source) ?? 0) > editCount)) this.outdated.add(path)
    for (const source of report.sources) watcher.add(dirname(source))
    if (version === session.documents.get(path)?.version) diagnostics.publish(path, report.diagnostics)
  }

  private theories(): Map<string, TheorySurvey> {
    return new Map([...this.reports.values()].flatMap((report) => report.theories.map((t) => [t.theory, t])))
  }

  private describe(path: string, theories: ReadonlyMap<string, TheorySurvey>): FileInfo {
    const report = this.reports.get(path)
    return {
      uri: uriOf(path),
      name: basename(path),
      state: !report ? 'pending' : report.errors ? 'errors' : 'checked',
      errors: report?.errors ?? 0,
      theories: (report?.theories ?? []).map((found) => {
        const { uri, theory, range, formulas, counts } = found
        return { uri, theory, range, formulas, counts, chainCounts: chainCounts(found, theories) }
      }),
    }
  }

  private info(): ContextInfo {
    const theories = this.theories()
    const { files, otherFiles, preludeLibraries } = this.listing
    const described = files.map((path) => this.describe(path, theories))
    return { ...folderOf(this.context.folder), files: described, otherFiles, preludeLibraries }
  }

  private announce(): void {
    const { uri: context, files: all, otherFiles } = this.info()
    const before = this.announced
    this.announced = { files: new Map(all.map((file) => [file.uri, file])), otherFiles }
    const files = all.filter((file) => !isDeepStrictEqual(file, before.files.get(file.uri)))
    const removed = [...before.files.keys()].filter((uri) => !this.announced.files.has(uri))
    if (files.length || removed.length || !isDeepStrictEqual(otherFiles, before.otherFiles))
      this.context.session.router.notify('context/changed', { context, files, removed, otherFiles })
    if (files.length) this.context.session.editor?.statusesChanged()
  }
}

function chainCounts(top: TheorySurvey, theories: ReadonlyMap<string, TheorySurvey>): StatusCounts {
  const chain = new Set([top])
  for (const { imports } of chain) for (const name of imports) chain.add(theories.get(name) ?? top)
  return addCounts([...chain])
}
