/** The reports in `.entail/`. Whatever cannot be read there, or no longer fits the files, is simply absent. */
import { existsSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { remember } from '../../engine/logic/tables'
import { CACHE_FOLDER } from '../context'
import { writeAtomically } from '../files/atomic'
import { digest } from '../files/digest'
import type { Snapshot } from '../files/disk'
import type { Layout } from '../layout'
import { reachable } from '../reachable'
import type { FileReport, ProofResult } from './report'

const FORMAT_VERSION = 1
/** How many results for earlier versions of a file are kept. */
const SPARE_RESULTS = 100

type Results = Readonly<Record<string, ProofResult>>

interface Stored {
  readonly version: number
  readonly results: Results
  /** Absent where it has to be made anew from the results. */
  readonly report?: Omit<FileReport, 'results'>
  /** For a library's file in this context's cache: the version that the library's own cache had. */
  readonly basis?: string
}

/** The text is a checksum, a line end, and JSON. */
function parse({ text }: Snapshot): Stored | undefined {
  const cut = text.indexOf('\n')
  const json = text.slice(cut + 1)
  if (text.slice(0, cut) !== digest(json)) return undefined
  try {
    const stored = JSON.parse(json) as Stored
    return stored.version === FORMAT_VERSION && stored.results ? stored : undefined
  } catch {
    return undefined
  }
}

function write(path: string, stored: Stored): boolean {
  try {
    const folder = dirname(path)
    if (!existsSync(folder)) {
      mkdirSync(folder)
      writeFileSync(join(folder, '.gitignore'), '*\n')
    }
    if (lstatSync(folder).isSymbolicLink()) return false
    const json = JSON.stringify(stored)
    writeAtomically(path, `${digest(json)}\n${json}`, { disposable: true })
    return true
  } catch {
    return false
  }
}

export class ReportCache {
  private readonly parsed = new WeakMap<Snapshot, Stored | undefined>()
  private verdicts = { generation: -1, reports: new Map<string, FileReport | undefined>() }

  constructor(private readonly layout: Layout) {}

  /** The stored report, if neither the file nor anything that it depends on has changed. */
  current(file: string): FileReport | undefined {
    const { generation } = this.layout.disk
    if (this.verdicts.generation !== generation) this.verdicts = { generation, reports: new Map() }
    const { reports } = this.verdicts
    const candidates = new Map<string, FileReport | undefined>()
    const importsOf = (path: string): string[] =>
      reports.has(path)
        ? []
        : (remember(candidates, path, () => this.candidate(path))?.imports.map((i) => i.file) ?? [])
    for (const path of reachable([file], importsOf)) {
      remember(reports, path, () => {
        const report = candidates.get(path)
        const fits = report?.imports.every(({ file, unit, stamp }) => reports.get(file)?.stamps[unit] === stamp)
        return fits ? report : undefined
      })
    }
    return reports.get(file)
  }

  /** The stored report of an index file that has not changed itself, whatever has become of its imports. */
  index(file: string): FileReport | undefined {
    const report = this.candidate(file)
    return report?.isIndex ? report : undefined
  }

  /** The stored results for a file, whether or not they still hold. */
  results(file: string): Results {
    const [own, mirror] = [this.ownPath(file), this.mirrorPath(file)].map((path) => this.read(path))
    const mirrorIsLater = mirror?.basis === this.versionOf(file)
    return mirrorIsLater ? { ...own?.results, ...mirror?.results } : { ...mirror?.results, ...own?.results }
  }

  /** Changes whenever `results` may. */
  resultsVersion(file: string): string {
    return `${this.versionOf(file)} ${this.layout.disk.read(this.mirrorPath(file))?.version}`
  }

  /**
   * Stores a report beside its file, or for a library that is only being used or is read-only, with the context.
   * Results that another process has stored meanwhile stay. Gives false where nothing could be written.
   */
  save({ results: own, ...report }: FileReport, options: { readonly onlyUsed?: boolean } = {}): boolean {
    const { file, errors, formulas } = report
    const claims = new Set(formulas.map(({ claim }) => claim))
    const merged = Object.entries({ ...this.latestResults(file), ...own })
    const hasNews = merged.some(([claim]) => claims.has(claim) && !own[claim])
    const spare = merged.filter(([claim]) => !claims.has(claim)).slice(errors.length ? 0 : -SPARE_RESULTS)
    const results = Object.fromEntries([...spare, ...merged.filter(([claim]) => claims.has(claim))])
    return this.store(file, { results, report: errors.length || hasNews ? undefined : report }, options.onlyUsed)
  }

  /** Adds results that were found elsewhere. */
  addResults(file: string, results: Results): boolean {
    return this.store(file, { results: { ...this.latestResults(file), ...results } })
  }

  private latestResults(file: string): Results {
    for (const path of [this.ownPath(file), this.mirrorPath(file)]) this.layout.disk.reread(path)
    return this.results(file)
  }

  private store(file: string, content: Omit<Stored, 'version'>, onlyUsed = false): boolean {
    const stored = { version: FORMAT_VERSION, ...content }
    const isLibrary = this.layout.contextOf(file) !== this.layout.root
    const isWritten =
      (!(isLibrary && onlyUsed) && write(this.ownPath(file), stored)) ||
      (isLibrary && write(this.mirrorPath(file), { ...stored, basis: this.versionOf(file) }))
    for (const path of [this.ownPath(file), this.mirrorPath(file)]) this.layout.disk.reread(path)
    return isWritten
  }

  /** A stored report that fits the file itself. */
  private candidate(file: string): FileReport | undefined {
    const { layout } = this
    const context = layout.contextOf(file)
    const mirror = this.read(this.mirrorPath(file))
    const fits = (stored: Stored | undefined): boolean =>
      stored?.report?.file === file &&
      stored.report.surroundings === layout.surroundingsOf(context) &&
      Object.entries(stored.report.versions).every(([path, version]) => layout.versionOf(path) === version) &&
      stored.report.imports.every(({ asked, file }) => {
        const place = layout.locate(asked, context)
        return typeof place !== 'string' && place.file === file
      })
    const stored = [mirror?.basis === this.versionOf(file) ? mirror : undefined, this.read(this.ownPath(file))].find(
      fits,
    )
    return stored && { ...stored.report!, results: stored.results }
  }

  private read(path: string): Stored | undefined {
    const snapshot = this.layout.disk.read(path)
    return snapshot && remember(this.parsed, snapshot, parse)
  }

  private versionOf(file: string): string {
    return this.layout.versionOf(this.ownPath(file))
  }

  private ownPath(file: string): string {
    return join(dirname(file), CACHE_FOLDER, `${basename(file)}.status`)
  }

  private mirrorPath(file: string): string {
    return join(this.layout.root.folder, CACHE_FOLDER, `${basename(file)}.${digest(dirname(file)).slice(0, 8)}.status`)
  }
}
