/** Entail's own data about a user: JSON files, each with a version. */
import { mkdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import envPaths from 'env-paths'
import { fileError, writeAtomically } from '../../workspace/files/atomic'

const VERSION = 1

export interface Home {
  readonly settings: string
  readonly recovery: string
  readonly libraries: string
  /** Where the user's copies of the examples go. */
  readonly examples: string
}

/** With a folder, or `ENTAIL_HOME`, everything is kept there; otherwise where the system keeps such things. */
export function findHome(folder = process.env.ENTAIL_HOME): Home {
  const system = envPaths('entail', { suffix: '' })
  return {
    settings: resolve(folder || system.config, 'settings.json'),
    recovery: resolve(folder || system.data, 'recovery'),
    libraries: resolve(folder || system.data, 'libraries'),
    examples: folder ? resolve(folder, 'examples') : join(homedir(), 'Entail examples'),
  }
}

/** Nothing for a file that is missing or holds no JSON object. */
export function readStored(path: string): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(readFileSync(path, 'utf8'))
    return value?.constructor === Object ? value : undefined
  } catch {
    return undefined
  }
}

export function writeStored(path: string, data: object): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  } catch (error) {
    throw fileError('write', path, error)
  }
  writeAtomically(path, `${JSON.stringify({ version: VERSION, ...data }, null, 2)}\n`)
}
