/** The files of Lisp whose strategies a proof may use. Nothing is run here. */
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { remember } from '../engine/logic/tables'
import { LOADING_FORMS } from '../engine/strategies/language'
import { isSourceName, STRATEGIES_FILE, type Context } from './context'
import type { Snapshot } from './files/disk'
import { MAX_SOURCE_BYTES } from './files/text-file'
import { isInside, realPath, type Layout } from './layout'
import type { Workspace } from './workspace'

export interface LispFile {
  readonly path: string
  /** Absent where there is no such file, which matters too: one may appear. */
  readonly snapshot: Snapshot | undefined
  /** By the name that a `load` at its top level gives. */
  readonly loads: ReadonlyMap<string, LispFile>
}

const LISP_LOADS = /^[ \t]*lisploads[ \t]*:([^#\n]*)/m
const LOADING = new RegExp(String.raw`^\((?:${LOADING_FORMS.join('|')})((?:\s+"[^"\\]*")+)`, 'gim')
const LIBRARY_NAME = /([\p{L}][\p{L}\d_]*)@/gu

const DEFINITION = /\(\s*def\w+\s+([^\s()]+)/gi
const CALL = /\(\s*\|?([^\s()|$]+)/g

const found = new WeakMap<Workspace, { generation: number; byPath: Map<string, LispFile[]> }>()
const definedNames = new WeakMap<Snapshot, ReadonlySet<string>>()
const loadedNames = new WeakMap<Snapshot, readonly string[]>()
const libraryNames = new WeakMap<Snapshot, readonly string[]>()

/** A file may load only Lisp files in its own folder or below. `within` are the files that are loading it. */
function lispFile(layout: Layout, path: string, within: readonly string[] = []): LispFile {
  const snapshot = layout.disk.read(path, MAX_SOURCE_BYTES)
  const namesIn = ({ text }: Snapshot): string[] =>
    [...text.matchAll(LOADING)].flatMap(([, names]) => names.split('"').filter((_, i) => i % 2))
  const loads = (snapshot ? remember(loadedNames, snapshot, namesIn) : []).flatMap((name) => {
    const target = resolve(dirname(path), name.endsWith('.lisp') ? name : `${name}.lisp`)
    const mayLoad = isInside(realPath(dirname(path)), realPath(target)) && ![path, ...within].includes(target)
    return mayLoad ? [[name, lispFile(layout, target, [path, ...within])] as const] : []
  })
  return { path, snapshot, loads: new Map(loads) }
}

/** The libraries that a context's texts name. It takes no typechecking to find them. */
function librariesNamedIn(layout: Layout, context: Context): Context[] {
  const namesIn = ({ text }: Snapshot): string[] => [
    ...new Set(Array.from(text.matchAll(LIBRARY_NAME), ([, name]) => name)),
  ]
  const sources = context.files().flatMap((file) => context.source(file) ?? [])
  const names = new Set(sources.flatMap((source) => remember(libraryNames, source, namesIn)))
  return [...names]
    .map((name) => layout.findLibrary({ name }, context))
    .filter((library) => typeof library !== 'string')
}

/**
 * In the order of loading: the `lisploads` of the library folders, then the `pvs-strategies` of the libraries that a
 * theory file imports, of the home folder and of the context. For another file, the context's texts name the libraries.
 */
export function strategyFiles(workspace: Workspace, path: string): readonly LispFile[] {
  const { generation } = workspace.layout.disk
  if (found.get(workspace)?.generation !== generation) found.set(workspace, { generation, byPath: new Map() })
  return remember(found.get(workspace)!.byPath, path, () => findFiles(workspace, path))
}

function findFiles(workspace: Workspace, path: string): LispFile[] {
  const { layout } = workspace
  const context = layout.contextOf(path)
  const listed = layout.searchPath().flatMap((folder) => {
    const names = LISP_LOADS.exec(layout.disk.read(join(folder, '.pvslib'))?.text ?? '')?.[1].split(':') ?? []
    return names.map((name) => resolve(folder, name.trim())).filter((file) => file !== folder && isInside(folder, file))
  })
  const libraries = isSourceName(basename(path))
    ? workspace.importChain(path).map((file) => layout.contextOf(file))
    : librariesNamedIn(layout, context)
  const others = [...layout.preludeLibrariesOf(context), ...libraries].map(({ folder }) => folder)
  const folders = [...others, process.env.ENTAIL_HOME ?? homedir()].filter((folder) => folder !== context.folder)
  const paths = [...listed, ...[...folders, context.folder].map((folder) => join(folder, STRATEGIES_FILE))]
  return [...new Set(paths)].map((file) => lispFile(layout, file))
}

/** The files, each followed by those that it loads. */
export const withLoads = (files: readonly LispFile[]): LispFile[] =>
  files.flatMap((file) => [file, ...withLoads([...file.loads.values()])])

/** All the paths where there is or may be Lisp for the proofs of a file. */
export const strategyPaths = (workspace: Workspace, path: string): string[] =>
  withLoads(strategyFiles(workspace, path)).map((file) => file.path)

/** The Lisp that these scripts may run: all of it if they call anything that it defines, and else none. */
export function lispBehind(workspace: Workspace, path: string, scripts: string): Snapshot[] {
  const snapshots = withLoads(strategyFiles(workspace, path)).flatMap(({ snapshot }) => snapshot ?? [])
  const namesIn = (text: string, pattern: RegExp): Set<string> =>
    new Set(Array.from(text.matchAll(pattern), ([, name]) => name.toLowerCase()))
  const called = snapshots.length ? [...namesIn(scripts, CALL)] : []
  const isCalled = (snapshot: Snapshot): boolean => {
    const defined = remember(definedNames, snapshot, ({ text }) => namesIn(text, DEFINITION))
    return called.some((name) => defined.has(name))
  }
  return snapshots.some(isCalled) ? snapshots : []
}
