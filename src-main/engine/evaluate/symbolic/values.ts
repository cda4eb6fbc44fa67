/**
 * Values that depend on the variables of decision diagrams. One stands for a term: it is the term's value under every
 * assignment for which the term is well typed at its place, and anything at all under the others.
 */
import type { Constructor } from '../../logic/declarations'
import { fileUnder } from '../../logic/tables'
import type { Variable } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { isNumber, type Num } from '../numbers'
import { Data, entriesOf, isRecord, Stuck, type Value } from '../values'
import { ALWAYS, NEVER, type Bdd, type Bdds } from './bdd'

/** A truth value is a diagram. `undefined` is for a term that is well typed under no assignment. */
export type Sym = Bdd | Choice | Parts | SymFn | undefined

/** The values of bound variables, innermost first. */
export type Frame = { readonly variable: Variable; readonly value: Sym; readonly outer: Frame } | undefined

export interface Option {
  /** A number, or the constructor that is applied to `args`. */
  readonly head: Num | Constructor
  readonly args: readonly Sym[]
  readonly when: Bdd
}

/** A number or a value of a datatype. Its options have different heads, and exclude each other. */
export class Choice {
  constructor(readonly options: readonly Option[]) {}
}

/** A record by its labels, or a tuple by its positions from 0. */
export class Parts {
  constructor(readonly parts: ReadonlyMap<string | number, Sym>) {}
}

let functionCount = 0

export class SymFn {
  /** Functions with the same `key` are the same. */
  constructor(
    readonly apply: (argument: Sym) => Sym,
    readonly key = `f${++functionCount}`,
  ) {}
}

export const nameOfHead = (head: Option['head']): string => (isNumber(head) ? `${head}` : `c${head.decl.id}`)
export const single = (head: Option['head'], args: readonly Sym[] = []): Choice =>
  new Choice([{ head, args, when: ALWAYS }])
export const tupleOf = (items: readonly Sym[]): Sym =>
  items.length === 1 ? items[0] : new Parts(new Map(items.entries()))

export const truthOf = (value: Sym): Bdd => (value as Bdd | undefined) ?? NEVER
export const optionsOf = (value: Sym): readonly Option[] => (value as Choice | undefined)?.options ?? []
export const partOf = (value: Sym, key: string | number): Sym => (value as Parts | undefined)?.parts.get(key)
export const call = (fn: Sym, argument: Sym): Sym =>
  argument === undefined ? undefined : (fn as SymFn | undefined)?.apply(argument)
export const itemsOf = (value: Sym, count: number): Sym[] =>
  count === 1 ? [value] : Array.from({ length: count }, (_, i) => partOf(value, i))

export function framed(frame: Frame, variables: readonly Variable[], values: readonly Sym[]): Frame {
  return variables.reduce((outer, variable, i) => ({ variable, value: values[i], outer }), frame)
}

export function lookUp(variable: Variable, frame: Frame): Sym {
  while (frame && frame.variable !== variable) frame = frame.outer
  if (!frame) throw new Stuck(() => `The variable ${variable.name} has no value.`)
  return frame.value
}

/** The parts of a tuple or record type, each with its key in `Parts`. */
export function partsOfType(
  type: Extract<Type, { kind: 'tuple-type' | 'record-type' }>,
): [string | number, Variable][] {
  return type.kind === 'tuple-type' ? [...type.parts.entries()] : type.fields.map((field) => [field.name, field])
}

/** The same text only for the same value. */
export function keyOf(value: Sym): string {
  if (typeof value !== 'object') return `${value}`
  if (value instanceof SymFn) return value.key
  if (value instanceof Parts) return `{${[...value.parts].map(([key, part]) => `${key} ${keyOf(part)}`)}}`
  return `[${value.options.map(({ head, args, when }) => `${nameOfHead(head)} ${when}(${args.map(keyOf)})`)}]`
}

/** A value of ground evaluation, which must have no function in it. */
export function lifted(value: Value): Sym {
  if (typeof value === 'boolean') return value ? ALWAYS : NEVER
  if (isNumber(value)) return single(value)
  if (value instanceof Data) return single(value.variant, value.args.map(lifted))
  if (Array.isArray(value)) return tupleOf(value.map(lifted))
  if (isRecord(value)) return new Parts(new Map(entriesOf(value).map(([label, part]) => [label, lifted(part)])))
  throw new Stuck(() => 'It needs a list of functions.')
}

/** The value of the case whose condition holds. The conditions exclude each other. */
export function merged(bdds: Bdds, all: readonly (readonly [when: Bdd, value: Sym])[]): Sym {
  const cases = all.filter(([when, value]) => when !== NEVER && value !== undefined)
  const first = cases[0]?.[1]
  if (cases.every(([, value]) => value === first)) return first
  const inEach = (part: (value: Sym) => Sym): Sym =>
    merged(
      bdds,
      cases.map(([when, value]) => [when, part(value)]),
    )
  if (typeof first === 'number')
    return cases.reduce((sum, [when, value]) => bdds.or(sum, bdds.and(when, value as Bdd)), NEVER)
  if (first instanceof SymFn) return new SymFn((argument) => inEach((fn) => call(fn, argument)))
  if (first instanceof Parts)
    return new Parts(new Map([...first.parts.keys()].map((key) => [key, inEach((whole) => partOf(whole, key))])))
  const byHead = new Map<string, Option[]>()
  for (const [when, value] of cases)
    for (const option of optionsOf(value)) {
      const both = bdds.and(when, option.when)
      if (both !== NEVER) fileUnder(byHead, nameOfHead(option.head), { ...option, when: both })
    }
  return new Choice(
    [...byHead.values()].map((alike) => ({
      head: alike[0].head,
      args: alike[0].args.map((_, i) =>
        merged(
          bdds,
          alike.map(({ when, args }) => [when, args[i]]),
        ),
      ),
      when: alike.reduce((sum, { when }) => bdds.or(sum, when), NEVER),
    })),
  )
}
