/** A position in a theory, with the declaration's own formals and a proof's Skolem constants. */
import { builtinTheory } from '../logic/builtins'
import type { ConstDecl, Decl, FormalDecl, TypeDecl } from '../logic/declarations'
import { contextOf, NEARNESS, type Found, type TheoryContext, type Visible } from './context'

export class Place {
  constructor(
    readonly context: TheoryContext,
    readonly position: number,
    /** The latest first. */
    readonly locals: readonly FormalDecl[] = [],
    /** Collects what the answers given here rest on. */
    readonly relied?: Set<Decl>,
  ) {}

  /** The place of a declaration, where its own formals are in sight. */
  static before(decl: Decl): Place {
    const context = contextOf(decl.theory)
    return new Place(
      context,
      context.positions.get(decl) ?? 0,
      decl.formals.slice(decl.theory.formals.length).toReversed(),
    )
  }

  withLocal(local: FormalDecl): Place {
    return new Place(this.context, this.position, [local, ...this.locals], this.relied)
  }

  recording(relied: Set<Decl> | undefined): Place {
    return new Place(this.context, this.position, this.locals, relied)
  }

  rely(decls: readonly Decl[]): void {
    for (const decl of decls) this.relied?.add(decl)
  }

  /** The latest first. */
  lookup(key: string): Found[] {
    const found = this.context.lookup(key).filter(({ position }) => position < this.position)
    const local = this.locals.find(({ name }) => name === key)
    if (!local) return found
    const entry = { decl: local, home: this.context, position: this.position }
    return [
      { entry, decl: local, actuals: [], nearness: NEARNESS.variable - 0.01, position: this.position, via: [] },
      ...found,
    ]
  }

  /** The instances of a theory that IMPORTINGs before this place have made visible. */
  instancesOf(context: TheoryContext): Visible[] {
    return this.context.instances.get(context)?.filter(({ position }) => position < this.position) ?? []
  }

  preludeContext(name: string): TheoryContext | undefined {
    const context = this.context.prelude.theoryUpTo(this.context.preludeRank, name)
    return context && context.preludeRank < this.context.preludeRank ? context : undefined
  }

  /** The theories of this name whose declarations can be named here. */
  theoriesNamed(name: string): TheoryContext[] {
    if (name === this.context.theory.name) return [this.context]
    const imported = [...this.context.instances.keys()].filter(
      (context) => context.theory.name === name && this.instancesOf(context).length,
    )
    const prelude = this.preludeContext(name)
    return imported.length || !prelude ? imported : [prelude]
  }

  preludeConstant(theory: string, name: string): ConstDecl | undefined {
    return this.preludeEntries(theory, name).find((decl) => decl.kind === 'const')
  }

  preludeType(theory: string, name: string): TypeDecl | undefined {
    return this.preludeEntries(theory, name).find((decl) => decl.kind === 'type')
  }

  private preludeEntries(theory: string, name: string): Decl[] {
    const context = this.context.prelude.theoryUpTo(this.context.preludeRank, theory)
    const entries = context?.ownEntries(name).map(({ decl }) => decl) ?? []
    return entries.filter((decl) => this.sees(decl))
  }

  sees(decl: Decl): boolean {
    const { context } = this
    if (decl.theory === context.theory) {
      return (context.positions.get(decl) ?? Infinity) < this.position || this.locals.includes(decl as FormalDecl)
    }
    if (decl.theory === builtinTheory(decl.theory.name) || this.locals.includes(decl as FormalDecl)) return true
    if (this.preludeContext(decl.theory.name)?.theory === decl.theory) return true
    return this.theoriesNamed(decl.theory.name).some(({ theory }) => theory === decl.theory)
  }
}
