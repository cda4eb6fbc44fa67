/** Hash tables, vectors and structures. */
import { refuse } from '../../kernel/monitor'
import { fileUnder } from '../../logic/tables'
import { NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { display } from './format'
import { LISP_LIMITS } from './limits'
import { keyed, primitives, setterOf, type LispFunction, type Run, type Signature } from './runtime'
import { asIndex, asList, equal, Handle, mismatch, toValue, truth } from './values'

type Copy = (part: Sexp) => Sexp

/** Whatever its `:test`, it compares keys as `equal` does. It lists them in the order in which they were added. */
export class HashTable extends Handle {
  readonly entries = new Set<{ readonly key: Sexp; value: Sexp }>()
  private readonly buckets = new Map<string, { readonly key: Sexp; value: Sexp }[]>()

  get value(): string {
    return `#<hash-table of ${this.entries.size}>`
  }

  entry(key: Sexp, spend: Spend): { readonly key: Sexp; value: Sexp } | undefined {
    const bucket = this.buckets.get(bucketOf(key, spend))
    return bucket?.find((entry) => this.entries.has(entry) && equal(entry.key, key, spend))
  }

  put(key: Sexp, value: Sexp, spend: Spend): Sexp {
    const entry = this.entry(key, spend) ?? { key, value }
    if (!this.entries.has(entry)) fileUnder(this.buckets, bucketOf(key, spend), entry)
    this.entries.add(entry)
    return (entry.value = toValue(value))
  }

  override copied(copy: Copy): HashTable {
    const table = new HashTable()
    for (const { key, value } of this.entries) table.put(copy(key), copy(value), () => {})
    return table
  }
}

type Spend = (steps?: number) => void

/** The same for keys that are equal. Equal terms and numbers may print differently, so all those share one. */
function bucketOf(key: Sexp, spend: Spend): string {
  if (key.kind === 'list') return key.items.map((item) => (spend(), bucketOf(item, spend))).join(' ') || 'nil'
  if (key.kind === 'number') return `${key.numerator / key.denominator}`
  return key instanceof Handle ? '' : display(key, spend).toLowerCase()
}

export class Vector extends Handle {
  constructor(readonly slots: Sexp[]) {
    super()
  }

  get value(): string {
    return `#<vector of ${this.slots.length}>`
  }

  override copied(copy: Copy): Vector {
    return new Vector(this.slots.map(copy))
  }
}

export class Structure extends Handle {
  constructor(
    readonly name: string,
    readonly slots: Map<string, Sexp>,
  ) {
    super()
  }

  get value(): string {
    return `#<${this.name}>`
  }

  override copied(copy: Copy): Structure {
    return new Structure(this.name, new Map([...this.slots].map(([slot, value]) => [slot, copy(value)])))
  }
}

/** The functions that `defstruct` defines. Each slot comes with what gives its default. */
export function structureFunctions(
  name: string,
  slots: readonly (readonly [slot: string, initial: (run: Run) => Sexp])[],
  prefix = `${name}-`,
): LispFunction[] {
  const isOne = (value: Sexp): value is Structure => value instanceof Structure && value.name === name
  const asOne = (value: Sexp): Structure => (isOne(value) ? value : mismatch(`a structure ${name}`, value))
  const make = (args: readonly Sexp[], run: Run): Sexp =>
    new Structure(name, new Map(slots.map(([slot, initial]) => [slot, keyed(args, 0, slot) ?? initial(run)])))
  const table: Record<string, Signature> = {
    [`make-${name}`]: [0, 2 * slots.length, make],
    [`${name}-p`]: [1, 1, ([value]) => truth(isOne(value))],
    [`copy-${name}`]: [1, 1, ([value]) => asOne(value).copied((part) => part)],
  }
  for (const [slot] of slots) {
    table[prefix + slot] = [1, 1, ([whole]) => asOne(whole).slots.get(slot)!]
    table[setterOf(prefix + slot)] = [2, 2, ([value, whole]) => (asOne(whole).slots.set(slot, value), value)]
  }
  return primitives(table)
}

export const asTable = (value: Sexp): HashTable =>
  value instanceof HashTable ? value : mismatch('a hash table', value)

function slotsOf(vector: Sexp, index: Sexp): Sexp[] {
  if (!(vector instanceof Vector)) return mismatch('a vector', vector)
  return asIndex(index) < vector.slots.length ? vector.slots : refuse('The index is out of range.')
}

/** For `make-list` and `make-array`. */
export function filled([size, ...options]: readonly Sexp[], run: Run): Sexp[] {
  const count = asIndex(size.kind === 'list' ? (size.items[0] ?? NIL) : size)
  run.spend(Math.min(count, LISP_LIMITS.steps + 1))
  const contents = keyed(options, 0, 'initial-contents')
  return contents ? [...asList(contents)] : Array<Sexp>(count).fill(keyed(options, 0, 'initial-element') ?? NIL)
}

export const CONTAINER_FUNCTIONS = primitives({
  'make-hash-table': [0, 4, () => new HashTable()],
  'hash-table-p': [1, 1, ([value]) => truth(value instanceof HashTable)],
  'hash-table-count': [1, 1, ([table]) => sexp.integer(asTable(table).entries.size)],
  'get-hash-keys': [1, 1, ([table]) => sexp.list([...asTable(table).entries].map(({ key }) => key))],
  gethash: [
    2,
    3,
    ([key, table, otherwise = NIL], run) => {
      const entry = asTable(table).entry(key, run.spend)
      return run.several(entry?.value ?? otherwise, truth(entry !== undefined))
    },
  ],
  [setterOf('gethash')]: [3, 4, ([value, key, table], run) => asTable(table).put(key, value, run.spend)],
  remhash: [2, 2, ([key, table], run) => truth(asTable(table).entries.delete(asTable(table).entry(key, run.spend)!))],
  clrhash: [1, 1, ([table]) => (asTable(table).entries.clear(), table)],
  maphash: [
    2,
    2,
    ([fn, table], run) => ([...asTable(table).entries].forEach((it) => run.call(fn, [it.key, it.value])), NIL),
  ],

  vector: [0, Infinity, (args) => new Vector([...args])],
  'make-array': [1, 7, (args, run) => new Vector(filled(args, run))],
  vectorp: [1, 1, ([value]) => (value instanceof Vector ? T : NIL)],
  aref: [2, 2, ([vector, index]) => slotsOf(vector, index)[asIndex(index)]],
  [setterOf('aref')]: [3, 3, ([value, vector, index]) => (slotsOf(vector, index)[asIndex(index)] = value)],
})
