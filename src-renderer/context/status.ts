import type { Counterexample, FormulaRef, Status, StatusCounts } from '../../shared/protocol'

/** Each status as PVS words it, best first. */
export const STATUS_LABELS: Record<Status, string> = {
  'proved-complete': 'proved - complete',
  'proved-incomplete': 'proved - incomplete',
  unchecked: 'unchecked',
  unfinished: 'unfinished',
  untried: 'untried',
}

export const STATUSES = Object.keys(STATUS_LABELS) as Status[]

export const isProved = (status: Status): boolean => status.startsWith('proved')

export const total = (counts: StatusCounts): number => STATUSES.reduce((sum, status) => sum + counts[status], 0)

export const proved = (counts: StatusCounts): number => counts['proved-complete'] + counts['proved-incomplete']

export function addCounts(parts: { counts: StatusCounts }[]): StatusCounts {
  const sums = STATUSES.map((status) => [status, parts.reduce((sum, { counts }) => sum + counts[status], 0)])
  return Object.fromEntries(sums)
}

export function countsText(counts: StatusCounts): string {
  const present = STATUSES.filter((status) => counts[status] > 0)
  return present.map((status) => `${counts[status]} ${STATUS_LABELS[status]}`).join(', ') || 'no formulas'
}

/** Just the fields that name a formula, as requests take them. */
export const refOf = ({ uri, theory, formula }: FormulaRef): FormulaRef => ({ uri, theory, formula })

export const sameFormula = (a: FormulaRef, b: FormulaRef): boolean =>
  a.formula === b.formula && a.theory === b.theory && a.uri === b.uri

export function counterexampleText({ values, tentative }: Counterexample): string {
  const verdict = tentative ? 'possibly false' : 'false'
  return values.length > 0
    ? `${verdict} for ${values.map(({ name, value }) => `${name} = ${value}`).join(', ')}`
    : verdict
}
