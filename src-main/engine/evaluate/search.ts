/** Going through the elements of a type: all of them where they can be listed, and otherwise some. */
import { BOOLEAN, BUILTINS, NUMBER } from '../logic/builtins'
import type { Constructor } from '../logic/declarations'
import { mentions } from '../logic/free'
import { Rational } from '../logic/rational'
import { Constant, type Variable } from '../logic/terms'
import { structureOf, type BaseType, type FunctionType, type TupleType, type Type } from '../logic/types'
import { functionTypeOf } from '../logic/typing'
import { conform } from './conform'
import type { Evaluator } from './evaluator'
import { intersect, type Limits } from './limits'
import { numberOf, quotient, type Num } from './numbers'
import { keyOf } from './tables'
import { bind, Data, Fn, recordOf, Stuck, unlessStuck, type Domain, type Env, type Value } from './values'

/** How often a recursive datatype is entered. */
const MAX_NESTING = 3
/** The largest domain whose functions are listed. */
export const MAX_TABLE = 1000
const HALF = Rational.of(1, 2n)

/** The types of a constructor's arguments, as variables. */
export function parametersOf(variant: Constructor, { actuals }: BaseType): readonly Variable[] {
  if (!variant.accessors.length) return []
  const { param } = functionTypeOf(new Constant(variant.decl, actuals))
  return variant.accessors.length === 1 ? [param] : (structureOf(param.type) as TupleType).parts
}

/** Whether it is `integer`, `rational`, `real` or `number_field`, with no other predicate. */
function isNumberClass(type: Type): boolean {
  if (type.kind !== 'subtype') return type.kind === 'base-type' && type.decl === NUMBER.decl
  return type.predicate.kind === 'constant' && type.predicate.decl.builtin !== undefined && isNumberClass(type.base)
}

export function isIntegerType(type: Type): boolean {
  if (type.kind !== 'subtype') return false
  const { predicate, base } = type
  return (predicate.kind === 'constant' && predicate.decl === BUILTINS.integer_pred) || isIntegerType(base)
}

/** The elements of a type, if they can be listed and there are at most `most`. */
export function listElements(evaluator: Evaluator, { type, env }: Domain, most: number): Value[] | undefined {
  const search = new Search(evaluator, 1)
  const elements: Value[] = []
  for (const element of search.elements(type, env)) if (search.gap || elements.push(element) > most) return undefined
  return search.gap ? undefined : elements
}

/** The function with these values at all the keys of its domain. */
export function tabulated(evaluator: Evaluator, domain: Domain, keys: readonly Value[], values: readonly Value[]): Fn {
  const places = new Map(keys.map((key, i) => [keyOf(key), i]))
  return new Fn(domain, (argument) => {
    const key = keyOf(argument)
    const index =
      key === undefined ? keys.findIndex((other) => evaluator.equal(other, argument)) : (places.get(key) ?? -1)
    if (index < 0) throw new Stuck(() => 'It applies a function outside its domain.')
    return values[index]
  })
}

export class Search {
  /** Why elements may have been left out. Without it, a finished search has seen them all. */
  gap: Stuck | undefined = undefined
  private readonly entered: BaseType['decl'][] = []

  /** `reach` is how many elements of an infinite type to try. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly reach: number,
  ) {}

  /** Nothing where `compute` is stuck, which leaves a gap. */
  attempt<T>(compute: () => T): T | undefined {
    return unlessStuck(compute, (stuck) => (this.gap ??= stuck))
  }

  /** Each element once. Those outside the limits may be left out. */
  *elements(type: Type, env: Env, limits: Limits = {}, whole = false): Iterable<Value> {
    const points = limits.points && unlessStuck(() => this.among(limits.points!, type, env))
    if (points) return yield* points
    switch (type.kind) {
      case 'subtype': {
        const integral = whole || isIntegerType(type)
        // All the numbers that are listed are rational, and integers where that is asked for.
        if (isNumberClass(type) && !limits.points) return yield* integral ? this.integers(limits) : this.numbers(limits)
        const predicate = this.evaluator.evaluate(type.predicate, env) as Fn
        const narrowed = intersect(limits, this.evaluator.limits.ofPredicate(predicate, true))
        for (const value of this.elements(type.base, env, narrowed, integral))
          if (this.attempt(() => predicate.apply(value))) yield value
        return
      }
      case 'tuple-type':
        return yield* this.combinations(type.parts, env)
      case 'record-type':
        for (const values of this.combinations(type.fields, env))
          yield recordOf(type.fields.map(({ name }, i) => [name, values[i]]))
        return
      case 'function-type':
        return yield* this.functions(type, env)
      case 'base-type':
        if (type.decl === BOOLEAN.decl) return yield* [false, true]
        if (type.decl === NUMBER.decl) return yield* whole ? this.integers(limits) : this.numbers(limits)
        return yield* type.decl.datatype ? this.data(type, env) : this.evaluator.elementsOfUninterpreted(type)
    }
  }

  /** Values for variables whose types may depend on those before. `limitsOf` sees the later ones without values. */
  *combinations(
    variables: readonly Variable[],
    env: Env,
    limitsOf?: (variable: Variable, env: Env) => Limits,
  ): Iterable<Value[]> {
    if (!variables.length) return yield []
    const [first, ...rest] = variables
    for (const value of this.elements(first.type, env, limitsOf?.(first, bind(env, rest, [])))) {
      this.evaluator.step()
      for (const others of this.combinations(rest, bind(env, [first], [value]), limitsOf)) yield [value, ...others]
    }
  }

  private unbounded(what: string): void {
    this.gap ??= new Stuck(() => `It ranges over infinitely many ${what}.`)
  }

  /** The points that are elements of the type, each once. */
  private among(points: readonly Value[], type: Type, env: Env): Value[] {
    const values = points.map((point) => conform(this.evaluator, point, type, env)).filter((v) => v !== undefined)
    return values.filter((value, i) => !values.slice(0, i).some((other) => this.evaluator.equal(value, other)))
  }

  private *integers({ lower, upper }: Limits): Iterable<Num> {
    const [first, last] = [lower?.ceiling().numerator, upper?.floor().numerator]
    if (first !== undefined && last !== undefined) {
      for (let i = first; i <= last; i++) {
        this.evaluator.step()
        yield numberOf(Rational.of(i))
      }
      return
    }
    this.unbounded('integers')
    for (let i = 0n; i < this.reach; i++) {
      const outward = i % 2n ? (i + 1n) / 2n : -i / 2n
      yield numberOf(Rational.of(first !== undefined ? first + i : last !== undefined ? last - i : outward))
    }
  }

  private *numbers({ lower, upper }: Limits): Iterable<Num> {
    if (lower && upper && lower.compare(upper) >= 0) return yield* lower.equals(upper) ? [numberOf(lower)] : []
    this.unbounded('numbers')
    if (lower && upper) {
      const width = upper.minus(lower)
      return yield* [0, 4, 2, 1, 3].map((quarters) => numberOf(lower.plus(width.times(Rational.of(quarters, 4n)))))
    }
    for (const doubled of this.integers({ lower: lower?.over(HALF), upper: upper?.over(HALF) }))
      yield quotient(doubled, 2)
  }

  private *data(type: BaseType, env: Env): Iterable<Data> {
    const { constructors, co } = type.decl.datatype!
    const nesting = this.entered.filter((decl) => decl === type.decl).length
    if (co || nesting === MAX_NESTING) this.unbounded(`values of ${type.decl.name}`)
    for (const variant of constructors.toSorted((a, b) => a.accessors.length - b.accessors.length)) {
      if (nesting === MAX_NESTING && variant.accessors.length) return
      const inner = new Search(this.evaluator, Math.min(this.reach, 3))
      inner.entered.push(...this.entered, type.decl)
      for (const args of inner.combinations(parametersOf(variant, type), env)) {
        this.gap ??= inner.gap
        yield new Data(variant, args)
      }
      this.gap ??= inner.gap
    }
  }

  private *functions(type: FunctionType, env: Env): Iterable<Fn> {
    const domain = { type: type.domain, env }
    const keys = listElements(this.evaluator, domain, MAX_TABLE)
    if (!keys) {
      this.gap ??= new Stuck(() => 'It ranges over too many functions.')
      if (mentions(type.range, type.param)) return
      for (const value of this.elements(type.range, env))
        yield new Fn(
          domain,
          () => value,
          () => ({ keys: [], fallback: { value } }),
        )
      return
    }
    for (const values of this.tables(type, env, keys)) yield tabulated(this.evaluator, domain, keys, values)
  }

  private *tables(type: FunctionType, env: Env, keys: readonly Value[]): Iterable<Value[]> {
    if (!keys.length) return yield []
    for (const value of this.elements(type.range, bind(env, [type.param], keys))) {
      this.evaluator.step()
      for (const others of this.tables(type, env, keys.slice(1))) yield [value, ...others]
    }
  }
}
