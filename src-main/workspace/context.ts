/** A folder of `.pvs` files: which files belong to it, and which of them may hold a theory. Nothing is parsed here. */
import { basename, dirname, join, resolve } from 'node:path'
import type { LibrarySource } from '../../shared/protocol'
import { fileUnder, remember } from '../engine/logic/tables'
import { writeAtomically } from './files/atomic'
import type { Disk, Snapshot } from './files/disk'
import { pathFrom } from './files/paths'
import { MAX_SOURCE_BYTES } from './files/text-file'
import { WorkspaceError } from './model'

export const CACHE_FOLDER = '.entail'
const SETTINGS_FILE = '.entail.json'
export const STRATEGIES_FILE = 'pvs-strategies'

/** Editors' lock, backup and resource files start with one of these characters. */
const SOURCE_NAME = /^[^.#~].*\.pvs$/i
const GENERATED_THEORY = /^(.+)_(?:adt|codt)(?:_map|_reduce|_coreduce)?$/
const COMMENT_OR_STRING = /%.*|"(?:[^"\\]|\\[^])*"/g
const UNIT_END = /\bEND\s+([^\s;,()[\]]+)/gi

export const isSourceName = (name: string): boolean => SOURCE_NAME.test(name)
export const stemOf = (path: string): string => basename(path).replace(/\.[^.]*$/, '')

/** The name of the datatype that a theory such as `list_adt_map` would come from. */
export const datatypeBehind = (theory: string): string | undefined => GENERATED_THEORY.exec(theory)?.[1]

interface Index {
  readonly generation: number
  readonly files: readonly string[]
  readonly byStem: ReadonlyMap<string, string>
  byUnit?: ReadonlyMap<string, readonly string[]>
}

export class Context {
  private cachedIndex?: Index
  private readonly unitNames = new WeakMap<Snapshot, readonly string[]>()

  constructor(
    readonly folder: string,
    private readonly disk: Disk,
  ) {}

  /** The `.pvs` files, without those that PVS generated for a datatype. */
  files(): readonly string[] {
    return this.index().files
  }

  source(path: string): Snapshot | undefined {
    return this.disk.read(path, MAX_SOURCE_BYTES)
  }

  /** The files that seem to hold a theory or datatype of this name, the likeliest first. */
  filesDeclaring(name: string): readonly string[] {
    const index = this.index()
    if (!index.byUnit) {
      const byUnit = (index.byUnit = new Map<string, string[]>())
      for (const file of index.files) for (const unit of this.unitsOf(file)) fileUnder(byUnit, unit, file)
    }
    const [named, others] = [index.byStem.get(name), index.byUnit.get(name) ?? []]
    if (!named) return others
    const rest = others.filter((file) => file !== named)
    return others.includes(named) ? [named, ...rest] : [...rest, named]
  }

  /** The first of `filesDeclaring`, without reading the other files where the theory has a file of its own name. */
  fileDeclaring(name: string): string | undefined {
    const named = this.index().byStem.get(name)
    return named && this.unitsOf(named).includes(name) ? named : this.filesDeclaring(name)[0]
  }

  /** The file and the name of the unit that gives this theory. */
  locate(theory: string): { file: string; unit: string } | undefined {
    const unit = [theory, datatypeBehind(theory)].find((name) => name && this.fileDeclaring(name))
    return unit ? { file: this.fileDeclaring(unit)!, unit } : undefined
  }

  /** The names of the theories and datatypes that a file seems to hold. */
  unitsOf(file: string): readonly string[] {
    const source = this.source(file)
    if (!source) return []
    return remember(this.unitNames, source, ({ text }) => [
      ...new Set(Array.from(text.replace(COMMENT_OR_STRING, ' ').matchAll(UNIT_END), (match) => match[1])),
    ])
  }

  /** The `.prf` file of this stem, in the letter case that it has on disk. */
  proofFile(stem: string): string {
    const names = this.disk.list(this.folder)
    return join(this.folder, [`${stem}.prf`, `${stem}.PRF`].find((name) => names.includes(name)) ?? `${stem}.prf`)
  }

  strategies(): Snapshot | undefined {
    return this.disk.read(join(this.folder, STRATEGIES_FILE), MAX_SOURCE_BYTES)
  }

  preludeLibraries(): string[] {
    const { preludeLibraries } = this.settings()
    const paths: unknown[] = Array.isArray(preludeLibraries) ? preludeLibraries : []
    return paths.filter((path) => typeof path === 'string').map((path) => resolve(this.folder, path))
  }

  setPreludeLibraries(folders: readonly string[]): void {
    this.changeSettings({ preludeLibraries: [...new Set(folders.map((folder) => pathFrom(this.folder, folder)))] })
  }

  /** The libraries that the context says it needs. A preset stands there by its name alone. */
  neededLibraries(): (LibrarySource & { name: string })[] {
    const { libraries = [] } = this.settings()
    return [libraries].flat().map((entry) => {
      const {
        name,
        source = name,
        revision,
      }: Record<string, unknown> = typeof entry === 'string' ? { name: entry } : { ...entry! }
      if (
        typeof name === 'string' &&
        typeof source === 'string' &&
        (revision === undefined || typeof revision === 'string')
      )
        return { name, source, revision }
      const form = `a preset's name or {"name": "...", "source": "..."}`
      throw new WorkspaceError(`In ${join(this.folder, SETTINGS_FILE)}, each of "libraries" must be ${form}.`)
    })
  }

  setNeededLibraries(needs: readonly LibrarySource[]): void {
    this.changeSettings({
      libraries: needs.map((need) => (need.name === need.source && !need.revision ? need.name : need)),
    })
  }

  private changeSettings(changes: object): void {
    const path = join(this.folder, SETTINGS_FILE)
    this.disk.refresh(path)
    writeAtomically(path, JSON.stringify({ version: 1, ...this.settings(), ...changes }, null, 2) + '\n')
    this.disk.refresh(path)
  }

  private settings(): Record<string, unknown> {
    const path = join(this.folder, SETTINGS_FILE)
    const file = this.disk.read(path, MAX_SOURCE_BYTES)
    try {
      return file ? { ...JSON.parse(file.text) } : {}
    } catch {
      throw new WorkspaceError(file?.problem ?? `${path} is not valid JSON. Mend it or delete it.`)
    }
  }

  private index(): Index {
    if (this.cachedIndex?.generation === this.disk.generation) return this.cachedIndex
    const saved = this.disk.list(this.folder).map((name) => join(this.folder, name))
    const unsaved = this.disk.overlaidPaths().filter((path) => dirname(path) === this.folder)
    const files = [...new Set([...saved, ...unsaved])]
      .filter((path) => isSourceName(basename(path)) && !this.isGenerated(path))
      .sort()
    const byStem = new Map(files.map((file) => [stemOf(file), file]))
    return (this.cachedIndex = { generation: this.disk.generation, files, byStem })
  }

  private isGenerated(path: string): boolean {
    const datatype = datatypeBehind(stemOf(path))
    if (!datatype) return false
    const header = /^\s*%+ *(?:ADT|CODT) file generated/i
    if (header.test(this.source(path)?.text ?? '')) return true
    const own = this.source(join(this.folder, `${datatype}.pvs`))?.text.replace(COMMENT_OR_STRING, ' ') ?? ''
    return /\b(?:CO)?DATATYPE\b/i.test(own) && !/\bTHEORY\b/i.test(own)
  }
}
