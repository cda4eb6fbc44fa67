/**
 * Guessing actuals by matching types. A guess needs no trust: the TCC walk checks the instance that comes of it.
 * While an expression is still being read, the parts of its type that are not known yet are `UNKNOWN`.
 */
import { NO_THEORY, UNKNOWN_TERM } from '../logic/builtins'
import { TypeDecl, type FormalDecl } from '../logic/declarations'
import { termsEqual, typesEqual } from '../logic/equality'
import { freeVariables, isClosed, isGeneric, mentions } from '../logic/free'
import { formalNamedBy, Substitution } from '../logic/substitution'
import { commonSupertype, compatible, isDependent, isSubtype, maximalType } from '../logic/subtypes'
import { isTerm, type Variable, type Actual, type Term } from '../logic/terms'
import { childrenOf } from '../logic/traverse'
import { BaseType, structureOf, type Subtype, type Type } from '../logic/types'
import { typeOf } from '../logic/typing'

export const UNKNOWN = new BaseType(new TypeDecl('?', NO_THEORY), [UNKNOWN_TERM], { name: '?', actuals: [], args: [] })

/** Whether some part of it is not known yet. */
export const isOpen = (node: Actual): boolean => mentions(node, UNKNOWN_TERM)

export const isUnknown = (type: Type): boolean => type.kind === 'base-type' && type.decl === UNKNOWN.decl

export type Hole = FormalDecl | Variable

/** A type above both. Where that would widen a part on which a domain depends, the dependent one, which the other has to fit. */
function join(a: Type, b: Type): Type {
  const common = commonSupertype(a, b)
  const dependent = [a, b].map(structureOf).find((type) => type.kind !== 'function-type' && isDependent(type))
  return dependent && !typesEqual(maximalType(common), maximalType(dependent)) ? dependent : common
}

/** A type above both, or the better known of the two. */
export function widen(a: Type, b: Type): Type {
  if (isOpen(a) && isOpen(maximalType(a))) return isOpen(maximalType(b)) && !isUnknown(a) ? a : b
  return isOpen(b) && isOpen(maximalType(b)) ? a : join(a, b)
}

export class Unifier {
  /** Variables of the matched type, which a value may not carry out of their scope. */
  private inner: readonly Variable[] = []

  constructor(
    readonly holes: readonly Hole[],
    private values: (Actual | undefined)[] = [],
    /** Whether each value came from a position where only that very type fits, such as a function's domain. */
    private exact: boolean[] = values.map((value) => value !== undefined),
  ) {}

  copy(): Unifier {
    return this.holes.length ? new Unifier(this.holes, [...this.values], [...this.exact]) : this
  }

  /** A copy in which only the holes that are not fully known can change. */
  settled(): Unifier {
    const exact = this.holes.map((_, i) => this.isKnown(i))
    return new Unifier(this.holes, [...this.values], exact)
  }

  isKnown(index: number): boolean {
    const value = this.values[index]
    return value !== undefined && !isOpen(value)
  }

  get isComplete(): boolean {
    return this.holes.every((_, i) => this.isKnown(i))
  }

  /** Takes `T` to be `S` where `S: TYPE FROM T` is known and nothing else gives `T`. */
  defaultSupertypes(): void {
    for (const [i, hole] of [...this.holes.entries()].reverse()) {
      if (hole.kind === 'type' && hole.predicate && this.isKnown(i))
        this.type((hole.definition as Subtype).base, this.values[i] as Type)
    }
  }

  /** A copy that takes a hole's value from `other` where that is smaller and this one's need not be exact. */
  narrowedBy(other: Unifier, accept: (own: Type, narrower: Type) => boolean): Unifier {
    const values = this.holes.map((hole, i) => {
      const isOffered = hole.kind === 'type' && other.isKnown(i) && this.isKnown(i) && !this.exact[i]
      return isOffered && accept(this.values[i] as Type, other.values[i] as Type) ? other.values[i] : this.values[i]
    })
    return new Unifier(this.holes, values, [...this.exact])
  }

  /** A value for each hole, unknown where there is none yet. */
  get actuals(): Actual[] {
    return this.holes.map((hole, i) => this.values[i] ?? (hole.kind === 'type' ? UNKNOWN : UNKNOWN_TERM))
  }

  substitution(): Substitution {
    return new Substitution().bindAll(this.holes, this.actuals)
  }

  instantiate(type: Type): Type {
    return this.holes.length && isGeneric(type) ? this.substitution().type(type) : type
  }

  /** Fills holes of `pattern` from `actual`; false where the two cannot have one shape. */
  type(pattern: Type, actual: Type, exact = false): boolean {
    if (isUnknown(actual) || isUnknown(pattern)) return true
    const formal = this.holes.length ? formalNamedBy(pattern) : undefined
    const index = formal ? this.holes.indexOf(formal) : -1
    if (index >= 0) {
      return (
        (pattern.kind !== 'subtype' || this.copy().type(pattern.base, actual)) && this.bindType(index, actual, exact)
      )
    }
    if (pattern.kind === 'subtype') {
      for (let layer = actual; this.mayHaveHoles(pattern) && layer.kind === 'subtype'; layer = layer.base) {
        if (this.attempt(pattern.predicate, layer.predicate)) return this.type(pattern.base, layer.base, true)
      }
      return this.type(pattern.base, actual)
    }
    const shape = structureOf(actual)
    if (isUnknown(shape)) return true
    const isCompound = pattern.kind === 'record-type' || pattern.kind === 'tuple-type'
    if (isCompound && isClosed(pattern) && isClosed(shape) && !this.mayHaveHoles(pattern))
      return compatible(pattern, shape)
    switch (pattern.kind) {
      case 'base-type': {
        if (shape.kind !== pattern.kind || shape.decl !== pattern.decl) return false
        const positive = pattern.decl.datatype?.positive
        return pattern.actuals.every((part, i) => this.actual(part, shape.actuals[i], exact || !positive?.[i]))
      }
      case 'function-type':
        if (shape.kind !== pattern.kind || !this.type(pattern.domain, shape.domain, true)) return false
        return this.under([shape.param], () => this.type(pattern.range, shape.range, exact))
      case 'tuple-type':
        if (shape.kind !== pattern.kind || shape.parts.length !== pattern.parts.length) return false
        return this.under(shape.parts, () =>
          pattern.parts.every((part, i) => this.type(part.type, shape.parts[i].type, exact)),
        )
      case 'record-type':
        if (shape.kind !== pattern.kind || shape.fields.length !== pattern.fields.length) return false
        return this.under(shape.fields, () =>
          pattern.fields.every(({ name, type }) => {
            const field = shape.field(name)
            return field !== undefined && this.type(type, field.type, exact)
          }),
        )
    }
  }

  /** Matches an actual. Terms that differ are left for a TCC. */
  actual(pattern: Actual, actual: Actual, exact = true): boolean {
    if (!isTerm(pattern)) return this.type(pattern, actual as Type, exact)
    if (this.mayHaveHoles(pattern)) this.attempt(pattern, actual as Term)
    return true
  }

  /** Matches terms, and leaves the holes as they were where that fails. */
  attempt(pattern: Term, actual: Term): boolean {
    const [values, exact] = [[...this.values], [...this.exact]]
    if (this.term(pattern, actual)) return true
    ;[this.values, this.exact] = [values, exact]
    return false
  }

  private mayHaveHoles(pattern: Actual): boolean {
    return this.holes.length > 0 && (isGeneric(pattern) || freeVariables(pattern).some((v) => this.holes.includes(v)))
  }

  private under(variables: readonly Variable[], match: () => boolean): boolean {
    const outer = this.inner
    if (this.holes.length) this.inner = [...outer, ...variables]
    const result = match()
    this.inner = outer
    return result
  }

  private escapes(node: Actual): boolean {
    return this.inner.length > 0 && freeVariables(node).some((variable) => this.inner.includes(variable))
  }

  private term(pattern: Term, actual: Term): boolean {
    const hole = pattern.kind === 'constant' ? pattern.decl : pattern
    const index = this.holes.indexOf(hole as Hole)
    if (index >= 0) {
      if (this.isKnown(index)) return isOpen(actual) || termsEqual(this.values[index] as Term, actual)
      if (this.escapes(actual) || actual === UNKNOWN_TERM) return true
      this.values[index] = actual
      return this.type(typeOf(pattern), typeOf(actual))
    }
    if (pattern.kind === 'variable' || actual === UNKNOWN_TERM) return true
    if (pattern.kind === 'projection' && pattern.target.kind === 'variable') return true
    if (pattern.kind === 'constant' && actual.kind === 'constant') {
      if (pattern.decl !== actual.decl) return false
      return !!pattern.decl.builtin || pattern.actuals.every((part, i) => this.actual(part, actual.actuals[i]))
    }
    if (pattern.kind === 'numeral') return termsEqual(pattern, actual)
    if (pattern.kind !== actual.kind) return false
    const [parts, others] = [childrenOf(pattern), childrenOf(actual)]
    const matchParts = (): boolean =>
      parts.length === others.length && parts.every((part, i) => this.term(part, others[i]))
    if (pattern.kind !== 'binder' || actual.kind !== 'binder') return matchParts()
    const { variables } = actual
    if (variables.length !== pattern.variables.length) return false
    return this.under(
      variables,
      () => pattern.variables.every((variable, i) => this.type(variable.type, variables[i].type, true)) && matchParts(),
    )
  }

  private bindType(index: number, actual: Type, exact: boolean): boolean {
    while (actual.kind === 'subtype' && this.escapes(actual)) actual = actual.base
    if (this.escapes(actual)) actual = maximalType(actual)
    const old = this.values[index] as Type | undefined
    if (old && old !== actual && !fits(old, actual)) return false
    if (this.escapes(actual) || (old && isOpen(actual) && !isUnknown(old))) return true
    if (!old || isOpen(old) || (exact && !this.exact[index])) {
      this.values[index] = actual
      this.exact[index] = exact
    } else if (!this.exact[index] && !typesEqual(old, actual) && !isSubtype(actual, old)) {
      this.values[index] = join(old, actual)
    }
    return true
  }
}

const SHAPES = new Unifier([])

/** Whether the types can have one shape, taking what is unknown to fit anything. */
export function fits(a: Type, b: Type): boolean {
  return a === b || SHAPES.type(a, b)
}

/** Whether two fitting types have the same domains throughout, as far as they are known. */
export function sameDomains(first: Type, second: Type): boolean {
  const [a, b] = [structureOf(first), structureOf(second)]
  if (a.kind === 'function-type' && b.kind === 'function-type') {
    if (!isOpen(a.domain) && !isOpen(b.domain) && !typesEqual(a.domain, b.domain)) return false
    return sameDomains(a.range, new Substitution().bind(b.param, a.param).type(b.range))
  }
  if (a.kind === 'tuple-type' && b.kind === 'tuple-type') {
    const renaming = new Substitution().bindAll(b.parts, a.parts)
    return a.parts.every((part, i) => sameDomains(part.type, renaming.type(b.parts[i].type)))
  }
  return true
}
