/** The values of the model, and the sets that its types stand for. */

/** A function is its whole table, by the keys of the arguments. A record is a value of a datatype without a tag. */
export type Value = number | boolean | Table | Structure
export type Table = Map<string, Value>
export type Structure = { tag?: string; fields: Record<string, Value> }

export interface Carrier {
  /** All its values; of `int`, over which no variable ranges, a few. */
  values(): Value[]
  /** The value as a member. As in PVS, a function with a larger domain is restricted. */
  fit(value: Value): Value
}

/** Thrown where a term has no meaning: some TCC of it, or of what it mentions, must be false. */
export class IllDefined {
  constructor(readonly reason: string) {}
}

/** Thrown where the model gives no answer. */
export class Undecided {}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new IllDefined(reason)
}

export function keyOf(value: Value): string {
  if (typeof value !== 'object') return String(value)
  const entries = value instanceof Map ? [...value] : Object.entries(value.fields)
  const parts = entries.map(([key, part]) => `${key}:${keyOf(part)}`).sort()
  return `${value instanceof Map ? '' : (value.tag ?? '')}(${parts})`
}

export const keyOfAll = (values: Value[]) => values.map(keyOf).join()

export function lookUp(table: Value, key: string): Value {
  const result = (table as Table).get(key)
  demand(result !== undefined, `a function is applied to ${key}, outside its domain`)
  return result
}

/** A function that is passed where one with a smaller domain is expected may be restricted, so that is not judged. */
export function applied(table: Value, args: Value[]): Value {
  const key = keyOfAll(args)
  if (!(table as Table).has(key) && args.some(holdsFunction)) throw new Undecided()
  return lookUp(table, key)
}

const holdsFunction = (value: Value): boolean =>
  typeof value === 'object' && (value instanceof Map || Object.values(value.fields).some(holdsFunction))

/** Between functions with different domains PVS may put a conversion, which depends on how their types are written. */
export function areEqual(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b
  if (a instanceof Map && b instanceof Map) {
    if (a.size !== b.size || [...a.keys()].some((key) => !b.has(key))) throw new Undecided()
    return [...a].every(([key, result]) => areEqual(result, b.get(key)!))
  }
  const [left, right] = [a, b] as Structure[]
  return left.tag === right.tag && Object.entries(left.fields).every(([name, it]) => areEqual(it, right.fields[name]))
}

export function setOf(values: Value[]): Carrier {
  const keys = new Set(values.map(keyOf))
  return { values: () => values, fit: (it) => (demand(keys.has(keyOf(it)), `${keyOf(it)} is outside its type`), it) }
}

export const integers = (low: number, high: number) => Array.from({ length: high - low + 1 }, (_, i) => low + i)

const MOST_VALUES = 100

/** Each way to take one item from each list. */
export function product<T>(lists: T[][]): T[][] {
  if (lists.reduce((size, items) => size * items.length, 1) > MOST_VALUES) throw new Undecided()
  return lists.reduce<T[][]>((rows, items) => rows.flatMap((row) => items.map((item) => [...row, item])), [[]])
}
