/** Making, renaming and deleting a context's files. Nothing is ever overwritten or destroyed. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isIdentifier } from '../engine/language/identifiers'
import { stemOf } from '../../workspace/context'
import { fileError, renamePatiently, writeAtomically } from '../../workspace/files/atomic'
import { readBytes } from '../../workspace/files/text-file'
import { Layout, realPath } from '../../workspace/layout'
import { ReportCache } from '../../workspace/status/cache'
import { fail } from '../errors'
import { editableName, isTheoryFile } from './file-names'

const TRASH_FOLDER = '.entail-trash'

const timestamp = (): string => new Date().toISOString().replace(/[:.]/g, '-')

function emptyTheory(name: string): string {
  if (!isIdentifier(name))
    fail(`"${name}" cannot name a theory. Start with a letter, go on with letters, digits, _ or ?, and avoid keywords.`)
  return `${name}: THEORY\nBEGIN\n\n  \n\nEND ${name}\n`
}

/** The file and, where it has one, its `.prf` file. */
function withProofs(path: string): string[] {
  const isProofs = (name: string): boolean => /\.prf$/i.test(name) && stemOf(name) === stemOf(path)
  const proofs = isTheoryFile(path) ? readdirSync(dirname(path)).filter(isProofs).slice(0, 1) : []
  return [path, ...proofs.map((name) => join(dirname(path), name))]
}

/** Moves all of the files or none. */
function move(sources: readonly string[], targets: readonly string[]): void {
  if (!sources.length) return
  try {
    renamePatiently(sources[0], targets[0])
  } catch (error) {
    throw fileError('move', sources[0], error)
  }
  try {
    move(sources.slice(1), targets.slice(1))
  } catch (error) {
    renamePatiently(targets[0], sources[0])
    throw error
  }
}

export function createFile(folder: string, name: string, text?: string): string {
  const path = join(folder, editableName(name))
  if (existsSync(path)) fail(`There is a file ${basename(path)} already.`)
  writeAtomically(path, text ?? (isTheoryFile(path) ? emptyTheory(stemOf(path)) : ''))
  return path
}

/** The results of a file's proofs name no path, so they hold for it under its new name. Their loss only costs a replay. */
function moveResults(path: string, renamed: string): void {
  const cache = new ReportCache(new Layout({ folder: dirname(path) }))
  const results = cache.results(path)
  if (Object.keys(results).length) cache.addResults(renamed, results)
}

/** A theory's file takes its proofs along. Gives the new path of each file that has moved. */
export function moveFile(path: string, renamed: string): Map<string, string> {
  const sources = withProofs(path)
  const targets = [renamed, join(dirname(path), `${stemOf(renamed)}.prf`)].slice(0, sources.length)
  targets.forEach((target, i) => {
    // Where letter case does not count, a change of case finds the file itself.
    if (existsSync(target) && realPath(target) !== realPath(sources[i]))
      fail(`There is a file ${basename(target)} already.`)
  })
  move(sources, targets)
  moveResults(path, renamed)
  return new Map(sources.map((source, i) => [source, targets[i]]))
}

export function renameFile(path: string, name: string): string {
  const renamed = join(dirname(path), editableName(name))
  moveFile(path, renamed)
  return renamed
}

/** Gives the folder that the file has gone to. */
export function deleteFile(path: string): string {
  const parent = join(dirname(path), TRASH_FOLDER)
  let trash: string
  try {
    mkdirSync(parent, { recursive: true })
    trash = mkdtempSync(join(parent, `${timestamp()}-`))
  } catch (error) {
    throw fileError('delete', path, error)
  }
  const sources = withProofs(path)
  move(
    sources,
    sources.map((source) => join(trash, basename(source))),
  )
  return trash
}

/** Brings the proofs of a deleted file back from their folder in the trash, unless it has others by now. */
export function restoreProofs(path: string, trash: string): void {
  const folder = join(dirname(path), TRASH_FOLDER, trash)
  if (!existsSync(folder) || withProofs(path).length > 1) return
  const proofs = withProofs(join(folder, basename(path))).slice(1)
  move(
    proofs,
    proofs.map((source) => join(dirname(path), basename(source))),
  )
}

/** Keeps what another program wrote, before it is overwritten. */
export function keepCopy(path: string): string {
  const copy = `${path}.${timestamp()}.other`
  writeAtomically(copy, readBytes(path) ?? '')
  return copy
}
