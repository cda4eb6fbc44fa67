/** Where this copy of Entail keeps its own files. */
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

declare const BUILT_ENGINE_VERSION: string | undefined

/** A digest of the sources that decide what is proved. Results of another version do not count. */
export const ENGINE_VERSION = typeof BUILT_ENGINE_VERSION === 'string' ? BUILT_ENGINE_VERSION : 'unbuilt'

/** False where the sources run as they are, as under the tests. */
export const IS_BUILT = ENGINE_VERSION !== 'unbuilt'

function findRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder
  return isRoot ? folder : findRoot(dirname(folder))
}

/** A packaged application keeps its workers in `app.asar.unpacked`, and the rest in the archive beside it. */
const ROOT = findRoot(import.meta.dirname.replace(/\.asar\.unpacked(?=[\\/])/, '.asar'))

export function installedPath(...parts: string[]): string {
  const unpacked = join(`${ROOT}.unpacked`, ...parts)
  return ROOT.endsWith('.asar') && existsSync(unpacked) ? unpacked : join(ROOT, ...parts)
}
