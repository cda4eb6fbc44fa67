/** The moves that have been proposed on one branch of the tableau. Each is taken once, at its lowest cost. */
import { conjunction, implies } from '../../../logic/build'
import type { Trials } from '../../trials'
import type { Agenda, Clause } from './agenda'
import type { Addition, Move } from './moves'
import type { UndoLog } from './pool'
import type { Reason } from './trail'

interface Offer {
  readonly cost: number
  /** Absent once the move is taken. */
  readonly clause?: () => Clause
}

/** How much sooner a move is taken that has helped to close another branch. */
const HASTE = 3

export class Offers {
  private readonly offers = new Map<Move, Offer | undefined>()
  private readonly useful = new Set<Move>()

  constructor(
    private readonly trials: Trials,
    private readonly agenda: Agenda,
    private readonly undo: UndoLog,
  ) {}

  /** `remoteness` is what its new terms cost beyond the move itself. */
  add(addition: Addition, cost: number, reluctance: number, premises: readonly Reason[] = [], remoteness = 0): void {
    const { move, formula } = addition
    const before = this.offers.get(move)
    if (before && (!before.clause || before.cost <= cost)) return
    const clause = (): Clause => {
      this.trials.spend(5)
      const guards = addition.obligations()
      const guarded = guards.length ? implies(conjunction(guards), formula) : formula
      const scale = this.useful.has(move) ? HASTE / 2 : 1
      return { formula: guarded, reason: { move, premises }, cost: cost / scale + remoteness, reluctance }
    }
    this.set(move, { cost, clause })
    this.schedule(move)
  }

  /** Takes note that these moves have closed a branch. */
  reward(moves: Iterable<Move>): void {
    for (const move of moves) {
      this.useful.add(move)
      this.schedule(move)
    }
  }

  private schedule(move: Move): void {
    const offer = this.offers.get(move)
    if (!offer?.clause) return
    this.agenda.add(offer.cost / (this.useful.has(move) ? HASTE : 1), () => {
      const clause = this.offers.get(move)?.clause
      this.set(move, { cost: offer.cost })
      return clause?.()
    })
  }

  private set(move: Move, offer: Offer): void {
    const before = this.offers.get(move)
    this.offers.set(move, offer)
    this.undo.push(() => this.offers.set(move, before))
  }
}
