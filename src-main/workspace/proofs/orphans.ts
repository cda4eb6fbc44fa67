/** Proofs whose formula was renamed or deleted. They stay in their `.prf` file until they are attached again. */
import { join } from 'node:path'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import { SourceError, type Span } from '../../engine/syntax/tree'
import { stemOf } from '../context'
import { digest } from '../files/digest'
import type { Workspace } from '../workspace'
import { readEntry, scriptOf, type Entry, type Section } from './prf'
import type { SavedProofs } from './saved'
import { skim, skipBlanks } from './skim'

export interface Orphan {
  readonly id: string
  /** The `.prf` file. */
  readonly file: string
  readonly theory: string
  readonly formula: string
  readonly script: Sexp
  /** The text to take out of the file once the proof has a formula again. */
  readonly removal?: Span
}

/** Where PVS moves its orphans, each as `("file" theory formula default proof ...)`. */
const PVS_ORPHANS = 'orphaned-proofs.prf'

function readPvsOrphans(text: string): Section[] {
  const sections: Section[] = []
  try {
    for (let at = skipBlanks(text, 0); at < text.length;) {
      const span = skim(text, at, 2)
      const [, theory, ...items] = span.items ?? []
      const name = theory && text.slice(theory.start, theory.end).replaceAll('|', '')
      if (items.length) sections.push({ span, theory: name, entries: [readEntry(text, { ...span, items })] })
      at = skipBlanks(text, span.end)
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
  }
  return sections
}

function orphansOf(file: string, text: string, section: Section, entry: Entry, isRemovable: boolean): Orphan[] {
  return entry.proofs.flatMap((proof) => {
    try {
      const script = scriptOf(text, section, proof)
      const id = digest(String([file, section.theory, entry.name, proof.id, printSexp(script)]))
      const removal = isRemovable ? (entry.proofs.length === 1 ? entry : proof).span : undefined
      return [{ id, file, theory: section.theory, formula: entry.name, script, removal }]
    } catch (error) {
      if (error instanceof SourceError) return []
      throw error
    }
  })
}

/** A file with errors has none: its formulas may only be out of sight. */
export function findOrphans(workspace: Workspace, saved: SavedProofs): Orphan[] {
  const { root, disk } = workspace.layout
  const claimed = new Set<Entry>()
  const doubtful = new Set<string>()
  for (const file of workspace.files()) {
    const { theories, units, source } = workspace.check(file)
    if (source.parsed.errors.length || units.some(({ error }) => error)) doubtful.add(root.proofFile(stemOf(file)))
    for (const theory of theories) saved.of(theory).entries.forEach((entry) => claimed.add(entry))
  }
  const names = disk.list(root.folder).filter((name) => /^[^.#~].*\.prf$/i.test(name))
  return names.flatMap((name) => {
    const file = join(root.folder, name)
    if (doubtful.has(file)) return []
    const isOwn = name !== PVS_ORPHANS
    const text = isOwn ? saved.file(file).text : (disk.read(file)?.text ?? '')
    return (isOwn ? saved.file(file).sections : readPvsOrphans(text)).flatMap((section) =>
      section.entries.flatMap((entry) => (claimed.has(entry) ? [] : orphansOf(file, text, section, entry, isOwn))),
    )
  })
}
