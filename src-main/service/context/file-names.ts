/** Which files the protocol reaches, and which names it gives to new ones. */
import { basename, dirname } from 'node:path'
import { isSourceName, STRATEGIES_FILE } from '../../workspace/context'
import { fail } from '../errors'

export const isTheoryFile = (path: string): boolean => isSourceName(basename(path))

export const isEditable = (name: string): boolean => isTheoryFile(name) || name === STRATEGIES_FILE

export const isFileOf = (folder: string, path: string): boolean =>
  dirname(path) === folder && isEditable(basename(path))

/** Refuses a name that is a path, or that some system would not take. */
export function plainName(name: string): string {
  if (/^[.#~]|[\\/:*?"<>|\p{Cc}]|[. ]$|^$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(name) || name.length > 200)
    fail(`"${name}" cannot be the name of a file or folder.`)
  return name
}

/** `stacks` and `stacks.pvs` both give `stacks.pvs`. */
export const editableName = (name: string): string => (isEditable(plainName(name)) ? name : `${name}.pvs`)
