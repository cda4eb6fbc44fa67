/** Functions that were updated at some arguments. An update copies nothing, and leaves the old function as it was. */
import { Rational } from '../logic/rational'
import { Data, Fn, type Domain, type Exceptions, type Value } from './values'

type Key = number | boolean | string
type Entry = readonly [argument: Value, result: Value]

/** Equal values have the same key, and different ones of one type different keys. Not every value has one. */
export function keyOf(value: Value): Key | undefined {
  if (typeof value !== 'object') return value
  if (value instanceof Rational) return value.toString()
  if (!(value instanceof Data) && !Array.isArray(value)) return undefined
  const parts = (value instanceof Data ? value.args : value).map(keyOf)
  return parts.includes(undefined) ? undefined : `${value instanceof Data ? value.variant.decl.id : ''}(${parts})`
}

/**
 * One state of a map. All states share one `Map`, which holds the one that was used last; each other state is a
 * change to its neighbour. So a program that only uses its newest state pays nothing for keeping the old ones.
 */
class Version {
  private change: { neighbour: Version; key: Key; entry: Entry | undefined } | undefined = undefined

  constructor(private readonly shared = new Map<Key, Entry>()) {}

  get entries(): ReadonlyMap<Key, Entry> {
    if (!this.change) return this.shared
    const way: Version[] = [this]
    while (way.at(-1)!.change) way.push(way.at(-1)!.change!.neighbour)
    for (let i = way.length - 2; i >= 0; i--) way[i + 1].yieldTo(way[i], way[i].change!.key, way[i].change!.entry)
    return this.shared
  }

  with(key: Key, entry: Entry): Version {
    const next = new Version(this.entries as Map<Key, Entry>)
    this.yieldTo(next, key, entry)
    return next
  }

  private yieldTo(neighbour: Version, key: Key, entry: Entry | undefined): void {
    this.change = { neighbour, key, entry: this.shared.get(key) }
    neighbour.change = undefined
    if (entry) this.shared.set(key, entry)
    else this.shared.delete(key)
  }
}

export class Table extends Fn {
  /** `base` has the values at all other arguments. Unless `sameDomain`, its domain is not this function's. */
  private constructor(
    domain: Domain,
    private readonly base: Fn,
    private readonly version: Version,
    private readonly sameDomain: boolean,
  ) {
    super(domain, (argument) => version.entries.get(keyOf(argument)!)?.[1] ?? base.apply(argument))
  }

  static updated(fn: Fn, key: Key, entry: Entry): Table {
    if (fn instanceof Table) return new Table(fn.domain, fn.base, fn.version.with(key, entry), fn.sameDomain)
    return new Table(fn.domain, fn, new Version().with(key, entry), true)
  }

  withDomain(domain: Domain): Table {
    return new Table(domain, this.base, this.version, false)
  }

  override get exceptions(): Exceptions {
    if (!this.sameDomain) return super.exceptions
    const { keys, fallback } = this.base.exceptions
    return { keys: [...keys, ...[...this.version.entries.values()].map(([argument]) => argument)], fallback }
  }
}
