/** Data that V8 has made from Entail's code or from a prelude, kept to start faster. Its loss only costs time. */
import { mkdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import envPaths from 'env-paths'
import { writeAtomically } from './atomic'
import { digest } from './digest'

/** The given place, and for a read-only or signed installation the user's own cache. Each V8 has its own files. */
function* placesOf(path: string): Generator<string> {
  const own = `${path}.${digest(process.versions.v8 + process.arch).slice(0, 6)}.cache`
  if (!/\.asar(\.unpacked)?[\\/]/.test(path)) yield own
  const home = process.env.ENTAIL_HOME
  yield join(home ? join(home, 'cache') : envPaths('entail', { suffix: '' }).cache, `${digest(own)}.${basename(own)}`)
}

/** It follows the content, which V8 would copy if it began at an odd place. */
const sealOf = (key: string, content: Buffer): string => digest(key) + digest(content)

/** What was written under this key, if it is whole. */
export function readDerived(path: string, key: string): Buffer | undefined {
  const { length } = sealOf('', Buffer.alloc(0))
  for (const place of placesOf(path)) {
    try {
      const stored = readFileSync(place)
      const content = stored.subarray(0, -length)
      if (stored.toString('latin1', content.length) === sealOf(key, content)) return content
    } catch {
      // The next place may have it.
    }
  }
  return undefined
}

export function writeDerived(path: string, key: string, content: Buffer): void {
  for (const place of placesOf(path)) {
    try {
      mkdirSync(dirname(place), { recursive: true })
      return writeAtomically(place, Buffer.concat([content, Buffer.from(sealOf(key, content))]), { disposable: true })
    } catch {
      // The next place may be writable.
    }
  }
}
