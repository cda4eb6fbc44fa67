/**
 * The proof object. This is the one module whose exports can make a step out of nothing, so only `kernel/` may import
 * it: ESLint and a test see to that. Whatever else the kernel exports is sound for any arguments.
 */
import type { Decl } from '../logic/declarations'
import type { Sequent } from './sequent'

/** Declarations, nested so that joining inferences copies nothing. */
type Reliance = readonly (Decl | Reliance)[]

const KERNEL = Symbol('kernel')

/** The evidence that `goal` holds if all of `subgoals` do. */
export class Inference {
  readonly subgoals: readonly Sequent[]
  readonly #reliance: Reliance

  constructor(
    key: typeof KERNEL,
    readonly goal: Sequent,
    subgoals: readonly Sequent[],
    reliance: Reliance,
  ) {
    if (key !== KERNEL) throw new Error('Only the kernel makes inferences.')
    this.#reliance = reliance
    this.subgoals = Object.freeze([...subgoals])
    Object.freeze(this)
  }

  /** What a proof of this very goal rests on; nothing for anything else, such as a look-alike of an inference. */
  static verdict(inference: Inference | undefined, goal: Sequent): Set<Decl> | undefined {
    const isProof = inference && #reliance in inference && inference.goal === goal && !inference.subgoals.length
    return isProof ? inference.reliesOn() : undefined
  }

  /** Continues each subgoal with the inference at its position, where there is one. */
  followedBy(next: readonly (Inference | undefined)[]): Inference {
    const steps = next.filter((step) => step !== undefined)
    if (!steps.length) return this
    if (next.some((step, i) => step && step.goal !== this.subgoals[i])) {
      throw new Error('An inference was attached to a goal that it is not about.')
    }
    const subgoals = this.subgoals.flatMap((subgoal, i) => next[i]?.subgoals ?? subgoal)
    const reliance = [this, ...steps].map((step) => step.#reliance).filter((part) => part.length)
    return new Inference(KERNEL, this.goal, subgoals, reliance.length === 1 ? reliance[0] : reliance)
  }

  /** The lemmas, definitions, judgements and types that it rests on. */
  reliesOn(): Set<Decl> {
    const found = new Set<Decl>()
    const pending = [this.#reliance]
    for (let parts = pending.pop(); parts; parts = pending.pop()) {
      for (const part of parts) {
        if ('kind' in part) found.add(part)
        else pending.push(part)
      }
    }
    return found
  }
}

export const { verdict } = Inference

export function infer(goal: Sequent, subgoals: readonly Sequent[], reliesOn: Iterable<Decl> = []): Inference {
  for (const subgoal of subgoals) goal.monitor.inspect?.(subgoal, goal)
  return new Inference(KERNEL, goal, subgoals, [...reliesOn])
}

/** A step of the kernel with other subgoals, and more that it rests on. */
export function revise(step: Inference, subgoals: readonly Sequent[], reliesOn: Iterable<Decl>): Inference {
  return infer(step.goal, subgoals, [...Inference.prototype.reliesOn.call(step), ...reliesOn])
}
