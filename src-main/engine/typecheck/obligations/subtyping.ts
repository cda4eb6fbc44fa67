/** The conditions under which a term of one type has another of the same shape. */
import { apply, conjunction, fieldOf, forall, iff, implies, isTrue, leavesOf, project } from '../../logic/build'
import { termsEqual, typesEqual } from '../../logic/equality'
import { mentions } from '../../logic/free'
import { apartFrom } from '../../logic/shape'
import { applyReduced, fieldTypeOf, partTypeOf, substitute, unconverted } from '../../logic/substitution'
import { commonSupertype, isDependent, membership, predicateWithin, supertypeChain } from '../../logic/subtypes'
import { Constant, isTerm, Variable, type Actual, type Term } from '../../logic/terms'
import {
  structureOf,
  type BaseType,
  type FunctionType,
  type RecordType,
  type Subtype,
  type TupleType,
  type Type,
} from '../../logic/types'
import { equation, functionTypeOf, rangeAt, typeOf } from '../../logic/typing'
import type { Judgements } from '../judgements'
import type { Place } from '../place'
import { conditionOf } from './predicates'

function actualEquality(a: Actual, b: Actual): Term[] {
  if (!isTerm(a)) return typeEquality(a, b as Type)
  return termsEqual(a, b as Term) ? [] : [equation(a, b as Term)]
}

/** What it takes for the function domains and theory actuals inside two types to agree. */
function shapeEquality(first: Type, second: Type): Term[] {
  const [a, b] = [apartFrom(structureOf(first), second), structureOf(second)]
  /** A part is compared only where the parts before it have both of their types. */
  const under = (as: readonly Variable[], bs: readonly Variable[]): Term[] => {
    const others = bs.map(({ type }) => substitute(type, bs, as))
    return as.flatMap((part, i) => {
      const inner = shapeEquality(part.type, others[i])
      if (!inner.length) return []
      const guards = as.slice(0, i).flatMap((earlier, k) => membership(earlier, others[k], earlier.type))
      const claim = conjunction(inner)
      return [forall(as.slice(0, i), guards.length ? implies(conjunction(guards), claim) : claim)]
    })
  }
  switch (a.kind) {
    case 'base-type':
      return a.actuals.flatMap((actual, i) => {
        const other = (b as BaseType).actuals[i]
        return a.decl.datatype?.positive[i]
          ? shapeEquality(actual as Type, other as Type)
          : actualEquality(actual, other)
      })
    case 'function-type': {
      const ranges = shapeEquality(a.range, rangeAt(b as FunctionType, [a.param]))
      const domains = typeEquality(a.domain, (b as FunctionType).domain)
      return ranges.length ? [...domains, forall([a.param], conjunction(ranges))] : domains
    }
    case 'tuple-type':
      return under(a.parts, (b as TupleType).parts)
    case 'record-type':
      return under(
        a.fields,
        a.fields.map(({ name }) => (b as RecordType).field(name)!),
      )
  }
}

function hasDependentParts(type: Type): boolean {
  const shape = structureOf(type)
  if (shape.kind === 'base-type') return shape.actuals.some((actual) => !isTerm(actual) && hasDependentParts(actual))
  if (shape.kind === 'function-type') return hasDependentParts(shape.range)
  const parts = shape.kind === 'tuple-type' ? shape.parts : shape.fields
  return isDependent(shape) || parts.some((part) => hasDependentParts(part.type))
}

/** A join of dependent parts may widen one that a later part needs narrow, unless it is one of the types after all. */
function wellFormedSupertype(a: Type, b: Type): Type | undefined {
  const common = commonSupertype(a, b)
  if (!hasDependentParts(common)) return common
  return [...supertypeChain(a), ...supertypeChain(b)].find((layer) => typesEqual(layer, common))
}

/** For types whose domains agree. */
function inclusion(a: Type, b: Type): Term[] {
  const x = new Variable('x', a)
  const conditions = membership(x, b, a)
  return conditions.length ? [forall([x], conjunction(conditions))] : []
}

/** What it takes for two types of one shape to have the same elements. */
export function typeEquality(a: Type, b: Type): Term[] {
  if (typesEqual(a, b)) return []
  if (a.kind === 'tuple-type' && b.kind === 'tuple-type' && !isDependent(a) && !isDependent(b)) {
    return a.parts.flatMap((part, i) => typeEquality(part.type, b.parts[i].type))
  }
  const common = wellFormedSupertype(a, b)
  if (!common) return [...shapeEquality(a, b), ...inclusion(a, b), ...inclusion(b, a)]
  const x = new Variable('x', common)
  const [inA, inB] = [membership(x, a, common), membership(x, b, common)]
  const same = inA.length || inB.length ? [forall([x], iff(conjunction(inA), conjunction(inB)))] : []
  return [...shapeEquality(a, b), ...same]
}

/** The conjuncts of what a type says of its element. */
const factsOf = (term: Term, type: Type): Term[] =>
  supertypeChain(type).flatMap((layer) =>
    layer.kind === 'subtype' ? leavesOf(conditionOf(layer.predicate, term), 'AND') : [],
  )

const isAmong = (condition: Term, facts: readonly Term[]): boolean =>
  leavesOf(condition, 'AND').every((part) => facts.some((fact) => termsEqual(fact, part)))

export class Subtyping {
  constructor(
    private readonly place: Place,
    private readonly judgements: Judgements,
    private readonly inProof: boolean,
  ) {}

  hasType(term: Term, type: Type): boolean {
    const grounds = this.judgements.hasType(term, type)
    if (grounds) this.place.rely(grounds)
    return grounds !== undefined
  }

  /** What a well-typed term has to satisfy to have the type, widest condition first. `shaped`: its parts are known to fit. */
  missing(term: Term, expected: Type, shaped = false): Term[] {
    const conditions: Term[] = []
    for (let layer = expected; ; layer = layer.base) {
      if ((shaped && layer.kind !== 'subtype') || this.hasType(term, layer)) return conditions
      if (layer.kind !== 'subtype') return [...this.missingInParts(term, layer), ...conditions]
      if (this.isStated(term, layer)) return conditions
      const condition = conditionOf(layer.predicate, term)
      if (!this.isEvident(condition, term)) conditions.unshift(condition)
    }
  }

  /** Whether one of the term's types states each conjunct of the predicates that it lacks of the expected type. */
  private isStated(term: Term, expected: Subtype): boolean {
    const stating = this.judgements.typesOf(term).find(({ type }) => {
      const known = factsOf(term, type)
      for (let layer: Type = expected; ; layer = layer.base) {
        const grounds = layer !== expected && this.judgements.subtype(type, layer)
        if (grounds) this.place.rely(grounds)
        if (grounds || layer.kind !== 'subtype') return !!grounds
        if (!isAmong(conditionOf(layer.predicate, term), known)) return false
      }
    })
    this.place.rely(stating?.grounds ?? [])
    return stating !== undefined
  }

  /** Whether the condition needs no proof. In a proof, all of the term's types may speak for it together. */
  private isEvident(condition: Term, term: Term): boolean {
    if (isTrue(condition) || !this.inProof) return isTrue(condition)
    const judged = this.judgements.typesOf(term)
    if (
      !isAmong(
        condition,
        judged.flatMap(({ type }) => factsOf(term, type)),
      )
    )
      return false
    for (const { grounds } of judged) this.place.rely(grounds)
    return true
  }

  /** The same for the items of a tuple, each against its part of the type. */
  missingInItems(items: readonly Term[], type: TupleType): Term[] {
    return items.flatMap((item, i) => this.missing(item, substitute(type.parts[i].type, type.parts, items)))
  }

  private missingInParts(term: Term, expected: Exclude<Type, { kind: 'subtype' }>): Term[] {
    switch (expected.kind) {
      case 'base-type':
        return this.missingInInstance(term, expected)
      case 'function-type': {
        const { domain } = functionTypeOf(term)
        const isLambda = term.kind === 'binder' && term.variables.length === 1 && !mentions(expected, term.variables[0])
        const x = isLambda ? term.variables[0] : new Variable('x1', domain)
        const restricted = unconverted(term)
        const fn = restricted?.name === 'restrict' ? restricted.fn : term
        const ranges = this.missing(applyReduced(fn, [x]), rangeAt(expected, [x]))
        const [only] = ranges
        const isUniversal = ranges.length === 1 && only.kind === 'binder' && only.binder === 'forall'
        const everywhere = isUniversal ? forall([x, ...only.variables], only.body) : forall([x], conjunction(ranges))
        return [...typeEquality(domain, expected.domain), ...(ranges.length ? [everywhere] : [])]
      }
      case 'tuple-type':
        return expected.parts.flatMap((_, i) => this.missing(project(term, i), partTypeOf(expected, i, term)))
      case 'record-type':
        return expected.fields.flatMap(({ name }) =>
          this.missing(fieldOf(term, name), fieldTypeOf(expected, name, term)),
        )
    }
  }

  private missingInInstance(term: Term, expected: BaseType): Term[] {
    const actual = structureOf(typeOf(term)) as BaseType
    const { datatype } = expected.decl
    const fixed = actual.actuals.flatMap((part, i) =>
      datatype?.positive[i] ? [] : actualEquality(part, expected.actuals[i]),
    )
    if (!datatype?.every) return fixed
    const head = term.kind === 'application' ? term.fn : term
    if (head.kind === 'constant' && head.decl.constructs) {
      if (term.kind !== 'application') return fixed
      const { domain } = functionTypeOf(new Constant(head.decl, expected.actuals))
      const parts =
        term.args.length > 1 ? this.missingInItems(term.args, domain as TupleType) : this.missing(term.args[0], domain)
      return [...fixed, ...parts]
    }
    const common = structureOf(wellFormedSupertype(actual, expected) ?? actual) as BaseType
    const positives = expected.actuals.flatMap((_, i) => (datatype.positive[i] ? [i] : []))
    const shapes = positives.flatMap((i) => shapeEquality(actual.actuals[i] as Type, expected.actuals[i] as Type))
    const predicates = positives.map((i) => predicateWithin(expected.actuals[i] as Type, common.actuals[i] as Type))
    return [...fixed, ...shapes, apply(apply(new Constant(datatype.every, common.actuals), predicates), [term])]
  }
}
