/**
 * The user's libraries on disk. Each has a folder of its own, `NAME`, with a record `library.json` and, unless it only
 * refers to a folder elsewhere, its files in `NAME/NAME`. That folder is put together under another name and then
 * renamed, so a library is either there or not.
 */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { InstalledLibrary } from '../../../shared/protocol'
import { isSourceName } from '../../workspace/context'
import { fileError } from '../../workspace/files/atomic'
import { isRunning } from '../../workspace/files/lock'
import { ENGINE_VERSION, installedPath } from '../../workspace/installation'
import { subfoldersOf } from '../../workspace/libraries/hints'
import { WorkspaceError, type WorkspaceOptions } from '../../workspace/model'
import { readStored, writeStored } from '../home/stored'

const RECORD = 'library.json'
const UNFINISHED = /^\.unfinished-(\d+)-/

export type LibraryRecord = Pick<InstalledLibrary, 'name' | 'source' | 'revision' | 'isLinked' | 'hasPrelude'>

export function holdsTheories(folder: string): boolean {
  try {
    return readdirSync(folder).some(isSourceName)
  } catch {
    return false
  }
}

/** The folders of a download that are libraries: its subfolders, and itself unless it holds the prelude. */
export function libraryFolders(folder: string): string[] {
  return [...(existsSync(join(folder, 'prelude.pvs')) ? [] : [folder]), ...subfoldersOf(folder)].filter(holdsTheories)
}

export class LibraryStore {
  constructor(private readonly folder: string) {}

  list(): InstalledLibrary[] {
    return this.records().map(({ prepared, ...record }) => {
      const libraries = libraryFolders(record.folder).map((own) =>
        own === record.folder ? record.name : basename(own),
      )
      return { ...record, libraries, isPrepared: prepared === ENGINE_VERSION }
    })
  }

  has(name: string): boolean {
    return this.records().some((record) => record.name === name)
  }

  get(name: string): InstalledLibrary {
    const found = this.list().find((library) => library.name === name)
    if (!found) throw new WorkspaceError(`No library ${name} has been added.`)
    return found
  }

  /** The options with these libraries after their own. A prelude that was asked for comes before one from here. */
  extend(options: WorkspaceOptions): WorkspaceOptions {
    const records = this.records()
    const isBuiltIn = resolve(options.folder) === installedPath('resources', 'prelude')
    const withPrelude = records.find(({ hasPrelude, folder }) => hasPrelude && existsSync(join(folder, 'prelude.pvs')))
    const pvsLib = options.pvsLib ?? (isBuiltIn ? undefined : withPrelude?.folder)
    return { ...options, pvsLib, installed: records.map(({ name, folder }) => ({ name, folder })) }
  }

  /** Gives `work` an empty folder on the store's disk, and removes what is left of it. */
  async withScratch<T>(work: (scratch: string) => Promise<T>): Promise<T> {
    const scratch = this.newScratch()
    try {
      return await work(scratch)
    } finally {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
    }
  }

  /** Takes in a library, in place of any of its name. `files` lies in `scratch`, or is absent for a link. */
  put(record: LibraryRecord, scratch: string, files?: string): void {
    const [staged, old, place] = [join(scratch, 'staged'), join(scratch, 'old'), join(this.folder, record.name)]
    writeStored(join(staged, RECORD), record)
    try {
      if (files) renameSync(files, join(staged, record.name))
      if (existsSync(place)) renameSync(place, old)
      renameSync(staged, place)
    } catch (error) {
      if (existsSync(old) && !existsSync(place)) renameSync(old, place)
      throw fileError('write', place, error)
    }
  }

  remove(name: string): Promise<void> {
    const place = join(this.folder, this.get(name).name)
    return this.withScratch(async (scratch) => renameSync(place, join(scratch, 'old')))
  }

  markPrepared(name: string): void {
    const path = join(this.folder, name, RECORD)
    const record = readStored(path)
    if (record) writeStored(path, { ...record, prepared: ENGINE_VERSION })
  }

  private records(): (LibraryRecord & { folder: string; prepared: unknown })[] {
    return subfoldersOf(this.folder)
      .sort()
      .flatMap((place) => {
        const { source, revision, isLinked, hasPrelude, prepared } = readStored(join(place, RECORD)) ?? {}
        if (typeof source !== 'string') return []
        const name = basename(place)
        const flags = { isLinked: isLinked === true, hasPrelude: hasPrelude === true, prepared }
        const folder = flags.isLinked ? source : join(place, name)
        return { name, source, revision: typeof revision === 'string' ? revision : undefined, folder, ...flags }
      })
  }

  /** It also clears away what a killed process has left. */
  private newScratch(): string {
    try {
      mkdirSync(this.folder, { recursive: true })
      for (const name of readdirSync(this.folder)) {
        const owner = UNFINISHED.exec(name)?.[1]
        if (owner && !isRunning(Number(owner))) rmSync(join(this.folder, name), { recursive: true, force: true })
      }
      return mkdtempSync(join(this.folder, `.unfinished-${process.pid}-`))
    } catch (error) {
      throw fileError('write', this.folder, error)
    }
  }
}
