/** Functions that classify terms and take them apart. */
import {
  and,
  conjunction,
  disjunction,
  exists,
  forall,
  implies,
  not,
  operandsOf,
  operatorOf,
} from '../../../logic/build'
import { BOOLEAN, NUMBER } from '../../../logic/builtins'
import type { Builtin } from '../../../logic/declarations'
import { freeVariables } from '../../../logic/free'
import { printTerm } from '../../../logic/printer'
import { isQuantifier } from '../../../logic/shape'
import { substitute } from '../../../logic/substitution'
import { maximalType, membership, supertypeChain } from '../../../logic/subtypes'
import { typesEqual } from '../../../logic/equality'
import { Variable, type Term } from '../../../logic/terms'
import { childrenOf, withHint } from '../../../logic/traverse'
import { structureOf, type BaseType, type Type } from '../../../logic/types'
import { equation, typeOf } from '../../../logic/typing'
import { INFIX } from '../../../syntax/operators'
import { NIL, sexp, T, type Sexp } from '../../../syntax/sexp'
import { infixOf, nameOf } from '../../manip/expressions/locations'
import { primitives, type Run, type Signature } from '../runtime'
import { asTerm, termIn, termList, TermValue, TypeValue, valueOfTerm } from '../terms'
import { asList, asText, Cons, equal, isNull, isTruthy, listOf, truth } from '../values'
import { enlisted } from './helpers'

export const textOf = (term: Term): string => printTerm(withHint(term, term.hint && { ...term.hint, parens: false }))

/** The rest of `names` from the one that is this name. */
function fromName(name: string | undefined, names: Sexp, run: Run): Sexp {
  if (name === undefined) return NIL
  const all = enlisted(names)
  const isIt = (it: Sexp): boolean =>
    it.kind === 'symbol' ? equal(it, sexp.symbol(name, true), run.spend) : asText(it) === name
  const at = all.findIndex(isIt)
  return at < 0 ? NIL : listOf(all.slice(at))
}

/** A bound variable, a constant without a definition, or a part of one. */
function isUnknown(term: Term): boolean {
  if (term.kind === 'field' || term.kind === 'projection') return isUnknown(term.target)
  if (term.kind !== 'constant') return term.kind === 'variable'
  return ['skolem', 'formal', 'uninterpreted'].includes(term.decl.role) && !term.decl.isDefined && !term.decl.builtin
}

/** Where `names` are given, just those count as variables. */
export function isVariable(term: Term, names: readonly string[]): boolean {
  return names.length ? names.includes(textOf(term)) : isUnknown(term)
}

/** Operators are not searched, but the body of a LET is. */
function variablesIn(term: Term, bound: readonly Variable[]): string[] {
  if (isUnknown(term)) return freeVariables(term).some((it) => bound.includes(it)) ? [] : [textOf(term)]
  if (term.kind === 'binder') return variablesIn(term.body, [...bound, ...term.variables])
  const isCall = term.kind === 'application' && term.fn.kind !== 'binder'
  return (isCall ? term.args : childrenOf(term)).flatMap((part) => variablesIn(part, bound))
}

/** The conjuncts of a formula that is `true`, or of its negation. */
export function conjunctsOf(formula: Term, isTrue = true): Term[] {
  const operator = operatorOf(formula)
  const [a, b] = formula.kind === 'application' ? formula.args : []
  if (operator === 'NOT') return conjunctsOf(a, !isTrue)
  if (operator === (isTrue ? 'AND' : 'OR')) return [...conjunctsOf(a, isTrue), ...conjunctsOf(b, isTrue)]
  if (operator === 'IMPLIES' && !isTrue) return [...conjunctsOf(a, true), ...conjunctsOf(b, false)]
  return [isTrue ? formula : not(formula)]
}

/** The conclusion of nested implications, and then their hypotheses. */
function conclusionFirst(formula: Term): Term[] {
  const [hypothesis, rest] = operandsOf(formula, 'IMPLIES') ?? []
  return rest ? conclusionFirst(rest).toSpliced(1, 0, ...conjunctsOf(hypothesis)) : [formula]
}

/** A quantifier whose variables range over one of the `kept` types, or a maximal one, with the predicates as conditions. */
function lifted(term: Term, kept: readonly Type[]): Term {
  if (!isQuantifier(term)) return term
  const [variables, conditions]: [Variable[], Term[]] = [[], []]
  for (const [i, { name, type: declared }] of term.variables.entries()) {
    const type = substitute(declared, term.variables.slice(0, i), variables)
    const wider = supertypeChain(type).find((it) => kept.some((other) => typesEqual(it, other))) ?? maximalType(type)
    variables.push(new Variable(name, wider))
    conditions.push(...membership(variables[i], type, wider))
  }
  if (!conditions.length) return term
  const body = substitute(term.body, term.variables, variables)
  if (term.binder === 'forall') return forall(variables, implies(conjunction(conditions), body))
  return exists(variables, and(conjunction(conditions), body))
}

/** The items that a list is known to begin with, and its rest unless that is empty. */
function itemsOf(list: Term): [items: Term[], rest: Term | undefined] {
  const items: Term[] = []
  for (; list.kind === 'application' && list.args.length === 2 && nameOf(list.fn) === 'cons'; list = list.args[1])
    items.push(list.args[0])
  return [items, nameOf(list) === 'null' ? undefined : list]
}

/** Each step is the label of a field, or the position of a tuple's part from 1. */
function partOf(term: Term | undefined, step: Sexp): Term | undefined {
  if (step.kind === 'number') return term?.kind === 'tuple' ? term.items[Number(step.numerator) - 1] : undefined
  const fields = term?.kind === 'record' ? term.fields : []
  return fields.find(({ label }) => label.toLowerCase() === asText(step).toLowerCase())?.value
}

/** The typechecker reads the call, so that the operator may be any name. */
function application([operator, ...operands]: readonly Sexp[], { goal }: Run): Sexp {
  const terms = operands.flatMap(enlisted).map(asTerm)
  const holes = terms.map((term, i) => new Variable(`operand_${i}`, typeOf(term)))
  const name = operator instanceof TermValue ? operator.value : asText(operator)
  const names = holes.map((hole) => hole.name)
  const text = terms.length === 2 && INFIX.has(name) ? names.join(` ${name} `) : `${name}(${names.join(', ')})`
  return new TermValue(substitute(goal.scope.checkTerm(text, undefined, holes).value, holes, terms))
}

const test = (holds: (term: Term) => unknown): Signature => [
  1,
  1,
  ([value]) => truth(!!termIn(value) && !!holds(termIn(value)!)),
]
const connective = (...names: Builtin[]): Signature => test((term) => names.includes(operatorOf(term)!))
const making = (make: (terms: Term[]) => Term): Signature => [
  1,
  Infinity,
  (args) => new TermValue(make(args.flatMap(enlisted).map(asTerm))),
]
const basedOn = (base: BaseType): Signature => [
  1,
  1,
  ([value]) => truth(value instanceof TypeValue && (structureOf(value.type) as BaseType).decl === base.decl),
]

const operatorName = (value: Sexp): string | undefined => {
  const term = termIn(value)
  return term?.kind === 'application' ? nameOf(term.fn) : undefined
}

const isFunction: Signature = [
  1,
  2,
  ([value, names = NIL], run) =>
    isNull(names) ? truth(operatorName(value) !== undefined) : fromName(operatorName(value), names, run),
]
const isVariableExpr: Signature = [
  1,
  2,
  ([value, names = NIL]) => truth(!!termIn(value) && isVariable(termIn(value)!, enlisted(names).map(asText))),
]

export const EXPRESSION_FUNCTIONS = primitives({
  expr2str: [
    1,
    1,
    ([value], run) =>
      termIn(value) ? sexp.string(textOf(asTerm(value))) : run.call(sexp.symbol('princ-to-string'), [value]),
  ],
  'is-function-expr': isFunction,
  'is-function-expr?': isFunction,
  'is-variable-expr': isVariableExpr,
  'is-variable-expr?': isVariableExpr,
  'is-const-decl-expr': [
    1,
    2,
    ([value, names = NIL], run) => {
      const term = termIn(value)
      return term?.kind !== 'constant'
        ? NIL
        : term.decl.isDefined
          ? T
          : truth(isTruthy(fromName(term.decl.name, names, run)))
    },
  ],
  'is-infix-operator': [2, 2, ([value, name], run) => fromName(termIn(value) && infixOf(asTerm(value)), name, run)],
  'is-prefix-operator': [
    2,
    2,
    ([value, name], run) =>
      termIn(value) && childrenOf(asTerm(value)).length === 2 ? fromName(operatorName(value), name, run) : NIL,
  ],
  'is-relation': [
    1,
    2,
    ([value], run) =>
      fromName(operatorName(value), listOf(['=', '<', '<=', '>', '>='].map((it) => sexp.symbol(it))), run),
  ],
  'is-number-type': basedOn(NUMBER),
  'is-bool-type': basedOn(BOOLEAN),
  'extra-is-true': test((term) => nameOf(term) === 'TRUE'),
  'extra-is-false': test((term) => nameOf(term) === 'FALSE'),
  'extra-negation': connective('NOT'),
  'extra-conjunction': connective('AND'),
  'extra-disjunction': connective('OR'),
  'extra-implication': connective('IMPLIES'),
  'extra-equivalence': connective('IFF'),
  'extra-conditional': test((term) => term.kind === 'if'),

  'get-vars-from-expr': [
    1,
    2,
    ([value, but = NIL]) => {
      const names = new Set(termIn(value) && variablesIn(asTerm(value), []))
      for (const name of enlisted(but)) names.delete(asText(name))
      return sexp.list([...names].map(sexp.string))
    },
  ],
  'get-ands-expr': [1, 2, ([value, isAnd = T]) => termList(conjunctsOf(asTerm(value), isTruthy(isAnd)))],
  'get-hypotheses': [1, 1, ([value]) => termList(conclusionFirst(asTerm(value)))],
  'get-list-from-literal': [1, 1, ([value]) => termList(termIn(value) ? itemsOf(asTerm(value))[0] : [])],
  pvslist2list: [
    1,
    1,
    ([value]) => {
      const [items, rest] = itemsOf(asTerm(value))
      return new Cons(termList(items), rest ? new TermValue(rest) : NIL)
    },
  ],
  'get-expr-from-obj': [1, Infinity, ([value, ...steps]) => valueOfTerm(steps.reduce(partOf, termIn(value)))],
  'lift-predicates-in-quantifier': [
    1,
    2,
    ([value, kept = NIL]) => {
      const types = asList(kept).flatMap((it) => (it instanceof TypeValue ? [it.type] : []))
      return termIn(value) ? new TermValue(lifted(asTerm(value), types)) : value
    },
  ],

  'make-negation': making(([term]) => not(term)),
  'mk-negation': making(([term]) => not(term)),
  'mk-conjunction': making(conjunction),
  'mk-disjunction': making(disjunction),
  'mk-implication': making(([a, b]) => implies(a, b)),
  'mk-equation': making(([a, b]) => equation(a, b)),
  'mk-application': [2, Infinity, application],
  'make-application': [2, Infinity, application],
})
