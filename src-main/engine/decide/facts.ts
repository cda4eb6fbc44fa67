/** What is known on one branch of a proof. */
import { not } from '../logic/build'
import type { Constructor } from '../logic/declarations'
import type { Term } from '../logic/terms'

/** An immutable set of formulas, with the decision procedures' view of them. Free variables count as constants. */
export class Facts {
  private constructor(readonly formulas: readonly Term[]) {}

  /** Make one for each proof: all that grows from it shares one solver. */
  static empty(): Facts {
    return new Facts([])
  }

  /** Whether the formulas were found to contradict each other. */
  get inconsistent(): boolean {
    throw new Error('Not implemented')
  }

  /** These facts and that `formula` has this truth value. */
  assume(formula: Term, value = true): Facts {
    return new Facts([...this.formulas, value ? formula : not(formula)])
  }

  /** The truth value that the facts give a formula, without case splits. */
  test(_formula: Term): boolean | undefined {
    throw new Error('Not implemented')
  }

  /** The numeral, or constructor without arguments, that a term is known to equal. */
  valueOf(_term: Term): Term | undefined {
    throw new Error('Not implemented')
  }

  /** The constructor that a term of a datatype is known to be built by. */
  constructorOf(_term: Term): Constructor | undefined {
    throw new Error('Not implemented')
  }

  /** Tries harder, within a fixed budget, to find that the facts contradict each other. */
  refute(_poll: () => void): boolean {
    throw new Error('Not implemented')
  }
}
