/** The edits to a `.prf` file that give theories and formulas new names. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { printSexp } from '../../engine/syntax/sexp'
import { STATEMENT_TAG, statementTag } from './assignment'
import { renameEntry, renameSection, setDescription, type Edit } from './edits'
import { unusedName } from './placement'
import { scriptTextOf, type Entry, type StoredProof } from './prf'
import type { TheoryProofs } from './saved'

/** Gives entries new names. An entry that holds one of those names, or one of `freed`, without a claim to it steps aside. */
export function renamings(
  entries: readonly Entry[],
  names: ReadonlyMap<Entry, string>,
  freed: readonly string[] = [],
): Edit[] {
  const moved = [...names].filter(([entry, name]) => entry.name !== name)
  const wanted = new Set([...freed, ...moved.map(([, name]) => name)])
  const taken = new Set(entries.map(({ name }) => name))
  const displaced = entries.filter((entry) => !names.has(entry) && wanted.has(entry.name))
  const aside = displaced.map((entry) => {
    const name = unusedName(`${entry.name}-orphan`, (candidate) => taken.has(candidate))
    taken.add(name)
    return renameEntry(entry, name)
  })
  return [...moved.map(([entry, name]) => renameEntry(entry, name)), ...aside]
}

export interface TheoryRenaming {
  /** The theory's new name, if it has one. */
  readonly name?: string
  /** What a formula has become. */
  formula(old: FormulaDecl): FormulaDecl | undefined
  /** The new text of a script. */
  script(formula: FormulaDecl, text: string, proof: StoredProof): string
}

/** The edits to the text of `proofs.file` that make one theory's proofs follow a rename. */
export function followRenaming(proofs: TheoryProofs, renaming: TheoryRenaming): Edit[] {
  const { file, section, entries } = proofs
  if (!section) return []
  const edits: Edit[] = []
  const names = new Map<Entry, string>()
  let isRenamed = false
  for (const [formula, entry] of entries) {
    const now = renaming.formula(formula) ?? formula
    names.set(entry, now.name)
    isRenamed ||= now.name !== formula.name
    for (const proof of entry.proofs) {
      const stored = scriptTextOf(file.text, proof)
      // A reference such as #1# cannot be read apart from the rest of the file.
      const before = /[\s(]#\d+#/.test(stored) ? printSexp(proofs.script(proof).read(), { width: 80 }) : stored
      const after = renaming.script(formula, before, proof)
      if (after !== before) edits.push({ ...proof.script, text: proof.descriptionSpan ? after : after.slice(1, -1) })
      // The digest by which a TCC's proof follows its statement has the old names in it.
      if (now.tcc && STATEMENT_TAG.test(proof.description) && statementTag(now) !== statementTag(formula))
        edits.push(setDescription(proof, `${proof.description.replace(STATEMENT_TAG, '')} ${statementTag(now)}`.trim()))
    }
  }
  return [
    ...edits,
    ...(isRenamed ? renamings(section.entries, names) : []),
    ...(renaming.name ? [renameSection(file.text, section, renaming.name)] : []),
  ]
}
