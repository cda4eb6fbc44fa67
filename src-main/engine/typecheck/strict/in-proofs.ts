/** The strict check of what a proof step brings in. */
import type { Actual } from '../../logic/terms'
import type { Obligation } from '../api'
import type { Place } from '../place'
import { restates } from './coverage'
import { formulaOf, type Demand } from './demand'
import { Derivation } from './derivation'

/**
 * PVS's TCCs for a step, after one more for each demand that none of them restates; the last of the list is the first
 * of the step's further goals. So PVS's walk decides how the goals read, and never that there need be none.
 */
export function completed(
  tccs: readonly Obligation[],
  place: Place,
  parts: readonly (Actual | undefined)[],
  derive: (derivation: Derivation) => void,
): readonly Obligation[] {
  const isEasy = (demand: Demand): boolean => {
    const formula = formulaOf(demand)
    return tccs.some((tcc) => restates(tcc.formula, formula))
  }
  const derivation = new Derivation(place, { isEasy }, true).allowing(...parts)
  derive(derivation)
  const further = derivation.demands.filter((demand) => !isEasy(demand))
  return further.length
    ? [...further.map((demand) => ({ formula: formulaOf(demand), origin: demand.origin })), ...tccs]
    : tccs
}
