/** Where everything is: the context, its libraries and the prelude. It needs none of the engine. */
import * as fs from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { remember } from '../engine/logic/tables'
import { NOT_FOUND, type LibraryName } from '../engine/typecheck/api'
import { CACHE_FOLDER, Context, isSourceName } from './context'
import { digest } from './files/digest'
import { Disk } from './files/disk'
import { pathFrom } from './files/paths'
import { ENGINE_VERSION, installedPath } from './installation'
import { hintForLibrary, hintForTheory } from './libraries/hints'
import { WorkspaceError, type WorkspaceOptions } from './model'

const PVS_PRELUDE_FILES = ['prelude.pvs', 'pvsio_prelude.pvs']
const SUBLIBRARIES = /^[ \t]*sublibdirs[ \t]*:([^#\n]*)/m

/** What an IMPORTING asks for. `path` is from a LIBRARY declaration. */
export interface TheoryName {
  readonly name: string
  readonly library?: { readonly name: string; readonly path?: string }
}

export function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory()
  } catch {
    return false
  }
}

/** The path without symbolic links, as far as it exists. */
export function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), path.slice(dirname(path).length))
  }
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return !isAbsolute(route) && route.split(/[\\/]/)[0] !== '..'
}

export class Layout {
  readonly disk = new Disk()
  readonly root: Context
  readonly prelude: Context
  /** The folders whose subfolders are libraries, in the order of search. */
  readonly libraryRoots: readonly string[]
  private readonly contexts = new Map<string, Context>()
  private readonly contextsByRealPath = new Map<string, Context>()
  private digests = { generation: -1, known: new Map<unknown, string>() }

  constructor(readonly options: WorkspaceOptions) {
    const { folder, libraries = [], pvsLib, installed = [], overlays = {} } = options
    const inherited = (process.env.PVS_LIBRARY_PATH ?? '').split(delimiter)
    const roots = [...libraries, ...inherited, pvsLib ?? '', ...installed.map((library) => library.folder)]
      .filter(Boolean)
      .map((root) => resolve(root))
    this.libraryRoots = [...new Set(roots)]
    this.root = this.context(resolve(folder))
    this.prelude = this.context(pvsLib ? resolve(pvsLib) : installedPath('resources', 'prelude'))
    for (const [path, text] of Object.entries(overlays)) this.disk.setOverlay(path, text)
  }

  /** One object for each folder, by whatever links it is reached. */
  context(folder: string): Context {
    return remember(this.contexts, folder, () =>
      remember(this.contextsByRealPath, realPath(folder), () => new Context(folder, this.disk)),
    )
  }

  contextOf(file: string): Context {
    return this.context(dirname(file))
  }

  /** The folders that have been looked into. */
  knownFolders(): string[] {
    return [...this.contextsByRealPath.keys()]
  }

  /** Whether the prelude is itself the context, so that its formulas need proofs. */
  get checksPrelude(): boolean {
    return this.root === this.prelude
  }

  preludeFiles(): readonly string[] {
    if (!this.options.pvsLib) return this.prelude.files()
    const files = PVS_PRELUDE_FILES.map((name) => join(this.prelude.folder, name))
    if (!this.prelude.source(files[0])) throw new WorkspaceError(`${this.prelude.folder} has no prelude.pvs.`)
    return files.filter((file) => this.prelude.source(file))
  }

  preludeImagePath(): string {
    const name = 'prelude'
    return this.options.pvsLib ? join(this.prelude.folder, CACHE_FOLDER, name) : installedPath('dist', 'workers', name)
  }

  isPreludeFile(file: string): boolean {
    return dirname(file) === this.prelude.folder && this.preludeFiles().includes(file)
  }

  preludeVersion(): string {
    return this.forNow('prelude', () => digest(String(this.preludeFiles().map((file) => this.versionOf(file)))))
  }

  /** Names the content of a file; empty where there is none. */
  versionOf(path: string): string {
    const snapshot = isSourceName(basename(path)) ? this.contextOf(path).source(path) : this.disk.read(path)
    return snapshot?.version ?? ''
  }

  preludeLibrariesOf(context: Context): Context[] {
    const given = context === this.root ? (this.options.preludeLibraries ?? []) : []
    const libraries = [...context.preludeLibraries(), ...given].map((folder) => this.context(resolve(folder)))
    return [...new Set(libraries)].filter((library) => library !== context)
  }

  /** Names all that the files of a context depend on besides their own text, their proofs and their imports. */
  surroundingsOf(context: Context): string {
    return this.forNow(context, () => {
      const libraries = this.preludeLibrariesOf(context).flatMap((library) => library.files())
      const versions = [this.preludeVersion(), context.strategies()?.version, libraries.map((f) => this.versionOf(f))]
      return digest(String([ENGINE_VERSION, this.checksPrelude, libraries, versions]))
    })
  }

  /** The library, or the message that says where it was sought. */
  findLibrary({ name, path }: NonNullable<TheoryName['library']>, from: Context): Context | string {
    const given = path?.replace(/^~(?=[\\/])/, homedir())
    const places = this.searchPath().map((root) => resolve(root, given ?? name))
    // A library that was added under this name comes before a subfolder of any other that was added.
    const { installed = [] } = this.options
    const added = installed.find((library) => library.name === (given ?? name))
    const firstAdded = this.libraryRoots.findIndex((root) => installed.some(({ folder }) => folder === root))
    if (added && this.context(added.folder).files().length) places.splice(firstAdded, 0, added.folder)
    const candidates = [...new Set(given === undefined ? places : [resolve(from.folder, given), ...places])]
    const found = candidates.find((folder) => this.disk.list(folder).length > 0 || isFolder(folder))
    if (found) return this.context(found)
    const sought = candidates.filter((folder) => !installed.some((library) => isInside(library.folder, folder)))
    const where = sought.length ? `Entail looked for ${sought.join(', ')}. ` : ''
    return `Cannot find the library ${name}. ${where}${hintForLibrary(this, name)}`
  }

  /** The library as `from` has to ask for it, where a theory of another folder has given its path. */
  seenFrom({ name, path, source }: LibraryName, from: Context): NonNullable<TheoryName['library']> {
    const home = source === undefined ? from : this.contextOf(source)
    const found = home === from ? undefined : this.findLibrary({ name, path }, home)
    return { name, path: typeof found === 'object' ? pathFrom(from.folder, found.folder) : path }
  }

  /** Whether the file is one of the library's. A library that is not on the search path is known by its folder's name. */
  holds(library: NonNullable<TheoryName['library']>, file: string, from: Context): boolean {
    const found = this.findLibrary(library, from)
    if (typeof found !== 'string') return found === this.contextOf(file)
    return library.path === undefined && basename(dirname(file)) === library.name
  }

  /** The file and unit that should give a theory, or the message that says where it was sought. */
  locate({ name, library }: TheoryName, from: Context): { file: string; unit: string } | string {
    const home = library ? this.findLibrary(library, from) : from
    if (typeof home === 'string') return home
    const found = home.locate(name)
    if (found) return found
    const others = library ? [] : this.preludeLibrariesOf(from)
    const folders = [home, ...others].map(({ folder }) => folder).join(', ')
    return (
      others.map((other) => other.locate(name)).find(Boolean) ??
      `${NOT_FOUND} ${name} in ${folders}.${hintForTheory(this, name, this.searchPath())}`
    )
  }

  /** The library roots, then the folders that a `.pvslib` file in one of them names as holding more libraries. */
  searchPath(): string[] {
    const folders = new Map(this.libraryRoots.map((root) => [realPath(root), root]))
    for (const folder of folders.values()) {
      const listed = SUBLIBRARIES.exec(this.disk.read(join(folder, '.pvslib'))?.text ?? '')?.[1] ?? ''
      for (const inner of listed.split(':').map((name) => resolve(folder, name.trim())))
        if (isFolder(inner)) remember(folders, realPath(inner), () => inner)
    }
    return [...folders.values()]
  }

  /** Remembers a digest until the files change. */
  private forNow(key: unknown, compute: () => string): string {
    const { generation } = this.disk
    if (this.digests.generation !== generation) this.digests = { generation, known: new Map() }
    return remember(this.digests.known, key, compute)
  }
}
