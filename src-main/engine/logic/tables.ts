/** Maps as caches and as indexes. */
interface Table<K, V> {
  /** Only a table that holds `undefined` needs it. */
  has?(key: K): boolean
  get(key: K): V | undefined
  set(key: K, value: V): unknown
}

/** The table's value for the key, which is computed on first use. */
export function remember<K, V>(table: Table<K, V>, key: K, compute: (key: K) => V): V {
  const known = table.get(key)
  if (known !== undefined || table.has?.(key)) return known as V
  const value = compute(key)
  table.set(key, value)
  return value
}

/** Adds the value to the key's list. */
export function fileUnder<K, V>(table: Table<K, V[]>, key: K, value: V): void {
  const values = table.get(key)
  if (values) values.push(value)
  else table.set(key, [value])
}
