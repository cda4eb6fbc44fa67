/** Checks the folders that the settings name, at the time when the user can still choose others. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Settings } from '../../../shared/protocol'
import { isFolder } from '../../workspace/layout'
import { fail } from '../errors'
import { locate } from '../uris'

/** The folder with the prelude: the one that was chosen, or its `lib` if the whole download was. */
function preludeFolder(chosen: string): string {
  const found = [chosen, join(chosen, 'lib')].find((folder) => existsSync(join(locate(folder), 'prelude.pvs')))
  return found ?? fail(`${chosen} has no prelude.pvs. Choose the lib folder of a PVS download.`)
}

/** Only new folders are checked, so that one on a missing drive does not keep the others from being changed. */
export function withUsableFolders(changes: Partial<Settings>, before: Settings): Partial<Settings> {
  const { libraryPaths = [], pvsLib } = changes
  for (const folder of libraryPaths)
    if (!before.libraryPaths.includes(folder) && !isFolder(locate(folder))) fail(`There is no folder ${folder}.`)
  return pvsLib && pvsLib !== before.pvsLib ? { ...changes, pvsLib: preludeFolder(pvsLib) } : changes
}
