/** The protocol names files by URI and the workspace by path. */
import { homedir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { URI } from 'vscode-uri'
import type { Folder } from '../../shared/protocol'
import { forbid } from './errors'

export const uriOf = (path: string): string => URI.file(path).toString()

/** A Windows drive gets its capital letter back, as in the paths that Node gives. */
export function pathOf(uri: string): string {
  const parsed = /^file:/i.test(uri) ? URI.parse(uri) : undefined
  return parsed && !parsed.fsPath.includes('\0')
    ? resolve(parsed.fsPath).replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    : forbid(`${uri} is not a file on this machine.`)
}

/** The path for a URI, or for a path as a user types it. */
export function locate(location: string): string {
  if (/^file:/i.test(location)) return pathOf(location)
  return pathOf(uriOf(resolve(/^~([\\/]|$)/.test(location) ? join(homedir(), location.slice(1)) : location)))
}

export const folderOf = (path: string): Folder => ({ uri: uriOf(path), name: basename(path) || path, path })
