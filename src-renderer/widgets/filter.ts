import fuzzysort from 'fuzzysort'
import type { Choice } from './types'

/** The choices that match `query`, best first. One that has the query as a name comes before all others. */
export function filterChoices<T>(choices: Choice<T>[], query: string): Choice<T>[] {
  const wanted = query.trim().replace(/^M-x\s+/i, '')
  if (!wanted) return choices
  const named = choices.filter(({ names }) => names?.includes(wanted))
  const matching = fuzzysort.go(wanted, choices, { keys: ['label', 'detail'], threshold: 0.3 }).map(({ obj }) => obj)
  return [...new Set([...named, ...matching])]
}
