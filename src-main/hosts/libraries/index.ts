/** What `entail library` does. It is a bundle of its own, so that other commands start without the archive readers. */
import { spawn } from 'node:child_process'
import { constants, setPriority } from 'node:os'
import { resolve } from 'node:path'
import type { InstalledLibrary, LibraryProgress } from '../../../shared/protocol'
import { findHome } from '../../service/home/stored'
import { addLibrary, type Addition } from '../../service/libraries/add'
import { listLibraries, setNeeded } from '../../service/libraries/needs'
import { prepareLibrary } from '../../service/libraries/prepare'
import type { Watcher } from '../../service/libraries/remote'
import { LibraryStore } from '../../service/libraries/store'
import { presetNamed } from '../../workspace/libraries/presets'
import { EXIT } from '../cli/options'
import { plural, print, printable, printJson } from '../cli/output'

export interface AddFlags extends Omit<Addition, 'source'> {
  readonly prepare: boolean
  readonly neededBy?: string
}

const store = new LibraryStore(findHome().libraries)
const NAMES_SHOWN = 6

/** Draws the progress on a terminal, and stops the work at Ctrl-C. */
async function watched<T>(work: (watcher: Watcher) => Promise<T>): Promise<T> {
  const cancel = new AbortController()
  const abort = (): void => cancel.abort()
  const draw = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r${text}\x1b[K`))
  const onProgress = ({ step, fraction }: LibraryProgress): void =>
    draw(`${printable(step)}${fraction === undefined ? '' : ` (${Math.floor(fraction * 100)}%)`}`)
  process.once('SIGINT', abort)
  try {
    return await work({ signal: cancel.signal, onProgress })
  } finally {
    draw('')
    process.off('SIGINT', abort)
    if (cancel.signal.aborted) process.once('exit', () => (process.exitCode = EXIT.interrupted))
  }
}

function describe({ name, source, revision, libraries, hasPrelude, isLinked }: InstalledLibrary): string {
  const more = libraries.length > NAMES_SHOWN ? ` and ${libraries.length - NAMES_SHOWN} more` : ''
  return [
    `${name}  ${source}${revision ? ` at ${revision.slice(0, 8)}` : ''}${isLinked ? ' (used in place)' : ''}`,
    libraries.length
      ? `Libraries: ${libraries.slice(0, NAMES_SHOWN).join(', ')}${more}.`
      : 'No library is found there.',
    ...(hasPrelude ? ['Its prelude replaces the built-in one.'] : []),
  ].join('\n  ')
}

function prepareInBackground(names: readonly string[]): void {
  const args = [process.argv[1], 'library', 'prepare', ...names]
  const child = spawn(process.execPath, args, { detached: true, stdio: 'ignore', windowsHide: true })
  child.on('error', () => {}).unref()
  print('It can be used now, and is being typechecked in the background.')
}

async function addAll(additions: readonly Addition[], flags: AddFlags): Promise<void> {
  const names: string[] = []
  for (const addition of additions) {
    const library = await watched((watcher) => addLibrary(store, addition, watcher))
    print(`Added ${describe(library)}`)
    if (library.isLinked && presetNamed(addition.source))
      print('  This copy was found here; --download gets the tested one.')
    names.push(library.name)
  }
  if (flags.neededBy) setNeeded(store, resolve(flags.neededBy), names.at(-1)!, true)
  if (flags.prepare) prepareInBackground(names)
}

export function add(source: string, flags: AddFlags): Promise<void> {
  const basis = presetNamed(source)?.needs
  const lacksBasis = basis && listLibraries(store).offers.some(({ name }) => name === basis)
  return addAll([...(lacksBasis ? [{ source: basis, download: flags.download }] : []), { ...flags, source }], flags)
}

/** Adds what a context names and lacks. */
export async function addNeeded(folder: string, flags: AddFlags): Promise<void> {
  const { needed } = listLibraries(store, store.extend({ folder: resolve(folder) }))
  const { replace, download } = flags
  const missing = needed.filter(({ isMissing }) => isMissing).map((need) => ({ ...need, replace, download }))
  if (missing.length) await addAll(missing, flags)
  else print(needed.length ? 'All that the context needs is there.' : 'The context names no library in .entail.json.')
}

export function list({ json }: { json?: boolean }): void {
  const { installed, offers, needed } = listLibraries(store, store.extend({ folder: resolve('.') }))
  if (json) return installed.forEach(printJson)
  print(installed.map(describe).join('\n') || 'No library has been added.')
  for (const { name, title, url, found } of offers)
    print(`\n"entail library add ${name}" gets ${title},\n  from ${found ? `the copy in ${found}` : url}.`)
  for (const { name, source } of needed.filter(({ isMissing }) => isMissing))
    print(`\nThis context needs ${name}, from ${source}. "entail library add --needed" gets it.`)
}

export async function remove(name: string): Promise<void> {
  const { isLinked, folder } = store.get(name)
  await store.remove(name)
  print(`Removed ${name}.${isLinked ? ` The folder ${folder} stays as it is.` : ''}`)
}

export async function prepare(names: readonly string[], { prove }: { prove?: boolean }): Promise<void> {
  setPriority(constants.priority.PRIORITY_LOW)
  const optionsFor = (folder: string) => store.extend({ folder })
  await watched(async (watcher) => {
    for (const name of names.length ? names : store.list().map((library) => library.name)) {
      const { faulty, unproved } = await prepareLibrary(store, { ...watcher, name, prove, optionsFor })
      if (watcher.signal?.aborted) return
      print(
        `${name}: ${plural(faulty, 'file')} with errors${prove ? `, ${plural(unproved, 'formula')} unproved` : ''}.`,
      )
      if (faulty || unproved) process.exitCode = EXIT.failed
    }
  })
}
