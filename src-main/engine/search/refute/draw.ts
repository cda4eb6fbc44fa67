/** Draws one element of a type. Every value that it gives belongs to the type; where it finds none, it is stuck. */
import { conform } from '../../evaluate/conform'
import type { Evaluator } from '../../evaluate/evaluator'
import { intersect, type Limits } from '../../evaluate/limits'
import { numberOf } from '../../evaluate/numbers'
import { isIntegerType, listElements, parametersOf, tabulated } from '../../evaluate/search'
import { bind, Data, Fn, recordOf, Stuck, unlessStuck, type Env, type Value } from '../../evaluate/values'
import { BOOLEAN, NUMBER } from '../../logic/builtins'
import { mentions } from '../../logic/free'
import { Rational } from '../../logic/rational'
import type { Variable } from '../../logic/terms'
import type { BaseType, FunctionType, Subtype, Type } from '../../logic/types'
import type { Choices } from './choices'

/** How often a value is drawn again when a subtype's predicate rejects it. */
const ATTEMPTS = 4
/** A function on a larger domain gets its values only as they are asked for. */
const MAX_TABLE = 12
const MAX_NESTING = 6
const DENOMINATORS = [1n, 2n, 3n, 10n]
const NO_ELEMENT = new Stuck(() => 'It needs an element of an empty type.')

export class Drawer {
  /** Whether a function was drawn of which only some values are known to exist. */
  drewPartialFunction = false
  private nesting = 0

  constructor(
    private readonly evaluator: Evaluator,
    private readonly choices: Choices,
  ) {}

  draw(type: Type, env: Env, limits: Limits = {}, whole = false): Value {
    this.evaluator.step()
    const points = unlessStuck(() => limits.points?.map((point) => conform(this.evaluator, point, type, env)))
    if (points) return this.oneOf(points.filter((point) => point !== undefined))
    switch (type.kind) {
      case 'subtype':
        return this.member(type, env, limits, whole || isIntegerType(type))
      case 'tuple-type':
        return this.drawAll(type.parts, env)
      case 'record-type':
        return recordOf(this.drawAll(type.fields, env).map((value, i) => [type.fields[i].name, value]))
      case 'function-type':
        return this.function(type, env)
      case 'base-type':
        if (type.decl === BOOLEAN.decl) return this.choices.below(2) === 1
        if (type.decl === NUMBER.decl)
          return numberOf(this.number(limits, whole ? 1n : this.choices.among(DENOMINATORS)))
        return type.decl.datatype ? this.data(type, env) : this.oneOf(this.evaluator.elementsOfUninterpreted(type))
    }
  }

  /** Values for variables whose types may depend on those before. `drawOne` sees the later ones without values. */
  drawAll(variables: readonly Variable[], env: Env, drawOne?: (variable: Variable, env: Env) => Value): Value[] {
    return variables.map((variable, i) => {
      const value = drawOne?.(variable, bind(env, variables.slice(i), [])) ?? this.draw(variable.type, env)
      env = bind(env, [variable], [value])
      return value
    })
  }

  private oneOf(values: readonly Value[]): Value {
    if (!values.length) throw NO_ELEMENT
    return this.choices.among(values)
  }

  private member(type: Subtype, env: Env, limits: Limits, whole: boolean): Value {
    const predicate = this.evaluator.evaluate(type.predicate, env) as Fn
    const narrowed = intersect(limits, this.evaluator.limits.ofPredicate(predicate, true))
    for (let i = 0; i < ATTEMPTS; i++) {
      const value = this.draw(type.base, env, narrowed, whole)
      if (unlessStuck(() => predicate.apply(value))) return value
    }
    return this.evaluator.someElement(type, env)
  }

  /** A multiple of `1 / denominator`, counting outward from the one nearest to zero. */
  private number({ lower, upper }: Limits, denominator: bigint): Rational {
    const scale = Rational.of(denominator)
    const [first, last] = [lower?.times(scale).ceiling().numerator, upper?.times(scale).floor().numerator]
    const count = first !== undefined && last !== undefined ? Number(last - first) + 1 : Infinity
    if (count <= 0) return lower!
    const index = BigInt(this.choices.below(count))
    const start = first !== undefined && first > 0n ? first : last !== undefined && last < 0n ? last : 0n
    let value = start + (index % 2n ? (index + 1n) / 2n : -index / 2n)
    if (first !== undefined && index > 2n * (start - first)) value = first + index
    else if (last !== undefined && index > 2n * (last - start)) value = last - index
    return Rational.of(value, denominator)
  }

  private data(type: BaseType, env: Env): Data {
    if (this.nesting > 2 * MAX_NESTING) throw NO_ELEMENT
    const variants = type.decl.datatype!.constructors.toSorted((a, b) => a.accessors.length - b.accessors.length)
    const weighted = variants[0].accessors.length
      ? variants
      : [...variants, ...variants.filter((v) => v.accessors.length)]
    const variant = this.nesting < MAX_NESTING ? this.choices.among(weighted) : variants[0]
    this.nesting++
    try {
      return new Data(variant, this.drawAll(parametersOf(variant, type), env))
    } finally {
      this.nesting--
    }
  }

  private function(type: FunctionType, env: Env): Fn {
    const domain = { type: type.domain, env }
    const resultAt = (key: Value): Value => this.draw(type.range, bind(env, [type.param], [key]))
    const all = listElements(this.evaluator, domain, MAX_TABLE)
    if (all) return tabulated(this.evaluator, domain, all, all.map(resultAt))

    const fallback = mentions(type.range, type.param) ? undefined : { value: this.draw(type.range, env) }
    this.drewPartialFunction ||= !fallback
    const entries: [Value, Value][] = []
    let isOpen = true
    const apply = (argument: Value): Value => {
      const known = entries.find(([key]) => this.evaluator.equal(key, argument))
      if (known) return known[1]
      if (fallback && !isOpen) return fallback.value
      const value = fallback && this.choices.below(3) === 0 ? fallback.value : resultAt(argument)
      entries.push([argument, value])
      return value
    }
    // To say where it differs from its fallback, the function has to be completed.
    const exceptions = (): { keys: Value[]; fallback: { value: Value } | Fn } => {
      for (let extra = fallback && isOpen ? this.choices.below(4) : 0; extra > 0; extra--)
        apply(this.draw(type.domain, env))
      isOpen = false
      return { keys: entries.map(([key]) => key), fallback: fallback ?? fn }
    }
    const fn: Fn = new Fn(domain, apply, exceptions)
    return fn
  }
}
