/** Runs trials until one makes the formula false, and then shrinks it. */
import { outcomeOf } from '../../evaluate'
import { Choices, isSimpler, randomChoices, simplerThan } from './choices'
import { Trial, type Counterexample, type Problem } from './trial'

const STEPS_PER_TRIAL = 10_000
/** How many elements of an infinite type an inner quantifier tries. */
const REACH = 36
/** The same two limits, for a second look at the axioms that a tentative result may break. */
const [CLOSER_STEPS, CLOSER_REACH] = [300_000, 30_000]
/** What a trial costs besides its steps. */
const TRIAL_COST = 30
const MAX_SHRINKS = 400
const OUT_OF_STEPS = Symbol('out of steps')

/** The scripts whose choices add up to 0, to 1, and so on. It learns from each trial which choices there are. */
function* smallTrials(): Generator<Choices> {
  for (let total = 0; total < 8; total++)
    for (let script: number[] | undefined = []; script;) {
      const choices: Choices = new Choices(script)
      yield choices
      if (!choices.made.length) return
      script = choices.successor(total)
    }
}

export class Refuter {
  private spent = 0
  private stepsLeft = 0

  constructor(
    private readonly problem: Problem,
    private readonly poll: () => void,
  ) {}

  /** Small trials take turns with random ones, which grow. A tentative result stands only if no better is found. */
  search(effort: number): Counterexample | undefined {
    const small = smallTrials()
    let best: Trial | undefined
    for (let round = 0; this.spent < effort && (!best || best.unchecked.length); round++) {
      const choices = (round % 2 ? undefined : small.next().value) ?? randomChoices(round, 3 + (round >> 3))
      const trial = this.attempt(choices)
      if (trial && (!best || trial.unchecked.length < best.unchecked.length)) best = trial
      if (!choices.made.length) break
    }
    const shrunk = best && this.shrink(best)
    return shrunk && !this.breaksAxiom(shrunk) ? this.bounded(() => shrunk.counterexample()) : undefined
  }

  private breaksAxiom({ unchecked, choices }: Trial): boolean {
    const closer = (): boolean => new Trial(this.problem, new Choices(choices.made), this.step, CLOSER_REACH).run()
    return unchecked.length > 0 && this.bounded(closer, CLOSER_STEPS) === false
  }

  private shrink(trial: Trial): Trial {
    let attempts = 0
    for (let improved = true; improved;) {
      improved = false
      for (const script of simplerThan(trial.choices.made)) {
        if (attempts++ > MAX_SHRINKS) return trial
        const other = this.attempt(new Choices(script))
        if (!other || other.unchecked.length > trial.unchecked.length) continue
        if (!isSimpler(other.choices.made, trial.choices.made)) continue
        trial = other
        improved = true
        break
      }
    }
    return trial
  }

  private readonly step = (): void => {
    if (++this.spent % 64 === 0) this.poll()
    if (--this.stepsLeft < 0) throw OUT_OF_STEPS
  }

  private bounded<T>(compute: () => T, steps = STEPS_PER_TRIAL): T | undefined {
    this.spent += TRIAL_COST
    this.stepsLeft = steps
    this.poll()
    try {
      const outcome = outcomeOf(compute)
      return 'value' in outcome ? outcome.value : undefined
    } catch (thrown) {
      if (thrown === OUT_OF_STEPS) return undefined
      throw thrown
    }
  }

  private attempt(choices: Choices): Trial | undefined {
    const trial = new Trial(this.problem, choices, this.step, REACH)
    return this.bounded(() => trial.run()) ? trial : undefined
  }
}
