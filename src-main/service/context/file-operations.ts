/** Making, renaming and deleting a context's files. Nothing is ever overwritten or destroyed. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isIdentifier } from '../engine/language/identifiers'
import { stemOf } from '../../workspace/context'
import { fileError, writeAtomically } from '../../workspace/files/atomic'
import { readBytes } from '../../workspace/files/text-file'
import { realPath } from '../../workspace/layout'
import { fail } from '../errors'
import { editableName, isTheoryFile } from './file-names'

const timestamp = (): string => new Date().toISOString().replace(/[:.]/g, '-')

function emptyTheory(name: string): string {
  if (!isIdentifier(name))
    fail(`"${name}" cannot name a theory. Start with a letter, go on with letters, digits, _ or ?, and avoid keywords.`)
  return `${name}: THEORY\nBEGIN\n\n\n\nEND ${name}\n`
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
    renameSync(sources[0], targets[0])
  } catch (error) {
    throw fileError('move', sources[0], error)
  }
  try {
    move(sources.slice(1), targets.slice(1))
  } catch (error) {
    renameSync(targets[0], sources[0])
    throw error
  }
}

export function createFile(folder: string, name: string, text?: string): string {
  const path = join(folder, editableName(name))
  if (existsSync(path)) fail(`There is a file ${basename(path)} already.`)
  writeAtomically(path, text ?? (isTheoryFile(path) ? emptyTheory(stemOf(path)) : ''))
  return path
}

export function renameFile(path: string, name: string): string {
  const renamed = join(dirname(path), editableName(name))
  const sources = withProofs(path)
  const targets = [renamed, join(dirname(path), `${stemOf(renamed)}.prf`)].slice(0, sources.length)
  targets.forEach((target, i) => {
    // Where letter case does not count, a change of case finds the file itself.
    if (existsSync(target) && realPath(target) !== realPath(sources[i]))
      fail(`There is a file ${basename(target)} already.`)
  })
  move(sources, targets)
  return renamed
}

/** Gives the folder that the file has gone to. */
export function deleteFile(path: string): string {
  const parent = join(dirname(path), '.entail-trash')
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

/** Keeps what another program wrote, before it is overwritten. */
export function keepCopy(path: string): string {
  const copy = `${path}.${timestamp()}.other`
  writeAtomically(copy, readBytes(path) ?? '')
  return copy
}
