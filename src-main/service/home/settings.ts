/** The user's settings and recent contexts. */
import { copyFileSync, existsSync } from 'node:fs'
import { z } from 'zod'
import type { Settings } from '../../../shared/protocol'
import { fail } from '../errors'
import { readStored, writeStored } from './stored'

const MAX_RECENT = 12
const MAX_VIEW_LENGTH = 1_000_000

const DEFAULTS: Settings = {
  libraryPaths: [],
  pvsLib: '',
  timeout: 20,
  jobs: 0,
  refuteInBackground: true,
  theme: 'system',
  fontSize: 13,
  keymap: 'default',
  view: {},
}

const path = z.string().max(4096)
export const settingsSchema = z.object({
  libraryPaths: z.array(path).max(200),
  pvsLib: path,
  timeout: z.number().positive().max(1_000_000),
  jobs: z.int().min(0).max(256),
  refuteInBackground: z.boolean(),
  theme: z.enum(['system', 'light', 'dark']),
  fontSize: z.number().min(6).max(72),
  keymap: z.enum(['default', 'emacs']),
  view: z.record(z.string(), z.unknown()),
})

/** The file is read anew for each change, so the changes of a second Entail and the keys of a later release stay. */
export class SettingsStore {
  current: Settings

  constructor(private readonly file: string) {
    this.current = this.read()
  }

  update(changes: Partial<Settings>): Settings {
    const view = { ...this.read().view, ...changes.view }
    if (JSON.stringify(view).length > MAX_VIEW_LENGTH) fail('The view settings are too large.')
    this.write({ ...changes, view })
    return (this.current = this.read())
  }

  /** The folders that still exist, the latest first. */
  recent(): string[] {
    return (z.array(path).safeParse(readStored(this.file)?.recent).data ?? []).filter((folder) => existsSync(folder))
  }

  addRecent(folder: string): void {
    this.write({ recent: [...new Set([folder, ...this.recent()])].slice(0, MAX_RECENT) })
  }

  /** A wrong value costs only its own setting. */
  private read(): Settings {
    const stored = readStored(this.file) ?? {}
    const valid = Object.entries(settingsSchema.shape).filter(([key, schema]) => schema.safeParse(stored[key]).success)
    return { ...DEFAULTS, ...Object.fromEntries(valid.map(([key]) => [key, stored[key]])) }
  }

  private write(changes: object): void {
    const stored = readStored(this.file)
    if (!stored && existsSync(this.file)) copyFileSync(this.file, `${this.file}.damaged`)
    writeStored(this.file, { ...stored, ...changes })
  }
}
