/** Finding a PVS or a NASALib that is on this machine already. */
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, dirname, join } from 'node:path'
import { readTextFile } from '../../workspace/files/text-file'
import { realPath } from '../../workspace/layout'
import { subfoldersOf } from '../../workspace/libraries/hints'
import type { Preset } from '../../workspace/libraries/presets'
import { holdsTheories } from './store'

const PARENTS = ['/opt', '/usr/local', '/usr/local/share', '/usr/local/lib', '/Applications']
const LIKELY_NAME = /^(?:pvs|nasalib)/i

const listed = (variable: string): string[] => (process.env[variable] ?? '').split(delimiter).filter(Boolean)

/** The `pvs` command is a script that stands in the installation, or names it. */
function homesOf(script: string): string[] {
  try {
    const named = /^PVSPATH=["']?([^"'\n]+)/m.exec(readTextFile(realPath(script)).text)?.[1]
    return [dirname(realPath(script)), ...(named ? [named] : [])]
  } catch {
    return []
  }
}

export function findCopy({ libraries: [sample], needs }: Preset): string | undefined {
  const homes = [
    ...['PVSPATH', 'PVS_DIR', 'PVS_LIBRARY_PATH'].flatMap(listed),
    ...listed('PATH').flatMap((folder) => homesOf(join(folder, 'pvs'))),
    ...[homedir(), ...PARENTS].flatMap(subfoldersOf).filter((folder) => LIKELY_NAME.test(basename(folder))),
  ]
  return homes
    .flatMap((home) => [home, ...['lib', 'nasalib', 'pvslib'].map((inner) => join(home, inner))])
    .find((folder) => holdsTheories(join(folder, sample)) && (needs || existsSync(join(folder, 'prelude.pvs'))))
}
