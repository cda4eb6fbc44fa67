/** What the simplifier hands down a branch of a proof. */
import type { Knowledge } from './knowledge'
import type { RewriteRules } from './rewrite-rules'

export interface SimplifierState {
  /** Absent until a step first simplifies. */
  readonly knowledge?: Knowledge
  /** Absent until a step first needs them: they are then those of the AUTO_REWRITE declarations. */
  readonly rewrites?: RewriteRules
}

export const EMPTY_STATE: SimplifierState = {}
