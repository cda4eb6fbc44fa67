/** The steps of a trace as a tree, in which commands that follow one another make one branch. */
import type { TraceStep } from '../../engine/proof/replay'

export interface Branch {
  /** Each with the step before it, which tells what has changed. */
  readonly steps: { readonly step: TraceStep; readonly parent?: TraceStep }[]
  readonly branches: Branch[]
}

export function treeOf(trace: readonly TraceStep[]): Branch {
  const root: Branch = { steps: [], branches: [] }
  const pending: { branch: Branch; parent?: TraceStep }[] = [{ branch: root }]
  for (const step of trace) {
    const { branch, parent } = pending.pop()!
    branch.steps.push({ step, parent })
    if (step.subgoals > 1)
      branch.branches.push(...Array.from({ length: step.subgoals }, () => ({ steps: [], branches: [] })))
    const next = step.subgoals === 1 ? [branch] : branch.branches.toReversed()
    pending.push(...next.map((inner) => ({ branch: inner, parent: step })))
  }
  return root
}
