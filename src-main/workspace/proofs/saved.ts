/** Looking up the saved proofs of a theory. */
import { dirname } from 'node:path'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
import type { Sexp } from '../../engine/syntax/sexp'
import { datatypeBehind, stemOf } from '../context'
import type { Snapshot } from '../files/disk'
import { mayHaveProof, type Workspace } from '../workspace'
import { assignEntries, rootOf } from './assignment'
import { scriptOf, scriptTextOf, type Entry, type Section, type StoredProof } from './prf'
import { readProofFile, type ProofFile } from './salvage'

/** A script that is read only when it is run. */
export interface SavedScript {
  readonly text: string
  read(): Sexp
}

/** The proofs of one theory in one version of its `.prf` file. */
export class TheoryProofs {
  readonly section: Section | undefined
  readonly entries: ReadonlyMap<FormulaDecl, Entry>
  private readonly formulas: readonly FormulaDecl[]
  private families?: Map<string, { tccs: number; entries: Entry[] }>

  constructor(
    theory: Theory,
    readonly file: ProofFile,
  ) {
    const named = (name: string): Section | undefined => file.sections.find((section) => section.theory === name)
    this.section = named(theory.name) ?? named(theory.name.toUpperCase())
    this.formulas = theory.declarations.filter(mayHaveProof)
    this.entries = assignEntries(this.formulas, file.text, this.section?.entries ?? [])
  }

  script(proof: StoredProof): SavedScript {
    return { text: scriptTextOf(this.file.text, proof), read: () => scriptOf(this.file.text, this.section!, proof) }
  }

  defaultScript(formula: FormulaDecl): SavedScript | undefined {
    const entry = this.entries.get(formula)
    return entry && this.script(entry.proofs[entry.defaultIndex])
  }

  /** Where a declaration has gained or lost TCCs, the proofs of its other TCCs, one of which may be this one's. */
  siblingScripts(formula: FormulaDecl): SavedScript[] {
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

  file(path: string): ProofFile {
    const snapshot = this.workspace.layout.disk.read(path)
    if (!snapshot) return NO_PROOFS
    return remember(this.files, snapshot, ({ text, problem }) =>
      problem ? { ...NO_PROOFS, damage: { line: 1, column: 1, message: problem } } : readProofFile(text, stemOf(path)),
    )
  }

  of(theory: Theory): TheoryProofs {
    const file = this.file(this.pathOf(theory))
    if (this.theories.get(theory)?.file !== file) this.theories.set(theory, new TheoryProofs(theory, file))
    return this.theories.get(theory)!
  }
}
