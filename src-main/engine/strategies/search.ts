/** Looking for the instances of a pattern in a sequent. */
import type { Sequent } from '../kernel/sequent'
import { simplifyObligation } from '../kernel/simplify/obligation'
import { arithmeticOf } from '../kernel/simplify/session'
import { isTrue } from '../logic/build'
import { isClosed } from '../logic/free'
import type { Arithmetic, Match, Matcher } from '../logic/match'
import { printTerm, printType } from '../logic/printer'
import type { Term, Variable } from '../logic/terms'
import { childrenOf } from '../logic/traverse'
import type { Type } from '../logic/types'

/** What a goal knows that helps matching. */
export function arithmeticFor(goal: Sequent): Arithmetic {
  const hasType = (term: Term, type: Type): boolean =>
    !isClosed(term) ||
    !isClosed(type) ||
    goal.scope.obligationsFor(term, type).every(({ formula }) => isTrue(simplifyObligation(goal, formula, new Set())))
  return { ...arithmeticOf(goal), hasType }
}

export type Order = 'in' | 'out'

/** Left to right; a term after its parts, or for `out` before them. */
export function subtermsOf(terms: readonly Term[], order: Order = 'in'): Term[] {
  const found: Term[] = []
  const visit = (term: Term): void => {
    if (order === 'out') found.push(term)
    childrenOf(term).forEach(visit)
    if (order === 'in') found.push(term)
  }
  terms.forEach(visit)
  return found
}

/** The matches of a pattern against each candidate whose values mention no bound variable. */
export function* matchesIn(
  goal: Sequent,
  matcher: Matcher,
  pattern: Term,
  candidates: readonly Term[],
  from: Match,
): Generator<Match> {
  goal.monitor.poll()
  for (const candidate of candidates) {
    const found = matcher.match(pattern, candidate, from)
    const match = found && matcher.complete(found)
    if (match && [...match.variables, ...matcher.formals].every((key) => isClosed(match.get(key)!))) yield match
  }
}

/** Tells the user what matching has found. */
export function report(
  goal: Sequent,
  title: string,
  match: Match,
  variables: readonly Variable[] = match.variables,
): void {
  const line = (variable: Variable, i: number): string =>
    `${variable.name}${i ? '' : `: ${printType(variable.type)}`} gets ${printTerm(match.get(variable)!)},`
  if (variables.length) goal.monitor.say(() => [`${title}:`, ...variables.map(line)].join('\n'))
}
