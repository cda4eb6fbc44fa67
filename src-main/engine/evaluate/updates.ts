/** The value of `target WITH [...]`. */
import type { Selector } from '../logic/terms'
import { structureOf, type Type } from '../logic/types'
import type { Evaluator } from './evaluator'
import { keyOf, Table } from './tables'
import { bind, Data, fieldOf, Fn, isRecord, keyOfLabel, recordOf, Stuck, type Env, type Value } from './values'

export function updated(evaluator: Evaluator, fn: Fn, argument: Value, result: Value): Fn {
  const key = keyOf(argument)
  if (key !== undefined) return Table.updated(fn, key, [argument, result])
  return new Fn(
    fn.domain,
    (other) => (evaluator.equal(other, argument) ? result : fn.apply(other)),
    () => {
      const { keys, fallback } = fn.exceptions
      return { keys: [...keys, argument], fallback }
    },
  )
}

/** Puts the value at the end of the path, from its step `at` on. `keys` has the arguments of the steps that have some. */
export function assign(
  evaluator: Evaluator,
  target: Value,
  path: readonly Selector[],
  keys: readonly Value[],
  value: Value,
  at: number,
): Value {
  const step = path[at]
  const inner = (old: () => Value): Value =>
    at + 1 < path.length ? assign(evaluator, old(), path, keys, value, at + 1) : value
  if (step.kind === 'args' && target instanceof Fn) {
    const result = inner(() => target.apply(keys[at]))
    return updated(evaluator, target, keys[at], result)
  }
  if (step.kind === 'index' && Array.isArray(target)) {
    const item = inner(() => target[step.index])
    return target.toSpliced(step.index, 1, item)
  }
  if (step.kind === 'field' && isRecord(target))
    return { ...target, [keyOfLabel(step.label)]: inner(() => fieldOf(target, step.label)) }
  if (step.kind === 'field' && target instanceof Data) {
    const { variant, args } = target
    const index = variant.accessors.findIndex(({ name }) => name === step.label)
    if (index >= 0) {
      const arg = inner(() => args[index])
      return new Data(variant, args.with(index, arg))
    }
  }
  throw new Stuck(() => 'It updates a part that the value does not have.')
}

/** The value with its functions given the domains that the type states. */
export function retyped(value: Value, declared: Type, env: Env): Value {
  const type = structureOf(declared)
  switch (type.kind) {
    case 'function-type': {
      const domain = { type: type.domain, env }
      if (value instanceof Table && structureOf(type.range).kind === 'base-type') return value.withDomain(domain)
      return new Fn(domain, (argument) =>
        retyped((value as Fn).apply(argument), type.range, bind(env, [type.param], [argument])),
      )
    }
    case 'tuple-type': {
      const items = value as readonly Value[]
      return items.map((item, i) => retyped(item, type.parts[i].type, bind(env, type.parts, items)))
    }
    case 'record-type': {
      const items = type.fields.map(({ name }) => fieldOf(value, name))
      if (items.includes(undefined!)) throw new Stuck(() => 'It updates a record with unknown fields.')
      const inner = bind(env, type.fields, items)
      return recordOf(type.fields.map((field, i) => [field.name, retyped(items[i], field.type, inner)]))
    }
    case 'base-type':
      return value
  }
}
