/** Strings, lists and the other values that attachments take apart and put together. */
import { Data, Element, fieldOf, Fn, recordOf, type Domain, type Value } from '../evaluate/values'
import type { Constructor } from '../logic/declarations'
import { structureOf, type BaseType, type FunctionType, type RecordType, type Type } from '../logic/types'
import { ProgramError } from './world'

/** A value with its type, as `{| x |}` and `fwrite` take it. */
export class Boxed extends Element {
  constructor(
    readonly value: Value,
    readonly type: Type,
  ) {
    super('<a Lisp object>')
  }
}

/** A mutable variable, which is also a stack. A `Global` has the name of its constant. */
export class Cell extends Element {
  global?: string

  constructor(readonly stack: Value[]) {
    super('<a mutable variable>')
  }
}

/** The `seq` of a string that an attachment has made. Its characters are worked out only if the program asks for one. */
class Characters extends Fn {
  constructor(
    domain: Domain,
    readonly text: string,
    readonly count: number,
    char: Constructor,
  ) {
    let codes: string[] | string | undefined
    super(domain, (index) => {
      const found = (codes ??= count === text.length ? text : [...text])[index as number]
      if (found === undefined) throw new ProgramError(`A string of length ${count} has no character ${index}.`)
      return new Data(char, [found.codePointAt(0)!])
    })
  }
}

export const datatypeNameOf = (type: Type): string | undefined => {
  const structure = structureOf(type)
  return structure.kind === 'base-type' && structure.decl.datatype ? structure.decl.name : undefined
}

/** The type of the items, if it is a type of finite sequences. */
export function itemTypeOf(type: Type): Type | undefined {
  const record = structureOf(type)
  const isSequence = record.kind === 'record-type' && record.fields.length === 2 && record.field('length')
  const seq = isSequence && record.field('seq') && structureOf(record.field('seq')!.type)
  return seq && seq.kind === 'function-type' ? seq.range : undefined
}

export function isStringType(type: Type): boolean {
  const item = itemTypeOf(type)
  return item !== undefined && datatypeNameOf(item) === 'character'
}

const constructorsOf = (type: Type): readonly Constructor[] =>
  (structureOf(type) as BaseType).decl.datatype!.constructors

/** A finite sequence of a type, whose `seq` is made for its domain. */
function sequence(type: Type, length: number, seq: (domain: Domain) => Fn): Value {
  const record = structureOf(type) as RecordType
  const { domain } = structureOf(record.field('seq')!.type) as FunctionType
  const env = { variable: record.field('length')!, value: length, outer: undefined }
  return recordOf([
    ['length', length],
    ['seq', seq({ type: domain, env })],
  ])
}

export const characterOf = (value: Value): string => String.fromCodePoint((value as Data).args[0] as number)

const countOf = (text: string): number => (/[\ud800-\udbff]/.test(text) ? [...text].length : text.length)

export function stringValue(type: Type, text: string, count = countOf(text)): Value {
  const [char] = constructorsOf(itemTypeOf(type)!)
  return sequence(type, count, (domain) => new Characters(domain, text, count, char))
}

export function sequenceValue(type: Type, items: readonly Value[]): Value {
  if (isStringType(type)) return stringValue(type, items.map(characterOf).join(''))
  const at = (index: Value): Value => {
    if (items[index as number] !== undefined) return items[index as number]
    throw new ProgramError(`A sequence of length ${items.length} has no item ${index}.`)
  }
  return sequence(type, items.length, (domain) => new Fn(domain, at))
}

export function sequenceItems(value: Value): Value[] {
  const seq = fieldOf(value, 'seq') as Fn
  return Array.from({ length: fieldOf(value, 'length') as number }, (_, i) => seq.apply(i))
}

export function textOf(value: Value): string {
  const seq = fieldOf(value, 'seq')
  if (seq instanceof Characters && seq.count === fieldOf(value, 'length')) return seq.text
  return sequenceItems(value).map(characterOf).join('')
}

export function listItems(value: Value): Value[] {
  const items: Value[] = []
  for (let rest = value as Data; rest.args.length; rest = rest.args[1] as Data) items.push(rest.args[0])
  return items
}

export function listValue(type: Type, items: readonly Value[]): Value {
  const [empty, cons] = constructorsOf(type)
  return items.reduceRight((rest: Data, item) => new Data(cons, [item, rest]), new Data(empty, []))
}

/** The type of the items of a list. */
export const listedType = (type: Type): Type => (structureOf(type) as BaseType).actuals[0] as Type
