/** Whether a demand follows from a TCC by its form: the TCC says the same under fewer conditions. */
import { conjunction, forall, implies, leavesOf, operandsOf, operatorOf } from '../../logic/build'
import { termsEqual, typesEqual } from '../../logic/equality'
import { freeVariables, mentions } from '../../logic/free'
import { hashOf } from '../../logic/hash'
import { identical } from '../../logic/identity'
import { normalize } from '../../logic/normalize'
import { renamed } from '../../logic/shape'
import { LiteralSubstitution, substitute } from '../../logic/substitution'
import { isSubtype } from '../../logic/subtypes'
import type { Application, Term, Variable } from '../../logic/terms'
import type { Type } from '../../logic/types'

interface Literal {
  readonly term: Term
  readonly holds: boolean
}

/** `FORALL variables: l1 OR l2 OR ...`, whose last literal is its conclusion. No variable stands in it twice. */
export interface Clause {
  readonly variables: readonly Variable[]
  readonly literals: readonly Literal[]
}

const EMPTY: Clause = { variables: [], literals: [] }

/** Adds the disjuncts of a formula. With `splits`, a conjunction at its end gives a clause for each conjunct. */
function extend(clause: Clause, formula: Term, holds: boolean, splits: boolean): Clause[] {
  const operator = operatorOf(formula)
  const [a, b] = operator ? (formula as Application).args : []
  if (operator === 'NOT') return extend(clause, a, !holds, splits)
  if (holds ? operator === 'OR' || operator === 'IMPLIES' : operator === 'AND')
    return extend(extend(clause, a, operator === 'OR', false)[0], b, holds, splits)
  if (splits && (holds ? operator === 'AND' : operandsOf(formula, 'OR')))
    return [a, b].flatMap((part) => extend(clause, part, holds, true))
  if (formula.kind !== 'binder' || formula.binder !== (holds ? 'forall' : 'exists'))
    return [{ ...clause, literals: [...clause.literals, { term: formula, holds }] }]
  const isTaken = (variable: Variable): boolean =>
    clause.variables.includes(variable) || clause.literals.some(({ term }) => mentions(term, variable))
  const variables = formula.variables.some(isTaken) ? renamed(formula.variables) : formula.variables
  const body = variables === formula.variables ? formula.body : substitute(formula.body, formula.variables, variables)
  return extend({ ...clause, variables: [...clause.variables, ...variables] }, body, holds, splits)
}

/** Clauses whose conjunction is the formula. */
export const clausesOf = (formula: Term): Clause[] => extend(EMPTY, formula, true, true)

/** What the clauses that may follow from this one are found by. */
export const keyOf = ({ term }: Literal): number => hashOf(normalize(term))

interface Likeness {
  terms(general: Term, special: Term): boolean
  /** Whether a variable of the special clause may be put for one of the general clause. */
  types(general: Type, special: Type): boolean
  /** Whether a variable that nothing mentions may go without a value. */
  mayStayOpen(type: Type): boolean
}

/** The most ways of pairing the variables that are tried. */
const MOST_TRIES = 200

/** Whether the general clause, with a variable of the special one for each of its own, is a part of the special one. */
function subsumes(general: Clause, special: Clause, like: Likeness): boolean {
  let tries = 0
  const search = (values: readonly (Variable | undefined)[]): boolean => {
    if (tries++ > MOST_TRIES + general.variables.length) return false
    const renaming = new LiteralSubstitution()
    values.forEach((value, i) => value && renaming.bind(general.variables[i], value))
    const lastIn = (term: Term): number =>
      Math.max(-1, ...freeVariables(term).map((free) => general.variables.indexOf(free)))
    const isThere = ({ term, holds }: Literal): boolean => {
      const instance = renaming.term(term)
      return special.literals.some((other) => other.holds === holds && like.terms(instance, other.term))
    }
    if (!general.literals.every((literal) => lastIn(literal.term) !== values.length - 1 || isThere(literal)))
      return false
    const variable = general.variables[values.length]
    if (!variable) return true
    const type = renaming.type(variable.type)
    const rank = (other: Variable): number => (values.includes(other) ? 2 : other.name === variable.name ? 0 : 1)
    const candidates = special.variables.toSorted((a, b) => rank(a) - rank(b))
    const isUsed = [...general.variables.slice(values.length + 1), ...general.literals.map(({ term }) => term)].some(
      (node) => mentions(node, variable),
    )
    if (isUsed) return candidates.some((other) => like.types(type, other.type) && search([...values, other]))
    const hasValue = candidates.some((other) => like.types(type, other.type)) || like.mayStayOpen(type)
    return hasValue && search([...values, undefined])
  }
  return search([])
}

/** Whether the special clause holds if the general one does. Both are well typed. */
export function follows(special: Clause, general: Clause, isNonempty: (type: Type) => boolean): boolean {
  return subsumes(general, special, {
    terms: (a, b) => termsEqual(a, b) || termsEqual(normalize(a), normalize(b)),
    types: (wanted, given) => typesEqual(wanted, given) || isSubtype(given, wanted),
    mayStayOpen: isNonempty,
  })
}

/**
 * Whether a proof of the goal shows the well-typed formula, even if the goal is not well typed as it stands. PVS lists
 * some guards in reverse, so that a term may precede the guard that it needs. But at a counterexample to the formula
 * all guards hold, so there the goal is false and all of its parts are well typed, and that is all that a proof uses.
 */
export function restates(goal: Term, formula: Term): boolean {
  const [[general], [special]] = [goal, formula].map((term) => extend(EMPTY, term, true, false))
  if (freeVariables(goal).some((variable) => special.variables.includes(variable))) return false
  return subsumes(general, special, { terms: identical, types: identical, mayStayOpen: () => false })
}

/** The formula with the first of its lists of guards turned round, where it has one. */
export function withGuardsReversed(formula: Term): Term | undefined {
  const isUniversal = formula.kind === 'binder' && formula.binder === 'forall'
  const [variables, body] = isUniversal ? [formula.variables, formula.body] : [[], formula]
  const [premise, conclusion] = operandsOf(body, 'IMPLIES') ?? []
  const guards = premise ? leavesOf(premise, 'AND') : []
  return guards.length > 1 ? forall(variables, implies(conjunction(guards.reverse()), conclusion)) : undefined
}
