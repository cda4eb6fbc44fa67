/** Keeps unsaved text and proofs in progress on disk, so that they outlive a crash. */
import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { uptime } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import type { Recovered } from '../../../shared/protocol'
import { messageOf } from '../../../shared/text'
import { History } from '../../workspace/files/history'
import { isRunning } from '../../workspace/files/lock'
import { pathOf } from '../uris'
import { readStored, writeStored } from './stored'

/** The most work that a crash of the whole program can lose. */
const WRITE_DELAY_MS = 250

export type Work = Recovered extends infer Item ? (Item extends Recovered ? Omit<Item, 'id' | 'time'> : never) : never

const common = { context: z.string(), time: z.number(), pid: z.int().positive().optional() }
const storedSchema = z.discriminatedUnion('kind', [
  z.object({ ...common, kind: z.literal('text'), uri: z.string(), text: z.string(), base: z.string().optional() }),
  z.object({
    ...common,
    kind: z.literal('proof'),
    ref: z.object({ uri: z.string(), theory: z.string(), formula: z.string() }),
    script: z.string(),
    focus: z.string().optional(),
    isDraft: z.boolean().optional(),
  }),
])

/** Puts work in the history of its context. */
export function keepWork(work: Work, reason: string): void {
  const history = new History(pathOf(work.context))
  if (work.kind === 'text') return history.keep({ file: basename(pathOf(work.uri)), reason }, work.text)
  const { uri, theory, formula } = work.ref
  history.keep({ file: basename(pathOf(uri)), theory, formula, reason }, work.script)
}

/** The record of one document or proof. While it is held, its work is offered to nobody. */
export class Journal {
  private timer?: NodeJS.Timeout
  private isReleased = false
  private hasWarned = false

  /** `unsaved` gives the work as it is now, or nothing where all is saved. */
  constructor(
    private readonly file: string,
    private readonly unsaved: () => Work | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  /** The work has changed. */
  touch(): void {
    if (!this.isReleased) this.timer ??= setTimeout(() => this.flush(), WRITE_DELAY_MS)
  }

  flush(): void {
    if (!this.isReleased) this.write(this.unsaved, process.pid)
  }

  /** Leaves the work for the next start. */
  release(): void {
    if (!this.isReleased) this.write(this.unsaved)
    this.isReleased = true
  }

  /** Puts the work as it is now in the history, since it is about to be dropped. */
  keep(reason: string): void {
    const work = this.isReleased ? undefined : this.unsaved()
    try {
      if (work) keepWork(work, reason)
    } catch (error) {
      this.warn(`${messageOf(error)} The unsaved work will be offered at the next start.`)
      new Journal(join(dirname(this.file), `${randomUUID()}.json`), () => work, this.warn).release()
    }
  }

  /** Ends the record, and leaves nothing for the next start. */
  discard(): void {
    if (!this.isReleased) this.write(() => undefined)
    this.isReleased = true
  }

  private write(unsaved: () => Work | undefined, pid?: number): void {
    clearTimeout(this.timer)
    this.timer = undefined
    try {
      const work = unsaved()
      if (work) writeStored(this.file, { ...work, time: Date.now(), pid })
      else if (existsSync(this.file)) rmSync(this.file)
    } catch (error) {
      if (!this.hasWarned) this.warn(`Unsaved work would not survive a crash. ${messageOf(error)}`)
      this.hasWarned = true
    }
  }
}

export class Recovery {
  constructor(private readonly folder: string) {}

  journal(unsaved: () => Work | undefined, warn: (message: string) => void): Journal {
    return new Journal(this.fileOf(randomUUID()), unsaved, warn)
  }

  /** The work that no running Entail holds, the latest first. */
  list(): Recovered[] {
    const bootTime = Date.now() - uptime() * 1000
    const names = existsSync(this.folder) ? readdirSync(this.folder) : []
    return names
      .flatMap((name) => {
        const stored = name.endsWith('.json') && storedSchema.safeParse(readStored(join(this.folder, name))).data
        if (!stored) return []
        const { pid, ...work } = stored
        return pid && work.time > bootTime && isRunning(pid) ? [] : [{ ...work, id: name.slice(0, -'.json'.length) }]
      })
      .sort((a, b) => b.time - a.time)
  }

  discard(id: string): void {
    rmSync(this.fileOf(id), { force: true })
  }

  private fileOf(id: string): string {
    return join(this.folder, `${id}.json`)
  }
}
