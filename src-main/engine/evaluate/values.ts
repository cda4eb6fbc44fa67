/** What ground terms evaluate to. */
import type { Constructor } from '../logic/declarations'
import type { Rational } from '../logic/rational'
import type { Binder, Variable } from '../logic/terms'
import type { Type } from '../logic/types'

/** A tuple is an array, and a record a map from its labels. */
export type Value = boolean | Rational | Data | Element | Fn | readonly Value[] | ReadonlyMap<string, Value>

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

export class Fn {
  constructor(
    readonly domain: Domain,
    /** Several arguments come as a tuple. */
    readonly apply: (argument: Value) => Value,
    readonly about: {
      readonly exceptions?: () => Exceptions
      /** The lambda that it is the value of, in the environment of `domain`. */
      readonly lambda?: Binder
    } = {},
  ) {}

  get exceptions(): Exceptions {
    return this.about.exceptions?.() ?? { keys: [], fallback: this }
  }
}

/** Arguments as a function takes them. */
export function packed(values: readonly Value[]): Value {
  return values.length === 1 ? values[0] : values
}

export function unpacked(argument: Value, count: number): readonly Value[] {
  return count === 1 ? [argument] : (argument as readonly Value[])
}
