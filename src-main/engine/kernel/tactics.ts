import type { Sexp } from '../syntax/sexp'
import { infer, type Inference } from './inference'
import type { Sequent } from './sequent'

/** The same goal, remembering one more local tactic. The kernel never looks at the definition. */
export function withTactic(goal: Sequent, definition: Sexp): Inference {
  return infer(goal, [goal.with({ tactics: [...(goal.tactics ?? []), definition] })])
}
