/** Whether a demand follows from a TCC by its form: the TCC says the same under fewer conditions. */
import { operandsOf, operatorOf } from '../../logic/build'
import { EQUALITY } from '../../logic/equality'
import { freeVariables, isClosed, mentions } from '../../logic/free'
import { hashOf } from '../../logic/hash'
import { IDENTITY, type Pairing } from '../../logic/identity'
import { renamed } from '../../logic/shape'
import { substitute } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import type { Actual, Application, Term, Variable } from '../../logic/terms'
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

/** Each compares a part of the general clause with one of the special clause, under a pairing of their variables. */
interface Likeness {
  terms(general: Term, special: Term, pairs: Pairing): boolean
  /** Whether a variable of the special type may be put for one of the general type. */
  types(general: Type, special: Type, pairs: Pairing): boolean
  /** Whether a variable that nothing mentions may go without a value. */
  mayStayOpen(type: Type): boolean
}

/** The most wrong pairings of variables that are tried. */
const MOST_TRIES = 200

/** Whether the general clause, with a variable of the special one for each of its own, is a part of the special one. */
function subsumes(general: Clause, special: Clause, like: Likeness): boolean {
  const { variables } = general
  // Each literal is looked for as soon as the last of its variables has a partner.
  const due: Literal[][] = [[], ...variables.map(() => [])]
  for (const literal of general.literals)
    due[1 + variables.findLastIndex((variable) => mentions(literal.term, variable))].push(literal)
  const taken = new Set<Variable>()
  let tries = 0
  const search = (done: number, pairs: Pairing): boolean => {
    const isThere = ({ term, holds }: Literal): boolean =>
      special.literals.some((other) => other.holds === holds && like.terms(term, other.term, pairs))
    if (tries++ > MOST_TRIES + variables.length || !due[done].every(isThere)) return false
    const variable = variables[done]
    if (!variable) return true
    const fits = (other: Variable): boolean => like.types(variable.type, other.type, pairs)
    const mentionsIt = (node: Term): boolean => mentions(node, variable)
    if (!variables.slice(done + 1).some(mentionsIt) && !general.literals.some(({ term }) => mentionsIt(term))) {
      const mayStayOpen = (): boolean => isClosed(variable.type) && like.mayStayOpen(variable.type)
      return (special.variables.some(fits) || mayStayOpen()) && search(done + 1, pairs)
    }
    const pairsWith = (other: Variable): boolean => {
      if (taken.has(other) || !fits(other)) return false
      taken.add(other)
      const found = search(done + 1, { left: variable, right: other, outer: pairs })
      taken.delete(other)
      return found
    }
    return [true, false].some((isNamesake) =>
      special.variables.some((other) => (other.name === variable.name) === isNamesake && pairsWith(other)),
    )
  }
  return search(0, undefined)
}

/** Whether the special clause holds if the general one does. Both are closed and well typed. */
export function follows(special: Clause, general: Clause, isNonempty: (type: Type) => boolean): boolean {
  const types = (wanted: Type, given: Type, pairs: Pairing): boolean =>
    EQUALITY.type(wanted, given, pairs) || (given.kind === 'subtype' && types(wanted, given.base, pairs))
  return subsumes(general, special, {
    terms: (a, b, pairs) => EQUALITY.term(a, b, pairs),
    types,
    mayStayOpen: isNonempty,
  })
}

const wholes = new WeakMap<Term, Clause>()

/**
 * Whether a proof of the goal shows the well-typed formula, even if the goal is not well typed as it stands. PVS lists
 * some guards in reverse, so that a term may precede the guard that it needs. But at a counterexample to the formula
 * all guards hold, so there the goal is false and all of its parts are well typed, and that is all that a proof uses.
 */
export function restates(goal: Term, formula: Term): boolean {
  const [general, special] = [goal, formula].map((term) =>
    remember(wholes, term, () => extend(EMPTY, term, true, false)[0]),
  )
  if (hashOf(general.literals.at(-1)!.term) !== hashOf(special.literals.at(-1)!.term)) return false
  const isSame = (a: Actual, b: Actual, pairs: Pairing): boolean => IDENTITY.actual(a, b, pairs)
  if (freeVariables(goal).some((variable) => special.variables.includes(variable))) return false
  return subsumes(general, special, { terms: isSame, types: isSame, mayStayOpen: () => false })
}
