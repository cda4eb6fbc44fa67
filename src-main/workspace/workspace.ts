/** A context with its libraries and prelude, typechecked on demand. */
import { resolve } from 'node:path'
import type { Decl, FormulaDecl, Theory } from '../engine/logic/declarations'
import type { Diagnostic } from '../engine/syntax/tree'
import type { Prelude, Reference } from '../engine/typecheck/api'
import { Checker, type UnitResult } from './checker'
import { isFolder, isInside, Layout, realPath } from './layout'
import { WorkspaceError, type FormulaRef, type TheoryLink, type TheoryRef, type WorkspaceOptions } from './model'
import { reachable } from './reachable'
import type { SourceFile } from './source-file'

export interface CheckedFile {
  readonly source: SourceFile
  readonly units: readonly UnitResult[]
  readonly theories: readonly Theory[]
  /** Syntax errors, type errors and warnings, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[]
  readonly references: readonly Reference[]
}

/** Whether it is a formula that needs a proof of its own. */
export function isProvable(decl: Decl): decl is FormulaDecl {
  return decl.kind === 'formula' && !decl.isAxiom && !decl.original
}

/** An axiom needs no proof, but may be given one. */
export function mayHaveProof(decl: Decl): decl is FormulaDecl {
  if (decl.kind !== 'formula' || decl.original) return false
  return !decl.isAxiom || (decl.keyword !== 'ASSUMPTION' && !decl.generatedBy)
}

/** The keyword in lower case, or for a TCC its kind, as in `subtype-tcc`. */
export function kindOf(formula: FormulaDecl): string {
  return formula.tcc ? `${formula.tcc.kind}-tcc` : formula.keyword.toLowerCase()
}

export class Workspace {
  readonly layout: Layout
  readonly checker: Checker

  constructor(options: WorkspaceOptions) {
    this.layout = new Layout(options)
    this.checker = new Checker(this.layout)
  }

  get folder(): string {
    return this.layout.root.folder
  }

  files(): readonly string[] {
    return this.layout.root.files()
  }

  /** Lays unsaved text over a file, or without text goes back to what is on disk. */
  setText(path: string, text: string | undefined): void {
    this.layout.disk.setOverlay(path, text)
  }

  /** Takes note of what has changed on disk. */
  refresh(): void {
    this.layout.disk.refresh()
  }

  source(path: string): SourceFile {
    return this.checker.source(path)
  }

  check(path: string): CheckedFile {
    const [source, units] = [this.source(path), this.checker.unitsOf(path)]
    const diagnostics = [...source.parsed.errors, ...units.flatMap((unit) => unit.diagnostics)]
    return {
      source,
      units,
      theories: units.flatMap((unit) => unit.theories),
      diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start),
      references: units.flatMap((unit) => unit.references),
    }
  }

  prelude(): Prelude {
    return this.checker.prelude().prelude
  }

  preludeFiles(): readonly string[] {
    return this.layout.preludeFiles()
  }

  /** The theory that `name` or `library@name` means in the context, or the message why there is none. */
  findTheory(fullName: string): Theory | string {
    const [name, library] = fullName.split('@').reverse()
    const builtIn = library ? undefined : this.prelude().theories.find((theory) => theory.name === name)
    if (builtIn && !this.layout.root.locate(name)) return builtIn
    const found = this.checker.find({ name, library: library ? { name: library } : undefined }, this.layout.root)
    return typeof found === 'string' ? (builtIn ?? found) : found.theory
  }

  /** The file that the spans of a theory's declarations count in. */
  pathOf(theory: Theory): string {
    const home = this.checker.homeOf(theory)
    return home?.source.path ?? (theory.original ? this.pathOf(theory.original) : theory.source)
  }

  theory({ file, theory }: TheoryRef): Theory | undefined {
    const units = this.checker.unitsOf(file)
    return units.flatMap(({ theories }) => theories).find(({ name }) => name === theory)
  }

  formula(ref: FormulaRef): FormulaDecl | undefined {
    const isWanted = (decl: Decl): decl is FormulaDecl => decl.kind === 'formula' && decl.name === ref.formula
    return this.theory(ref)?.declarations.find(isWanted)
  }

  refOf(decl: Decl): FormulaRef {
    return { file: this.pathOf(decl.theory), theory: decl.theory.name, formula: decl.name }
  }

  /** The `pvs-strategies` of the context that a file belongs to. */
  strategiesText(path: string): string | undefined {
    return this.layout.contextOf(path).strategies()?.text
  }

  /** The theories of these files and all that they import outside the prelude, each after its imports. */
  importGraph(files: readonly string[] = this.files()): TheoryLink[] {
    const refOf = (theory: Theory): TheoryRef => ({ file: this.pathOf(theory), theory: theory.name })
    const importsOf = (theory: Theory): Theory[] => {
      const lookups = this.checker.homeOf(theory)?.lookups ?? []
      return [...new Set(lookups.flatMap(({ found }) => (typeof found === 'string' ? [] : [found.theory])))]
    }
    const theories = files.flatMap((file) => this.check(file).theories)
    return Array.from(reachable(theories, importsOf), (theory) => ({
      ...refOf(theory),
      imports: importsOf(theory).map(refOf),
    }))
  }

  /** A file and those that it imports, directly or not, each after its imports. */
  importChain(path: string): string[] {
    return [...new Set([...this.importGraph([path]).map(({ file }) => file), path])]
  }

  preludeLibraries(): string[] {
    return this.layout.preludeLibrariesOf(this.layout.root).map(({ folder }) => folder)
  }

  /** Replaces the prelude libraries that the context remembers. Each is a folder or a library's name. */
  setPreludeLibraries(libraries: readonly string[]): void {
    const folders = libraries.map((name) => {
      if (isFolder(resolve(this.folder, name))) return resolve(this.folder, name)
      const library = this.layout.findLibrary({ name, path: name }, this.layout.root)
      if (typeof library === 'string') throw new WorkspaceError(library)
      return library.folder
    })
    this.layout.root.setPreludeLibraries(folders)
  }

  /** Whether a file lies in the context or a library folder, or is a theory that the context imports. */
  mayRead(path: string): boolean {
    const real = realPath(resolve(path))
    const roots = [this.folder, this.layout.prelude.folder, ...this.layout.libraryRoots].map(realPath)
    if (roots.some((root) => isInside(root, real))) return true
    const isSource = (folder: string): boolean => this.layout.context(folder).files().includes(path)
    return /\.pvs$/i.test(real) && this.layout.knownFolders().some(isSource)
  }
}
