/** The value of `target WITH [...]`. */
import type { Selector, Update } from '../logic/terms'
import { structureOf, type Type } from '../logic/types'
import type { Evaluator } from './evaluator'
import { bind, Data, Fn, packed, Stuck, type Env, type Value } from './values'

function assign(evaluator: Evaluator, target: Value, path: readonly Selector[], value: Value, env: Env): Value {
  if (!path.length) return value
  const [step, ...rest] = path
  const inner = (old: () => Value): Value => (rest.length ? assign(evaluator, old(), rest, value, env) : value)
  if (step.kind === 'args' && target instanceof Fn) {
    const key = packed(step.args.map((arg) => evaluator.evaluate(arg, env)))
    const result = inner(() => target.apply(key))
    return new Fn(target.domain, (argument) => (evaluator.equal(argument, key) ? result : target.apply(argument)), {
      exceptions: () => {
        const { keys, fallback } = target.exceptions
        return { keys: [...keys, key], fallback }
      },
    })
  }
  if (step.kind === 'index' && Array.isArray(target))
    return target.toSpliced(
      step.index,
      1,
      inner(() => target[step.index]),
    )
  if (step.kind === 'field' && target instanceof Map)
    return new Map(target).set(
      step.label,
      inner(() => target.get(step.label)),
    )
  if (step.kind === 'field' && target instanceof Data) {
    const index = target.variant.accessors.findIndex(({ name }) => name === step.label)
    if (index >= 0)
      return new Data(
        target.variant,
        target.args.with(
          index,
          inner(() => target.args[index]),
        ),
      )
  }
  throw new Stuck(() => 'It updates a part that the value does not have.')
}

/** The value with its functions given the domains that the type states. */
function retyped(value: Value, declared: Type, env: Env): Value {
  const type = structureOf(declared)
  switch (type.kind) {
    case 'function-type':
      return new Fn({ type: type.domain, env }, (argument) =>
        retyped((value as Fn).apply(argument), type.range, bind(env, [type.param], [argument])),
      )
    case 'tuple-type': {
      const items = value as readonly Value[]
      return items.map((item, i) => retyped(item, type.parts[i].type, bind(env, type.parts, items)))
    }
    case 'record-type': {
      const items = type.fields.map(({ name }) => (value as ReadonlyMap<string, Value>).get(name)!)
      const inner = bind(env, type.fields, items)
      return new Map(type.fields.map((field, i) => [field.name, retyped(items[i], field.type, inner)]))
    }
    case 'base-type':
      return value
  }
}

export function evaluateUpdate(evaluator: Evaluator, { target, assignments, declared }: Update, env: Env): Value {
  let result = evaluator.evaluate(target, env)
  for (const { path, value } of assignments)
    result = assign(evaluator, result, path, evaluator.evaluate(value, env), env)
  const mayChangeDomain = assignments.some(({ maplet, path }) => maplet || (path.length > 1 && assignments.length > 1))
  return mayChangeDomain ? retyped(result, declared, env) : result
}
