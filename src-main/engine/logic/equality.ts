/** Equality of terms and types, up to the names of bound variables and ignoring hints and aliases. */
import { normalize } from './normalize'
import type { ConstDecl } from './declarations'
import { isClosed, mentions } from './free'
import { isTerm, type Actual, type Assignment, type Constant, type Term, type Variable } from './terms'
import { childrenOf } from './traverse'
import { structureOf, type Type } from './types'

const mix = (hash: number, part: number): number => (Math.imul(hash ^ part, 0x01000193) + (hash >>> 15)) | 0

function hashText(text: string): number {
  let hash = 17
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i))
  return hash
}

function computeHash(term: Term): number {
  switch (term.kind) {
    case 'variable':
      return 1
    case 'constant':
      return mix(2, term.decl.id)
    case 'numeral':
      return mix(
        Number(BigInt.asIntN(32, term.value.numerator)),
        Number(BigInt.asIntN(32, term.value.denominator)) + 77,
      )
    case 'application':
      return term.args.reduce((hash, arg) => mix(hash, hashOf(arg)), mix(3, hashOf(term.fn)))
    case 'record':
      return term.fields.reduce((sum, { label, value }) => (sum + mix(hashText(label), hashOf(value))) | 0, 4)
    case 'field':
      return mix(hashText(term.label), hashOf(term.target))
    case 'projection':
      return mix(5 + term.index, hashOf(term.target))
    default:
      return childrenOf(term).reduce((hash, child) => mix(hash, hashOf(child)), hashText(term.kind))
  }
}

/** Equal terms have equal hashes. It differs between runs, so nothing may be ordered by it. */
export function hashOf(term: Term): number {
  return (term.cachedHash ||= computeHash(term) & 0x3fffffff || 1)
}

/** The pairs of bound variables that correspond, innermost first. */
interface Pairing {
  readonly left: Variable
  readonly right: Variable
  readonly outer: Pairing | undefined
}

type Scope = Pairing | undefined

function sameVariable(a: Variable, b: Variable, scope: Scope): boolean {
  for (; scope; scope = scope.outer)
    if (scope.left === a || scope.right === b) return scope.left === a && scope.right === b
  return a === b
}

/** The scope under two lists of bindings, or false where they differ. */
function pairBindings(as: readonly Variable[], bs: readonly Variable[], scope: Scope): Scope | false {
  if (as.length !== bs.length) return false
  for (let i = 0; i < as.length; i++) {
    if (!sameType(as[i].type, bs[i].type, scope)) return false
    scope = { left: as[i], right: bs[i], outer: scope }
  }
  return scope
}

function pairAll(as: readonly Variable[], bs: readonly Variable[], scope: Scope): Scope {
  return as.reduce((outer: Scope, left, i) => ({ left, right: bs[i], outer }), scope)
}

function sameActual(a: Actual, b: Actual, scope: Scope): boolean {
  return isTerm(a) ? isTerm(b) && sameTerm(normalize(a), normalize(b), scope) : !isTerm(b) && sameType(a, b, scope)
}

/**
 * Whether the constant is the same function whatever its `index`th actual is, on the arguments that both instances
 * accept: equality, and the constructors, recognizers and accessors of a datatype in a positive parameter.
 */
export function ignoresActual(decl: ConstDecl, index: number): boolean {
  if (decl.builtin) return true
  const constructor = decl.constructs ?? decl.recognizes ?? decl.accesses?.[0].constructor
  return constructor?.datatype.positive[index] ?? false
}

function sameConstant(a: Constant, b: Constant, scope: Scope, applied: boolean): boolean {
  if (a.decl !== b.decl) return false
  const loose = applied || structureOf(a.decl.type).kind !== 'function-type'
  return a.actuals.every((actual, i) => (loose && ignoresActual(a.decl, i)) || sameActual(actual, b.actuals[i], scope))
}

function sameTerms(as: readonly Term[], bs: readonly Term[], scope: Scope): boolean {
  if (as.length !== bs.length) return false
  for (let i = 0; i < as.length; i++) if (!sameTerm(as[i], bs[i], scope)) return false
  return true
}

function sameAssignment(a: Assignment, b: Assignment, scope: Scope): boolean {
  if (a.path.length !== b.path.length || !a.maplet !== !b.maplet) return false
  const samePath = a.path.every((step, i) => {
    const other = b.path[i]
    if (step.kind === 'args') return other.kind === 'args' && sameTerms(step.args, other.args, scope)
    if (step.kind === 'field') return other.kind === 'field' && step.label === other.label
    return other.kind === 'index' && step.index === other.index
  })
  return samePath && sameTerm(a.value, b.value, scope)
}

function sameTerm(a: Term, b: Term, scope: Scope): boolean {
  if (a === b && (!scope || isClosed(a))) return true
  if (hashOf(a) !== hashOf(b)) return false
  switch (a.kind) {
    case 'variable':
      return b.kind === a.kind && sameVariable(a, b, scope)
    case 'constant':
      return b.kind === a.kind && sameConstant(a, b, scope, false)
    case 'numeral':
      return b.kind === a.kind && a.value.equals(b.value)
    case 'application': {
      if (b.kind !== a.kind) return false
      const named = a.fn.kind === 'constant' && b.fn.kind === 'constant'
      return (
        (named ? sameConstant(a.fn, b.fn, scope, true) : sameTerm(a.fn, b.fn, scope)) &&
        sameTerms(a.args, b.args, scope)
      )
    }
    case 'binder': {
      if (b.kind !== a.kind || a.binder !== b.binder) return false
      const inner = pairBindings(a.variables, b.variables, scope)
      return inner !== false && sameTerm(a.body, b.body, inner)
    }
    case 'cases':
      return (
        b.kind === a.kind &&
        a.branches.length === b.branches.length &&
        sameTerm(a.subject, b.subject, scope) &&
        a.branches.every((branch, i) => {
          const other = b.branches[i]
          if (branch.constructor.decl !== other.constructor.decl) return false
          return sameTerm(branch.body, other.body, pairAll(branch.variables, other.variables, scope))
        }) &&
        (a.otherwise && b.otherwise ? sameTerm(a.otherwise, b.otherwise, scope) : a.otherwise === b.otherwise)
      )
    case 'if':
    case 'tuple':
      return b.kind === a.kind && sameTerms(childrenOf(a), childrenOf(b), scope)
    case 'projection':
      return b.kind === a.kind && a.index === b.index && sameTerm(a.target, b.target, scope)
    case 'field':
      return b.kind === a.kind && a.label === b.label && sameTerm(a.target, b.target, scope)
    case 'record':
      return (
        b.kind === a.kind &&
        a.fields.length === b.fields.length &&
        a.fields.every(({ label, value }) => {
          const other = b.get(label)
          return other !== undefined && sameTerm(value, other, scope)
        })
      )
    case 'update':
      return (
        b.kind === a.kind &&
        a.assignments.length === b.assignments.length &&
        sameTerm(a.target, b.target, scope) &&
        a.assignments.every((assignment, i) => sameAssignment(assignment, b.assignments[i], scope))
      )
  }
}

/** `p` for `LAMBDA x: p(x)`. */
function contracted(predicate: Term): Term {
  if (predicate.kind !== 'binder' || predicate.body.kind !== 'application') return predicate
  const { variables, body } = predicate
  const isEta = body.args.length === 1 && variables.length === 1 && body.args[0] === variables[0]
  return isEta && !mentions(body.fn, variables[0]) ? body.fn : predicate
}

/** Whether two predicates agree on the elements that both accept. */
function samePredicate(first: Term, second: Term, scope: Scope): boolean {
  if (first === second && (!scope || isClosed(first))) return true
  const [a, b] = [contracted(normalize(first)), contracted(normalize(second))]
  if (a.kind === 'constant' && b.kind === 'constant') return sameConstant(a, b, scope, true)
  if (a.kind !== 'binder' || b.kind !== 'binder') return sameTerm(a, b, scope)
  if (hashOf(a.body) !== hashOf(b.body) || a.variables.length !== b.variables.length) return false
  return sameTerm(a.body, b.body, pairAll(a.variables, b.variables, scope))
}

function sameType(a: Type, b: Type, scope: Scope): boolean {
  if (a === b && (!scope || isClosed(a))) return true
  switch (a.kind) {
    case 'base-type':
      return (
        b.kind === a.kind &&
        a.decl === b.decl &&
        a.actuals.every((actual, i) => sameActual(actual, b.actuals[i], scope))
      )
    case 'subtype':
      return b.kind === a.kind && samePredicate(a.predicate, b.predicate, scope) && sameType(a.base, b.base, scope)
    case 'function-type':
      if (b.kind !== a.kind || !sameType(a.domain, b.domain, scope)) return false
      return sameType(a.range, b.range, { left: a.param, right: b.param, outer: scope })
    case 'tuple-type':
      return b.kind === a.kind && pairBindings(a.parts, b.parts, scope) !== false
    case 'record-type': {
      if (b.kind !== a.kind || a.fields.length !== b.fields.length) return false
      const others = a.fields.flatMap((field) => b.field(field.name) ?? [])
      if (others.length !== a.fields.length) return false
      const inner = pairAll(a.fields, others, scope)
      return a.fields.every((field, i) => sameType(field.type, others[i].type, inner))
    }
  }
}

export const termsEqual = (a: Term, b: Term): boolean => sameTerm(a, b, undefined)
export const predicatesEqual = (a: Term, b: Term): boolean => samePredicate(a, b, undefined)
export const typesEqual = (a: Type, b: Type): boolean => sameType(a, b, undefined)

export function actualsEqual(as: readonly Actual[], bs: readonly Actual[]): boolean {
  return as.length === bs.length && as.every((actual, i) => sameActual(actual, bs[i], undefined))
}

/** A mutable map whose keys are terms, compared by `termsEqual`. */
export class TermMap<V> {
  private readonly buckets = new Map<number, [Term, V][]>()

  get(key: Term): V | undefined {
    return this.buckets.get(hashOf(key))?.find(([term]) => termsEqual(term, key))?.[1]
  }

  set(key: Term, value: V): void {
    const bucket = this.buckets.get(hashOf(key))
    const entry = bucket?.find(([term]) => termsEqual(term, key))
    if (entry) entry[1] = value
    else if (bucket) bucket.push([key, value])
    else this.buckets.set(hashOf(key), [[key, value]])
  }
}

/** The first of each group of equal terms. */
export function distinctTerms(terms: readonly Term[]): Term[] {
  return terms.filter((term, i) => terms.findIndex((other) => termsEqual(term, other)) === i)
}
