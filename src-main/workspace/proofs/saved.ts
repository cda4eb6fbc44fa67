/** Looking up the saved proofs of a theory. */
import { dirname } from 'node:path'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
import type { Sexp } from '../../engine/syntax/sexp'
import { datatypeBehind, stemOf } from '../context'
import type { Snapshot } from '../files/disk'
import { prlPath, scriptsOf, type TheoryScripts } from '../prooflite/scripts'
import { mayHaveProof, type Workspace } from '../workspace'
import { assignEntries, rootOf } from './assignment'
import { isFinishedText, scriptOf, scriptTextOf, type Entry, type Section, type StoredProof } from './prf'
import { readProofFile, type ProofFile } from './salvage'

/** A script that is read only when it is run. */
export interface SavedScript {
  readonly text: string
  /** Where a ProofLite script starts. */
  readonly place?: { readonly file: string; readonly line: number }
  read(): Sexp
}

/** The proofs of one theory in one version of its `.prf` file and of its ProofLite scripts. */
export class TheoryProofs {
  readonly section: Section | undefined
  readonly entries: ReadonlyMap<FormulaDecl, Entry>
  private readonly formulas: readonly FormulaDecl[]
  private families?: Map<string, { tccs: number; entries: Entry[] }>

  constructor(
    theory: Theory,
    readonly file: ProofFile,
    readonly prooflite?: TheoryScripts,
  ) {
    const named = (name: string): Section | undefined => file.sections.find((section) => section.theory === name)
    this.section = named(theory.name) ?? named(theory.name.toUpperCase())
    this.formulas = theory.declarations.filter(mayHaveProof)
    this.entries = assignEntries(this.formulas, file.text, this.section?.entries ?? [])
  }

  script(proof: StoredProof): SavedScript {
    return { text: scriptTextOf(this.file.text, proof), read: () => scriptOf(this.file.text, this.section!, proof) }
  }

  /** The default proof in the `.prf` file. */
  storedScript(formula: FormulaDecl): SavedScript | undefined {
    const entry = this.entries.get(formula)
    return entry && this.script(entry.proofs[entry.defaultIndex])
  }

  defaultScript(formula: FormulaDecl): SavedScript | undefined {
    return this.ownScripts(formula)[0]
  }

  /** What is tried where the default script fails. */
  siblingScripts(formula: FormulaDecl): SavedScript[] {
    return [...this.ownScripts(formula).slice(1), ...this.familyScripts(formula)]
  }

  /** The proof in the `.prf` file comes before the ProofLite scripts, unless it is unfinished. */
  private ownScripts(formula: FormulaDecl): SavedScript[] {
    const [stored, scripts] = [this.storedScript(formula), this.prooflite?.scriptsFor(formula.name) ?? []]
    if (!stored) return scripts
    return scripts.length && !isFinishedText(stored.text) && isFinishedText(scripts[0].text)
      ? scripts
      : [stored, ...scripts]
  }

  /** Where a declaration has gained or lost TCCs, the proofs of its other TCCs, one of which may be this one's. */
  private familyScripts(formula: FormulaDecl): SavedScript[] {
    const family = formula.tcc && (this.families ??= this.findFamilies()).get(rootOf(formula.name))
    if (!family || family.tccs === family.entries.length) return []
    const others = family.entries.filter((entry) => entry !== this.entries.get(formula))
    return others.map((entry) => this.script(entry.proofs[entry.defaultIndex]))
  }

  private findFamilies(): Map<string, { tccs: number; entries: Entry[] }> {
    const families = new Map<string, { tccs: number; entries: Entry[] }>()
    const familyOf = (name: string) => remember(families, rootOf(name), () => ({ tccs: 0, entries: [] }))
    const isNumbered = ({ name }: { name: string }): boolean => rootOf(name) !== name
    for (const { name } of this.formulas.filter(isNumbered)) familyOf(name).tccs++
    for (const entry of this.section?.entries.filter(isNumbered) ?? [])
      if (entry.proofs.length) familyOf(entry.name).entries.push(entry)
    return families
  }
}

const NO_PROOFS: ProofFile = { text: '', sections: [] }

export class SavedProofs {
  private readonly files = new WeakMap<Snapshot, ProofFile>()
  private readonly theories = new WeakMap<Theory, TheoryProofs>()

  constructor(private readonly workspace: Workspace) {}

  /** The `.prf` file beside the theory's own. For a datatype PVS keeps the proofs beside the file that it generates. */
  pathOf(theory: Theory): string {
    const file = this.workspace.pathOf(theory)
    const { layout, checker } = this.workspace
    const isGenerated = checker.homeOf(theory)?.unit.kind === 'datatype' && datatypeBehind(theory.name)
    const context = layout.context(dirname(file))
    const generated = isGenerated && context.proofFile(theory.name.replace(/_(?:map|reduce|coreduce)$/, ''))
    return generated || context.proofFile(stemOf(file))
  }

  /** The files besides its own that may hold a theory's proofs. */
  pathsOf(theory: Theory): string[] {
    return [this.pathOf(theory), prlPath(this.workspace, theory)]
  }

  file(path: string): ProofFile {
    const snapshot = this.workspace.layout.disk.read(path)
    if (!snapshot) return NO_PROOFS
    return remember(this.files, snapshot, ({ text, problem }) =>
      problem ? { ...NO_PROOFS, damage: { line: 1, column: 1, message: problem } } : readProofFile(text, stemOf(path)),
    )
  }

  of(theory: Theory): TheoryProofs {
    const file = this.file(this.pathOf(theory))
    const [old, prooflite] = [this.theories.get(theory), scriptsOf(this.workspace, theory)]
    if (old?.file !== file || old.prooflite !== prooflite)
      this.theories.set(theory, new TheoryProofs(theory, file, prooflite))
    return this.theories.get(theory)!
  }
}
