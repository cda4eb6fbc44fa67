/** The table of what one theory declares and imports, from which every place in it looks names up. */
import { isFormal, type Decl, type ImportDecl, type Theory } from '../logic/declarations'
import { isGeneric } from '../logic/free'
import { formalAsActual, Substitution } from '../logic/substitution'
import { fileUnder, remember } from '../logic/tables'
import type { Actual } from '../logic/terms'
import { actualsEqual } from '../logic/equality'
import type { Environment, LibraryName } from './api'
import type { PreludeIndex } from './prelude-index'

/** A declaration filed under a key: its name, another spelling of it, or one of the keys of `KEYS`. */
export interface Entry {
  readonly decl: Decl
  readonly home: TheoryContext
  readonly position: number
  /** For a declaration copied by an interpretation, the theory names that may prefix it. */
  readonly qualifiers?: readonly string[]
}

/** Keys that no identifier can be. */
export const KEYS = {
  conversions: ' conversions',
  autoRewrites: ' auto-rewrites',
  witnesses: ' witnesses',
  subtypeJudgements: ' subtype judgements',
  /** For the copies of an interpretation that stands inside a name. */
  mapped: (key: string): string => ` mapped ${key}`,
  judgementsOn: (name: string): string => ` judgements on ${name}`,
}

/** How far away a name was declared. Of two readings that both fit, the nearer one is meant. */
export const NEARNESS = { bound: 0, variable: 0.25, field: 0.75, theory: 1, context: 2, library: 3, prelude: 4 }

/** A theory instance that is visible from some position on. */
export interface Visible {
  readonly context: TheoryContext
  /** Absent where it is generic. */
  readonly actuals: readonly Actual[] | undefined
  readonly position: number
  /** The IMPORTINGs that lead to it. Whether they show it to be legal is for `strict/imported.ts` to say. */
  readonly via: readonly ImportDecl[]
  readonly fromLibrary: boolean
  /** False where an EXPORTING clause on the way keeps its names back. */
  readonly named: boolean
}

/** An entry as seen through one instance of its theory. */
export interface Found {
  readonly entry: Entry
  readonly decl: Decl
  /** For the theory's formals; absent where it is generic. */
  readonly actuals: readonly Actual[] | undefined
  readonly nearness: number
  readonly position: number
  readonly via: readonly ImportDecl[]
}

const contexts = new WeakMap<Theory, TheoryContext>()

export function contextOf(theory: Theory): TheoryContext {
  const context = contexts.get(theory)
  if (!context) throw new Error(`The theory ${theory.name} has not been typechecked`)
  return context
}

/** Whether it has a meaning only inside its theory. */
export const isLocal = (decl: Decl): boolean => decl.kind === 'var' || isFormal(decl)

export class TheoryContext {
  /** The position that the next declaration gets. A place at position n sees those before n. */
  end = 0
  readonly positions = new Map<Decl, number>()
  readonly instances = new Map<TheoryContext, Visible[]>()
  /** The other theories that come with this one: a datatype's map and reduce theories. */
  readonly companions: TheoryContext[] = []
  /** Its parameters `name: THEORY other`, each a copy of that theory, with their places among the written actuals. */
  readonly theoryFormals: { readonly position: number; readonly by: ImportDecl }[] = []
  /** What its EXPORTING clause keeps back. */
  readonly hidden = new Set<Decl | Visible>()
  /** Names whose declarations had errors, so that their uses need no message of their own. */
  readonly broken = new Set<string>()
  /** Why IMPORTINGs have failed. After one, any undeclared name may be its fault. */
  readonly importFaults = new Set<string>()
  /** The parser has reported a declaration and left it out. */
  hasSyntaxError = false
  /** The names of the formulas in its text, which no generated one may take. */
  readonly formulaNames = new Set<string>()
  /** The paths that its LIBRARY declarations give. */
  readonly libraries = new Map<string, string>()
  readonly entries = new Map<string, Entry[]>()
  private readonly found = new Map<string, readonly Found[]>()
  private readonly judgementPositions: number[] = []

  constructor(
    readonly theory: Theory,
    readonly environment: Environment,
    readonly prelude: PreludeIndex,
    /** It sees the prelude's theories of a lower rank. */
    readonly preludeRank: number,
  ) {
    contexts.set(theory, this)
    if (theory.isPrelude) prelude.addTheory(this)
  }

  /** The theory's formals as its own actuals. */
  get ownActuals(): readonly Actual[] {
    return this.theory.formals.map(formalAsActual)
  }

  /** Gives the declaration the next position, under each of the keys. */
  enter(decl: Decl, keys: readonly string[], qualifiers?: readonly string[]): void {
    const entry = { decl, home: this, position: this.end++, qualifiers }
    if (!this.positions.has(decl)) this.positions.set(decl, entry.position)
    if (decl.kind === 'judgement' || decl.kind === 'import') this.judgementPositions.push(entry.position)
    for (const key of keys) {
      fileUnder(this.entries, key, entry)
      this.found.delete(key)
      if (this.theory.isPrelude && !isLocal(decl)) this.prelude.addEntry(key, entry)
    }
  }

  /** Files a formula that was found afterwards, so that it sees what the declaration sees, and all after that see it. */
  enterBefore(decl: Decl, formula: Decl): void {
    const { declarations } = this.theory
    const position = this.positions.get(decl)! - 0.5
    const index = declarations.findIndex((other) => this.positions.get(other)! > position)
    declarations.splice(index < 0 ? declarations.length : index, 0, formula)
    this.positions.set(formula, position)
    fileUnder(this.entries, formula.name, { decl: formula, home: this, position })
    this.found.delete(formula.name)
  }

  /** Moves on, so that what was imported without a declaration becomes visible. */
  skipPosition(): void {
    this.judgementPositions.push(this.end++)
  }

  /** Makes a theory visible from the next position on, with all that it imports. */
  import(root: Omit<Visible, 'position' | 'named'>): void {
    for (const visible of this.reachedFrom(root)) this.reveal(visible)
    this.found.clear()
  }

  /** The instance, after all that it imports. */
  reachedFrom(root: Omit<Visible, 'position' | 'named'>): Visible[] {
    const position = this.end
    const { context, actuals } = root
    const instance = actuals && new Substitution().bindAll(context.theory.formals, actuals)
    const instantiate = (inner: Visible): Visible['actuals'] =>
      inner.actuals?.some(isGeneric) ? instance?.actuals(inner.actuals) : inner.actuals
    const reached = [...context.instances.values()].flat().map((inner) => ({
      context: inner.context,
      actuals: instantiate(inner),
      position,
      via: inner.via.length && inner.actuals ? [...root.via, ...inner.via] : [],
      fromLibrary: root.fromLibrary || inner.fromLibrary,
      named: inner.named && !context.hidden.has(inner),
    }))
    return [...reached, { ...root, position, named: true }]
  }

  private reveal(visible: Visible): void {
    const { actuals } = visible
    // An instance that is imported by name is nearer than it was through other theories.
    const isNamedNow = !!actuals?.length && visible.via.length === 1
    const isSame = (other: Visible): boolean =>
      (other.named || !visible.named) &&
      (!isNamedNow || other.via.length === 1) &&
      (other.actuals && actuals ? actualsEqual(other.actuals, actuals) : other.actuals === actuals)
    if (!this.instances.get(visible.context)?.some(isSame)) fileUnder(this.instances, visible.context, visible)
  }

  /** A number that is the same for two positions that see the same judgements. */
  epochAt(position: number): number {
    return this.judgementPositions.findLastIndex((earlier) => earlier < position)
  }

  /** The library of this name, with the path that a LIBRARY declaration here or in an import gives it. */
  library(name: string): LibraryName {
    const home = [this, ...this.instances.keys()].find(({ libraries }) => libraries.has(name))
    return { name, path: home?.libraries.get(name), source: home?.theory.source }
  }

  isInLibrary(theory: Theory, library: string): boolean {
    return this.environment.isInLibrary?.(theory, this.library(library)) ?? false
  }

  ownEntries(key: string): readonly Entry[] {
    return this.entries.get(key) ?? []
  }

  keys(): Set<string> {
    const tables = [this, ...this.instances.keys()].map(({ entries }) => entries)
    return new Set([...tables, this.prelude].flatMap((table) => [...table.keys()].reverse()))
  }

  /** All that is filed under the key and visible anywhere in the theory so far, the latest first. */
  lookup(key: string): readonly Found[] {
    return remember(this.found, key, () => this.collect(key))
  }

  private collect(key: string): Found[] {
    const found: Found[] = []
    for (const entry of this.prelude.entriesBefore(this.preludeRank, key)) {
      if (entry.home.hidden.has(entry.decl)) continue
      const actuals = entry.home.theory.formals.length ? undefined : []
      found.push({ entry, decl: entry.decl, actuals, nearness: NEARNESS.prelude, position: -1, via: [] })
    }
    for (const [context, instances] of this.instances) {
      const { isPrelude } = context.theory
      for (const entry of context.entries.get(key) ?? []) {
        if (isLocal(entry.decl) || context.hidden.has(entry.decl)) continue
        for (const { actuals, position, via, fromLibrary, named } of instances) {
          if (!named || (isPrelude && !actuals?.length)) continue
          const nearness = isPrelude ? NEARNESS.prelude : fromLibrary ? NEARNESS.library : NEARNESS.context
          found.push({ entry, decl: entry.decl, actuals, nearness, position, via })
        }
      }
    }
    for (const entry of this.ownEntries(key)) {
      const { decl, position } = entry
      const actuals = this.ownActuals.slice(0, decl.formals.length)
      found.push({ entry, decl, actuals, nearness: NEARNESS.theory, position, via: [] })
    }
    return found.sort((a, b) => a.position - b.position).reverse()
  }
}
