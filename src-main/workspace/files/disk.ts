/** A view of the files that stands still until it is refreshed, with unsaved text laid over it. */
import * as fs from 'node:fs'
import { messageOf } from '../../../shared/text'
import { remember } from '../../engine/logic/tables'
import { digest } from './digest'
import { decode, withLineEnds } from './encoding'
import { readBytes } from './text-file'

/** A file that was written this recently may be written again without a change of its date. */
const UNSETTLED_MS = 2000

/** The content of a file at one moment. While the content stays the same, so does this object. */
export class Snapshot {
  /** Names the content. */
  readonly version: string

  constructor(
    private content: Buffer | string,
    /** Why the file cannot be read. Its text is empty then. */
    readonly problem?: string,
  ) {
    this.version = digest(problem ?? content)
  }

  /** Lines end in `\n`. */
  get text(): string {
    if (typeof this.content !== 'string') this.content = withLineEnds(decode(this.content).text, '\n')
    return this.content
  }
}

interface Entry {
  readonly snapshot: Snapshot | undefined
  readonly signature: string | undefined
}

function signatureOf(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    if (!stats) return 'absent'
    const isSettled = Date.now() - stats.ctimeMs > UNSETTLED_MS
    return isSettled ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : undefined
  } catch {
    return undefined
  }
}

function takeSnapshot(path: string, limit?: number): Snapshot | undefined {
  try {
    const bytes = readBytes(path, limit)
    return bytes && new Snapshot(bytes)
  } catch (error) {
    return new Snapshot('', messageOf(error))
  }
}

export class Disk {
  /** Grows whenever an answer may have changed. */
  generation = 0
  private readonly entries = new Map<string, Entry>()
  private readonly upToDate = new Set<string>()
  private readonly overlays = new Map<string, Snapshot>()
  private readonly listings = new Map<string, readonly string[]>()

  /** Looks at one file again, or at all files and folders. */
  refresh(path?: string): void {
    if (path) this.upToDate.delete(path)
    else this.upToDate.clear()
    this.listings.clear()
    this.generation++
  }

  /** Looks at one file again on which no typechecking depends. */
  reread(path: string): void {
    this.upToDate.delete(path)
  }

  setOverlay(path: string, text: string | undefined): void {
    if (text === undefined) {
      this.overlays.delete(path)
      return this.refresh(path)
    }
    const plain = withLineEnds(text, '\n')
    if (this.read(path)?.text === plain) return
    const saved = this.readSaved(path)
    this.overlays.set(path, saved?.text === plain ? saved : new Snapshot(plain))
    this.generation++
  }

  overlaidPaths(): string[] {
    return [...this.overlays.keys()]
  }

  read(path: string, limit?: number): Snapshot | undefined {
    return this.overlays.get(path) ?? this.readSaved(path, limit)
  }

  /** The names of a folder's files and links, sorted; none where it cannot be read. */
  list(folder: string): readonly string[] {
    return remember(this.listings, folder, () => {
      try {
        const entries = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory())
        return entries.map((entry) => entry.name).sort()
      } catch {
        return []
      }
    })
  }

  private readSaved(path: string, limit?: number): Snapshot | undefined {
    const old = this.entries.get(path)
    if (this.upToDate.has(path)) return old?.snapshot
    this.upToDate.add(path)
    const signature = signatureOf(path)
    if (old && signature !== undefined && signature === old.signature) return old.snapshot
    const taken = takeSnapshot(path, limit)
    const snapshot = taken?.version === old?.snapshot?.version ? old?.snapshot : taken
    this.entries.set(path, { snapshot, signature })
    return snapshot
  }
}
