/** The surface tree: PVS text as it was written, before names and types mean anything. */

/** Offsets into the source text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface Node {
  readonly span: Span
}

export interface Diagnostic extends Node {
  readonly message: string
  /** Absent for an error. */
  readonly severity?: 'warning'
}

/** An identifier or operator. Keyword operators (`AND`, `TRUE`, `IF`, `O`) are in upper case. */
export interface Ident extends Node {
  readonly id: string
}

/** A theory's argument. Text that reads both ways, such as `nat` or `(p)`, is parsed as an expression. */
export type Actual = Expr | TypeExpr

export interface Mapping extends Node {
  readonly name: Ident
  readonly declFormals: readonly Formal[]
  readonly params: readonly (readonly Binding[])[]
  readonly qualifier?: 'type' | 'theory' | TypeExpr
  readonly operator: ':=' | '=' | '::='
  readonly value: Actual
}

/**
 * `library@theory[actuals]{{mappings}}.id[declActuals]`, or `id[actuals][declActuals]`.
 * Where a theory is meant, as after IMPORTING, the theory's name is `id`.
 */
export interface Name extends Ident {
  readonly library?: string
  readonly theory?: string
  readonly actuals?: readonly Actual[]
  readonly declActuals?: readonly Actual[]
  readonly mappings?: readonly Mapping[]
  /** `theory :-> target` */
  readonly target?: Name
}

/** One bound variable. `(x, y: T | p)` is two bindings that share the node `T`; `x` is `chained`, `y` has `p`. */
export interface Binding extends Node {
  readonly name: Ident
  readonly type?: TypeExpr
  readonly chained?: boolean
  /** As in `FORALL x:`, without parentheses. */
  readonly bare?: boolean
  readonly predicate?: Expr
}

interface ExprNode extends Node {
  /** Whether it stood in parentheses of its own. The span leaves them out. */
  readonly parens?: boolean
}

export type Selector =
  | (Node & { readonly kind: 'args'; readonly args: readonly Expr[] })
  /** `` `a `` is `quoted`. A bare `a` is a field, an accessor, or a function's argument, as the type decides. */
  | (Node & { readonly kind: 'field'; readonly label: string; readonly quoted: boolean })
  /** Counted from 1. */
  | (Node & { readonly kind: 'index'; readonly index: number; readonly quoted: boolean })

export interface Assignment extends Node {
  readonly path: readonly Selector[]
  readonly value: Expr
  /** `|->`, which may extend the domain. */
  readonly maplet: boolean
}

/** `x: T = e`, `f(a)(b): T = e`, or with several `targets`, `(x, y) = e`. */
export interface LetBinding extends Node {
  readonly targets: readonly Binding[]
  readonly params: readonly (readonly Binding[])[]
  readonly value: Expr
}

export interface Selection extends Node {
  readonly constructor: Ident
  readonly variables: readonly Binding[]
  readonly body: Expr
}

/** A heading or cell of a table: `else`, or `undefined` for a blank. */
export type TableCell = Expr | 'else' | undefined

export type Expr = ExprNode &
  (
    | { readonly kind: 'name'; readonly name: Name }
    /** `numerator / denominator`, unreduced; a decimal such as 0.25 has the denominator 100. */
    | { readonly kind: 'number'; readonly numerator: bigint; readonly denominator: bigint; readonly text: string }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'char'; readonly code: number }
    /** For `infix`, `unary` and `bracket` (`[| a |]`, whose operator is `[||]`), `fn` is the operator's name. */
    | {
        readonly kind: 'apply'
        readonly fn: Expr
        readonly args: readonly Expr[]
        readonly form: 'prefix' | 'infix' | 'unary' | 'bracket'
      }
    | { readonly kind: 'tuple'; readonly items: readonly Expr[] }
    | { readonly kind: 'record'; readonly assignments: readonly Assignment[] }
    /** `(: a, b :)`, `{: a, b :}` and `[: a, b :]` */
    | { readonly kind: 'list' | 'set-list' | 'array'; readonly items: readonly Expr[] }
    | { readonly kind: 'field'; readonly target: Expr; readonly label: Ident }
    /** `` e`1 ``, counted from 1. `PROJ_1(e)`, `IN_1(e)` and the like are applications of names. */
    | { readonly kind: 'project'; readonly target: Expr; readonly index: number }
    /** An `ELSIF` is a nested `if` in `otherwise` that has `elsif` set. */
    | {
        readonly kind: 'if'
        readonly test: Expr
        readonly then: Expr
        readonly otherwise: Expr
        readonly elsif?: boolean
      }
    | {
        readonly kind: 'cond'
        readonly branches: readonly { readonly test: Expr; readonly value: Expr }[]
        readonly otherwise?: Expr
      }
    | {
        readonly kind: 'cases'
        readonly subject: Expr
        readonly selections: readonly Selection[]
        readonly otherwise?: Expr
      }
    /** `LAMBDA (x: T)(y: U): e` is two nested binders, the inner one `curried`. `{x | p}` is a `set`. */
    | {
        readonly kind: 'binder'
        readonly binder: 'lambda' | 'forall' | 'exists' | 'set'
        readonly bindings: readonly Binding[]
        /** `LAMBDA (x: T) -> range: e` */
        readonly range?: TypeExpr
        readonly body: Expr
        readonly curried?: boolean
      }
    /** `choose! (x: T): p` */
    | { readonly kind: 'named-binder'; readonly name: Name; readonly bindings: readonly Binding[]; readonly body: Expr }
    | { readonly kind: 'let'; readonly bindings: readonly LetBinding[]; readonly body: Expr; readonly where: boolean }
    | { readonly kind: 'update'; readonly target: Expr; readonly assignments: readonly Assignment[] }
    | { readonly kind: 'coerce'; readonly target: Expr; readonly type: TypeExpr }
    /** `TABLE rowSubject, columnSubject |[ columns ]| rows ENDTABLE`; a row lists all of its cells, heading included. */
    | {
        readonly kind: 'table'
        readonly rowSubject?: Expr
        readonly columnSubject?: Expr
        readonly columns?: readonly TableCell[]
        readonly rows: readonly (readonly TableCell[])[]
      }
  )

export type ExprOf<K extends Expr['kind']> = Expr & { readonly kind: K }

/** A part of a tuple type or a function's domain, `name: T` where later parts depend on it; or a record's field. */
export interface TypePart extends Node {
  readonly name?: Ident
  readonly type: TypeExpr
}

export type TypeExpr = Node &
  (
    | { readonly kind: 'type-name'; readonly name: Name; readonly args?: readonly Expr[] }
    /** `{x: T | p}`, or over a tuple `{x: T, y: U | p}` */
    | { readonly kind: 'subtype'; readonly bindings: readonly Binding[]; readonly predicate: Expr }
    /** `(p)` */
    | { readonly kind: 'predicate-type'; readonly predicate: Expr }
    | {
        readonly kind: 'function-type'
        readonly domain: readonly TypePart[]
        readonly range: TypeExpr
        readonly keyword?: 'FUNCTION' | 'ARRAY'
      }
    | { readonly kind: 'tuple-type'; readonly parts: readonly TypePart[] }
    | { readonly kind: 'cotuple-type'; readonly parts: readonly TypeExpr[] }
    | { readonly kind: 'record-type'; readonly fields: readonly TypePart[] }
    /** `T WITH [# a: A #]` */
    | { readonly kind: 'extended-type'; readonly base: TypeExpr; readonly extension: TypeExpr }
  )

/** A parameter of a theory, datatype or declaration. `S, T: TYPE` is two of them. */
export type Formal = Node &
  (
    | {
        readonly kind: 'type'
        readonly name: Ident
        readonly nonempty: boolean
        readonly from?: TypeExpr
        /** `<:` in place of `FROM` */
        readonly structural?: boolean
      }
    | { readonly kind: 'const'; readonly name: Ident; readonly type: TypeExpr }
    | { readonly kind: 'theory'; readonly name: Ident; readonly theory: Name }
    | { readonly kind: 'importing'; readonly theory: Name }
  )

export interface ConstructorNode extends Node {
  readonly name: Ident
  /** `links, rechts: baum` is two of them. */
  readonly accessors: readonly { readonly name: Ident; readonly type: TypeExpr }[]
  readonly recognizer: Ident
  readonly subtype?: Ident
}

interface Named extends Node {
  readonly name: Ident
  /** `name[T: TYPE]` */
  readonly formals: readonly Formal[]
}

export interface DatatypeNode extends Named {
  readonly kind: 'datatype'
  readonly co: boolean
  readonly subtypes: readonly Ident[]
  readonly importing: readonly Name[]
  readonly assuming: readonly Declaration[]
  readonly constructors: readonly ConstructorNode[]
}

export type JudgementClaim =
  /** In `below(n: nat) SUBTYPE_OF T`, the arguments are `bindings`. */
  | { readonly kind: 'subtype'; readonly subtype: TypeExpr; readonly bindings: readonly Binding[] }
  /** `c`, or `f(x: T)(y)` */
  | { readonly kind: 'constant'; readonly name: Name; readonly params: readonly (readonly Binding[])[] }
  /** `FORALL (x: T): e`, or without bindings a number or another expression */
  | { readonly kind: 'expression'; readonly bindings: readonly Binding[]; readonly expr: Expr }

export interface RewriteName extends Node {
  readonly name: Name
  /** The number of `!` after the name: 0 lazy, 1 eager, 2 macro. */
  readonly eagerness: number
  readonly qualifier?: TypeExpr | 'formula'
}

/** One declaration each: `a, b: T`, `IMPORTING s, t` and `JUDGEMENT f, g HAS_TYPE T` give two, with one span. */
export type Declaration =
  | DatatypeNode
  | (Named & {
      readonly kind: 'type'
      readonly params: readonly Binding[]
      readonly nonempty: boolean
      readonly definition?: TypeExpr
      readonly from?: TypeExpr
      readonly structural?: boolean
      readonly containing?: Expr
    })
  | (Named & { readonly kind: 'enumeration'; readonly members: readonly Ident[] })
  | (Named & { readonly kind: 'var'; readonly type: TypeExpr })
  | (Named & {
      readonly kind: 'const'
      readonly form: 'plain' | 'recursive' | 'corecursive' | 'macro' | 'inductive' | 'coinductive'
      readonly params: readonly (readonly Binding[])[]
      readonly type: TypeExpr
      readonly body?: Expr
      readonly measure?: Expr
      readonly order?: Expr
    })
  /** `keyword` is in upper case: LEMMA, AXIOM, ASSUMPTION, ... */
  | (Named & { readonly kind: 'formula'; readonly keyword: string; readonly body: Expr })
  | (Node & {
      readonly kind: 'judgement'
      readonly name?: Ident
      readonly formals: readonly Formal[]
      readonly recursive: boolean
      readonly claim: JudgementClaim
      readonly type: TypeExpr
    })
  | (Node & { readonly kind: 'conversion'; readonly enabled: boolean; readonly expr: Expr })
  | (Node & { readonly kind: 'auto-rewrite'; readonly enabled: boolean; readonly names: readonly RewriteName[] })
  /** `IMPORTING theory AS alias` */
  | (Node & { readonly kind: 'importing'; readonly theory: Name; readonly alias?: Ident })
  /** `name: THEORY = theory` */
  | (Named & { readonly kind: 'theory'; readonly theory: Name })
  | (Named & { readonly kind: 'library'; readonly path: string })

export type DeclarationOf<K extends Declaration['kind']> = Extract<Declaration, { readonly kind: K }>

export interface ExportedName extends Ident {
  readonly qualifier?: 'type' | 'formula' | TypeExpr
}

export interface Exporting extends Node {
  readonly names: 'all' | readonly ExportedName[]
  readonly but: readonly ExportedName[]
  readonly with: 'all' | 'closure' | readonly Name[]
}

export interface TheoryNode extends Named {
  readonly kind: 'theory'
  readonly exporting?: Exporting
  readonly assuming: readonly Declaration[]
  readonly body: readonly Declaration[]
  /** The names of the declarations that a syntax error has kept out of the body. */
  readonly unread?: readonly string[]
}

export type Unit = TheoryNode | DatatypeNode

/** What could be read of a file: a declaration with a syntax error is left out, and reported. */
export interface ParsedFile {
  readonly units: readonly Unit[]
  readonly errors: readonly Diagnostic[]
}

const TYPE_KINDS = new Set<string>([
  'type-name',
  'subtype',
  'predicate-type',
  'function-type',
  'tuple-type',
  'cotuple-type',
  'record-type',
  'extended-type',
])

export function isTypeExpr(actual: Actual): actual is TypeExpr {
  return TYPE_KINDS.has(actual.kind)
}

/** A fault in the user's text, with the place to show it. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message)
  }
}
