/** The statuses of formulas: their words, and their counts. */
import type { Status, StatusCounts } from './context'
import type { Counterexample } from './tools'

/** Best first. */
export const STATUSES: readonly Status[] = [
  'proved-complete',
  'proved-incomplete',
  'unchecked',
  'unfinished',
  'untried',
]

/** As PVS words it. */
export const statusText = (status: Status | 'axiom'): string => status.replace('-', ' - ')

export const isProved = (status: Status): boolean => status === 'proved-complete' || status === 'proved-incomplete'

function counting(count: (status: Status) => number): StatusCounts {
  return Object.fromEntries(STATUSES.map((status) => [status, count(status)])) as StatusCounts
}

export function countStatuses(items: readonly { readonly status: Status }[]): StatusCounts {
  return counting((status) => items.filter((item) => item.status === status).length)
}

export function addCounts(parts: readonly { readonly counts: StatusCounts }[]): StatusCounts {
  return counting((status) => parts.reduce((sum, { counts }) => sum + counts[status], 0))
}

/** `false for n = 0` */
export function counterexampleText({ values, tentative }: Counterexample): string {
  const verdict = tentative ? 'possibly false' : 'false'
  const instance = values.map(({ name, value }) => `${name} = ${value}`).join(', ')
  return instance ? `${verdict} for ${instance}` : verdict
}
