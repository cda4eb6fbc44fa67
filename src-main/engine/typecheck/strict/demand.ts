/** What the strict check asks to be shown, and the formula that says it. */
import { conjunction, forall, implies } from '../../logic/build'
import type { TccOrigin } from '../../logic/declarations'
import type { Term, Variable } from '../../logic/terms'
import type { Conditions } from '../obligations/conditions'

/** It is well typed if the demands before it hold. */
export interface Demand {
  readonly claim: Term
  readonly conditions: Conditions
  readonly origin: Omit<TccOrigin, 'span'>
}

/** The claim under all of its conditions, in the order in which they arose, but for the variables that are `unwanted`. */
export function formulaOf(
  { claim, conditions }: Demand,
  unwanted?: (variable: Variable, inside: Term) => boolean,
): Term {
  let formula = claim
  for (let at = conditions; at;) {
    const guards: Term[] = []
    for (; at?.guard; at = at.outer) guards.unshift(at.guard)
    if (guards.length) formula = implies(conjunction(guards), formula)
    const [body, variables] = [formula, [] as Variable[]]
    for (; at?.variable; at = at.outer)
      if (!unwanted?.(at.variable, formula)) formula = forall((variables.unshift(at.variable), [...variables]), body)
  }
  return formula
}
