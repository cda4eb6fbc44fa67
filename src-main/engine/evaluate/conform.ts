/**
 * The gate for values that were guessed from a condition. In `n(x) >= 0 AND x = c(-1)`, the term `c(-1)` is well typed
 * only under a guard, and its value is no element of the type of `x`.
 */
import { mentions } from '../logic/free'
import type { Type } from '../logic/types'
import type { Variable } from '../logic/terms'
import type { Evaluator } from './evaluator'
import { listElements, MAX_TABLE, parametersOf, tabulated } from './search'
import { updated } from './updates'
import { bind, Data, fieldOf, Fn, recordOf, Stuck, type Env, type Value } from './values'

/**
 * An element of the type, built and checked from the inside out, that equals the value if the value is one. Nothing
 * where the value is certainly none, and stuck where that cannot be told.
 */
export function conform(evaluator: Evaluator, value: Value, type: Type, env: Env): Value | undefined {
  switch (type.kind) {
    case 'subtype': {
      const element = conform(evaluator, value, type.base, env)
      if (element === undefined) return undefined
      return (evaluator.evaluate(type.predicate, env) as Fn).apply(element) ? element : undefined
    }
    case 'tuple-type':
      return conformAll(evaluator, value as readonly Value[], type.parts, env)
    case 'record-type': {
      const given = type.fields.map(({ name }) => fieldOf(value, name))
      const items = conformAll(evaluator, given, type.fields, env)
      return items && recordOf(type.fields.map(({ name }, i) => [name, items[i]]))
    }
    case 'function-type': {
      const domain = { type: type.domain, env }
      const keys = listElements(evaluator, domain, MAX_TABLE)
      const at = (key: Value): Value | undefined =>
        conform(evaluator, (value as Fn).apply(key), type.range, bind(env, [type.param], [key]))
      if (keys) {
        const results = keys.map(at)
        return results.includes(undefined) ? undefined : tabulated(evaluator, domain, keys, results as Value[])
      }
      const { keys: exceptions, fallback } = (value as Fn).exceptions
      const isConstant = !(fallback instanceof Fn) && !mentions(type.range, type.param)
      const usual = isConstant ? conform(evaluator, fallback.value, type.range, env) : undefined
      if (usual === undefined) throw new Stuck(() => 'It ranges over too many functions.')
      let fn = new Fn(
        domain,
        () => usual,
        () => ({ keys: [], fallback: { value: usual } }),
      )
      for (const exception of exceptions) {
        const key = conform(evaluator, exception, type.domain, env)
        if (key === undefined) continue
        const result = at(key)
        if (result === undefined) return undefined
        fn = updated(evaluator, fn, key, result)
      }
      return fn
    }
    case 'base-type': {
      if (!(value instanceof Data)) return value
      const args = conformAll(evaluator, value.args, parametersOf(value.variant, type), env)
      return args && new Data(value.variant, args)
    }
  }
}

function conformAll(
  evaluator: Evaluator,
  values: readonly Value[],
  variables: readonly Variable[],
  env: Env,
): Value[] | undefined {
  const elements: Value[] = []
  for (const [i, variable] of variables.entries()) {
    if (values[i] === undefined) throw new Stuck(() => `The part ${variable.name} is unknown.`)
    const element = conform(evaluator, values[i], variable.type, env)
    if (element === undefined) return undefined
    elements.push(element)
    env = bind(env, [variable], [element])
  }
  return elements
}
