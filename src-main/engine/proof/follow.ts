/** Running a script on a tree. Where its steps and branches do not fit exactly, it is adapted, and the result says so. */
import { Interrupted, Unavailable } from '../kernel/monitor'
import { hasPostponed, isCommand, isPostponed, POSTPONED, type Script } from '../strategies/script'
import { printSexp, type Sexp } from '../syntax/sexp'
import { Aliases } from './aliases'
import { CLOSER_WORK, closersFor } from './closers'
import type { ProofNode } from './node'
import { describeError, type ProofTree } from './tree'

/** Where a script stopped fitting. */
export interface Failure {
  readonly node: ProofNode
  /** The step of the script that failed or left the goal open; absent where the script has none for this goal. */
  readonly step?: Script
  readonly message: string
}

export interface Followed {
  /** Absent where the goal is finished. */
  readonly failure?: Failure
  /** Whether a refused step was passed over, a goal got another branch or a further step, or a postponement was not reached. */
  readonly adapted: boolean
}

interface Problem extends Failure {
  /** What the command itself said. */
  readonly reason?: string
  /** The step was understood, and found nothing to do. */
  readonly isIdle?: boolean
  /** Its command does not exist, or time is up, so nothing else may stand in for it. */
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

/** How many goals may resist all closers before a replay stops trying so hard. */
const MOST_STUBBORN = 3
/** For one step of a branch that may belong to another goal, where it could run on for long. */
const TRIAL_WORK = 4 * CLOSER_WORK

/** Stands for the branch of a goal that a closer has finished. */
const NO_BRANCH: Script = { ...POSTPONED }

/** Scripts have these commands wherever they might help, so one that finds nothing to do explains no later failure. */
const isRoutine = (step: Script): boolean =>
  ['assert', 'flatten', 'ground', 'prop', 'simplify', 'skosimp*'].some((name) => isCommand(step, name))

/** The one to report of two problems along a branch. The earlier has mostly brought about the later. */
function causeOf(earlier: Problem | undefined, later: Problem): Problem {
  return !earlier || later.isFatal || (earlier.isIdle && isRoutine(earlier.step!)) ? later : earlier
}

class Follower {
  /** Whether the script was not followed to the letter somewhere. A branch is given up only where that is so anyway. */
  isAdapted = false
  /** Set once time is up or the user has interrupted. */
  private stopped: Problem | undefined
  private readonly aliases = new Aliases()
  private stubborn = 0

  constructor(private readonly tree: ProofTree) {}

  /** A `trial` is a guess at the branch for a goal: it gives up at the first goal that stays open. */
  *follow(start: ProofNode, whole: Script, trial: boolean): Task {
    let first: Problem | undefined
    for (let [node, script] = [start, whole]; !node.finished; script = script.branches[0]) {
      if (this.stopped) return this.stopped
      if (isPostponed(script))
        return causeOf(first, { node, step: script, message: `The script leaves ${node.name} open.` })
      const problem = this.stepWithAliases(node, script, trial)
      if (problem) {
        first = causeOf(first, problem)
        if (problem.isFatal) return first
        this.isAdapted ||= !problem.isIdle
      }
      const goals = problem ? [node] : node.children
      if (goals.length !== 1 || script.branches.length !== 1) {
        if (problem && !script.branches.length && (trial || !problem.isIdle)) return first
        const failure = yield this.pair(goals, script, trial)
        return failure && causeOf(first, failure)
      }
      node = goals[0]
    }
    return undefined
  }

  /** A trial learns no names, as its branch may be the wrong one. */
  private stepWithAliases(node: ProofNode, step: Script, trial: boolean): Problem | undefined {
    const command = this.aliases.applyTo(step.command, node)
    const problem = this.step(node, step, command, trial ? TRIAL_WORK : Infinity)
    this.isAdapted ||= command !== step.command
    const hasLearnt = problem?.reason && !trial && this.aliases.learnFrom(problem.reason, command, node)
    return hasLearnt ? this.stepWithAliases(node, step, trial) && problem : problem
  }

  /** Whether one of the closers finishes the goal. */
  private close(goal: ProofNode, step: Script, closers: readonly Sexp[]): boolean {
    goal.step = undefined
    return closers.some((closer) => !this.stopped && !this.step(goal, step, closer, CLOSER_WORK))
  }

  /** Runs a command for a step of the script, or says why it had no effect. */
  private step(node: ProofNode, step: Script, command: Sexp, work: number): Problem | undefined {
    const failure = (reason: string): Problem => ({
      node,
      step,
      reason,
      message: `${brief(command)} at ${node.name}: ${reason}`,
    })
    try {
      const inference = this.tree.infer(node, command, work)
      if (!inference) return { ...failure(this.tree.whyIdle()), isIdle: true }
      this.tree.attach(node, command, inference)
      return undefined
    } catch (error) {
      const isOver = error instanceof Interrupted && this.tree.mustStop()
      const problem = { ...failure(describeError(error)), isFatal: isOver || error instanceof Unavailable }
      if (isOver) this.stopped = problem
      return problem
    }
  }

  /** Says so where time has run out during the search for other steps. */
  private withStop(failure: Problem): Problem {
    const { stopped } = this
    return stopped ? { ...failure, message: `${failure.message} Other steps were tried: ${stopped.message}` } : failure
  }

  /**
   * Tries the other branches and the closers on a goal that `step` has left, and gives the branch that finished it, if one
   * did. Where nothing does, the goal keeps what its own branch has done.
   */
  private *otherwise(
    goal: ProofNode,
    step: Script,
    { hasBranch, others, trial }: { hasBranch: boolean; others: readonly Script[]; trial: boolean },
  ): Generator<Task, Script | undefined, Problem | undefined> {
    const partial = goal.step
    const { easy, hard } = closersFor(goal, step, hasBranch)
    if (!hasBranch && this.close(goal, step, easy)) return undefined
    for (const other of others) {
      goal.step = undefined
      if (!(yield this.follow(goal, other, true))) return other
    }
    if (hasBranch && this.close(goal, step, easy)) return undefined
    const triesHard = !trial && !this.tree.options.isBorrowed && this.stubborn < MOST_STUBBORN
    if (triesHard && hard.length && !this.close(goal, step, hard)) this.stubborn++
    if (!goal.finished) goal.step = partial
    return undefined
  }

  /** Gives each goal its own branch, and where that does not finish it, tries the others. */
  private *pair(goals: readonly ProofNode[], script: Script, trial: boolean): Task {
    const last = script.branches.at(-1)
    const branches = last?.isForRest ? goals.map((_, i) => script.branches[i] ?? last) : script.branches
    const aligned = goals.length === branches.length
    let first: Problem | undefined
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
      let fitted = own
      // What the user has postponed stays open, however easily another branch would finish it.
      if (failure && !failure.isFatal && !this.stopped && !(aligned && trial) && !(own && hasPostponed(own))) {
        const others = [...branches.slice(next + 1), ...branches.slice(0, next).reverse()]
        fitted = (yield* this.otherwise(goal, script, { hasBranch: own !== undefined, others, trial })) ?? NO_BRANCH
        failure = goal.finished ? undefined : this.withStop(failure)
      }
      this.isAdapted ||= fitted !== branches[i]
      next = failure ? next + 1 : Math.max(next, branches.indexOf(fitted, fitted === own ? next : 0) + 1)
      first ??= failure
      if (first && (trial || this.stopped)) break
    }
    return first
  }
}

function brief(command: Sexp): string {
  const text = printSexp(command).replace(/\s+/g, ' ')
  return text.length > 80 ? `${text.slice(0, 76)} ...` : text
}

/** Runs a script on an open goal. */
export function follow(tree: ProofTree, node: ProofNode, script: Script): Followed {
  tree.startClock()
  tree.closeIfTrivial(node)
  const follower = new Follower(tree)
  const failure = runTask(follower.follow(node, script, false))
  return { failure, adapted: !failure && (follower.isAdapted || hasPostponed(script)) }
}
