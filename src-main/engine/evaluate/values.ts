/** What ground terms evaluate to. */
import type { Constructor } from '../logic/declarations'
import { freeVariables } from '../logic/free'
import type { Rational } from '../logic/rational'
import type { Binder, Term, Variable } from '../logic/terms'
import { TupleType, type Type } from '../logic/types'

/** A tuple is an array. For the two forms of numbers, see `numbers.ts`. */
export type Value = boolean | number | Rational | Data | Element | Fn | readonly Value[] | Fields

/** A record is a plain object. A backquote before each label keeps it apart from what every object has. */
export interface Fields {
  readonly [key: `\`${string}`]: Value
}

export const keyOfLabel = (label: string): `\`${string}` => `\`${label}`
export const isRecord = (value: Value): value is Fields => value.constructor === Object
export const fieldOf = (record: Value, label: string): Value => (record as Fields)[keyOfLabel(label)]

export function recordOf(entries: readonly (readonly [string, Value])[]): Fields {
  return Object.fromEntries(entries.map(([label, value]) => [keyOfLabel(label), value]))
}

export function entriesOf(record: Fields): [string, Value][] {
  return Object.entries(record).map(([key, value]) => [key.slice(1), value])
}

/** Thrown where a term has no value that evaluation could find. It is no `Error`, as stack traces cost too much. */
export class Stuck {
  constructor(readonly reason: () => string) {}
}

/** Nothing where `compute` is stuck. */
export function unlessStuck<T>(compute: () => T, onStuck?: (stuck: Stuck) => void): T | undefined {
  try {
    return compute()
  } catch (thrown) {
    if (!(thrown instanceof Stuck)) throw thrown
    onStuck?.(thrown)
    return undefined
  }
}

/** The values of bound variables, innermost first. A variable without a value hides any outer one. */
export type Env = { readonly variable: Variable; readonly value: Value | undefined; readonly outer: Env } | undefined

export function bind(env: Env, variables: readonly Variable[], values: readonly Value[]): Env {
  for (let i = 0; i < variables.length; i++) env = { variable: variables[i], value: values[i], outer: env }
  return env
}

/** A type, with the values of the variables in it. */
export interface Domain {
  readonly type: Type
  readonly env: Env
}

export class Data {
  constructor(
    readonly variant: Constructor,
    readonly args: readonly Value[],
  ) {}
}

/** An element of an uninterpreted type in a model. It equals only itself. */
export class Element {
  constructor(public name: string) {}
}

/** A function has the value `fallback` but at `keys`, or is the function `fallback` but at `keys`. */
export interface Exceptions {
  readonly keys: readonly Value[]
  readonly fallback: { readonly value: Value } | Fn
}

type Code = (...args: Value[]) => Value

export class Fn {
  /** `code` takes the parts of a tuple one by one where `arity` is above 1, and else one argument. */
  constructor(
    protected knownDomain: Domain | undefined,
    readonly code: Code,
    private readonly listExceptions?: () => Exceptions | undefined,
    readonly arity = 1,
  ) {}

  get domain(): Domain {
    return this.knownDomain!
  }

  get exceptions(): Exceptions {
    return this.listExceptions?.() ?? { keys: [], fallback: this }
  }

  /** Several arguments come as a tuple. */
  apply(argument: Value): Value {
    return this.arity === 1 ? this.code(argument) : this.code(...(argument as readonly Value[]))
  }
}

/** The environment in which the free variables of a term, in their order, have these values. */
export const envOf = (term: Term, captured: readonly Value[]): Env => bind(undefined, freeVariables(term), captured)

/** The value of a lambda. Most are only ever called, so its domain is put together when somebody asks. */
export class Closure extends Fn {
  constructor(
    readonly lambda: Binder,
    private readonly captured: readonly Value[],
    code: Code,
  ) {
    super(undefined, code, undefined, lambda.variables.length)
  }

  override get domain(): Domain {
    const { variables } = this.lambda
    const type = variables.length === 1 ? variables[0].type : new TupleType(variables)
    return (this.knownDomain ??= { type, env: envOf(this.lambda, this.captured) })
  }
}

/** Arguments as a function takes them. */
export function packed(values: readonly Value[]): Value {
  return values.length === 1 ? values[0] : values
}

export function unpacked(argument: Value, count: number): readonly Value[] {
  return count === 1 ? [argument] : (argument as readonly Value[])
}
