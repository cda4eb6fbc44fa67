/** Running a script on a tree, where its steps and branches need not fit exactly. */
import { Interrupted, Unavailable } from '../kernel/monitor'
import { isCommand, isPostponed, type Script } from '../strategies/script'
import { printSexp, readSexp, type Sexp } from '../syntax/sexp'
import type { ProofNode } from './node'
import { describeError, type ProofTree } from './tree'

/** Where a script first stopped fitting. */
export interface Failure {
  readonly node: ProofNode
  /** The step of the script that failed or left the goal open; absent where the script has none for this goal. */
  readonly step?: Script
  readonly message: string
}

interface Problem extends Failure {
  /** The step was understood, and found nothing to do. */
  readonly isIdle?: boolean
  /** Its command does not exist, so nothing else may stand in for it. */
  readonly isFatal?: boolean
}

/** A piece of work that yields the work that it waits for, so that the depth of a proof costs no stack. */
type Task = Generator<Task, Problem | undefined, Problem | undefined>

function runTask(task: Task): Failure | undefined {
  const stack = [task]
  let result: Failure | undefined
  while (stack.length) {
    const next = stack.at(-1)!.next(result)
    result = next.done ? next.value : undefined
    if (next.done) stack.pop()
    else stack.push(next.value)
  }
  return result
}

/** For a goal that the script has no branch for: the steps of PVS simplify a little more than they show. */
const [ASSERT, AS_TCC] = ['(finalize (assert))', '(finalize (subtype-tcc))'].map((text): Script => ({
  command: readSexp(text),
  branches: [],
}))

class Follower {
  /** Set once time is up or the user has interrupted. */
  private stopped: Failure | undefined

  constructor(private readonly tree: ProofTree) {}

  /** A `trial` is a guess at the branch for a goal: it gives up at the first goal that stays open. */
  *follow(start: ProofNode, whole: Script, trial: boolean): Task {
    let idle: Failure | undefined
    for (let [node, script] = [start, whole]; !node.finished; script = script.branches[0]) {
      if (this.stopped) return this.stopped
      if (isPostponed(script)) return idle ?? { node, step: script, message: `The script leaves ${node.name} open.` }
      const problem = this.step(node, script)
      if (problem?.isFatal) return problem
      idle ??= problem
      const goals = problem ? [node] : node.children
      if (goals.length !== 1 || script.branches.length !== 1) {
        if (problem && !script.branches.length && (trial || !problem.isIdle)) return idle
        const failure = yield this.pair(goals, script, trial)
        return failure && (failure.isFatal ? failure : (idle ?? failure))
      }
      node = goals[0]
    }
    return undefined
  }

  /** Takes one step, or says why it had no effect. */
  private step(node: ProofNode, step: Script): Problem | undefined {
    const failure = (reason: string): Failure => ({
      node,
      step,
      message: `${brief(step.command)} at ${node.name}: ${reason}`,
    })
    try {
      const inference = this.tree.infer(node, step.command)
      if (!inference) return { ...failure(this.tree.said(1)[0] ?? 'No change.'), isIdle: true }
      this.tree.attach(node, step.command, inference)
      return undefined
    } catch (error) {
      const problem = { ...failure(describeError(error)), isFatal: error instanceof Unavailable }
      if (error instanceof Interrupted && this.tree.mustStop()) this.stopped = problem
      return problem
    }
  }

  /** Gives each goal its own branch, and where that does not finish it, tries the others. */
  private *pair(goals: readonly ProofNode[], script: Script, trial: boolean): Task {
    const { branches } = script
    const aligned = goals.length === branches.length
    let first: Failure | undefined
    let next = 0
    for (const [i, goal] of goals.entries()) {
      if (aligned) next = i
      const own = branches[next]
      if (goal.finished) {
        if (own && branches.length >= goals.length) next++
        continue
      }
      let failure: Problem | undefined = own
        ? yield this.follow(goal, own, trial)
        : { node: goal, step: script, message: `${brief(script.command)} leaves ${goal.name} open.` }
      if (!failure) next++
      else if (!failure.isFatal && !(aligned && (trial || isPostponed(own)))) {
        const partial = goal.step
        const others = [...branches.slice(next + 1), ...branches.slice(0, next).reverse()]
        const shouldBeEasy = goal.isTcc || isCommand(script, 'propax')
        for (const other of [...others, ...(shouldBeEasy ? [ASSERT, AS_TCC] : own ? [] : [ASSERT])]) {
          goal.step = undefined
          if (yield this.follow(goal, other, true)) continue
          failure = undefined
          next = Math.max(next, branches.indexOf(other) + 1)
          break
        }
        if (failure) {
          goal.step = partial
          next++
        }
      }
      first ??= failure
      if (first && trial) break
    }
    return first
  }
}

function brief(command: Sexp): string {
  const text = printSexp(command).replace(/\s+/g, ' ')
  return text.length > 80 ? `${text.slice(0, 76)} ...` : text
}

/** Runs a script on an open goal. Gives nothing where the goal is finished. */
export function follow(tree: ProofTree, node: ProofNode, script: Script): Failure | undefined {
  tree.startClock()
  tree.closeIfTrivial(node)
  return runTask(new Follower(tree).follow(node, script, false))
}
