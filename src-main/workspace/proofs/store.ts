/** Listing and saving proofs. No change here loses a script that the user has not chosen to give up. */
import { existsSync } from 'node:fs'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { readScript } from '../../engine/strategies/script'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import { stemOf } from '../context'
import { writeAtomically } from '../files/atomic'
import { decode, encode, PLAIN_FORMAT } from '../files/encoding'
import { changeUserFile } from '../files/user-file'
import { ConflictError, fullName, WorkspaceError, type FormulaRef, type Problem } from '../model'
import { mayHaveProof, type Workspace } from '../workspace'
import { STATEMENT_TAG, statementTag } from './assignment'
import { versionOf } from './compare'
import * as edits from './edits'
import { findOrphans, type Orphan } from './orphans'
import { place, unusedName, type Candidate, type Saved, type SaveOptions } from './placement'
import { isFinishedText, type Entry } from './prf'
import { renamings } from './renaming'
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

/** A change to the proofs of one theory, in steps. Each step sees the text that the step before has made. */
type Change = (proofs: () => TheoryProofs, apply: (edits: readonly edits.Edit[]) => void) => void

const attemptKey = (formula: FormulaDecl, script: Sexp, { sitting }: SaveOptions): string =>
  `${sitting} ${formula.theory.name}.${formula.name} ${versionOf(script)}`

const withoutLayout = (text: string): string => text.replace(/\s+/g, ' ')

function readable(read: () => Sexp): Sexp | undefined {
  try {
    const script = read()
    return readScript(script) && script
  } catch {
    return undefined
  }
}

export class ProofStore {
  readonly saved: SavedProofs
  /** The unfinished attempts that this store has saved, each with the sitting that may replace it by a later one. */
  private readonly attempts = new Set<string>()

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

  /** Saves a script, given in the shape of `.prf` files. `place` decides where it goes among the formula's proofs. */
  save(ref: FormulaRef, script: Sexp, options: SaveOptions): Saved {
    return this.saveAll(new Map([[this.formulaAt(ref), script]]), options)[0]
  }

  /** Saves scripts for several formulas of one theory in one write, which costs about as much as saving one. */
  saveAll(scripts: ReadonlyMap<FormulaDecl, Sexp>, options: SaveOptions): Saved[] {
    const formulas = [...scripts.keys()]
    const [before, saved] = [this.saved.of(formulas[0].theory), [] as Saved[]]
    const note = this.change(formulas[0].theory, 'Replaced by a save', (proofs, apply) => {
      this.makeEditable(formulas, proofs, apply)
      // The first proof of a theory makes the section that the others go into.
      for (const group of proofs().section ? [formulas] : [formulas.slice(0, 1), formulas.slice(1)]) {
        const plans = group.map((formula) => this.planSave(formula, scripts.get(formula)!, options, before, proofs()))
        apply(plans.flatMap(({ edits }) => edits))
        for (const plan of plans) saved.push(plan.saved)
      }
    })
    if (!options.finished)
      for (const [formula, script] of scripts) this.attempts.add(attemptKey(formula, script, options))
    return note ? saved.with(0, { ...saved[0], message: `${saved[0].message ?? ''} ${note}`.trim() }) : saved
  }

  setDefault(ref: FormulaRef, id: string): void {
    this.changeProof(ref, id, undefined, (entry, index) => [edits.setDefault(entry, index)])
  }

  /** `expected` is the version of the script that the user means to delete. */
  remove(ref: FormulaRef, id: string, expected?: string): void {
    this.changeProof(ref, id, expected, (entry, index, text) => {
      if (entry.proofs.length === 1) return [edits.removeForm(text, entry.span)]
      const next = index === entry.defaultIndex ? 0 : entry.defaultIndex - Number(index < entry.defaultIndex)
      return [edits.setDefault(entry, next), edits.removeForm(text, entry.proofs[index].span)]
    })
  }

  /** The proofs in the context that belong to no formula. */
  orphans(): Orphan[] {
    return findOrphans(this.workspace, this.saved)
  }

  /** Makes an orphan the formula's default proof, unless it is unfinished and the formula has one. */
  attach(orphan: Orphan, ref: FormulaRef): Saved {
    const finished = isFinishedText(printSexp(orphan.script))
    const saved = this.save(ref, orphan.script, { finished, asNew: true })
    this.changeFile(orphan.file, `Attached to ${ref.formula}`, (text, apply) => {
      const left = this.orphansIn(orphan.file).find(({ id }) => id === orphan.id)
      if (left?.removal && text() === this.saved.file(orphan.file).text) apply([edits.removeForm(text(), left.removal)])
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

  /** Gives every TCC's entry its present number, and these formulas' entries the form that holds several proofs. */
  private makeEditable(formulas: readonly FormulaDecl[], ...[proofs, apply]: Parameters<Change>): void {
    const names = new Map(Array.from(proofs().entries, ([{ name }, entry]) => [entry, name]))
    const isSound = !this.workspace.checker.homeOf(formulas[0].theory)?.error
    if (isSound)
      apply(
        renamings(
          proofs().section?.entries ?? [],
          names,
          formulas.map(({ name }) => name),
        ),
      )
    const { entries, file } = proofs()
    const oldest = formulas.flatMap((formula) => entries.get(formula) ?? []).filter((entry) => !entry.defaultSpan)
    apply(oldest.map((entry) => edits.modernize(file.text, entry)))
  }

  /** `before` are the proofs as this store last saw them, and `now` as they are under the lock. */
  private planSave(
    formula: FormulaDecl,
    script: Sexp,
    options: SaveOptions,
    before: TheoryProofs,
    now: TheoryProofs,
  ): { saved: Saved; edits: edits.Edit[] } {
    const entry = now.entries.get(formula)
    const seen = new Set(before.entries.get(formula)?.proofs.map((proof) => withoutLayout(before.script(proof).text)))
    const candidates = (entry?.proofs ?? []).map((proof, index): Candidate => {
      const { text, read } = now.script(proof)
      const stored = readable(read)
      const isAttempt = !!stored && this.attempts.has(attemptKey(formula, stored, options))
      const [isDefault, finished] = [index === entry!.defaultIndex, isFinishedText(text)]
      return { id: proof.id, script: stored, isDefault, finished, isAttempt, wasSeen: seen.has(withoutLayout(text)) }
    })
    const { replaces, ...saved } = place(formula.name, candidates, script, options)
    const old = entry?.proofs[replaces]
    const own = options.description ?? old?.description.replace(STATEMENT_TAG, '') ?? ''
    const proof = { id: saved.id, description: `${own} ${formula.tcc ? statementTag(formula) : ''}`.trim(), script }
    if (!entry)
      return { saved, edits: [edits.addEntry(now.file.text, now.section ?? formula.theory.name, formula.name, proof)] }
    return {
      saved,
      edits: [
        ...(saved.isDefault ? [edits.setDefault(entry, old ? replaces : entry.proofs.length)] : []),
        old ? edits.setScript(old, script) : edits.addProof(entry, proof),
        ...(old && old.description !== proof.description ? [edits.setDescription(old, proof.description)] : []),
      ],
    }
  }

  private changeProof(
    ref: FormulaRef,
    id: string,
    expected: string | undefined,
    edit: (entry: Entry, index: number, text: string) => edits.Edit[],
  ) {
    const formula = this.formulaAt(ref)
    this.change(formula.theory, 'Deleted', (proofs, apply) => {
      this.makeEditable([formula], proofs, apply)
      const entry = proofs().entries.get(formula)
      const index = entry?.proofs.findIndex((proof) => proof.id === id) ?? -1
      if (!entry || index < 0) throw new WorkspaceError(`${fullName(ref)} has no proof ${id}.`)
      if (expected && versionOf(proofs().script(entry.proofs[index]).read()) !== expected)
        throw new ConflictError(`The proof ${id} has changed since it was shown, and is left as it is.`)
      apply(edit(entry, index, proofs().file.text))
    })
  }

  private change(theory: Theory, reason: string, change: Change): string | undefined {
    const path = this.saved.pathOf(theory)
    return this.changeFile(path, reason, (text, apply) => {
      let last: TheoryProofs | undefined
      const proofs = (): TheoryProofs =>
        last?.file.text === text() ? last : (last = new TheoryProofs(theory, readProofFile(text(), stemOf(path))))
      change(proofs, apply)
    })
  }

  /** Works on what is on disk now, so that another program's changes stay. Gives a note where it copied the file. */
  private changeFile(path: string, reason: string, change: (text: () => string, apply: Parameters<Change>[1]) => void) {
    let copy: string | undefined
    changeUserFile(path, { reason }, (bytes) => {
      const old = bytes ? decode(bytes) : { text: '', format: PLAIN_FORMAT }
      const file = readProofFile(old.text, stemOf(path))
      let { text } = file
      change(
        () => text,
        (list) => void (text = edits.applyEdits(text, list, old.format.lineEnd)),
      )
      if (text === file.text) return undefined
      if (readProofFile(text, stemOf(path)).damage) throw new WorkspaceError(`This script cannot be stored in ${path}.`)
      copy = file.damage && unusedName(`${path}.damaged`, existsSync)
      if (copy) writeAtomically(copy, bytes!)
      return encode(text, old.format)
    })
    this.workspace.layout.disk.refresh(path)
    return copy && `${path} was damaged, and has been copied to ${copy}.`
  }
}
