/** What the typechecker offers to the prover and to the workspace. */
import type {
  AutoRewrite,
  ConstDecl,
  Decl,
  FormulaDecl,
  Import,
  Resolution,
  TccOrigin,
  Theory,
} from '../logic/declarations'
import type { Actual, Constant, Term, Variable } from '../logic/terms'
import type { Type } from '../logic/types'
import type { Diagnostic, Expr, Name, Span, TypeExpr, Unit } from '../syntax/tree'

/** A formula that has to hold for a term to be well typed, with its governing conditions and bound variables. */
export interface Obligation {
  readonly formula: Term
  readonly origin: TccOrigin
}

/** A result that is well typed if its `obligations` hold, in the order in which they were raised. */
export interface Checked<T> {
  readonly value: T
  readonly obligations: readonly Obligation[]
}

/**
 * The names, judgements and conversions in force at one place of a theory. It is immutable. Methods that take text
 * throw a `SourceError` whose span counts within that text.
 */
export interface Scope {
  readonly theory: Theory

  /** `bound` are variables that the text may mention; they stay free in the obligations. VARs may not occur free. */
  checkTerm(text: string | Expr, expected?: Type, bound?: readonly Variable[]): Checked<Term>
  checkType(text: string | TypeExpr, bound?: readonly Variable[]): Checked<Type>

  /** What it takes for a well-typed term to have a compatible type. Throws a `SourceError` for an incompatible one. */
  obligationsFor(term: Term, expected: Type): readonly Obligation[]
  /** All that it takes for a term that the prover has built to be well typed, subterms included. */
  recheck(term: Term, expected?: Type): readonly Obligation[]
  /** What it takes to use a declaration with these actuals: their types, nonemptiness, and the ASSUMING part. */
  instanceObligations(decl: Decl, actuals: readonly Actual[]): readonly Obligation[]

  /**
   * The formulas and constants that a name such as `card_add`, `sets[nat].member` or `f!1` may mean, nearest first.
   * Their actuals are well formed; what it takes to use them is `instanceObligations`, plus the result's obligations.
   */
  resolve(name: string | Name): Checked<readonly Resolution<ConstDecl | FormulaDecl>[]>
  /** The instances that a theory name such as `sets` or `sets[nat]` may mean. */
  resolveTheory(name: string | Name): Checked<readonly Import[]>
  /** Whether a declaration precedes this place, so that a proof may use it. */
  sees(decl: Decl): boolean
  /** Whether the formula at this place is stated for all values of this formal, which an interpretation has left open. */
  hasParameter(formal: Decl): boolean
  /** Every declaration that has a name here, nearest first. */
  visibleDeclarations(): Iterable<Decl>
  /** Whether some declaration or Skolem constant has this name. */
  isDeclared(id: string): boolean
  /** A constant of the prelude, which the engine finds by name. */
  preludeConstant(theory: string, name: string): ConstDecl | undefined
  /** The AUTO_REWRITE declarations in force, and those switched off with AUTO_REWRITE-. */
  autoRewrites(): { readonly enabled: readonly AutoRewrite[]; readonly disabled: readonly AutoRewrite[] }

  /** A scope with one more constant, which is new to every term. It is for the kernel to justify that one exists. */
  declare(name: string, type: Type, definition?: Term): { readonly scope: Scope; readonly constant: Constant }

  /** The least types that the term has by its declaration and by judgements. True only where it is well typed. */
  judgedTypes(term: Term): readonly Type[]
  /** What the judged types say of the term, smallest type first: `[n > 0, n >= 0, integer_pred(n), ...]`. */
  typePredicates(term: Term): readonly Term[]
  /** Whether the type is known to have an element without a proof. */
  isNonempty(type: Type): boolean

  /** The same scope, adding to `relied` each judgement or other declaration that an answer rests on. */
  recording(relied: Set<Decl>): Scope
}

/** A place where a name is used or declared. */
export interface Reference {
  readonly span: Span
  readonly target: Decl | Theory | { readonly kind: 'bound'; readonly name: string; readonly span: Span }
  /** The type of this use. */
  readonly type?: Type
}

/** The result for one unit of a file. A datatype gives the theories `X_adt`, `X_adt_map` and `X_adt_reduce`. */
export interface CheckedUnit {
  readonly unit: Unit
  readonly theories: readonly Theory[]
  /** A declaration with an error is left out of its theory. No proof over such a theory counts. */
  readonly diagnostics: readonly Diagnostic[]
  /** Filled where `references` was asked for. */
  readonly references: readonly Reference[]
}

/** The prelude's theories, which every theory sees without importing them. */
export interface Prelude {
  /** Asking for these declares all that is not declared yet. */
  readonly units: readonly CheckedUnit[]
  readonly theories: readonly Theory[]
  readonly guide: PreludeGuide
}

/** Which of a prelude's units, by their positions, declare each theory and each name. */
export interface PreludeGuide {
  readonly theories: ReadonlyMap<string, number>
  readonly keys: ReadonlyMap<string, readonly number[]>
}

/** The `library` of `library@theory`. A LIBRARY declaration gives it a `path`, which counts from its own `source`. */
export interface LibraryName {
  readonly name: string
  readonly path?: string
  readonly source?: string
}

/** How the message of `findTheory` begins where there is no such theory, as opposed to one with an error. */
export const NOT_FOUND = 'Cannot find the theory'

/** Gives what a proof of the closed formula rests on, if it finds one with little work. */
export type QuickProver = (formula: Term, scope: Scope) => ReadonlySet<Decl> | undefined

/** How a unit reaches the world outside it. */
export interface Environment {
  /** Becomes `Theory.source`. */
  readonly source: string
  readonly prelude: Prelude
  /** Theories of prelude libraries, imported without being named. */
  readonly preludeLibrary?: readonly Theory[]
  /**
   * The checked theory that `IMPORTING library@name` means. The prelude is searched next. Otherwise the message to
   * show: not found and where it was sought, a cycle, errors.
   */
  findTheory(name: string, library?: LibraryName): Theory | string
  /** Whether the theory is one of that library's own. */
  isInLibrary?(theory: Theory, library: LibraryName): boolean
  /** The theories of the context that declare a name, for the hint on an undeclared one. */
  theoriesDeclaring?(id: string): readonly string[]
  /** Without it, each obligation that PVS omits becomes a TCC. */
  readonly proveQuickly?: QuickProver
  readonly references?: boolean
  /** Reads the bodies of only those formulas and functions that touch these spans. No proof may use the result. */
  readonly focus?: readonly Span[]
}
