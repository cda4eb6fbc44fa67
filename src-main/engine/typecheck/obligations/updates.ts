/** The TCCs of `WITH`: the places and values, and the parts whose types depend on a changed one. */
import { apply, conjunction, disjunction, fieldOf, project, tupleOf } from '../../logic/build'
import { typesEqual } from '../../logic/equality'
import { substitute } from '../../logic/substitution'
import { commonSupertype, isDependent, maximalType, membership } from '../../logic/subtypes'
import { Binder, Update, Variable, type Assignment, type Selector, type Term } from '../../logic/terms'
import { FunctionType, structureOf, Subtype, type RecordType, type TupleType, type Type } from '../../logic/types'
import { disequation, equation, functionTypeOf, rangeAt, typeOf } from '../../logic/typing'
import { assuming, binding, type Conditions } from './conditions'
import type { Visitor } from './visitor'

const inward = ({ path, ...rest }: Assignment): Assignment => ({ ...rest, path: path.slice(1) })
const argsOf = ({ path }: Assignment): readonly Term[] => (path[0] as Selector & { kind: 'args' }).args

const newPlaces = (assignments: readonly Assignment[]): Term[] =>
  assignments.filter(({ maplet, path }) => maplet && path.length === 1).map((one) => tupleOf(argsOf(one)))

/** The domain with the places of `|->` assignments added. */
export function extendedDomain(domain: Type, assignments: readonly Assignment[]): Type {
  const places = newPlaces(assignments)
  if (!places.length) return domain
  const common = places.map(typeOf).reduce(commonSupertype, domain)
  if (typesEqual(common, domain)) return domain
  const x = new Variable('x', common)
  const body = disjunction([conjunction(membership(x, domain, common)), ...places.map((place) => equation(x, place))])
  return new Subtype(common, new Binder('lambda', [x], body, { style: 'set' }))
}

class UpdateCheck {
  constructor(
    private readonly walk: Visitor,
    private readonly conditions: Conditions,
  ) {}

  /** Checks that `base`, which is well typed, has the type once the assignments are made. Gives that result. */
  updated(base: Term | undefined, assignments: readonly Assignment[], type: Type): Term {
    const whole = assignments.findLastIndex(({ path }) => !path.length)
    if (whole >= 0) {
      if (whole > 0) this.updated(base, assignments.slice(0, whole), type)
      this.walk.term(assignments[whole].value, type, this.conditions)
      ;[base, assignments] = [assignments[whole].value, assignments.slice(whole + 1)]
      if (!assignments.length) return base
    }
    const shape = structureOf(type)
    if (shape.kind === 'function-type') this.points(base!, assignments, shape)
    else this.parts(base!, assignments, shape as RecordType | TupleType)
    const result = new Update(base!, assignments, shape)
    this.walk.require(result, type, this.conditions, true)
    return result
  }

  private points(base: Term, assignments: readonly Assignment[], type: FunctionType): void {
    const { walk, conditions } = this
    const own = functionTypeOf(base)
    if (assignments.some(({ maplet }) => maplet)) {
      walk.strictly(() => newPlaces(assignments).forEach((place) => walk.term(place, undefined, conditions)))
      this.extension(base, assignments, type)
    } else {
      walk.require(base, type, conditions)
    }
    assignments.forEach((assignment, i) => {
      const args = argsOf(assignment)
      const isNew = assignment.maplet && assignment.path.length === 1
      if (isNew) for (const arg of args) walk.term(arg, undefined, conditions)
      else walk.arguments(args, own.domain, conditions)
      const earlier = assignments.slice(0, i)
      // The places that later assignments add are not in the domain yet.
      const param = new Variable(type.param.name, extendedDomain(own.domain, earlier))
      const soFar = newPlaces(assignments.slice(i)).length ? new FunctionType(param, rangeAt(type, [param])) : type
      const before = i ? new Update(base, earlier, soFar) : base
      this.updated(apply(before, args), [inward(assignment)], rangeAt(type, args))
    })
  }

  /** The domain of `type` is that of `base` with the places of the `|->` assignments. */
  private extension(base: Term, assignments: readonly Assignment[], type: FunctionType): void {
    const { walk, conditions } = this
    const { domain } = functionTypeOf(base)
    const old = new Variable('x1', domain)
    if (!typesEqual(extendedDomain(domain, assignments), type.domain)) {
      const places = newPlaces(assignments)
      for (const place of places) walk.require(place, type.domain, conditions)
      const x = new Variable('x1', type.domain)
      const elsewhere = places.reduce(
        (outer, place) => assuming(disequation(x, place), outer),
        binding([x], conditions),
      )
      walk.require(x, domain, elsewhere)
      walk.strictly(() => walk.require(old, type.domain, binding([old], conditions)))
    } else {
      // A new place that is a function has to have the domain of the old ones.
      const widest = maximalType(type.domain)
      walk.strictly(() => newPlaces(assignments).forEach((place) => walk.require(place, widest, conditions)))
    }
    walk.require(apply(base, [old]), rangeAt(type, [old]), binding([old], conditions))
  }

  private parts(base: Term, assignments: readonly Assignment[], type: RecordType | TupleType): void {
    const parts = type.kind === 'record-type' ? type.fields : type.parts
    const indexOf = ({ path: [step] }: Assignment): number =>
      step.kind === 'index' ? step.index : parts.findIndex(({ name }) => step.kind === 'field' && name === step.label)
    const own = structureOf(typeOf(base))
    const values: Term[] = parts.map(({ name }, i) =>
      type.kind === 'record-type' ? fieldOf(base, name) : project(base, i),
    )
    const all = parts.map((_, i) => i)
    for (const i of isDependent(type) ? all : new Set([...assignments.map(indexOf), ...all])) {
      const expected = substitute(parts[i].type, parts.slice(0, i), values)
      const here = assignments.filter((assignment) => indexOf(assignment) === i).map(inward)
      const isNew = own.kind === 'record-type' ? !own.field(parts[i].name) : i >= (own as TupleType).parts.length
      if (here.length) values[i] = this.updated(isNew ? undefined : values[i], here, expected)
      else this.walk.require(values[i], expected, this.conditions)
    }
  }
}

/** The target is well typed, and the declared type well formed. */
export function checkUpdate(walk: Visitor, { target, assignments, declared }: Update, conditions: Conditions): void {
  new UpdateCheck(walk, conditions).updated(target, assignments, declared)
}
