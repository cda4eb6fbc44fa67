/** Taking a user's own steps again, each at its own goal, with nothing tried in its place. */
import type { Failure } from '../../../engine/proof/follow'
import type { ProofNode } from '../../../engine/proof/node'
import type { Proof } from '../../../engine/proof/proof'
import { isPostponed, type Script } from '../../../engine/strategies/script'

const goals = (count: number): string => `${count} subgoal${count === 1 ? '' : 's'}`

/**
 * A branch stops at the goal where its step fails, has no effect or gives another number of subgoals, and the other
 * branches go on. Gives the first such place. A goal that is now proved sooner needs none of its further steps.
 */
export function retrace(proof: Proof, start: ProofNode, whole: Script): Failure | undefined {
  let first: Failure | undefined
  const pending = [{ node: start, step: whole }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, step } = next
    if (node.step || isPostponed(step)) continue
    proof.focusOn(node)
    const { kind, messages } = proof.run(step.command)
    if (kind === 'interrupted') return { node, step, message: messages.join('\n') }
    const { children } = node
    if (!node.step) first ??= { node, step, message: `At ${node.name}: ${messages.join('\n')}` }
    else if (children.length === step.branches.length)
      pending.push(...children.map((child, i) => ({ node: child, step: step.branches[i] })).reverse())
    else if (!node.finished) {
      const message = `At ${node.name} it now leaves ${goals(children.length)}, where it left ${step.branches.length}.`
      proof.undoTo(node)
      first ??= { node, step, message }
    }
  }
  return first
}
