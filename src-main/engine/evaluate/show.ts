/** Values as text. */
import { printTerm } from '../logic/printer'
import type { Evaluator } from './evaluator'
import { isNumber } from './numbers'
import { listElements } from './search'
import { Closure, Data, Element, entriesOf, fieldOf, Fn, unlessStuck, type Fields, type Value } from './values'

/** The most entries of a function that are shown. */
const MAX_ENTRIES = 200

const isFromPrelude = (value: Value, datatype: string): value is Data =>
  value instanceof Data && value.variant.decl.theory.isPrelude && value.variant.datatype.decl.name === datatype

function characters(values: readonly Value[]): string | undefined {
  if (!values.every((value) => isFromPrelude(value, 'character'))) return undefined
  return values.map(({ args }) => String.fromCodePoint(args[0] as number)).join('')
}

/** A finite sequence of characters. */
function showString(record: Fields): string | undefined {
  const [length, seq] = [fieldOf(record, 'length'), fieldOf(record, 'seq')]
  if (entriesOf(record).length !== 2 || typeof length !== 'number' || length <= 0 || !(seq instanceof Fn))
    return undefined
  const at = (index: number): Value => seq.apply(index)
  if (!unlessStuck(() => characters([at(0)]))) return undefined
  return JSON.stringify(characters(Array.from({ length }, (_, i) => at(i))))
}

function showData(value: Data, show: (value: Value) => string): string {
  if (!isFromPrelude(value, 'list')) {
    const { variant, args } = value as Data
    return args.length ? `${variant.decl.name}(${args.map(show).join(', ')})` : variant.decl.name
  }
  const items: string[] = []
  for (let rest = value; rest.args.length; rest = rest.args[1] as Data) items.push(show(rest.args[0]))
  return items.length ? `(: ${items.join(', ')} :)` : 'null'
}

/** A set is shown as `{1, 2}`, and another function as `[0 -> 1, else -> 2]`. */
function showFunction(fn: Fn, evaluator: Evaluator): string | undefined {
  const show = (value: Value): string => showValue(value, evaluator)
  const all = listElements(evaluator, fn.domain, MAX_ENTRIES)
  const { keys, fallback } = all ? { keys: all, fallback: undefined } : fn.exceptions
  if (fallback instanceof Fn) {
    const probe = fn.apply(keys[0] ?? evaluator.someElement(fn.domain.type, fn.domain.env))
    return typeof probe === 'boolean' ? `{${evaluator.members(fn).map(show).join(', ')}}` : undefined
  }
  const otherwise = fallback && show(fallback.value)
  const entries = [...new Map(keys.map((key) => [show(key), show(fn.apply(key))]))].filter(([, v]) => v !== otherwise)
  const isSet = otherwise ? otherwise === 'FALSE' : keys.length > 0 && typeof fn.apply(keys[0]) === 'boolean'
  if (isSet) return `{${entries.flatMap(([key, value]) => (value === 'TRUE' ? [key] : [])).join(', ')}}`
  if (otherwise) entries.push(['else', otherwise])
  return `[${entries.map(([key, value]) => `${key} -> ${value}`).join(', ')}]`
}

/** For a function that cannot be shown whole: its values where it was updated or asked, or else its definition. */
function showInPart(fn: Fn, evaluator: Evaluator): string {
  if (fn instanceof Closure) return printTerm(fn.lambda)
  const entry = (key: Value): string => `${showValue(key, evaluator)} -> ${showValue(fn.apply(key), evaluator)}`
  const entries = fn.exceptions.keys.slice(0, MAX_ENTRIES).flatMap((key) => unlessStuck(() => entry(key)) ?? [])
  return `[${[...new Set(entries), '...'].join(', ')}]`
}

export function showValue(value: Value, evaluator: Evaluator): string {
  const show = (part: Value): string => showValue(part, evaluator)
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  if (isNumber(value)) return value.toString()
  if (value instanceof Element) return value.name
  if (value instanceof Data) return showData(value, show)
  if (value instanceof Fn) return unlessStuck(() => showFunction(value, evaluator)) ?? showInPart(value, evaluator)
  if (Array.isArray(value)) return `(${value.map(show).join(', ')})`
  const record = value as Fields
  return (
    showString(record) ??
    `(# ${entriesOf(record)
      .map(([label, part]) => `${label} := ${show(part)}`)
      .join(', ')} #)`
  )
}
