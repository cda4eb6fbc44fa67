/** The ways of proving a goal, in rounds of growing effort. */
import { axiom } from '../../kernel/axiom'
import type { Sequent } from '../../kernel/sequent'
import type { Script } from '../../strategies/script'
import { readSexp } from '../../syntax/sexp'
import { firstResult } from '../first'
import { ASSERT, GRIND, GRIND_WITHOUT_INSTANCES, PROPAX, SKOSIMP } from '../scripts'
import type { Solver, Trials } from '../trials'
import { inductionsFor, type Induction } from './inductions'
import { shorten } from './shorten'
import { Library } from './tableau/library'
import { realize } from './tableau/realize'
import { findMoves, type Effort } from './tableau/tableau'

/** How many times as much work each round may do as the first. */
const ROUNDS = [1, 4, 14]

const STRATEGY_WORK = 3000
const TABLEAU_WORK = 12_000
const REALIZATION_WORK = 60_000
const BRANCH_LENGTH = 110
const MAX_INDUCTIONS = 4

const OTHER_GRINDS = ['(grind-with-ext)', '(grind :if-match all)', '(grind :polarity? t)'].map((text) => readSexp(text))

export class Portfolio {
  private known: Library | undefined

  /** `favoured` are the names of lemmas that are likely to be needed. */
  constructor(
    private readonly trials: Trials,
    private readonly favoured: ReadonlySet<string> = new Set(),
  ) {}

  /** A short script from the first round that finds one. */
  prove(goal: Sequent, rounds = ROUNDS.map((_, i) => i)): Script | undefined {
    if (axiom(goal)) return PROPAX
    const methods = rounds.flatMap((round) => this.methods(ROUNDS[round]))
    const script = firstResult(methods, (method) => this.trials.within(Infinity, () => method(goal)))
    return script && shorten(this.trials, goal, script)
  }

  private methods(scale: number): Solver[] {
    const { trials } = this
    return [
      (goal) => trials.close(goal, [ASSERT, GRIND, GRIND_WITHOUT_INSTANCES], scale * STRATEGY_WORK),
      (goal) => this.byTableau(goal, scale, { unfolding: 0.7 }, 0.4),
      (goal) => this.byTableau(goal, scale, { unfolding: 1.2, library: this.library(goal) }),
      (goal) => this.byInduction(goal, scale),
      (goal) => this.byTableau(goal, scale, { unfolding: 4, library: this.library(goal) }),
      (goal) => trials.close(goal, OTHER_GRINDS, (scale * STRATEGY_WORK) / 2),
    ]
  }

  private library(goal: Sequent): Library {
    return (this.known ??= new Library(goal.scope, this.trials, this.favoured))
  }

  private byTableau(start: Sequent, scale: number, taste: Omit<Effort, 'length'>, share = 1): Script | undefined {
    const { trials } = this
    const effort = { ...taste, length: BRANCH_LENGTH * share * scale ** 0.7 }
    const solve = (goal: Sequent, retries: number): Script | undefined => {
      const moves = trials.within(scale * share * TABLEAU_WORK, () => findMoves(trials, goal, effort))
      const fallback = retries ? (leaf: Sequent) => solve(leaf, retries - 1) : undefined
      return moves && trials.within(REALIZATION_WORK, () => realize(trials, goal, moves, fallback))
    }
    return trials.afterAny(start, SKOSIMP, (goal) => solve(goal, 1))
  }

  private byInduction(goal: Sequent, scale: number): Script | undefined {
    const { trials } = this
    const library = this.library(goal)
    const onCase: Solver = (subgoal) =>
      trials.close(subgoal, [GRIND], STRATEGY_WORK) ?? this.byTableau(subgoal, scale, { unfolding: 0.7, library }, 0.7)
    const applies = ({ command }: Induction): boolean =>
      !!trials.within(STRATEGY_WORK, () => trials.step(goal, command))
    const inductions = inductionsFor(goal, library).filter(applies).slice(0, MAX_INDUCTIONS)
    return firstResult(
      inductions,
      ({ command, simplifying }) =>
        trials.close(goal, [simplifying], scale * STRATEGY_WORK) ?? trials.after(goal, command, onCase),
    )
  }
}
