/**
 * What "the same term" means. Two terms or types are identical when they differ only in the names of bound variables,
 * the order of a record's fields, hints and aliases. So they are well typed in just the same places, and one may stand
 * for the other anywhere. Whatever keeps one term in place of another, such as a table or the merging of two branches,
 * has to ask this, and not the weaker question of `equality.ts`.
 */
import { isClosed } from './free'
import { hashOf } from './hash'
import { NestedAnswers } from './nested-types'
import { fileUnder } from './tables'
import { isTerm, type Actual, type Assignment, type Cases, type Constant, type Term, type Variable } from './terms'
import type { Type } from './types'

/** The pairs of bound variables that correspond, innermost first. */
export type Pairing = { readonly left: Variable; readonly right: Variable; readonly outer: Pairing } | undefined

function sameVariable(a: Variable, b: Variable, pairs: Pairing): boolean {
  for (; pairs; pairs = pairs.outer)
    if (pairs.left === a || pairs.right === b) return pairs.left === a && pairs.right === b
  return a === b
}

export function pairAll(as: readonly Variable[], bs: readonly Variable[], pairs: Pairing): Pairing {
  return as.reduce((outer: Pairing, left, i) => ({ left, right: bs[i], outer }), pairs)
}

/** Compares node by node. The protected methods are the only points at which equality is more generous. */
export class Comparison {
  private readonly nested = new NestedAnswers()

  actual(a: Actual, b: Actual, pairs: Pairing): boolean {
    return isTerm(a) ? isTerm(b) && this.term(a, b, pairs) : !isTerm(b) && this.type(a, b, pairs)
  }

  predicate(a: Term, b: Term, pairs: Pairing): boolean {
    return this.term(a, b, pairs)
  }

  protected constant(a: Constant, b: Constant, pairs: Pairing, _isApplied: boolean): boolean {
    return a.decl === b.decl && a.actuals.every((actual, i) => this.actual(actual, b.actuals[i], pairs))
  }

  /** The types that two nodes were checked at, which have no bearing on their values. */
  protected annotation(a: Type | undefined, b: Type | undefined, pairs: Pairing): boolean {
    return a && b ? this.type(a, b, pairs) : a === b
  }

  term(a: Term, b: Term, pairs: Pairing): boolean {
    if (a === b && (!pairs || isClosed(a))) return true
    if (hashOf(a) !== hashOf(b)) return false
    switch (a.kind) {
      case 'variable':
        return b.kind === a.kind && sameVariable(a, b, pairs)
      case 'constant':
        return b.kind === a.kind && this.constant(a, b, pairs, false)
      case 'numeral':
        return b.kind === a.kind && a.value.equals(b.value)
      case 'application': {
        if (b.kind !== a.kind) return false
        const named = a.fn.kind === 'constant' && b.fn.kind === 'constant'
        return (
          (named ? this.constant(a.fn, b.fn, pairs, true) : this.term(a.fn, b.fn, pairs)) &&
          this.terms(a.args, b.args, pairs)
        )
      }
      case 'binder': {
        if (b.kind !== a.kind || a.binder !== b.binder) return false
        const inner = this.bindings(a.variables, b.variables, pairs)
        return inner !== false && this.term(a.body, b.body, inner)
      }
      case 'if':
        return (
          b.kind === a.kind &&
          this.terms([a.test, a.then, a.otherwise], [b.test, b.then, b.otherwise], pairs) &&
          this.annotation(a.declared, b.declared, pairs)
        )
      case 'cases':
        return b.kind === a.kind && this.cases(a, b, pairs) && this.annotation(a.declared, b.declared, pairs)
      case 'tuple':
        return (
          b.kind === a.kind && this.terms(a.items, b.items, pairs) && this.annotation(a.declared, b.declared, pairs)
        )
      case 'projection':
        return b.kind === a.kind && a.index === b.index && this.term(a.target, b.target, pairs)
      case 'field':
        return b.kind === a.kind && a.label === b.label && this.term(a.target, b.target, pairs)
      case 'record':
        return (
          b.kind === a.kind &&
          a.fields.length === b.fields.length &&
          a.fields.every(({ label, value }) => {
            const other = b.get(label)
            return other !== undefined && this.term(value, other, pairs)
          }) &&
          this.annotation(a.declared, b.declared, pairs)
        )
      case 'update':
        return (
          b.kind === a.kind &&
          a.assignments.length === b.assignments.length &&
          this.term(a.target, b.target, pairs) &&
          a.assignments.every((assignment, i) => this.assignment(assignment, b.assignments[i], pairs)) &&
          this.annotation(a.declared, b.declared, pairs)
        )
    }
  }

  type(a: Type, b: Type, pairs: Pairing): boolean {
    if (a === b && (!pairs || isClosed(a))) return true
    if (a.kind !== 'record-type' && a.kind !== 'tuple-type') return this.shape(a, b, pairs)
    return this.nested.of(a, b, () => this.shape(a, b, undefined)) ?? this.shape(a, b, pairs)
  }

  private shape(a: Type, b: Type, pairs: Pairing): boolean {
    switch (a.kind) {
      case 'base-type':
        return (
          b.kind === a.kind &&
          a.decl === b.decl &&
          a.actuals.every((actual, i) => this.actual(actual, b.actuals[i], pairs))
        )
      case 'subtype':
        return b.kind === a.kind && this.predicate(a.predicate, b.predicate, pairs) && this.type(a.base, b.base, pairs)
      case 'function-type':
        if (b.kind !== a.kind || !this.type(a.domain, b.domain, pairs)) return false
        return this.type(a.range, b.range, { left: a.param, right: b.param, outer: pairs })
      case 'tuple-type':
        return b.kind === a.kind && this.bindings(a.parts, b.parts, pairs) !== false
      case 'record-type': {
        if (b.kind !== a.kind || a.fields.length !== b.fields.length) return false
        const others = a.fields.flatMap((field) => b.field(field.name) ?? [])
        if (others.length !== a.fields.length) return false
        const inner = pairAll(a.fields, others, pairs)
        return a.fields.every((field, i) => this.type(field.type, others[i].type, inner))
      }
    }
  }

  private terms(as: readonly Term[], bs: readonly Term[], pairs: Pairing): boolean {
    if (as.length !== bs.length) return false
    for (let i = 0; i < as.length; i++) if (!this.term(as[i], bs[i], pairs)) return false
    return true
  }

  /** The pairing under two lists of bindings, or false where they differ. */
  private bindings(as: readonly Variable[], bs: readonly Variable[], pairs: Pairing): Pairing | false {
    if (as.length !== bs.length) return false
    for (let i = 0; i < as.length; i++) {
      if (!this.type(as[i].type, bs[i].type, pairs)) return false
      pairs = { left: as[i], right: bs[i], outer: pairs }
    }
    return pairs
  }

  private cases(a: Cases, b: Cases, pairs: Pairing): boolean {
    if (a.branches.length !== b.branches.length || !this.term(a.subject, b.subject, pairs)) return false
    const sameBranches = a.branches.every(({ constructor, variables, body }, i) => {
      const other = b.branches[i]
      if (constructor.decl !== other.constructor.decl) return false
      const inner = pairAll(variables, other.variables, pairs)
      return (
        this.constant(constructor, other.constructor, pairs, true) &&
        variables.every(({ type }, k) => this.annotation(type, other.variables[k].type, inner)) &&
        this.term(body, other.body, inner)
      )
    })
    if (!sameBranches) return false
    return a.otherwise && b.otherwise ? this.term(a.otherwise, b.otherwise, pairs) : a.otherwise === b.otherwise
  }

  private assignment(a: Assignment, b: Assignment, pairs: Pairing): boolean {
    if (a.path.length !== b.path.length || !a.maplet !== !b.maplet) return false
    const samePath = a.path.every((step, i) => {
      const other = b.path[i]
      if (step.kind === 'args') return other.kind === 'args' && this.terms(step.args, other.args, pairs)
      if (step.kind === 'field') return other.kind === 'field' && step.label === other.label
      return other.kind === 'index' && step.index === other.index
    })
    return samePath && this.term(a.value, b.value, pairs)
  }
}

export const IDENTITY = new Comparison()

export const identical = (a: Actual, b: Actual): boolean => IDENTITY.actual(a, b, undefined)

export function allIdentical(as: readonly Actual[], bs: readonly Actual[]): boolean {
  return as.length === bs.length && as.every((actual, i) => identical(actual, bs[i]))
}

/** A mutable map whose keys are terms. By default two keys are one only where they are identical. */
export class TermTable<V> {
  private readonly buckets = new Map<number, [Term, V][]>()

  constructor(private readonly comparison = IDENTITY) {}

  get(key: Term): V | undefined {
    return this.entry(key)?.[1]
  }

  set(key: Term, value: V): void {
    const entry = this.entry(key)
    if (entry) entry[1] = value
    else fileUnder(this.buckets, hashOf(key), [key, value])
  }

  private entry(key: Term): [Term, V] | undefined {
    return this.buckets.get(hashOf(key))?.find(([term]) => this.comparison.term(term, key, undefined))
  }
}
