/**
 * Looking for the few moves after which the decision procedures can close a goal. The tableau takes in formulas,
 * cheapest first, and splits on those that stay undecided. Where a branch closes, it keeps what the contradiction rests
 * on, and skips the other case of each split that played no part.
 */
import type { Sequent } from '../../../kernel/sequent'
import { isFalse, isTrue, negate, operandsOf } from '../../../logic/build'
import { conjunctsOf, hasConnective } from '../../../logic/shape'
import type { Term } from '../../../logic/terms'
import type { Trials } from '../../trials'
import { Additions } from './additions'
import { Agenda, type Clause } from './agenda'
import type { Move } from './moves'
import type { UndoLog } from './pool'
import { Proposer, type Taste } from './proposer'
import { breadthOf, firstLiteral, Reduction, type Literal } from './reduce'
import { connectiveOf, reduced } from './shapes'
import { Trail, type Reason } from './trail'

export interface Effort extends Taste {
  /** The most formulas to take in along one branch. */
  readonly length: number
}

/** How far a branch has got. */
interface Progress {
  readonly taken: number
  /** The cost at which cases and products are to be tried next. */
  readonly checkpoint: number
}

/** What a closed branch rests on. */
type Closure = Set<Reason>

const MAX_COST = 16
const CHECKPOINT_STRIDE = 1.6

const movesOf = (closure: Closure): Move[] => [...new Set([...closure].flatMap(({ move }) => move ?? []))]

function asLiteral(formula: Term): Literal | undefined {
  const denied = operandsOf(formula, 'NOT')?.[0]
  const atom = denied ?? formula
  return hasConnective(atom) || connectiveOf(atom) ? undefined : { atom, value: !denied }
}

class Tableau {
  private readonly undo: UndoLog = []
  private readonly agenda = new Agenda(this.undo)
  private readonly trail: Trail
  private readonly proposer: Proposer

  constructor(
    private readonly trials: Trials,
    goal: Sequent,
    private readonly effort: Effort,
  ) {
    this.trail = new Trail(trials, this.undo)
    this.proposer = new Proposer(trials, new Additions(goal.scope), this.agenda, this.undo, effort)
    for (const { term, isAntecedent } of goal.formulas) {
      const formula = reduced(isAntecedent ? term : negate(term))
      this.agenda.add(0, () => ({ formula, reason: { premises: [] }, cost: 0, reluctance: 0.6 }))
      this.proposer.meet(formula, 0)
    }
  }

  /** Nothing where some branch stays open. */
  close({ taken, checkpoint }: Progress): Closure | undefined {
    for (;;) {
      const task = this.agenda.take()
      const isLast = !task || task.cost > MAX_COST || taken > this.effort.length
      if (isLast || task.cost > checkpoint) {
        const conflict = this.trail.conflict(true)
        if (conflict || isLast) return conflict && this.trail.support(conflict)
        checkpoint = task.cost + CHECKPOINT_STRIDE
      }
      this.trials.spend(0.5)
      const given = task.run()
      if (!given) continue
      taken++
      const clause = this.reduce(given)
      if (isTrue(clause.formula)) continue
      if (isFalse(clause.formula)) return this.trail.support(clause.reason)
      const parts = conjunctsOf(clause.formula)
      if (!clause.reluctance && parts.length === 1 && !asLiteral(parts[0]))
        return this.split(clause, { taken, checkpoint })
      for (const formula of parts) {
        const conflict = this.takeIn({ ...clause, formula })
        if (conflict) return this.trail.support(conflict)
      }
    }
  }

  private reduce(clause: Clause): Clause {
    const reduction = new Reduction(this.trail.test)
    const formula = reduction.formula(clause.formula)
    const answers = { literals: reduction.used, depth: this.trail.assumptions.length }
    return { ...clause, formula, reason: { premises: [clause.reason], answers } }
  }

  /** Assumes a literal, and puts off any other formula. Gives the conflict, where there is one. */
  private takeIn(clause: Clause): Reason | undefined {
    const { formula, reason, cost, reluctance } = clause
    const literal = asLiteral(formula)
    if (literal) return this.assume(literal, [reason], cost).conflict
    const delay = reluctance * (1 + Math.min(breadthOf(formula) - 2, 4) / 2)
    this.agenda.add(cost + delay, () => ({ ...clause, cost: cost + delay / 2, reluctance: 0 }))
    return undefined
  }

  private assume(literal: Literal, premises: readonly Reason[], cost: number): { made: Reason; conflict?: Reason } {
    const made = this.trail.assume(literal, premises)
    const conflict = this.trail.conflict(false)
    if (!conflict) this.proposer.consider(made, cost)
    return { made, conflict }
  }

  private split(clause: Clause, progress: Progress): Closure | undefined {
    const { atom, value } = firstLiteral(clause.formula)
    const both: Closure = new Set()
    for (const literal of [value, !value].map((chosen) => ({ atom, value: chosen }))) {
      const mark = this.undo.length
      this.agenda.mark()
      this.proposer.offers.reward(movesOf(both))
      const { made, conflict } = this.assume(literal, [], clause.cost)
      this.agenda.add(0, () => clause)
      const closure = conflict ? this.trail.support(conflict) : this.close(progress)
      if (!closure) return undefined
      while (this.undo.length > mark) this.undo.pop()!()
      if (!closure.delete(made)) return closure
      for (const reason of closure) both.add(reason)
    }
    return both
  }
}

/** The moves that a proof of the goal needs, each after those that it was found by. */
export function findMoves(trials: Trials, goal: Sequent, effort: Effort): Move[] | undefined {
  const closure = new Tableau(trials, goal, effort).close({ taken: 0, checkpoint: 1.4 })
  return closure && movesOf(closure).reverse()
}
