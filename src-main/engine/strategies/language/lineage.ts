/** Where a goal came from, for strategies that ask for its parent or its number. */
import type { Inference } from '../../kernel/inference'
import type { Sequent } from '../../kernel/sequent'

export interface Origin {
  readonly parent: Sequent
  /** Counted from 1. */
  readonly number: number
  readonly siblings: number
}

const origins = new WeakMap<Sequent, Origin>()

export function noteSubgoals({ goal, subgoals }: Inference): void {
  subgoals.forEach((subgoal, i) => {
    if (subgoal !== goal) origins.set(subgoal, { parent: goal, number: i + 1, siblings: subgoals.length })
  })
}

export function originOf(goal: Sequent): Origin | undefined {
  return origins.get(goal)
}
