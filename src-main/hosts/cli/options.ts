/** The options that commands share, and the reading of their arguments. */
import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { findHome } from '../../service/home/stored'
import { LibraryStore } from '../../service/libraries/store'
import { isSourceName } from '../../workspace/context'
import { fileError } from '../../workspace/files/atomic'
import { isFolder, Layout } from '../../workspace/layout'
import { WorkspaceError, type WorkspaceOptions } from '../../workspace/model'

export const EXIT = { ok: 0, failed: 1, wrongCall: 2, interrupted: 130 } as const

/** A mistake in the call itself. */
export class UsageError extends Error {}

export interface LibraryFlags {
  readonly lib?: readonly string[]
  readonly pvsLib?: string
  readonly preludeLibrary?: readonly string[]
}

export function folderArgument(value: string): string {
  if (!isFolder(value)) throw new InvalidArgumentError('There is no such folder.')
  return resolve(value)
}

export function positiveNumber(value: string): number {
  if (!(Number(value) > 0 && Number.isFinite(Number(value)))) throw new InvalidArgumentError('Give a number above 0.')
  return Number(value)
}

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d{0,5}$/.test(value)) throw new InvalidArgumentError('Give a whole number, at least 1.')
  return Number(value)
}

export function formulaArgument(value: string): { theory?: string; formula: string } {
  const match = /^(?:([^.\s]+)\.)?([^.\s]+)$/.exec(value)
  if (!match) throw new InvalidArgumentError('Write it as THEORY.NAME.')
  return { theory: match[1], formula: match[2] }
}

export function withLibraries(command: Command): Command {
  const addFolder = (value: string, folders: string[] = []): string[] => [...folders, folderArgument(value)]
  return command
    .option('--lib <DIR>', "DIR's subfolders are libraries (name@theory); repeatable", addFolder)
    .option(
      '--pvs-lib <DIR>',
      'the lib folder of a PVS download, whose prelude replaces the built-in one',
      folderArgument,
    )
}

export function withContextOptions(command: Command): Command {
  const add = (value: string, all: string[] = []): string[] => [...all, value]
  const help = 'see all theories of a library without importing them; the context remembers it'
  return withLibraries(command).option('--prelude-library <DIR>', help, add)
}

export interface Target {
  readonly workspace: WorkspaceOptions
  /** Set where the path names one file. */
  readonly files?: readonly string[]
}

/** Gives the prelude libraries that could not be remembered, which then hold for this run alone. */
function rememberPreludeLibraries(layout: Layout, names: readonly string[]): string[] {
  const folders = names.map((name) => {
    const library = isFolder(name) ? layout.context(resolve(name)) : layout.findLibrary({ name }, layout.root)
    if (typeof library === 'string') throw new UsageError(library)
    return library.folder
  })
  const known = layout.root.preludeLibraries()
  try {
    if (folders.some((folder) => !known.includes(folder))) layout.root.setPreludeLibraries([...known, ...folders])
    return []
  } catch (error) {
    if (!(error instanceof WorkspaceError)) throw error
    console.error(`${error.message} The prelude library holds for this run only.`)
    return folders
  }
}

/** The workspace takes a folder that it cannot read for an empty one, and passes over a name with a line break. */
function checkFolder(folder: string): void {
  try {
    for (const name of readdirSync(folder).filter((name) => /[\n\r\u2028\u2029].*\.pvs$/is.test(name)))
      process.stderr.write(`warning: ${JSON.stringify(name)} has a line break in its name, and is passed over.\n`)
  } catch (error) {
    throw new UsageError(fileError('read', folder, error).message)
  }
}

/** The context that a folder or `.pvs` file stands for. The file's extension may be left out. */
export function targetOf(given: string, flags: LibraryFlags): Target {
  const path = resolve(existsSync(given) || !existsSync(`${given}.pvs`) ? given : `${given}.pvs`)
  if (!existsSync(path)) throw new UsageError(`There is no file or folder ${given}.`)
  const isContext = isFolder(path)
  if (!isContext && !isSourceName(basename(path))) throw new UsageError(`${given} is not a .pvs file or a folder.`)
  const workspace = new LibraryStore(findHome().libraries).extend({
    folder: isContext ? path : dirname(path),
    libraries: flags.lib,
    pvsLib: flags.pvsLib,
  })
  const layout = new Layout(workspace)
  if (isContext) checkFolder(path)
  if (isContext && !layout.root.files().length) throw new UsageError(`There is no .pvs file in ${given}.`)
  if (flags.pvsLib && !existsSync(resolve(flags.pvsLib, 'prelude.pvs')))
    throw new UsageError(`--pvs-lib: ${flags.pvsLib} has no prelude.pvs. Give the lib folder of a PVS download.`)
  const preludeLibraries = flags.preludeLibrary && rememberPreludeLibraries(layout, flags.preludeLibrary)
  return { workspace: { ...workspace, preludeLibraries }, files: isContext ? undefined : [path] }
}
