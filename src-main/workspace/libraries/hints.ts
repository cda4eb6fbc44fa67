/** What the message of a failed `IMPORTING` goes on to suggest. */
import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { offerText } from '../../../shared/libraries'
import { remember } from '../../engine/logic/tables'
import type { Layout } from '../layout'
import { PRESETS } from './presets'

export function subfoldersOf(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
    return entries.filter((entry) => !entry.isFile() && entry.name[0] !== '.').map(({ name }) => join(folder, name))
  } catch {
    return []
  }
}

export function hintForLibrary({ root }: Layout, name: string): string {
  if (root.neededLibraries().some((need) => need.name === name))
    return 'The context’s .entail.json says where it is. Get it with "entail library add --needed", or in the IDE under File > Libraries.'
  const preset = PRESETS.find(({ libraries }) => libraries.includes(name))
  if (preset) return `A library of that name is part of ${preset.title}. ${offerText(preset.name)}`
  return 'Add its folder, archive or git URL with "entail library add", or name the folder above it with --lib or PVS_LIBRARY_PATH.'
}

/** By the listing of the first root, which is a new one whenever the folders are looked at again. */
const knownLibraries = new WeakMap<readonly string[], string[]>()

/** Only the names of files are looked at, since an import that will be found in another way comes by here too. */
export function hintForTheory({ disk, root }: Layout, name: string, roots: readonly string[]): string {
  const folders = remember(knownLibraries, disk.list(root.folder), () => [...roots, ...roots.flatMap(subfoldersOf)])
  const holders = folders
    .filter((folder) => disk.list(folder).includes(`${name}.pvs`))
    .map((folder) => basename(folder))
  if (holders.length)
    return ` Did you mean ${[...new Set(holders)].map((library) => `${library}@${name}`).join(' or ')}?`
  const [pvs] = PRESETS
  const library = name.startsWith('bv_') ? 'bitvectors' : pvs.libraries.find((stem) => name.startsWith(`${stem}_`))
  const isMissing = library && !folders.some((folder) => basename(folder) === library)
  return isMissing
    ? ` Did you mean ${library}@${name}? That library is part of ${pvs.title}. ${offerText(pvs.name)}`
    : ''
}
