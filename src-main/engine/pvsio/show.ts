/** Values as PVSio shows them, and as `format` sees them. Both go by the type, since `""` is just an empty sequence. */
import type { Evaluator } from '../evaluate/evaluator'
import { isNumber, rationalOf } from '../evaluate/numbers'
import { isIntegerType, listElements, parametersOf } from '../evaluate/search'
import { showValue } from '../evaluate/show'
import { Data, fieldOf, Fn, unlessStuck, type Value } from '../evaluate/values'
import type { Argument } from '../logic/format'
import { Rational } from '../logic/rational'
import { structureOf, type Type } from '../logic/types'
import * as data from './data'

const MAX_ARRAY = 10_000

export interface Style {
  readonly evaluator: Evaluator
  /** How a fraction is shown, if not as a ratio. */
  fraction?(value: Rational): string
  /** Whether strings get the escapes by which they can be read back. */
  readonly escapes?: boolean
}

/** The values of a function on the integers from 0 to below some bound. */
function arrayItems(fn: Fn, { evaluator }: Style): Value[] | undefined {
  const keys = isIntegerType(fn.domain.type)
    ? unlessStuck(() => listElements(evaluator, fn.domain, MAX_ARRAY))
    : undefined
  return keys?.every((key, i) => key === i) ? keys.map((key) => fn.apply(key)) : undefined
}

export function show(value: Value, type: Type, style: Style): string {
  const structure = structureOf(type)
  const all = (values: readonly Value[], typeAt: (i: number) => Type): string =>
    values.map((item, i) => show(item, typeAt(i), style)).join(', ')
  if (value instanceof Rational && style.fraction) return style.fraction(value)
  if (value instanceof data.Boxed) return show(value.value, value.type, style)
  if (data.isStringType(type)) return `"${data.textOf(value).replace(style.escapes ? /["\\]/g : /"/g, '\\$&')}"`
  if (structure.kind === 'tuple-type') return `(${all(value as Value[], (i) => structure.parts[i].type)})`
  if (structure.kind === 'record-type') {
    const fields = structure.fields.toSorted((a, b) => (a.name < b.name ? -1 : 1))
    return `(# ${fields.map(({ name, type }) => `${name} := ${show(fieldOf(value, name), type, style)}`).join(', ')} #)`
  }
  const items = value instanceof Fn && arrayItems(value, style)
  if (items && structure.kind === 'function-type')
    return `[: ${all(items, () => structure.range)} :]`.replace('[:  :]', '[: :]')
  if (!(value instanceof Data) || structure.kind !== 'base-type') return showValue(value, style.evaluator)
  const { variant, args } = value
  if (variant.decl.theory.isPrelude && structure.decl.name === 'list')
    return args.length ? `(: ${all(data.listItems(value), () => data.listedType(type))} :)` : '(: :)'
  const parameters = parametersOf(variant, structure)
  const inside = all(args, (i) => parameters[i].type)
  const isEnclosed = !args.length || (args.length === 1 && Array.isArray(args[0]))
  return variant.decl.name + (isEnclosed ? inside : `(${inside})`)
}

/** A string, a number, or else a value that is written as in PVS. */
export function plainArgument(value: Value, type: Type, style: Style): Argument {
  if (value instanceof data.Boxed) return lispArgument(value.value, value.type, style)
  if (isNumber(value)) return { text: () => value.toString(), isNil: false, number: rationalOf(value) }
  const text = (readably: boolean): string =>
    data.isStringType(type) && !readably ? data.textOf(value) : show(value, type, style)
  return { text, isNil: value === false, items: itemsOf(value, type, style) }
}

export function itemsOf(value: Value, type: Type, style: Style): (() => Argument[]) | undefined {
  const structure = structureOf(type)
  if (structure.kind === 'tuple-type')
    return () => structure.parts.map((part, i) => plainArgument((value as Value[])[i], part.type, style))
  if (data.datatypeNameOf(type) !== 'list') return undefined
  return () => data.listItems(value).map((item) => plainArgument(item, data.listedType(type), style))
}

const NIL: Argument = { text: () => 'NIL', isNil: true }

/** What `{| x |}` is to `format`: FALSE, an empty string or list, an undefined variable and `None` are all Lisp's nil. */
function lispArgument(value: Value, type: Type, style: Style): Argument {
  const structure = structureOf(type)
  const plain = plainArgument(value, type, style)
  const datatype = data.datatypeNameOf(type)
  const content = value instanceof data.Cell ? value.stack : datatype === 'Maybe' ? (value as Data).args : undefined
  if (content && structure.kind === 'base-type')
    return content.length ? plainArgument(content.at(-1)!, structure.actuals[0] as Type, style) : NIL
  if (typeof value === 'boolean') return value ? { ...plain, text: () => 'T' } : NIL
  if (datatype === 'character')
    return { ...plain, text: (readably) => (readably ? '#\\' : '') + data.characterOf(value) }
  if (data.isStringType(type)) return data.textOf(value) ? plain : NIL
  if (datatype !== 'list') return plain
  const items = plain.items!()
  return items.length
    ? { ...plain, text: (readably) => `(${items.map((item) => item.text(readably)).join(' ')})` }
    : NIL
}
