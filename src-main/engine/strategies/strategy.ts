/** Strategies, and the ways of combining them. A strategy can only call kernel rules, so it adds nothing to trust. */
import { axiom } from '../kernel/axiom'
import type { Inference } from '../kernel/inference'
import { Interrupted, Refusal, type Monitor } from '../kernel/monitor'
import type { Sequent } from '../kernel/sequent'
import { SourceError } from '../syntax/tree'

/** Gives nothing for no change. It may also throw a `Refusal`, which is no change with a reason. */
export type Strategy = (goal: Sequent) => Inference | undefined

/** What `(fail)` throws: it undoes everything up to the nearest `try`, `else` or command. */
export class Backtrack extends Error {}

/** The most times that `repeat` applies a step along one branch. */
const REPEAT_LIMIT = 1000

export const skip: Strategy = () => undefined

export const fail: Strategy = () => {
  throw new Backtrack('The strategy failed.')
}

/** The proofs in which a strategy is at work that tries steps just in case. */
const probing = new WeakSet<Monitor>()

/** For steps that are tried just in case: why one of them did nothing is of no interest to the user. */
export function withoutAsides(step: Strategy): Strategy {
  return (goal) => {
    if (probing.has(goal.monitor)) return step(goal)
    probing.add(goal.monitor)
    try {
      return step(goal)
    } finally {
      probing.delete(goal.monitor)
    }
  }
}

/** Says why a step did nothing. */
export function sayAside({ monitor }: Sequent, message: () => string): void {
  if (!probing.has(monitor)) monitor.say(message, true)
}

/** Runs a strategy, and turns a refusal into commentary. */
export function attempt(strategy: Strategy, goal: Sequent): Inference | undefined {
  goal.monitor.poll()
  try {
    return strategy(goal)
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof SourceError)) throw error
    if (error instanceof Refusal) sayAside(goal, () => error.message)
    else goal.monitor.say(() => error.message)
    return undefined
  }
}

/** Shows a message and changes nothing. */
export function saying(text: string): Strategy {
  return (goal) => void goal.monitor.say(() => text)
}

export function noteSubgoals({ goal, subgoals }: Inference): void {
  subgoals.forEach((subgoal, i) => {
    if (subgoal !== goal) subgoal.origin = { parent: goal, number: i + 1, siblings: subgoals.length }
  })
}

/** Goes on with each subgoal: one that is trivially true is closed, and any other gets the strategy for its position. */
export function onSubgoals(inference: Inference, choose: (subgoal: Sequent, index: number) => Strategy): Inference {
  noteSubgoals(inference)
  return inference.followedBy(
    inference.subgoals.map((subgoal, i) => axiom(subgoal) ?? attempt(choose(subgoal, i), subgoal)),
  )
}

/** Takes `(fail)` for no change. */
export function catchingFailure(strategy: Strategy): Strategy {
  return (goal) => {
    try {
      return strategy(goal)
    } catch (error) {
      if (error instanceof Backtrack) return undefined
      throw error
    }
  }
}

/** `success` on each subgoal of `first`; where `first` changes nothing, `otherwise`. */
export function tryThen(first: Strategy, success: Strategy, otherwise: Strategy = skip): Strategy {
  return (goal) => {
    const inference = attempt(catchingFailure(first), goal)
    if (!inference) return attempt(otherwise, goal)
    return catchingFailure(() => onSubgoals(inference, () => success))(goal)
  }
}

/** The first of the steps that changes something. */
export function orElse(...steps: Strategy[]): Strategy {
  return steps.reduceRight((rest, step) => tryThen(step, skip, rest))
}

/** Each step on all the goals that the one before left, whether or not it changed anything. */
export function sequence(...steps: Strategy[]): Strategy {
  if (!steps.length) return skip
  return steps.reduceRight((rest, step) => (goal) => {
    const inference = attempt(step, goal)
    return inference ? onSubgoals(inference, () => rest) : attempt(rest, goal)
  })
}

/** The nth of `branches` on the nth subgoal of `first`, and `rest` on those beyond. An idle `first` leaves one goal. */
export function spread(first: Strategy, branches: readonly Strategy[], rest: Strategy = skip): Strategy {
  return (goal) => {
    const inference = attempt(first, goal)
    return inference ? onSubgoals(inference, (_, i) => branches[i] ?? rest) : attempt(branches[0] ?? rest, goal)
  }
}

/** Like `spread`, with the last of `branches` on the subgoals beyond. */
export function branch(first: Strategy, branches: readonly Strategy[]): Strategy {
  return spread(first, branches, branches.at(-1))
}

/** Like `branch` where `first` makes progress, and else `otherwise`. */
export function tryBranch(first: Strategy, branches: readonly Strategy[], otherwise: Strategy = skip): Strategy {
  return (goal) => {
    const inference = attempt(catchingFailure(first), goal)
    if (!inference) return attempt(otherwise, goal)
    return onSubgoals(inference, (_, i) => branches[i] ?? branches.at(-1) ?? skip)
  }
}

/** Like `sequence`, along the first subgoal only. */
export function alongMain(...steps: Strategy[]): Strategy {
  if (!steps.length) return skip
  return steps.reduceRight((rest, step) => spread(step, [rest]))
}

function repeating(step: Strategy, name: string, everywhere: boolean, depth = 0): Strategy {
  return (goal) => {
    if (depth > REPEAT_LIMIT) throw new Interrupted(`${name} seems to loop: it was repeated ${REPEAT_LIMIT} times.`)
    const inference = attempt(catchingFailure(step), goal)
    if (!inference) return undefined
    const again = repeating(step, name, everywhere, depth + 1)
    return withoutAsides(() => onSubgoals(inference, (_, i) => (everywhere || i === 0 ? again : skip)))(goal)
  }
}

/** Along the first subgoal, until the step changes nothing. `name` is for the message that ends a loop. */
export const repeat = (step: Strategy, name = 'A step'): Strategy => repeating(step, name, false)

/** Along all subgoals, until the step changes nothing. */
export const repeatAll = (step: Strategy, name = 'A step'): Strategy => repeating(step, name, true)

/** The step where it closes the goal, and else no change. */
export function finishing(step: Strategy): Strategy {
  return (goal) => {
    const inference = attempt(atomic(step), goal)
    return inference?.subgoals.length === 0 ? inference : undefined
  }
}

/** The step as one command: `(fail)` ends here, and subgoals that are trivially true are closed. */
export function atomic(step: Strategy): Strategy {
  return (goal) => {
    const inference = catchingFailure(step)(goal)
    return inference?.followedBy(inference.subgoals.map(axiom))
  }
}

/** For a strategy that has to look at the goal first. */
export function withGoal(choose: (goal: Sequent) => Strategy): Strategy {
  return (goal) => choose(goal)(goal)
}
