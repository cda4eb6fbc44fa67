import type { FormulaRef, StatusCounts } from '../../shared/protocol'
import { STATUSES, statusText } from '../../shared/status'

export const total = (counts: StatusCounts): number => STATUSES.reduce((sum, status) => sum + counts[status], 0)

export const proved = (counts: StatusCounts): number => counts['proved-complete'] + counts['proved-incomplete']

export function countsText(counts: StatusCounts): string {
  const present = STATUSES.filter((status) => counts[status] > 0)
  return present.map((status) => `${counts[status]} ${statusText(status)}`).join(', ') || 'no formulas'
}

/** Just the fields that name a formula, as requests take them. */
export const refOf = ({ uri, theory, formula }: FormulaRef): FormulaRef => ({ uri, theory, formula })

export const sameFormula = (a: FormulaRef, b: FormulaRef): boolean =>
  a.formula === b.formula && a.theory === b.theory && a.uri === b.uri
