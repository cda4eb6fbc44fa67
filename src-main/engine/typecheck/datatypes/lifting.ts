/** Carrying a predicate or a function on some types through the structure of a type that contains them. */
import { apply, conjunction, disjunction, exists, fieldOf, forall, lambda, project } from '../../logic/build'
import { FALSE, TRUE } from '../../logic/builtins'
import { typesEqual } from '../../logic/equality'
import { mentions } from '../../logic/free'
import { substitute } from '../../logic/substitution'
import { maximalType } from '../../logic/subtypes'
import { Constant, isTerm, RecordLiteral, Tuple, Variable, type Term } from '../../logic/terms'
import { BaseType, FunctionType, RecordType, REST, structureOf, TupleType, type Type } from '../../logic/types'
import { functionTypeOf, typeOf } from '../../logic/typing'
import { occursIn } from './positivity'

/** What to do with a term whose type has this base type; nothing where the type is of no interest. */
export type Leaf = (type: BaseType, term: Term) => Term | undefined

/** `LAMBDA x: f(x)` as `f`. */
function abstract(x: Variable, body: Term): Term {
  const isCall = body.kind === 'application' && body.args.length === 1 && body.args[0] === x && !mentions(body.fn, x)
  return isCall && typesEqual(functionTypeOf(body.fn).domain, x.type) ? body.fn : lambda([x], body)
}

function partsOf(shape: TupleType | RecordType, term: Term): Term[] {
  return shape.kind === 'tuple-type'
    ? shape.parts.map((_, i) => project(term, i))
    : shape.fields.map(({ name }) => fieldOf(term, name))
}

const positivesOf = ({ decl, actuals }: BaseType): Type[] =>
  actuals.filter((_, i) => decl.datatype?.positive[i]) as Type[]

/** That `leaf` holds of every, or some, part of interest in the term; nothing where it has none. */
export function lift(quantifier: 'every' | 'some', term: Term, leaf: Leaf): Term | undefined {
  const shape = structureOf(typeOf(term))
  const isEvery = quantifier === 'every'
  if (shape.kind === 'function-type') {
    const x = new Variable('x', shape.domain)
    const body = lift(quantifier, apply(term, [x]), leaf)
    return body && (isEvery ? forall : exists)([x], body)
  }
  if (shape.kind !== 'base-type') return liftAll(quantifier, partsOf(shape, term), leaf)
  const direct = leaf(shape, term)
  const combinator = shape.decl.datatype?.[quantifier]
  if (direct || !combinator) return direct
  const variables = positivesOf(shape).map((type) => new Variable('z', type))
  const bodies = variables.map((z) => lift(quantifier, z, leaf))
  if (!bodies.some(Boolean)) return undefined
  const predicates = variables.map((z, i) => abstract(z, bodies[i] ?? (isEvery ? TRUE : FALSE)))
  return apply(apply(new Constant(combinator, shape.actuals), predicates), [term])
}

export function liftAll(quantifier: 'every' | 'some', terms: readonly Term[], leaf: Leaf): Term | undefined {
  const found = terms.flatMap((term) => lift(quantifier, term, leaf) ?? [])
  return found.length ? (quantifier === 'every' ? conjunction : disjunction)(found) : undefined
}

/** The term with `leaf` applied to each part of interest; the term itself where it has none. */
export function mapParts(term: Term, leaf: Leaf): Term {
  const shape = structureOf(typeOf(term))
  if (shape.kind === 'function-type') {
    const x = new Variable('x', shape.domain)
    const value = apply(term, [x])
    const mapped = mapParts(value, leaf)
    return mapped === value ? term : lambda([x], mapped)
  }
  if (shape.kind !== 'base-type') {
    const parts = partsOf(shape, term)
    const mapped = parts.map((part) => mapParts(part, leaf))
    if (mapped.every((part, i) => part === parts[i])) return term
    // A literal could not name the further fields of a structural subtype.
    if (shape.kind === 'record-type' && shape.field(REST)) throw new Unmappable()
    return shape.kind === 'tuple-type'
      ? new Tuple(mapped)
      : new RecordLiteral(mapped.map((value, i) => ({ label: shape.fields[i].name, value })))
  }
  const direct = leaf(shape, term)
  if (direct) return direct
  const variables = positivesOf(shape).map((type) => new Variable('z', type))
  const mapped = variables.map((z) => mapParts(z, leaf))
  if (mapped.every((value, i) => value === variables[i])) return term
  const map = shape.decl.datatype!.map
  if (!map) throw new Unmappable()
  const targets = mapped.map(typeOf).map((type, i) => (mentions(type, variables[i]) ? maximalType(type) : type))
  return apply(
    apply(
      new Constant(map, [...shape.actuals, ...targets]),
      variables.map((z, i) => abstract(z, mapped[i])),
    ),
    [term],
  )
}

/** A part of interest lies inside something that cannot be rebuilt, such as a datatype that has no `map`. */
export class Unmappable extends Error {}

/** The type with `replacement` for a base type; a subtype of what is replaced loses its predicate. */
export function replaceType(type: Type, replaced: BaseType['decl'], replacement: Type): Type {
  if (!occursIn(replaced, type)) return type
  const inner = (part: Variable): Variable => new Variable(part.name, replaceType(part.type, replaced, replacement))
  const shape = structureOf(type)
  switch (shape.kind) {
    case 'base-type':
      if (shape.decl === replaced) return replacement
      return new BaseType(
        shape.decl,
        shape.actuals.map((actual) => (isTerm(actual) ? actual : replaceType(actual, replaced, replacement))),
      )
    case 'function-type':
      return new FunctionType(shape.param, replaceType(shape.range, replaced, replacement))
    case 'tuple-type':
      return new TupleType(replaceInParts(shape.parts, inner))
    case 'record-type':
      return new RecordType(replaceInParts(shape.fields, inner))
  }
}

/** Changes each of a list of dependent parts, keeping the later ones tied to it. */
export function replaceInParts(parts: readonly Variable[], change: (part: Variable) => Variable): Variable[] {
  const changed: Variable[] = []
  for (const [i, part] of parts.entries())
    changed.push(change(new Variable(part.name, substitute(part.type, parts.slice(0, i), changed))))
  return changed
}
