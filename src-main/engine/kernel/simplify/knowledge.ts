/** The facts that a branch of a proof has recorded. They stay known when their formulas are hidden. */
import { Facts } from '../../decide/facts'
import type { Decl } from '../../logic/declarations'
import { distinctTerms } from '../../logic/equality'
import type { Constant, Term } from '../../logic/terms'
import { hasConnective } from '../../logic/shape'
import type { Formula, Sequent } from '../sequent'
import { TermSet } from './term-set'
import { TypeFacts } from './type-facts'

export class Knowledge {
  /** The formulas that were last tried in vain with it, and need not be tried again. */
  unrefuted: readonly Formula[] | undefined = undefined

  private constructor(
    readonly facts: Facts,
    readonly types: TypeFacts,
    private readonly recorded: TermSet,
    /** How many of the branch's Skolem constants have had their types recorded. */
    private readonly skolemCount: number,
  ) {}

  static empty({ scope, monitor }: Sequent): Knowledge {
    return new Knowledge(Facts.empty(), new TypeFacts(scope, () => monitor.poll()), TermSet.EMPTY, 0)
  }

  /** With these formulas too; this very object where all were recorded before. */
  record(formulas: readonly Term[]): Knowledge {
    const fresh = distinctTerms(formulas.filter((formula) => !this.recorded.has(formula)))
    if (!fresh.length) return this
    const facts = fresh.reduce((known, formula) => known.assume(formula), this.facts)
    return new Knowledge(facts, this.types, this.recorded.with(fresh), this.skolemCount)
  }

  /** The facts with these formulas too, which are not recorded. */
  supposing(formulas: readonly Term[]): Facts {
    return formulas.reduce((known, formula) => (this.recorded.has(formula) ? known : known.assume(formula)), this.facts)
  }

  /** With the type predicates of the branch's Skolem constants; not of those that only name a term. */
  withSkolems(skolems: readonly Constant[], relied: Set<Decl>): Knowledge {
    if (skolems.length === this.skolemCount) return this
    const predicates = skolems
      .slice(this.skolemCount)
      .filter(({ decl }) => !decl.isDefined)
      .flatMap((constant) => this.types.factsOf(constant, relied))
    const { facts, recorded } = this.record(predicates.filter((predicate) => !hasConnective(predicate)))
    return new Knowledge(facts, this.types, recorded, skolems.length)
  }
}
