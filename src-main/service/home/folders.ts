/** Browsing for a folder where there is no native dialog. It tells the names of folders, and nothing of any file. */
import { mkdirSync, readdirSync, type Dirent } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Folder, FolderListing } from '../../../shared/protocol'
import { isSourceName } from '../../workspace/context'
import { fileError } from '../../workspace/files/atomic'
import { isFolder } from '../../workspace/layout'
import { plainName } from '../context/file-names'
import { folderOf, uriOf } from '../uris'

export function countSources(folder: string): number {
  try {
    return readdirSync(folder).filter(isSourceName).length
  } catch {
    return 0
  }
}

export function listFolder(path: string): FolderListing {
  let entries: Dirent[]
  try {
    entries = readdirSync(path, { withFileTypes: true })
  } catch (error) {
    throw fileError('read', path, error)
  }
  const folders = entries
    .filter((entry) => entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(path, entry.name))))
    .filter(({ name }) => !name.startsWith('.'))
    .map(({ name }) => ({ ...folderOf(join(path, name)), pvsFiles: countSources(join(path, name)) }))
    .sort((a, b) => a.name.localeCompare(b.name))
  const parent = dirname(path) === path ? undefined : uriOf(dirname(path))
  return { ...folderOf(path), parent, folders, pvsFiles: countSources(path) }
}

export function createFolder(parent: string, name: string): Folder {
  const path = join(parent, plainName(name))
  try {
    if (!isFolder(path)) mkdirSync(path)
  } catch (error) {
    throw fileError('create', path, error)
  }
  return folderOf(path)
}
