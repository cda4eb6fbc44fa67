/** The terms that the simplifier has come across, whose type predicates are then recorded, as in PVS. */
import type { Term } from '../../logic/terms'

/**
 * Where the simplifier stands: at a place that is well typed under the recorded facts, at one that may not be, or
 * inside a binder or an undecided branch, from where nothing is taken.
 */
export const [TYPED, GUARDED, INSIDE] = [0, 1, 2]

export class Sightings {
  private place = TYPED
  private seen = new Map<Term, number>()

  note(term: Term): void {
    if (this.place < (this.seen.get(term) ?? INSIDE)) this.seen.set(term, this.place)
  }

  /** Runs the simplification of a part that stands at this place or a worse one. */
  at<T>(place: number, run: () => T): T {
    const before = this.place
    this.place = Math.max(before, place)
    try {
      return run()
    } finally {
      this.place = before
    }
  }

  /** The terms noted since the last call, each with its best place. */
  take(): ReadonlyMap<Term, number> {
    const { seen } = this
    this.seen = new Map()
    return seen
  }
}
