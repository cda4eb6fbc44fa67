/** Types. Definitions are unfolded when a type is made; the name survives as an `alias` for printing. */
import type { TypeDecl } from './declarations'
import { Cached, Variable, type Actual, type Term } from './terms'

/** The name that a type was written under, such as `below(n)` or `set[T]`. Equality ignores it. */
export interface Alias {
  readonly name: string
  readonly qualifier?: string
  readonly decl?: TypeDecl
  /** The actuals to print, and the arguments. */
  readonly actuals: readonly Actual[]
  readonly args: readonly Term[]
}

abstract class TypeNode extends Cached {
  cachedMaximal: Type | undefined = undefined
  constructor(readonly alias: Alias | undefined) {
    super()
  }
}

/** An uninterpreted type, a type parameter or a datatype, with one actual for each of the declaration's `formals`. */
export class BaseType extends TypeNode {
  readonly kind = 'base-type'
  constructor(
    readonly decl: TypeDecl,
    readonly actuals: readonly Actual[] = [],
    alias?: Alias,
  ) {
    super(alias)
  }
}

/** The elements of `base` that satisfy `predicate`: `{x: T | p}` where that is a `set` lambda, and else `(p)`. */
export class Subtype extends TypeNode {
  readonly kind = 'subtype'
  constructor(
    readonly base: Type,
    readonly predicate: Term,
    alias?: Alias,
  ) {
    super(alias)
  }
}

/** `range` may mention `param`. A function of several arguments takes a tuple. */
export class FunctionType extends TypeNode {
  readonly kind = 'function-type'
  constructor(
    readonly param: Variable,
    readonly range: Type,
    alias?: Alias,
  ) {
    super(alias)
  }

  get domain(): Type {
    return this.param.type
  }
}

/** A part's type may mention the parts before it. */
export class TupleType extends TypeNode {
  readonly kind = 'tuple-type'
  constructor(
    readonly parts: readonly Variable[],
    alias?: Alias,
  ) {
    super(alias)
  }
}

/** Each field is a variable named by its label, whose type may mention the fields before it. Equality ignores order. */
export class RecordType extends TypeNode {
  readonly kind = 'record-type'
  constructor(
    readonly fields: readonly Variable[],
    alias?: Alias,
  ) {
    super(alias)
  }

  field(label: string): Variable | undefined {
    return this.fields.find((field) => field.name === label)
  }
}

export type Type = BaseType | Subtype | FunctionType | TupleType | RecordType

/** The name of a parameter or tuple part that was given none. */
export const UNNAMED = 'd'

/** The label, which no text can spell, of the unknown fields of a structural subtype. */
export const REST = '...'

/** The tuple of these types, without dependencies; for one type, that type. */
export function tupleType(types: readonly Type[]): Type {
  return types.length === 1 ? types[0] : new TupleType(types.map((type) => new Variable(UNNAMED, type)))
}

export function functionType(domain: Type | readonly Type[], range: Type): FunctionType {
  return new FunctionType(new Variable(UNNAMED, 'kind' in domain ? domain : tupleType(domain)), range)
}

export function withAlias(type: Type, alias: Alias | undefined): Type {
  switch (type.kind) {
    case 'base-type':
      return new BaseType(type.decl, type.actuals, alias)
    case 'subtype':
      return new Subtype(type.base, type.predicate, alias)
    case 'function-type':
      return new FunctionType(type.param, type.range, alias)
    case 'tuple-type':
      return new TupleType(type.parts, alias)
    case 'record-type':
      return new RecordType(type.fields, alias)
  }
}

/** The type without its outermost predicates. */
export function structureOf(type: Type): Exclude<Type, Subtype> {
  while (type.kind === 'subtype') type = type.base
  return type
}
