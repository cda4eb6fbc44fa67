/** Model checking, as the kernel sees it. */
import type { Term } from '../../logic/terms'
import { outcomeOf } from '..'
import { ALWAYS, NEVER, type Bdd } from './bdd'
import type { Symbolic } from './evaluator'

export interface Verdict {
  /** The assignments under which all the formulas that could be evaluated hold. */
  readonly models: Bdd
  /** Why the first of the others could not be. */
  readonly reason: string | undefined
}

/**
 * Where there is no model, the formulas contradict each other. Each may rest on the others for being well typed:
 * where they all hold, they all are, and so their diagrams are right.
 */
export function modelsOf(formulas: readonly Term[], symbolic: Symbolic): Verdict {
  const { bdds, constants } = symbolic
  let [models, reason]: [Bdd, string | undefined] = [ALWAYS, undefined]
  for (const formula of formulas) {
    const outcome = outcomeOf(() => {
      const holds = bdds.and(models, symbolic.truth(formula, undefined))
      return constants.free.reduce((all, [, { isValid }]) => bdds.and(all, isValid), holds)
    })
    if ('value' in outcome) models = outcome.value
    else reason ??= outcome.reason
    if (models === NEVER) break
  }
  return { models, reason }
}
