/** The substitution that an interpretation makes: actuals for formals, and a value or a copy for each declaration. */
import {
  isFormal,
  type ConstDecl,
  type Decl,
  type FormulaDecl,
  type ImportDecl,
  type Resolution,
} from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, instantiate, Substitution } from '../../logic/substitution'
import { Constant, type Actual, type Term } from '../../logic/terms'
import { BaseType, type Type } from '../../logic/types'
import { SourceError } from '../../syntax/tree'

export class Translation extends Substitution {
  /** What each declaration of the interpreted theory becomes: a value, or a copy. */
  readonly values = new Map<Decl, Actual>()
  readonly copies = new Map<Decl, Decl>()

  constructor(
    private readonly by: ImportDecl,
    private readonly outer: readonly Actual[],
  ) {
    super()
  }

  copy<D extends Decl>(decl: D): D {
    return (this.copies.get(decl) ?? decl) as D
  }

  protected override touches(): boolean {
    return true
  }

  private ownActuals(actuals: readonly Actual[]): Actual[] {
    return [...this.outer, ...this.actuals(actuals.slice(this.by.imported.theory.formals.length))]
  }

  /** The value of a declaration that has type parameters of its own is stated over those. */
  private valueAt(decl: Decl, actuals: readonly Actual[]): Actual | undefined {
    const [value, shared] = [this.values.get(decl), this.by.imported.theory.formals.length]
    return value && instantiate(value, decl.formals.slice(shared), this.actuals(actuals.slice(shared)))
  }

  /** What a directive names, in the copy. Nothing where that has been mapped. */
  resolution<D extends ConstDecl | FormulaDecl>({ decl, actuals }: Resolution<D>): Resolution<D> | undefined {
    if (this.values.has(decl)) return undefined
    if (!this.copies.has(decl)) return { decl, actuals: actuals && this.actuals(actuals) }
    return { decl: this.copy(decl), actuals: this.ownActuals(actuals ?? []) }
  }

  /** There is one copy, so it cannot stand for two instances. */
  private requireOwnInstance({ decl, actuals }: Constant | BaseType): void {
    const { theory } = this.by.imported
    const own = theory.formals.slice(0, actuals.length).map(formalAsActual)
    if (decl.theory === theory && !actualsEqual(actuals.slice(0, own.length), own))
      throw new SourceError(
        `${theory.name} uses another instance of itself, so it cannot be interpreted`,
        this.by.span!,
      )
    // The original would stand beside names that have been replaced, and say something else there.
    if (decl.theory === theory && !isFormal(decl) && !this.values.has(decl) && !this.copies.has(decl))
      throw new SourceError(`${theory.name} uses ${decl.name} before it is interpreted`, this.by.span!)
  }

  protected override rebuildTerm(term: Term): Term {
    if (term.kind !== 'constant') return super.rebuildTerm(term)
    this.requireOwnInstance(term)
    const value = this.valueAt(term.decl, term.actuals) as Term | undefined
    return (
      value ??
      (this.copies.has(term.decl)
        ? new Constant(this.copy(term.decl), this.ownActuals(term.actuals))
        : super.rebuildTerm(term))
    )
  }

  protected override rebuildType(type: Type): Type {
    if (type.kind === 'base-type') this.requireOwnInstance(type)
    const head = type.kind === 'subtype' ? type.predicate : type
    const named = head.kind === 'base-type' ? head.decl : head.kind === 'constant' ? head.decl.generatedBy : undefined
    const value =
      named?.kind === 'type' && (this.valueAt(named, (head as Constant | BaseType).actuals) as Type | undefined)
    if (value) return value
    return type.kind === 'base-type' && this.copies.has(type.decl)
      ? new BaseType(this.copy(type.decl), this.ownActuals(type.actuals))
      : super.rebuildType(type)
  }
}
