/** What the typechecker makes of a theory. It fills these objects in; everyone else only reads them. */
import type { Span } from '../syntax/tree'
import type { Actual, Term, Variable } from './terms'
import type { Type } from './types'

let nextId = 1

/** The built-in notions, which are the same objects under every prelude: see `builtins.ts`. */
// prettier-ignore
export type Builtin =
  | 'TRUE' | 'FALSE' | 'NOT' | 'AND' | 'OR' | 'IMPLIES' | 'WHEN' | 'IFF' | '=' | '/='
  | '+' | '-' | '*' | '/' | 'negate' | '<' | '<=' | '>' | '>='
  | 'number_field_pred' | 'real_pred' | 'rational_pred' | 'integer_pred'

/** A theory's or a declaration's parameter. */
export type FormalDecl = TypeDecl | ConstDecl

export interface Import {
  readonly theory: Theory
  /** In terms of the importing theory's formals; absent where the theory was imported without actuals. */
  readonly actuals?: readonly Actual[]
}

export class Theory {
  readonly formals: FormalDecl[] = []
  /** In order, with generated declarations and TCCs; a TCC stands before the declaration that raised it. */
  readonly declarations: Decl[] = []
  readonly imports: Import[] = []
  /** The formulas of the ASSUMING part, which hold inside the theory and are TCCs of its instances. */
  readonly assumptions: FormulaDecl[] = []
  /** For a copy made by an interpretation, the theory interpreted. */
  original?: Theory

  constructor(
    readonly name: string,
    /** `prelude`, or what the workspace calls the file; the engine does not look inside. */
    readonly source: string,
    readonly isPrelude: boolean,
    readonly span?: Span,
  ) {}
}

abstract class DeclNode {
  /** Unique in this thread, and not stable between runs. */
  readonly id = nextId++
  /** The whole declaration and its name, in the theory's source. */
  span?: Span
  nameSpan?: Span
  /** The theory's formals, then its own. Empty for a formal and for a Skolem constant. */
  formals: readonly FormalDecl[] = []
  /** The declaration that this one came with, such as the datatype of a constructor. */
  generatedBy?: Decl
  /** The TCCs that its well-typedness rests on, with the earlier ones that made one of its own needless. */
  readonly tccs: FormulaDecl[] = []
  /** The judgements, imports, TCCs and whatever else the typechecker relied on for it. */
  readonly reliesOn = new Set<Decl>()
  /** In the copy made by an interpretation: the declaration copied, whose proof covers this one. */
  original?: Decl
  /** The interpretation that made it. */
  copiedBy?: ImportDecl
  private unread: (() => void) | undefined = undefined

  constructor(
    readonly name: string,
    readonly theory: Theory,
  ) {}

  /** Leaves the setting of its type to `read`, until that is first asked for. */
  readLater(read: () => void): void {
    this.unread = read
  }

  protected read(): this {
    const { unread } = this
    this.unread = undefined
    unread?.()
    return this
  }
}

export interface Constructor {
  readonly datatype: Datatype
  readonly decl: ConstDecl
  readonly recognizer: ConstDecl
  readonly accessors: readonly ConstDecl[]
}

/** A datatype, codatatype, enumeration or cotuple. All of its declarations have the same `formals`. */
export interface Datatype {
  readonly decl: TypeDecl
  readonly co: boolean
  readonly constructors: Constructor[]
  /** For each formal: a type parameter that only occurs positively, so that `list[nat]` is a subtype of `list[int]`. */
  positive: readonly boolean[]
  /** `every(p1, ..., pn)(x)`, with a predicate for each positive parameter. */
  every?: ConstDecl
  /** `map(f1, ..., fn)(x)`; its formals are the datatype's, then a target for each positive one. */
  map?: ConstDecl
  some?: ConstDecl
  induction?: FormulaDecl
}

export class TypeDecl extends DeclNode {
  readonly kind = 'type'
  isFormal = false
  /** The arguments of `below(i)`. */
  get params(): readonly Variable[] {
    return this.read().meaning.params
  }
  /** What the name stands for, where it is defined. For `T: TYPE FROM S` that is `(T_pred)`. */
  get definition(): Type | undefined {
    return this.read().meaning.definition
  }
  private meaning: { params: readonly Variable[]; definition?: Type } = { params: [] }
  /** For `T: TYPE FROM S`, the constant `T_pred`. For a formal, it is bound with `T`: see `Substitution`. */
  predicate?: ConstDecl
  /** For a formal `T: TYPE <: R`. Its `definition` is R with a last field `REST`, of the base type T, for all other fields. */
  isStructural = false
  /** Declared with `TYPE+`. */
  nonempty = false
  /** Known to have an element, by that or by its definition. */
  inhabited = false
  /** The element that its `CONTAINING` gives, over its `params`. */
  witness?: Term
  datatype?: Datatype

  define(definition: Type | undefined, params: readonly Variable[] = []): this {
    this.meaning = { params, definition }
    return this
  }
}

// prettier-ignore
export type ConstRole =
  | 'uninterpreted' | 'defined' | 'recursive' | 'corecursive' | 'inductive' | 'coinductive' | 'macro'
  | 'formal' | 'skolem' | 'constructor' | 'recognizer' | 'accessor'

/** A value that the typechecker may compute on first use, so that a large prelude costs only what is used of it. */
export type Lazy<T> = T | (() => T)

export class ConstDecl extends DeclNode {
  readonly kind = 'const'
  builtin?: Builtin
  /** The number of parameter lists: `f(a, b)(c): T = e` has 2, and the definition `LAMBDA (a, b): LAMBDA (c): e`. */
  arity = 0
  /** For a recursive definition: the measure, a lambda over the first `depth` parameter lists, and its order. */
  measure?: { readonly fn: Term; readonly depth: number; readonly order: Term; readonly varies?: boolean }
  constructs?: Constructor
  recognizes?: Constructor
  /** An accessor may belong to several constructors. */
  accesses?: { readonly constructor: Constructor; readonly index: number }[]
  private body?: Lazy<Term>

  constructor(
    name: string,
    theory: Theory,
    private declaredType: Type | undefined,
    public role: ConstRole,
  ) {
    super(name, theory)
  }

  get type(): Type {
    return this.declaredType ?? this.read().declaredType!
  }

  set type(type: Type) {
    this.declaredType = type
  }

  /** The term that the constant equals, over its `formals`. */
  get definition(): Term | undefined {
    if (typeof this.body === 'function') this.body = this.body()
    return this.body
  }

  get isDefined(): boolean {
    return this.body !== undefined
  }

  define(body: Lazy<Term>): void {
    this.body = body
  }
}

// prettier-ignore
export type TccKind =
  | 'subtype' | 'termination' | 'well-founded' | 'existence' | 'assuming' | 'judgement' | 'recursive-judgement'
  | 'cond-disjoint' | 'cond-coverage' | 'cases' | 'actuals' | 'mapped-axiom' | 'monotonicity'

export interface TccOrigin {
  readonly kind: TccKind
  /** The expression that raised it. */
  readonly span?: Span
  /** What it is about, as in "Subtype TCC generated for x - y". */
  readonly subject: Term | string
  readonly expected?: Type
}

export class FormulaDecl extends DeclNode {
  readonly kind = 'formula'
  tcc?: TccOrigin
  /** For a TCC, the declaration that raised it first. */
  raisedBy?: Decl
  private wording?: Term

  constructor(
    name: string,
    theory: Theory,
    /** In upper case: LEMMA, AXIOM, POSTULATE, ASSUMPTION, OBLIGATION for a TCC, ... */
    readonly keyword: string,
    private body: Lazy<Term>,
  ) {
    super(name, theory)
  }

  /** The closed statement: free VARs are universally quantified. */
  get statement(): Term {
    if (typeof this.body === 'function') this.body = this.body()
    return this.body
  }

  /** What its proof starts from, and what is shown: the statement, or for some TCCs PVS's wording of it. */
  get goal(): Term {
    return this.wording ?? this.statement
  }

  /** Puts a well-typed statement in place of one that can only be a goal: see `restates` in `typecheck/strict/`. */
  restate(statement: Term): void {
    this.wording = this.goal
    this.body = statement
  }

  /** Whether it holds without a proof. A POSTULATE is an axiom that may also be given one. */
  get isAxiom(): boolean {
    return this.keyword === 'AXIOM' || this.keyword === 'POSTULATE' || this.keyword === 'ASSUMPTION'
  }
}

export class VarDecl extends DeclNode {
  readonly kind = 'var'
  constructor(
    name: string,
    theory: Theory,
    private declaredType: Lazy<Type>,
  ) {
    super(name, theory)
  }

  get type(): Type {
    if (typeof this.declaredType === 'function') this.declaredType = this.declaredType()
    return this.declaredType
  }
}

/** For all `variables`, `subject` has `type`. For `S SUBTYPE_OF T`, the subject is the last variable, of type `S`. */
export interface JudgementRule {
  readonly form: 'subtype' | 'constant' | 'application' | 'expression'
  readonly variables: readonly Variable[]
  readonly subject: Term
  readonly type: Type
  /** It is shown by induction on the measure of the function that it is about. */
  readonly isRecursive?: boolean
}

/** It holds when its `tccs` do. A named judgement's TCC is a formula of the same name. */
export class JudgementDecl extends DeclNode {
  readonly kind = 'judgement'
  constructor(
    name: string,
    theory: Theory,
    private body: Lazy<JudgementRule>,
  ) {
    super(name, theory)
  }

  get rule(): JudgementRule {
    if (typeof this.body === 'function') this.body = this.body()
    return this.body
  }
}

/** A declaration found by name. Without `actuals` it is generic: matching has yet to bind its `formals`. */
export interface Resolution<D extends Decl = Decl> {
  readonly decl: D
  readonly actuals?: readonly Actual[]
}

/** A constant, which may be generic, or any other function. */
export type Converter = Resolution<ConstDecl> | Term

export class ConversionDecl extends DeclNode {
  readonly kind = 'conversion'
  constructor(
    theory: Theory,
    readonly enabled: boolean,
    private body: Lazy<Converter>,
  ) {
    super('CONVERSION', theory)
  }

  get conversion(): Converter {
    if (typeof this.body === 'function') this.body = this.body()
    return this.body
  }
}

export interface AutoRewrite extends Resolution<ConstDecl | FormulaDecl> {
  /** 0 lazy, 1 eager (`!`), 2 macro (`!!`). */
  readonly eagerness: number
}

export class AutoRewriteDecl extends DeclNode {
  readonly kind = 'auto-rewrite'
  constructor(
    theory: Theory,
    readonly enabled: boolean,
    readonly rewrites: readonly AutoRewrite[],
  ) {
    super('AUTO_REWRITE', theory)
  }
}

/** An IMPORTING, or with a `name` of its own a theory abbreviation or declaration. */
export class ImportDecl extends DeclNode {
  readonly kind = 'import'
  /**
   * The instances that are legal once its obligations hold: the one imported, or for an interpretation the translations
   * of those that the `inner` IMPORTINGs of the interpreted theory show to be legal.
   */
  readonly legalizes: { readonly imported: Import; readonly inner?: readonly ImportDecl[] }[] = []
  /** For an interpretation, all that it has made, in order. That includes what an EXPORTING clause keeps back. */
  readonly copies: Decl[] = []
  constructor(
    name: string,
    theory: Theory,
    readonly imported: Import,
  ) {
    super(name, theory)
  }
}

export type Decl =
  TypeDecl | ConstDecl | FormulaDecl | VarDecl | JudgementDecl | ConversionDecl | AutoRewriteDecl | ImportDecl

/** Whether it is a parameter of a theory or declaration, or the predicate of one. */
export const isFormal = (decl: Decl): boolean =>
  decl.kind === 'type' ? decl.isFormal : decl.kind === 'const' && decl.role === 'formal'
