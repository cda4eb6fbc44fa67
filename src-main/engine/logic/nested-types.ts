/**
 * A type that names another twice at each level is small in memory and huge as a tree. So what has been found about
 * two nested records or tuples is remembered, by their lists of parts, which all the names of a type share.
 */
import { isClosed } from './free'
import { remember } from './tables'
import type { Variable } from './terms'
import { structureOf, type Type } from './types'

type Parts = readonly Variable[]

const partsOf = (type: Type): Parts | undefined =>
  type.kind === 'record-type' ? type.fields : type.kind === 'tuple-type' ? type.parts : undefined

const isNested = (parts: Parts): boolean => parts.some(({ type }) => partsOf(structureOf(type)))

/** The answers to one question about two types. For closed types it may depend on nothing but those. */
export class NestedAnswers {
  private readonly known = new WeakMap<Parts, WeakMap<Parts, boolean>>()

  /** Nothing for types that are not worth remembering. */
  of(a: Type, b: Type, find: () => boolean): boolean | undefined {
    const [as, bs] = [partsOf(a), partsOf(b)]
    if (!as || !bs || a.kind !== b.kind || !isNested(as) || !isClosed(a) || !isClosed(b)) return undefined
    return remember(
      remember(this.known, as, () => new WeakMap()),
      bs,
      find,
    )
  }
}
