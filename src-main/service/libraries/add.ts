/** Adding a library from a folder, an archive, a git repository or a preset. */
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { InstalledLibrary, Params } from '../../../shared/protocol'
import { messageOf } from '../../../shared/text'
import { CACHE_FOLDER } from '../../workspace/context'
import { isFolder } from '../../workspace/layout'
import { presetNamed } from '../../workspace/libraries/presets'
import { WorkspaceError } from '../../workspace/model'
import { ARCHIVE_NAME, unpack } from './archives'
import { findCopy } from './discovery'
import { checkOut, download, hasGit, type Watcher } from './remote'
import { libraryFolders, type LibraryStore } from './store'

export interface Addition extends Params<'library/add'> {
  /** False keeps the built-in prelude even where the library has PVS's. */
  readonly prelude?: boolean
}

interface Origin {
  readonly kind: 'folder' | 'archive' | 'download' | 'git'
  readonly source: string
  readonly revision?: string
}

const NAME = /^\p{L}[\p{L}\d_]{0,99}$/u
const URL_START = /^(?:(?:https?|ssh|git|file):\/\/|\w[\w.-]*@\w[\w.-]*:)/
/** What an archive of a release or a commit has after the name. */
const VERSION = /-(?:v?\d.*|[\da-f]{7,}|main|master)$/

function originOf({ source, revision, download }: Addition): Origin {
  const preset = presetNamed(source)
  if (preset) {
    const [found, commit] = [download || revision ? undefined : findCopy(preset), revision ?? preset.revision]
    if (found) return { kind: 'folder', source: found }
    if (hasGit()) return { kind: 'git', source: preset.url, revision: commit }
    return { kind: 'download', source: `${preset.url}/archive/${commit}.tar.gz`, revision: commit }
  }
  const isArchive = ARCHIVE_NAME.test(source.replace(/[?#].*/, ''))
  if (/^https?:/.test(source) && isArchive) return { kind: 'download', source }
  if (URL_START.test(source) && !isArchive) return { kind: 'git', source, revision }
  const path = source.startsWith('file:') ? fileURLToPath(source) : resolve(source.replace(/^~(?=[\\/])/, homedir()))
  if (!existsSync(path)) throw new WorkspaceError('there is no such folder, archive or preset')
  if (!isFolder(path)) return { kind: 'archive', source: path }
  return { kind: revision || /.\.git$/.test(basename(path)) ? 'git' : 'folder', source: path, revision }
}

/** The statuses in a `.entail` folder are believed, so a library must not bring its own. */
function dropCaches(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if ([CACHE_FOLDER, '.git'].includes(entry.name.toLowerCase())) rmSync(path, { recursive: true, force: true })
    else if (entry.isDirectory()) dropCaches(path)
  }
}

/** Gives the folder with the files, which lies in `scratch` unless it is the user's own, and the name that it suggests. */
async function obtain(origin: Origin, scratch: string, watcher: Watcher) {
  const { kind, source } = origin
  const stem = basename(source.replace(/[?#].*|[\\/]+$/, ''))
    .replace(ARCHIVE_NAME, '')
    .replace(/^.*:|\.git$/g, '')
  if (kind === 'folder') return { folder: source, stem: basename(source) }
  const folder = join(scratch, 'files')
  if (kind === 'git') return { folder, stem, commit: await checkOut(source, origin.revision, folder, watcher) }
  const archive = kind === 'archive' ? source : join(scratch, 'archive')
  if (kind === 'download') await download(source, archive, watcher)
  mkdirSync(folder)
  await unpack(archive, folder, (fraction) => {
    watcher.signal?.throwIfAborted()
    watcher.onProgress({ step: 'Unpacking', fraction })
  })
  const [top, ...others] = readdirSync(folder).filter((name) => !/^(?:\.|__MACOSX$)/.test(name))
  const isWrapped = top && !others.length && isFolder(join(folder, top))
  return isWrapped ? { folder: join(folder, top), stem: top } : { folder, stem }
}

async function add(store: LibraryStore, addition: Addition, watcher: Watcher): Promise<string> {
  const check = (name: string): string => {
    if (!NAME.test(name))
      throw new WorkspaceError(`${name} cannot be a library's name. Give it one of letters and digits`)
    if (store.has(name) && !addition.replace) throw new WorkspaceError(`a library ${name} has been added already`)
    return name
  }
  const chosen = addition.name ?? presetNamed(addition.source)?.name
  if (chosen !== undefined) check(chosen)
  const origin = originOf(addition)
  if (addition.revision && !origin.revision) throw new WorkspaceError('only a git repository has revisions')
  return store.withScratch(async (scratch) => {
    const { folder: whole, stem, commit } = await obtain(origin, scratch, watcher)
    const pvsLib = [whole, join(whole, 'lib')].find((folder) => existsSync(join(folder, 'prelude.pvs')))
    const folder = pvsLib ?? whole
    if (!pvsLib && !libraryFolders(folder).length)
      throw new WorkspaceError('there is no .pvs file in it or in its subfolders')
    const name = check(chosen ?? (pvsLib ? 'pvs' : stem.replace(VERSION, '').replace(/[^\p{L}\d_]+/gu, '_')))
    const isLinked = origin.kind === 'folder'
    if (!isLinked) dropCaches(folder)
    watcher.signal?.throwIfAborted()
    const [source, revision] = [isLinked ? folder : origin.source, commit ?? origin.revision]
    const record = { name, source, revision, isLinked, hasPrelude: !!pvsLib && addition.prelude !== false }
    store.put(record, scratch, isLinked ? undefined : folder)
    return name
  })
}

/** Where it fails or is cancelled, the store is as it was. */
export async function addLibrary(store: LibraryStore, addition: Addition, watcher: Watcher): Promise<InstalledLibrary> {
  try {
    return store.get(await add(store, addition, watcher))
  } catch (error) {
    const cause = messageOf((error as Error | undefined)?.cause ?? error).replace(/\.$/, '')
    throw new WorkspaceError(`Cannot add ${addition.source}: ${watcher.signal?.aborted ? 'it was stopped' : cause}.`)
  }
}
