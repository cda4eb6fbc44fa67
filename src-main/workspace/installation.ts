/** Where this copy of Entail keeps its own files. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'

declare const BUILT_ENGINE_VERSION: string | undefined

/** A digest of the sources that decide what is proved. Results of another version do not count. */
export const ENGINE_VERSION = typeof BUILT_ENGINE_VERSION === 'string' ? BUILT_ENGINE_VERSION : 'unbuilt'

/** False where the sources run as they are, as under the tests. */
export const IS_BUILT = ENGINE_VERSION !== 'unbuilt'

/** Bundles lie in `dist` or a folder of it. A packaged application has its workers beside the archive with the rest. */
const ROOT = IS_BUILT
  ? import.meta.dirname.replace(/[\\/]dist([\\/](electron|hosts|workers))?$/, '').replace(/\.asar\.unpacked$/, '.asar')
  : join(import.meta.dirname, '..', '..')

export function installedPath(...parts: string[]): string {
  const unpacked = join(`${ROOT}.unpacked`, ...parts)
  return ROOT.endsWith('.asar') && existsSync(unpacked) ? unpacked : join(ROOT, ...parts)
}
