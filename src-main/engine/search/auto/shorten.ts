/** Making a script that closes a goal shorter. */
import type { Sequent } from '../../kernel/sequent'
import type { Script } from '../../strategies/script'
import { firstResult } from '../first'
import { ASSERT, GRIND, GRIND_WITHOUT_INSTANCES } from '../scripts'
import { tolerating, type Trials } from '../trials'

const CLOSING_WORK = 1500
const TOTAL_WORK = 30_000

/** Tries at each step to close the goal at once, and then to do without the step. Out of time, it keeps the rest. */
export function shorten(trials: Trials, start: Sequent, whole: Script): Script {
  const limit = trials.spent + TOTAL_WORK
  const alternative = (goal: Sequent, script: Script): Script | undefined =>
    trials.close(goal, [ASSERT, GRIND_WITHOUT_INSTANCES, GRIND], CLOSING_WORK) ??
    firstResult(script.branches, (branch) => trials.within(2 * CLOSING_WORK, () => trials.follow(goal, branch)))
  const visit = (goal: Sequent, script: Script): Script => {
    if (!script.branches.length || trials.spent > limit) return script
    const shorter = tolerating(() => alternative(goal, script))
    if (shorter) return visit(goal, shorter)
    const subgoals = tolerating(() => trials.step(goal, script.command))
    return subgoals ? { ...script, branches: script.branches.map((branch, i) => visit(subgoals[i], branch)) } : script
  }
  return visit(start, whole)
}
