/** Questions about the look of a term, which decide what the simplifier asks of the decision procedures. */
import { GUARDING, negate, operandsOf, operatorOf } from './build'
import type { Builtin, Constructor } from './declarations'
import { mentions } from './free'
import { substitute, valuesAlong } from './substitution'
import { remember } from './tables'
import { Binder, Variable, type Actual, type Application, type Term } from './terms'
import { childrenOf } from './traverse'
import { FunctionType, RecordType, TupleType } from './types'

export const BINARY_CONNECTIVES = new Set<Builtin | undefined>(['AND', 'OR', 'IMPLIES', 'WHEN', 'IFF'])

/** Whether IF, CASES or a binary connective occurs in the term, outside its binders. */
export function hasConnective(term: Term): boolean {
  switch (term.kind) {
    case 'variable':
    case 'constant':
    case 'numeral':
    case 'binder':
      return false
    case 'if':
    case 'cases':
      return true
  }
  return (term.cachedHasConnective ??= BINARY_CONNECTIVES.has(operatorOf(term)) || childrenOf(term).some(hasConnective))
}

export const isLambda = (term: Term): term is Binder & { binder: 'lambda' } =>
  term.kind === 'binder' && term.binder === 'lambda'

export const isQuantifier = (term: Term): term is Binder & { binder: 'forall' | 'exists' } =>
  term.kind === 'binder' && term.binder !== 'lambda'

export const isLet = (term: Term): boolean => term.hint?.style === 'let' || term.hint?.style === 'where'

/** New variables with the same names and types. */
export function renamed(variables: readonly Variable[]): Variable[] {
  return valuesAlong(variables, (type, { name, style }) => new Variable(name, type, style))
}

const rows = new WeakMap<Term, Term>()

/**
 * The same term, with all the variables of the binders that it starts with distinct, so that they can be taken as one
 * list. Nested instances of one declaration share their variables.
 */
export function withRowApart(term: Term): Term {
  const apart = (row: Term, outer: readonly Variable[]): Term => {
    if (row.kind !== 'binder') return row
    const isShared = new Set([...outer, ...row.variables]).size < outer.length + row.variables.length
    const variables = isShared ? renamed(row.variables) : row.variables
    const body = apart(isShared ? substitute(row.body, row.variables, variables) : row.body, [...outer, ...variables])
    return isShared || body !== row.body ? new Binder(row.binder, variables, body, row.hint) : row
  }
  return term.kind === 'binder' ? remember(rows, term, () => apart(term, [])) : term
}

/**
 * The same binder or type, with new variables if `other` mentions one of those that it binds. Nested instances of one
 * declaration share their variables, so that is needed before a part of `other` may be put under this one's binding.
 */
export function apartFrom<T extends Actual>(node: T, other: Actual): T {
  const bound = boundBy(node)
  if (!bound.some((variable) => mentions(other, variable))) return node
  const fresh = renamed(bound)
  const rebuilt =
    node.kind === 'binder'
      ? new Binder(node.binder, fresh, substitute(node.body, bound, fresh), node.hint)
      : node.kind === 'function-type'
        ? new FunctionType(fresh[0], substitute(node.range, bound, fresh))
        : new (node.kind === 'tuple-type' ? TupleType : RecordType)(fresh)
  return rebuilt as Actual as T
}

/** The variables that a binder or a type binds in its parts. */
export function boundBy(node: Actual): readonly Variable[] {
  if (node.kind === 'binder') return node.variables
  if (node.kind === 'function-type') return [node.param]
  return node.kind === 'tuple-type' ? node.parts : node.kind === 'record-type' ? node.fields : []
}

/** The constructor that the term applies, or is where it takes no arguments. Without its arguments it is a function. */
export function writtenConstructor(term: Term): Constructor | undefined {
  const head = term.kind === 'application' ? term.fn : term
  const constructor = head.kind === 'constant' ? head.decl.constructs : undefined
  return head === term && constructor?.accessors.length ? undefined : constructor
}

/** Formulas whose conjunction is this one: it is taken apart at AND, and at OR, IMPLIES and WHEN under NOT. */
export function conjunctsOf(formula: Term): Term[] {
  const both = operandsOf(formula, 'AND')
  if (both) return both.flatMap(conjunctsOf)
  const denied = operandsOf(formula, 'NOT')?.[0]
  if (denied?.kind !== 'application') return [formula]
  const [a, b] = denied.args
  switch (operatorOf(denied)) {
    case 'NOT':
      return conjunctsOf(a)
    case 'OR':
      return [negate(a), negate(b)].flatMap(conjunctsOf)
    case 'IMPLIES':
      return [a, negate(b)].flatMap(conjunctsOf)
    case 'WHEN':
      return [b, negate(a)].flatMap(conjunctsOf)
    default:
      return [formula]
  }
}

/** The children that are well typed wherever the term is: those under no binder and no condition. */
export function ungovernedChildren(term: Term): readonly Term[] {
  if (term.kind === 'binder') return []
  if (term.kind === 'if' || term.kind === 'cases') return childrenOf(term).slice(0, 1)
  const operator = operatorOf(term)
  if (!GUARDING.has(operator)) return childrenOf(term)
  return [(term as Application).args[operator === 'WHEN' ? 1 : 0]]
}

/** Whether this very object is a part of the term that is well typed wherever the term is. */
export function hasUngoverned(term: Term, part: Term): boolean {
  if (term === part) return true
  // The lambda of a LET is checked for its one argument only.
  const applied = term.kind === 'application' && isLambda(term.fn) ? term.fn : undefined
  return ungovernedChildren(term).some((child) => child !== applied && hasUngoverned(child, part))
}

/** The number of its subterms, without the applications. */
export function sizeOf(term: Term): number {
  return childrenOf(term).reduce((size, child) => size + sizeOf(child), term.kind === 'application' ? 0 : 1)
}
