import { hash } from 'node:crypto'

/** A short name for some content: 132 bits of its SHA-256. */
export function digest(content: string | Buffer): string {
  return hash('sha256', content, 'base64url').slice(0, 22)
}

/** Names a file's text together with that of all it imports. */
export const stampOf = (version: string, imported: readonly string[]): string => digest(String([version, ...imported]))
