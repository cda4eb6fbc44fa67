/** The order on types: stripping predicates, comparing shapes, and finding common supertypes. */
import { apply, conjunction, fieldOf, forall, isTrue, lambda, project } from './build'

import { actualsEqual, predicatesEqual, typesEqual } from './equality'
import { freeVariables, isClosed, mentions } from './free'
import { NestedAnswers } from './nested-types'
import { allIdentical, identical } from './identity'
import { apartFrom } from './shape'
import { compatible } from './sorts'
import { applyReduced, fieldTypeOf, partTypeOf, substitute } from './substitution'
import { Constant, Variable, type Actual, type Term } from './terms'
import { mapShared } from './traverse'
import { BaseType, FunctionType, RecordType, structureOf, Subtype, TupleType, type Type } from './types'

export { compatible }

/** Rebuilds a list of dependent parts, giving `change` each type in terms of the new parts before it. No change gives the same list. */
function mapTelescope(
  parts: readonly Variable[],
  change: (type: Type, index: number, made: Variable[]) => Type,
): readonly Variable[] {
  const made: Variable[] = []
  let isSame = true
  for (const [i, part] of parts.entries()) {
    const type = change(isSame ? part.type : substitute(part.type, parts.slice(0, i), made), i, made)
    made.push(type === part.type ? part : new Variable(part.name, type))
    isSame &&= type === part.type
  }
  return isSame ? parts : made
}

/** Widens the parts that no later part's type depends on. */
function widenParts(parts: readonly Variable[]): readonly Variable[] {
  const widened = parts.map((part) => maximalType(part.type))
  if (widened.every((type, i) => type === parts[i].type)) return parts
  if (widened.every(isClosed)) return parts.map((part, i) => new Variable(part.name, widened[i]))
  const isNeeded = (part: Variable): boolean => widened.some((type) => mentions(type, part))
  return mapTelescope(parts, (type, i) => (isNeeded(parts[i]) ? type : maximalType(type)))
}

function computeMaximal(type: Exclude<Type, Subtype>): Type {
  switch (type.kind) {
    case 'base-type': {
      const positive = type.decl.datatype?.positive
      const actuals = mapShared(type.actuals, (actual, i) => (positive?.[i] ? maximalType(actual as Type) : actual))
      return actuals === type.actuals ? type : new BaseType(type.decl, actuals)
    }
    case 'function-type': {
      const range = maximalType(type.range)
      return range === type.range ? type : new FunctionType(type.param, range)
    }
    case 'tuple-type': {
      const parts = widenParts(type.parts)
      return parts === type.parts ? type : new TupleType(parts)
    }
    case 'record-type': {
      const fields = widenParts(type.fields)
      return fields === type.fields ? type : new RecordType(fields)
    }
  }
}

/** The largest type that contains this one. Functions keep their domains, and so the parts that a domain depends on. */
export function maximalType(type: Type): Type {
  const structure = structureOf(type)
  if (structure.kind === 'base-type' && !structure.actuals.length) return structure
  return (structure.cachedMaximal ??= computeMaximal(structure))
}

/** A supertype that lacks the predicates of the type and of a datatype's elements, but keeps those of fields and ranges. */
export function withoutOuterPredicates(type: Type): Type {
  const structure = structureOf(type)
  if (structure.kind !== 'base-type' || !structure.decl.datatype) return structure
  const { positive } = structure.decl.datatype
  return new BaseType(
    structure.decl,
    structure.actuals.map((actual, i) => (positive[i] ? withoutOuterPredicates(actual as Type) : actual)),
  )
}

/**
 * The type as a predicate on a larger one, where it is that: `list[nat]` is `(every(nat?))` on `list[number]`. For a
 * datatype, `widen` gives the larger type.
 */
export function asSubtype(type: Type, widen = maximalType): Subtype | undefined {
  if (type.kind === 'subtype') return type
  if (type.kind !== 'base-type' || !type.decl.datatype?.every) return undefined
  const base = widen(type) as BaseType
  if (base === type || typesEqual(base, type)) return undefined
  const { every, positive } = type.decl.datatype
  const predicates = type.actuals.flatMap((actual, i) =>
    positive[i] ? [predicateWithin(actual as Type, base.actuals[i] as Type)] : [],
  )
  return new Subtype(base, apply(new Constant(every, base.actuals), predicates))
}

/** The type and those above it, smallest first. */
export function supertypeChain(type: Type): Type[] {
  const chain = [type]
  for (let sub = asSubtype(type); sub; sub = asSubtype(sub.base)) chain.push(sub.base)
  return chain
}

/** What it takes for `element`, which has the supertype `within`, to have `type`: the widest condition first. */
export function membership(element: Term, type: Type, within: Type): Term[] {
  const known = supertypeChain(within)
  const conditions: Term[] = []
  let layer = type
  for (;;) {
    if (known.some((other) => typesEqual(layer, other))) return conditions
    const sub = asSubtype(layer)
    if (!sub) break
    conditions.unshift(applyReduced(sub.predicate, [element]))
    layer = sub.base
  }
  return [...membershipOfParts(element, layer, structureOf(within)), ...conditions]
}

function membershipOfParts(element: Term, type: Type, within: Type): Term[] {
  if (type.kind === 'function-type' && within.kind === 'function-type') {
    const x = new Variable('x1', type.domain)
    const inner = membership(
      apply(element, [x]),
      substitute(type.range, [type.param], [x]),
      substitute(within.range, [within.param], [x]),
    )
    return inner.length ? [forall([x], conjunction(inner))] : []
  }
  if (type.kind === 'tuple-type' && within.kind === 'tuple-type') {
    return type.parts.flatMap((_, i) =>
      membership(project(element, i), partTypeOf(type, i, element), partTypeOf(within, i, element)),
    )
  }
  if (type.kind === 'record-type' && within.kind === 'record-type') {
    return type.fields.flatMap(({ name }) =>
      membership(fieldOf(element, name), fieldTypeOf(type, name, element), fieldTypeOf(within, name, element)),
    )
  }
  return []
}

/** The predicate on `within` that holds of just the elements of its subtype `type`. */
export function predicateWithin(type: Type, within: Type): Term {
  if (type.kind === 'subtype' && typesEqual(type.base, within)) return type.predicate
  const x = new Variable('x', within)
  return lambda([x], conjunction(membership(x, type, within).filter((condition) => !isTrue(condition))))
}

function joinParts(as: readonly Variable[], bs: readonly Variable[]): readonly Variable[] {
  return mapTelescope(as, (type, i, made) => commonSupertype(type, substitute(bs[i].type, bs.slice(0, i), made)))
}

function joinStructures(a: Type, b: Type): Type {
  if (a.kind === 'base-type' && b.kind === 'base-type') {
    const positive = a.decl.datatype?.positive
    const actuals = a.actuals.map((actual, i) =>
      positive?.[i] ? commonSupertype(actual as Type, b.actuals[i] as Type) : actual,
    )
    return actualsEqual(actuals, a.actuals) ? a : new BaseType(a.decl, actuals)
  }
  if (a.kind === 'function-type' && b.kind === 'function-type') {
    const range = commonSupertype(a.range, substitute(b.range, [b.param], [a.param]))
    return range === a.range ? a : new FunctionType(a.param, range)
  }
  if (isDependent(b) && !isDependent(a)) return joinStructures(apartFrom(b, a), a)
  if (a.kind === 'tuple-type' && b.kind === 'tuple-type') return new TupleType(joinParts(a.parts, b.parts))
  if (a.kind === 'record-type' && b.kind === 'record-type') {
    return new RecordType(
      joinParts(
        a.fields,
        a.fields.map(({ name }) => b.field(name)!),
      ),
    )
  }
  return a
}

/**
 * The least type above two compatible types that their predicates show, for a place where both are well formed. Where
 * two functions' domains differ it has the first one's, and it is for the caller to show that they are the same.
 */
export function commonSupertype(a: Type, b: Type): Type {
  if (a === b) return a
  for (let left = a; ; left = left.base) {
    for (let right = b; ; right = right.base) {
      if (typesEqual(left, right)) return left
      if (right.kind !== 'subtype') break
    }
    if (left.kind !== 'subtype') return joinStructures(apartFrom(left, b), structureOf(b))
  }
}

function sharedParts(as: readonly Variable[], bs: readonly Variable[]): Variable[] | undefined {
  const parts = as.flatMap(({ name, type }, i) => {
    const shared = sharedSupertype(type, bs[i].type)
    return shared ? [new Variable(name, shared)] : []
  })
  return parts.length === as.length ? parts : undefined
}

function sharedStructure(a: Type, b: Type): Type | undefined {
  if (a.kind === 'base-type' && b.kind === 'base-type' && a.decl === b.decl) {
    const actuals = a.actuals.flatMap((actual, i) => {
      if (a.decl.datatype?.positive[i]) return sharedSupertype(actual as Type, b.actuals[i] as Type) ?? []
      return identical(actual, b.actuals[i]) ? actual : []
    })
    if (actuals.length < a.actuals.length) return undefined
    return allIdentical(actuals, a.actuals) ? a : new BaseType(a.decl, actuals)
  }
  if (a.kind === 'function-type' && b.kind === 'function-type') {
    const range = identical(a.domain, b.domain) && sharedSupertype(a.range, substitute(b.range, [b.param], [a.param]))
    return range ? (range === a.range ? a : new FunctionType(a.param, range)) : undefined
  }
  if (isDependent(a) || isDependent(b) || !compatible(a, b)) return undefined
  if (a.kind === 'tuple-type') {
    const parts = sharedParts(a.parts, (b as TupleType).parts)
    return parts && new TupleType(parts)
  }
  const ours = (a as RecordType).fields
  const fields = sharedParts(
    ours,
    ours.map(({ name }) => (b as RecordType).field(name)!),
  )
  return fields && new RecordType(fields)
}

/**
 * A type above both that is made only of what both have, and so is well formed wherever either is. The types of two
 * branches need that, since each is well formed only under its own guard. Nothing where their domains differ.
 */
export function sharedSupertype(a: Type, b: Type): Type | undefined {
  for (let left = a; ; left = left.base) {
    for (let right = b; ; right = right.base) {
      if (identical(left, right)) return left
      if (right.kind !== 'subtype') break
    }
    if (left.kind !== 'subtype') return sharedStructure(apartFrom(left, b), structureOf(b))
  }
}

/** Whether a type is known, beyond its own predicates, to satisfy a predicate. */
export type Implied = (type: Type, predicate: Term) => boolean

function hasPredicate(type: Type, predicate: Term): boolean {
  for (; type.kind === 'subtype'; type = type.base) if (predicatesEqual(type.predicate, predicate)) return true
  return false
}

/** Whether every element of `a` is in `b`, by the look of the types and by what is `implied`. */
export function isSubtype(a: Type, b: Type, implied?: Implied): boolean {
  for (; b.kind === 'subtype'; b = b.base) {
    if (a === b) return true
    if (!hasPredicate(a, b.predicate) && !implied?.(a, b.predicate)) return false
  }
  const structure = structureOf(a)
  if (structure === b) return true
  const isPlainly = nestedSubtypes.of(structure, b, () => isStructuralSubtype(structure, b))
  if (isPlainly || (isPlainly === false && !implied)) return isPlainly
  return isStructuralSubtype(apartFrom(structure, b), b, implied)
}

const nestedSubtypes = new NestedAnswers()

function isStructuralSubtype(a: Type, b: Type, implied?: Implied): boolean {
  const covers = (as: readonly Variable[], bs: readonly Variable[]): boolean =>
    as.length === bs.length && as.every((part, i) => isSubtype(part.type, substitute(bs[i].type, bs, as), implied))
  if (a.kind === 'base-type' && b.kind === 'base-type') {
    const positive = a.decl.datatype?.positive
    const fits = (actual: Actual, i: number): boolean =>
      positive?.[i] ? isSubtype(actual as Type, b.actuals[i] as Type, implied) : actualsEqual([actual], [b.actuals[i]])
    return a.decl === b.decl && a.actuals.every(fits)
  }
  if (a.kind === 'function-type' && b.kind === 'function-type') {
    return typesEqual(a.domain, b.domain) && isSubtype(a.range, substitute(b.range, [b.param], [a.param]), implied)
  }
  if (a.kind === 'tuple-type' && b.kind === 'tuple-type') return covers(a.parts, b.parts)
  if (a.kind !== 'record-type' || b.kind !== 'record-type' || a.fields.length !== b.fields.length) return false
  const fields = a.fields.flatMap(({ name }) => b.field(name) ?? [])
  return covers(a.fields, fields)
}

/** Whether a part of the tuple or record, or the function's range, depends on another. */
export function isDependent(type: Type): boolean {
  if (type.kind === 'function-type') return mentions(type.range, type.param)
  const parts = type.kind === 'tuple-type' ? type.parts : type.kind === 'record-type' ? type.fields : []
  return parts.some((part) => freeVariables(part.type).some((variable) => parts.includes(variable)))
}
