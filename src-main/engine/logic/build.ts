/** Making terms and taking them apart. None of this raises TCCs: the caller knows that the parts fit. */
import { BUILTINS, FALSE, TRUE } from './builtins'
import type { Builtin } from './declarations'
import { Rational } from './rational'
import {
  Application,
  Binder,
  Constant,
  FieldAccess,
  isTerm,
  Numeral,
  Projection,
  Tuple,
  Variable,
  type Actual,
  type Hint,
  type Selector,
  type Term,
} from './terms'

const OPERATORS = Object.fromEntries(
  Object.entries(BUILTINS).map(([name, decl]) => [name, new Constant(decl)]),
) as Record<Builtin, Constant>

export function numeral(value: Rational | bigint | number): Numeral {
  return new Numeral(value instanceof Rational ? value : Rational.of(value))
}

/** `-1` and `1/2` as numerals; `--1`, `2/4` and `4/1` stay applications. */
function asLiteral(builtin: Builtin | undefined, [a, b]: readonly Term[]): Rational | undefined {
  if (a.kind !== 'numeral') return undefined
  if (builtin === 'negate') return a.value.sign >= 0 ? a.value.negate() : undefined
  if (builtin !== '/' || b?.kind !== 'numeral' || !a.value.isInteger || !b.value.isInteger) return undefined
  if (b.value.numerator <= 1n) return undefined
  const quotient = a.value.over(b.value)
  return quotient.denominator === b.value.numerator ? quotient : undefined
}

export function apply(fn: Term, args: readonly Term[], hint?: Hint): Term {
  if (args.length === 1 && args[0].kind === 'tuple') args = args[0].items
  const literal = fn.kind === 'constant' ? asLiteral(fn.decl.builtin, args) : undefined
  return literal ? new Numeral(literal, hint?.parens ? { parens: true } : undefined) : new Application(fn, args, hint)
}

/** The tuple of these terms; for one term, that term. */
export function tupleOf(items: readonly Term[]): Term {
  return items.length === 1 ? items[0] : new Tuple(items)
}

/** `` target`i ``, or the item itself where the target is written as a tuple. `index` counts from 0. */
export function project(target: Term, index: number): Term {
  return target.kind === 'tuple' ? target.items[index] : new Projection(target, index)
}

/** `` target`label ``, or the value itself where the target is written as a record. */
export function fieldOf(target: Term, label: string): Term {
  return (target.kind === 'record' ? target.get(label) : undefined) ?? new FieldAccess(target, label)
}

export function select(target: Term, selector: Selector): Term {
  if (selector.kind === 'args') return apply(target, selector.args)
  return selector.kind === 'field' ? fieldOf(target, selector.label) : project(target, selector.index)
}

/** One term for each of `count` parameters: the arguments, the projections of a lone one, or the tuple of all. */
export function spread(args: readonly Term[], count: number): readonly Term[] {
  if (args.length === count) return args
  return count === 1 ? [tupleOf(args)] : Array.from({ length: count }, (_, index) => project(args[0], index))
}

/** A built-in operator applied. For `=` and `/=`, use `equation` and `disequation` of `typing.ts`. */
export function operation(name: Exclude<Builtin, '=' | '/='>, ...args: Term[]): Term {
  return apply(OPERATORS[name], args)
}

export const not = (a: Term): Term => operation('NOT', a)
export const and = (a: Term, b: Term): Term => operation('AND', a, b)
export const or = (a: Term, b: Term): Term => operation('OR', a, b)
export const implies = (a: Term, b: Term): Term => operation('IMPLIES', a, b)
export const iff = (a: Term, b: Term): Term => operation('IFF', a, b)

/** `NOT a`, or `b` where `a` is `NOT b`. */
export function negate(a: Term): Term {
  return operandsOf(a, 'NOT')?.[0] ?? not(a)
}

/** Nested to the right; TRUE for none. */
export function conjunction(terms: readonly Term[]): Term {
  return terms.length ? terms.reduceRight((rest, term) => and(term, rest)) : TRUE
}

/** Nested to the right; FALSE for none. */
export function disjunction(terms: readonly Term[]): Term {
  return terms.length ? terms.reduceRight((rest, term) => or(term, rest)) : FALSE
}

function bind(binder: Binder['binder'], variables: readonly Variable[], body: Term): Term {
  return variables.length ? new Binder(binder, variables, body) : body
}

export const lambda = (variables: readonly Variable[], body: Term): Term => bind('lambda', variables, body)
export const forall = (variables: readonly Variable[], body: Term): Term => bind('forall', variables, body)
export const exists = (variables: readonly Variable[], body: Term): Term => bind('exists', variables, body)

/** A term that is well typed just where the term or type is well formed. */
export const asTerm = (node: Actual): Term => (isTerm(node) ? node : forall([new Variable('x', node)], TRUE))

export const isTrue = (term: Term): boolean => term.kind === 'constant' && term.decl.builtin === 'TRUE'
export const isFalse = (term: Term): boolean => term.kind === 'constant' && term.decl.builtin === 'FALSE'

/** The connectives with an operand that need be well typed only where the other does not decide them. */
export const GUARDING = new Set<Builtin | undefined>(['AND', 'OR', 'IMPLIES', 'WHEN'])

const UNARY = new Set<Builtin>(['NOT', 'negate', 'number_field_pred', 'real_pred', 'rational_pred', 'integer_pred'])

/** The built-in operator of an application that has all of its operands: not of `+(pair)`. */
export function operatorOf(term: Term): Builtin | undefined {
  if (term.kind !== 'application' || term.fn.kind !== 'constant') return undefined
  const { builtin } = term.fn.decl
  return builtin && (term.args.length === 2 || UNARY.has(builtin)) ? builtin : undefined
}

/** The operands, where the term applies this built-in operator. */
export function operandsOf(term: Term, name: Builtin): readonly Term[] | undefined {
  return operatorOf(term) === name ? (term as Application).args : undefined
}

/** The leaves of a nest of one operator, such as the conjuncts of `AND`. */
export function leavesOf(term: Term, name: Builtin, into: Term[] = []): Term[] {
  const operands = operandsOf(term, name)
  if (operands) for (const operand of operands) leavesOf(operand, name, into)
  else into.push(term)
  return into
}

/** `f` in `f(a)(b)`. */
export function headOf(term: Term): Term {
  while (term.kind === 'application') term = term.fn
  return term
}

/** `[[a], [b, c]]` in `f(a)(b, c)`. */
export function argumentListsOf(term: Term): (readonly Term[])[] {
  const lists: (readonly Term[])[] = []
  for (; term.kind === 'application'; term = term.fn) lists.unshift(term.args)
  return lists
}

/** `f(a)(b, c)` from `f` and `[[a], [b, c]]`. */
export function applyAll(head: Term, lists: readonly (readonly Term[])[]): Term {
  return lists.reduce((fn, args) => apply(fn, args), head)
}
