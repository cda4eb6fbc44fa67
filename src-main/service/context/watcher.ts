import { watch, type FSWatcher } from 'node:fs'

/** Editors and version control change several files at a time. */
const SETTLE_MS = 60
/** Temporary files and locks, ours and other programs'. */
const PASSING = /\.(tmp|lock|sw.)$|~$|^\.?#/

/** Reports that something has changed in one of some folders. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>()
  private timer?: NodeJS.Timeout
  private isClosed = false

  constructor(private readonly onChange: () => void) {}

  /** A folder that cannot be watched is passed over: saving still notices a conflict there. */
  add(folder: string): void {
    if (this.isClosed || this.watchers.has(folder)) return
    try {
      const watcher = watch(folder, { persistent: false }, (_event, name) => {
        if (!PASSING.test(name ?? '')) this.timer ??= setTimeout(() => this.report(), SETTLE_MS)
      })
      this.watchers.set(folder, watcher)
      watcher.on('error', () => this.watchers.delete(folder))
    } catch {
      return
    }
  }

  close(): void {
    this.isClosed = true
    clearTimeout(this.timer)
    for (const watcher of this.watchers.values()) watcher.close()
  }

  private report(): void {
    this.timer = undefined
    this.onChange()
  }
}
