/** Typed terms. They are immutable, apart from caches that only `logic/` fills. */
import type { ConstDecl } from './declarations'
import type { Rational } from './rational'
import type { RecordType, TupleType, Type } from './types'

/** How a term was written. Equality ignores it. */
export interface Hint {
  readonly parens?: boolean
  /**
   * - an application: `prefix` (`+(a, b)`), `let`, `where`, `coercion` (`a::T`, an identity lambda applied),
   *   `conversion` (inserted by the typechecker), `binder` (`choose! x: p`), `list`, `string`, `char`
   * - the `null` that ends a list literal: `list`
   * - a field or projection: `prefix` (`size(q)`, `PROJ_1(p)`)
   * - a conditional: `elsif`; `cond` for each link of a COND, whose last value is guarded by `lastTest` or ELSE
   * - a lambda: `set`; a binder: `curried` where it continues its parent's `LAMBDA (x)(y):`
   */
  readonly style?:
    | 'prefix'
    | 'let'
    | 'where'
    | 'coercion'
    | 'conversion'
    | 'binder'
    | 'list'
    | 'string'
    | 'char'
    | 'elsif'
    | 'cond'
    | 'set'
    | 'curried'
  /** For a COND without ELSE, on its last link: the test of the `otherwise` value. */
  readonly lastTest?: Term
  /** A constant's other spelling (`&`, `=>`), or a numeral's (`0.25`). */
  readonly spelling?: string
  /** A constant written with its actuals, or with this prefix (`lib@theory`). */
  readonly showActuals?: boolean
  readonly qualifier?: string
}

/**
 * How a bound variable was declared: by a VAR, in parentheses (`implicit`) or without them (`bare`); sharing its type
 * with the next (`chained`); or with a type of its own.
 */
export type BindingStyle = 'implicit' | 'bare' | 'chained' | 'explicit'

export const showsNoType = (style: BindingStyle): boolean => style === 'implicit' || style === 'bare'

/** What terms and types cache about themselves. A `WeakMap` would keep the young ones alive through a collection. */
export abstract class Cached {
  cachedFree: readonly Variable[] | undefined = undefined
  cachedGeneric = false
}

abstract class TermNode extends Cached {
  cachedHash = 0
  cachedNormal: Term | undefined = undefined
  cachedType: Type | undefined = undefined
  cachedHasConnective: boolean | undefined = undefined

  constructor(readonly hint: Hint | undefined) {
    super()
  }
}

/** A bound variable. It is this object, not its name: two variables called `x` are different. */
export class Variable extends TermNode {
  readonly kind = 'variable'
  constructor(
    readonly name: string,
    readonly type: Type,
    readonly style: BindingStyle = 'explicit',
  ) {
    super(undefined)
  }
}

/** A theory's or declaration's argument. */
export type Actual = Term | Type

/** A declaration with one actual for each of its `formals`. Within its own theory, those are the formals themselves. */
export class Constant extends TermNode {
  readonly kind = 'constant'
  cachedDefinition: Term | undefined = undefined
  constructor(
    readonly decl: ConstDecl,
    readonly actuals: readonly Actual[] = [],
    hint?: Hint,
  ) {
    super(hint)
  }
}

export class Numeral extends TermNode {
  readonly kind = 'numeral'
  constructor(
    readonly value: Rational,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** Made by `apply`, which keeps two invariants: a lone tuple argument is spread, and `-1` and `1/2` are numerals. */
export class Application extends TermNode {
  readonly kind = 'application'
  constructor(
    readonly fn: Term,
    readonly args: readonly Term[],
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** A variable's type may mention the variables before it. */
export class Binder extends TermNode {
  readonly kind = 'binder'
  constructor(
    readonly binder: 'lambda' | 'forall' | 'exists',
    readonly variables: readonly Variable[],
    readonly body: Term,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/**
 * `declared` is the type that it was checked at, without outer predicates, and is left out for a number or a truth
 * value. The branches' own types would not do: each is well formed, and has its domain, only under its guard.
 */
export class Conditional extends TermNode {
  readonly kind = 'if'
  constructor(
    readonly test: Term,
    readonly then: Term,
    readonly otherwise: Term,
    readonly declared?: Type,
    hint?: Hint,
  ) {
    super(hint)
  }
}

export interface Branch {
  readonly constructor: Constant
  readonly variables: readonly Variable[]
  readonly body: Term
}

/**
 * Without `otherwise`, a TCC has shown that the subject is built by one of the branches' constructors. `declared` is
 * as for a conditional.
 */
export class Cases extends TermNode {
  readonly kind = 'cases'
  constructor(
    readonly subject: Term,
    readonly branches: readonly Branch[],
    readonly otherwise: Term | undefined,
    readonly declared?: Type,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** `declared` is the dependent type that it was checked against, which its items alone would not give. */
export class Tuple extends TermNode {
  readonly kind = 'tuple'
  constructor(
    readonly items: readonly Term[],
    readonly declared?: TupleType,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** `index` counts from 0. */
export class Projection extends TermNode {
  readonly kind = 'projection'
  constructor(
    readonly target: Term,
    readonly index: number,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** The fields stand as written; equality ignores their order. `declared` is the type that it was checked against. */
export class RecordLiteral extends TermNode {
  readonly kind = 'record'
  constructor(
    readonly fields: readonly { readonly label: string; readonly value: Term }[],
    readonly declared?: RecordType,
    hint?: Hint,
  ) {
    super(hint)
  }

  get(label: string): Term | undefined {
    return this.fields.find((field) => field.label === label)?.value
  }
}

export class FieldAccess extends TermNode {
  readonly kind = 'field'
  constructor(
    readonly target: Term,
    readonly label: string,
    hint?: Hint,
  ) {
    super(hint)
  }
}

/** One step into a function, record or tuple (`index` counts from 0). `quoted` is the hint `` `a := ``. */
export type Selector =
  | { readonly kind: 'args'; readonly args: readonly Term[] }
  | { readonly kind: 'field'; readonly label: string; readonly quoted?: boolean }
  | { readonly kind: 'index'; readonly index: number; readonly quoted?: boolean }

export interface Assignment {
  readonly path: readonly Selector[]
  readonly value: Term
  /** `|->`: the place may lie outside the target's domain. */
  readonly maplet?: boolean
}

/**
 * `target WITH [assignments]`; a later assignment overrides an earlier one. `declared` is the type of the whole.
 * With a dependent type, the update by only some of the assignments need not have that type.
 */
export class Update extends TermNode {
  readonly kind = 'update'
  constructor(
    readonly target: Term,
    readonly assignments: readonly Assignment[],
    readonly declared: Type,
    hint?: Hint,
  ) {
    super(hint)
  }
}

export type Term =
  | Variable
  | Constant
  | Numeral
  | Application
  | Binder
  | Conditional
  | Cases
  | Tuple
  | Projection
  | RecordLiteral
  | FieldAccess
  | Update

export function isTerm(actual: Actual): actual is Term {
  return actual instanceof TermNode
}
