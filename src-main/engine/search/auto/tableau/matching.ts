/** Finding values for all variables of a rule among the terms of a branch. */
import { headOf } from '../../../logic/build'
import { Match } from '../../../logic/match'
import { sizeOf } from '../../../logic/shape'
import type { Term, Variable } from '../../../logic/terms'
import { firstResult } from '../../first'
import type { Entry, Pool } from './pool'
import type { Rule, Trigger } from './rules'
import { indexHead } from './shapes'

export interface Found {
  readonly match: Match
  /** That of the farthest term that was matched, and more for each value that was guessed. */
  readonly cost: number
}

const MAX_MATCHES = 16
const MAX_JOINED = 6

export const NOTHING_FOUND: Found = { match: Match.NONE, cost: 0 }

export function matchTrigger({ rule, patterns }: Trigger, { term, cost }: Entry, from: Found): Found[] {
  const matches = patterns.flatMap((pattern) => rule.matcher.match(pattern, term, from.match) ?? [])
  return matches.slice(0, 2).map((match) => ({ match, cost: Math.max(cost, from.cost) }))
}

const guessCost = (term: Term): number => (term.kind === 'constant' ? 0.7 : 1.2 + sizeOf(term) / 5)

export function guess(rule: Rule, variable: Variable, { term, cost }: Entry, from: Found): Found[] {
  const match = rule.matcher.assign(variable, term, from.match)
  return match ? [{ match, cost: Math.max(cost, from.cost) + guessCost(term) }] : []
}

function cheapest(found: Found[], count: number): Found[] {
  return found.sort((a, b) => a.cost - b.cost).slice(0, count)
}

/** The matches of another trigger that binds one of the open variables. */
function joined(rule: Rule, open: readonly Variable[], from: Found, pool: Pool): Found[] | undefined {
  return firstResult(rule.triggers, (trigger) => {
    if (!trigger.variables.some((variable) => open.includes(variable))) return undefined
    const applied = headOf(trigger.patterns[0])
    const value = applied.kind === 'variable' ? from.match.get(applied) : undefined
    const entries = pool.withHead(trigger.head ?? (value && indexHead(value)))
    const found = entries
      .flatMap((entry) => matchTrigger(trigger, entry, from))
      .filter(({ match }) => open.some((variable) => match.get(variable) && !from.match.get(variable)))
    return found.length ? cheapest(found, MAX_JOINED) : undefined
  })
}

/** The ways to finish a match: by further triggers, and then by guessing at most so many values. */
export function completions(rule: Rule, start: Found, pool: Pool, guesses: number): Found[] {
  const results: Found[] = []
  const extend = (from: Found, guessesLeft: number): void => {
    if (results.length >= MAX_MATCHES) return
    const match = rule.matcher.complete(from.match)
    const open = rule.variables.filter((variable) => !(match ?? from.match).get(variable))
    if (!open.length) return void (match && results.push({ match, cost: from.cost }))
    const further = joined(rule, open, from, pool)
    if (further) return further.forEach((found) => extend(found, guessesLeft))
    if (open.length > guessesLeft) return
    const guessed = pool.values.slice(0, 60).flatMap((entry) => guess(rule, open[0], entry, from))
    for (const found of cheapest(guessed, open.length > 1 ? 3 : MAX_JOINED)) extend(found, guessesLeft - 1)
  }
  extend(start, guesses)
  return results
}
