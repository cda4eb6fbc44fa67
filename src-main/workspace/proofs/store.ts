/** Listing and saving proofs. No change here loses a script that the user has not chosen to give up. */
import { existsSync } from 'node:fs'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import { stemOf } from '../context'
import { writeAtomically } from '../files/atomic'
import { decode, encode, PLAIN_FORMAT } from '../files/encoding'
import { withLock } from '../files/lock'
import { readBytes } from '../files/text-file'
import { fullName, WorkspaceError, type FormulaRef, type Problem } from '../model'
import { mayHaveProof, type Workspace } from '../workspace'
import { rootOf, STATEMENT_TAG, statementTag } from './assignment'
import * as edits from './edits'
import { findOrphans, type Orphan } from './orphans'
import { isFinishedText, type Entry, type StoredProof } from './prf'
import { readProofFile } from './salvage'
import { SavedProofs, TheoryProofs } from './saved'

export interface SavedProof {
  readonly id: string
  readonly description: string
  readonly isDefault: boolean
  /** Whether the script leaves no goal postponed. It may fail all the same. */
  readonly finished: boolean
  readonly script: Sexp
}

export interface SaveOptions {
  /** Whether the script proves the formula. */
  readonly finished: boolean
  /** The proof to replace, or the name of a new one. */
  readonly id?: string
  readonly description?: string
  /** Keeps every other proof. */
  readonly asNew?: boolean
  /** Replaces the proof `id`, or else the default one, even by an unfinished attempt. */
  readonly replace?: boolean
}

export interface Saved {
  readonly id: string
  readonly isDefault: boolean
  /** What the user should know about where it went. */
  readonly message?: string
}

/** A change to the proofs of one theory, in steps. Each step sees the text that the step before has made. */
type Change = (proofs: () => TheoryProofs, apply: (...edits: edits.Edit[]) => void) => void

function unusedName(stem: string, isTaken: (name: string) => boolean): string {
  let number = 1
  while (isTaken(`${stem}-${number}`)) number++
  return `${stem}-${number}`
}

/** The strings and commands of a script, in order, without the labels and open goals. */
function wordsOf(script: string): string[] {
  const words = script.toLowerCase().match(/"(?:[^"\\]|\\[^])*"|[^\s()]+/g) ?? []
  return words.filter((word) => !/^(?:"\d*"|nil|postpone)$/.test(word))
}

/** Whether the new script has all the steps of the old one. */
function continues(script: string, old: string): boolean {
  const wanted = wordsOf(old)
  return wordsOf(script).reduce((found, word) => found + Number(word === wanted[found]), 0) === wanted.length
}

export class ProofStore {
  readonly saved: SavedProofs
  /** For each formula, the attempts that this store has saved, which a later attempt may replace. */
  private readonly attempts = new Map<string, Set<string>>()

  constructor(private readonly workspace: Workspace) {
    this.saved = new SavedProofs(workspace)
  }

  list(ref: FormulaRef): SavedProof[] {
    const formula = this.workspace.formula(ref)
    const proofs = formula && this.saved.of(formula.theory)
    const entry = formula && proofs?.entries.get(formula)
    return (entry?.proofs ?? []).map((proof, index) => {
      const { text, read } = proofs!.script(proof)
      const description = proof.description.replace(STATEMENT_TAG, '')
      const isDefault = index === entry!.defaultIndex
      return { id: proof.id, description, isDefault, finished: isFinishedText(text), script: read() }
    })
  }

  /**
   * Saves a script, given in the shape of `.prf` files. It takes the place of a proof that it continues, of an earlier
   * attempt, or of the one named; otherwise it goes beside the others. It becomes the default unless it is worse.
   */
  save(ref: FormulaRef, script: Sexp, options: SaveOptions): Saved {
    const formula = this.formulaAt(ref)
    const known = this.saved.of(formula.theory)
    const seen = known.entries.get(formula)?.proofs.flatMap((proof) => wordsOf(known.script(proof).text).join()) ?? []
    const attempts = remember(this.attempts, `${ref.file} ${fullName(ref)}`, () => new Set())
    const text = printSexp(script)
    const describe = (old = ''): string =>
      `${options.description ?? old.replace(STATEMENT_TAG, '')} ${formula.tcc ? statementTag(formula) : ''}`.trim()
    let saved!: Saved
    const note = this.change(formula.theory, (proofs, apply) => {
      const entry = this.editableEntry(formula, proofs, apply)
      if (!entry) {
        saved = { id: options.id ?? `${formula.name}-1`, isDefault: true }
        const [{ file, section }, proof] = [proofs(), { id: saved.id, description: describe(), script }]
        return apply(edits.addEntry(file.text, section ?? formula.theory.name, formula.name, proof))
      }
      const textOf = (proof: StoredProof): string => proofs().script(proof).text
      const current = entry.proofs[entry.defaultIndex]
      const chosen = options.id ? entry.proofs.find(({ id }) => id === options.id) : options.replace && current
      const isNoWorse = (old: StoredProof): boolean => options.finished || !isFinishedText(textOf(old))
      const mayReplace = (old: StoredProof): boolean => {
        const words = wordsOf(textOf(old)).join()
        if (words === wordsOf(text).join()) return !options.id || old === chosen
        if (old === chosen) return seen.includes(words) && (options.replace || isNoWorse(old))
        return !options.id && !isFinishedText(textOf(old)) && (attempts.has(words) || continues(text, textOf(old)))
      }
      const old = options.asNew ? undefined : [chosen || current, ...entry.proofs].find(mayReplace)
      const isTaken = (id: string): boolean => entry.proofs.some((proof) => proof.id === id)
      const id = old?.id ?? (options.id && !isTaken(options.id) ? options.id : unusedName(formula.name, isTaken))
      const isDefault = old === current || isNoWorse(current)
      const place = isDefault ? `${current.id} is kept beside it` : `the finished proof ${current.id} stays the default`
      saved = { id, isDefault, message: old === current ? undefined : `Saved as ${id}; ${place}.` }
      const description = describe(old?.description)
      apply(
        ...(isDefault ? [edits.setDefault(entry, old ? entry.proofs.indexOf(old) : entry.proofs.length)] : []),
        old ? edits.setScript(old, script) : edits.addProof(entry, { id, description, script }),
        ...(old && old.description !== description ? [edits.setDescription(old, description)] : []),
      )
    })
    if (!options.finished) attempts.add(wordsOf(text).join())
    return note ? { ...saved, message: `${saved.message ?? ''} ${note}`.trim() } : saved
  }

  setDefault(ref: FormulaRef, id: string): void {
    this.changeProof(ref, id, (entry, index) => [edits.setDefault(entry, index)])
  }

  remove(ref: FormulaRef, id: string): void {
    this.changeProof(ref, id, (entry, index, text) => {
      if (entry.proofs.length === 1) return [edits.removeForm(text, entry.span)]
      const next = index === entry.defaultIndex ? 0 : entry.defaultIndex - Number(index < entry.defaultIndex)
      return [edits.setDefault(entry, next), edits.removeForm(text, entry.proofs[index].span)]
    })
  }

  /** Moves the proofs of a formula and of its TCCs to a new name. The theory may be renamed before or afterwards. */
  renameFormula(ref: FormulaRef, name: string): void {
    const theory = this.workspace.theory(ref)
    if (!theory || !existsSync(this.saved.pathOf(theory))) return
    this.change(theory, (proofs, apply) => {
      const entries = proofs().section?.entries ?? []
      const isOwn = ({ name }: Entry): boolean => rootOf(name) === ref.formula
      const names = new Map(entries.filter(isOwn).map((entry) => [entry, name + entry.name.slice(ref.formula.length)]))
      apply(...renamings(entries, names))
    })
  }

  /** The proofs in the context that belong to no formula. */
  orphans(): Orphan[] {
    return findOrphans(this.workspace, this.saved)
  }

  /** Makes an orphan the formula's default proof, unless it is unfinished and that one is not. */
  attach(orphan: Orphan, ref: FormulaRef): Saved {
    const finished = isFinishedText(printSexp(orphan.script))
    const saved = this.save(ref, orphan.script, { finished, asNew: true })
    this.changeFile(orphan.file, (text, apply) => {
      const left = this.orphansIn(orphan.file).find(({ id }) => id === orphan.id)
      if (left?.removal && text() === this.saved.file(orphan.file).text) apply(edits.removeForm(text(), left.removal))
    })
    return saved
  }

  /** What is wrong with the `.prf` file of this `.pvs` file. */
  damage(path: string): Problem[] {
    const { damage } = this.saved.file(this.workspace.layout.contextOf(path).proofFile(stemOf(path)))
    return damage ? [damage] : []
  }

  private orphansIn(path: string): Orphan[] {
    this.workspace.layout.disk.refresh(path)
    return this.orphans().filter(({ file }) => file === path)
  }

  private formulaAt(ref: FormulaRef): FormulaDecl {
    const formula = this.workspace.formula(ref)
    if (!formula || !mayHaveProof(formula))
      throw new WorkspaceError(`${ref.file} has no provable formula ${fullName(ref)}.`)
    return formula
  }

  /** The formula's entry in the form that holds several proofs, once every TCC's entry has its present number. */
  private editableEntry(formula: FormulaDecl, ...[proofs, apply]: Parameters<Change>): Entry | undefined {
    const names = new Map(Array.from(proofs().entries, ([{ name }, entry]) => [entry, name]))
    const isSound = !this.workspace.checker.homeOf(formula.theory)?.error
    if (isSound) apply(...renamings(proofs().section?.entries ?? [], names, formula.name))
    const entry = proofs().entries.get(formula)
    if (entry && !entry.defaultSpan) apply(edits.modernize(proofs().file.text, entry))
    return proofs().entries.get(formula)
  }

  private changeProof(ref: FormulaRef, id: string, edit: (entry: Entry, index: number, text: string) => edits.Edit[]) {
    const formula = this.formulaAt(ref)
    this.change(formula.theory, (proofs, apply) => {
      const entry = this.editableEntry(formula, proofs, apply)
      const index = entry?.proofs.findIndex((proof) => proof.id === id) ?? -1
      if (!entry || index < 0) throw new WorkspaceError(`${fullName(ref)} has no proof ${id}.`)
      apply(...edit(entry, index, proofs().file.text))
    })
  }

  private change(theory: Theory, change: Change): string | undefined {
    const path = this.saved.pathOf(theory)
    return this.changeFile(path, (text, apply) => {
      let last: TheoryProofs | undefined
      const proofs = (): TheoryProofs =>
        last?.file.text === text() ? last : (last = new TheoryProofs(theory, readProofFile(text(), stemOf(path))))
      change(proofs, apply)
    })
  }

  /** Works on what is on disk now, so that another program's changes stay. Gives a note where it copied the file. */
  private changeFile(path: string, change: (text: () => string, apply: Parameters<Change>[1]) => void) {
    return withLock(path, () => {
      const bytes = readBytes(path)
      const old = bytes ? decode(bytes) : { text: '', format: PLAIN_FORMAT }
      const file = readProofFile(old.text, stemOf(path))
      let { text } = file
      change(
        () => text,
        (...list) => void (text = edits.applyEdits(text, list, old.format.lineEnd)),
      )
      if (text === file.text) return undefined
      if (readProofFile(text, stemOf(path)).damage) throw new WorkspaceError(`This script cannot be stored in ${path}.`)
      const copy = file.damage && unusedName(`${path}.damaged`, existsSync)
      if (copy) writeAtomically(copy, bytes!)
      writeAtomically(path, encode(text, old.format))
      this.workspace.layout.disk.refresh(path)
      return copy && `${path} was damaged, and has been copied to ${copy}.`
    })
  }
}

/** Gives entries new names. An entry that holds one of those names, or `freed`, without a claim to it steps aside. */
function renamings(entries: readonly Entry[], names: ReadonlyMap<Entry, string>, freed?: string): edits.Edit[] {
  const moved = [...names].filter(([entry, name]) => entry.name !== name)
  const wanted = new Set([freed, ...moved.map(([, name]) => name)])
  const taken = new Set(entries.map(({ name }) => name))
  const displaced = entries.filter((entry) => !names.has(entry) && wanted.has(entry.name))
  const aside = displaced.map((entry) => {
    const name = unusedName(`${entry.name}-orphan`, (candidate) => taken.has(candidate))
    taken.add(name)
    return edits.renameEntry(entry, name)
  })
  return [...moved.map(([entry, name]) => edits.renameEntry(entry, name)), ...aside]
}
