/** The example contexts. The user works on a copy, as the installation may be read-only. */
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Example } from '../../../shared/protocol'
import { fileError, writeAtomically } from '../../workspace/files/atomic'
import { installedPath } from '../../workspace/installation'
import { fail } from '../errors'

const FIRST = 'first-steps'

const examplePath = (...parts: string[]): string => installedPath('resources', 'examples', ...parts)

/** An example's README starts with its title and a paragraph about it. */
function describe(id: string): Example {
  const readme = examplePath(id, 'README.md')
  const [title, description = ''] = (existsSync(readme) ? readFileSync(readme, 'utf8') : id).split(/\r?\n\r?\n/)
  return { id, title: title.replace(/^#\s*/, '').trim(), description: description.replace(/\s+/g, ' ').trim() }
}

export function listExamples(): Example[] {
  return readdirSync(examplePath(), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => describe(entry.name))
    .sort((a, b) => Number(b.id === FIRST) - Number(a.id === FIRST) || a.id.localeCompare(b.id))
}

/** Copies the files that the user does not have yet, and gives the copy's folder. */
export function installExample(id: string, parent: string): string {
  if (!listExamples().some((example) => example.id === id)) fail(`There is no example ${id}.`)
  const folder = join(parent, id)
  try {
    mkdirSync(folder, { recursive: true })
  } catch (error) {
    throw fileError('create', folder, error)
  }
  for (const entry of readdirSync(examplePath(id), { withFileTypes: true })) {
    const copy = join(folder, entry.name)
    if (entry.isFile() && !existsSync(copy)) writeAtomically(copy, readFileSync(examplePath(id, entry.name)))
  }
  return folder
}
