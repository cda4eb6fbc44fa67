import type { TccOrigin } from '../../logic/declarations'
import type { Actual, Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import type { Parametric } from '../strict/instances'
import type { Conditions } from './conditions'

/** What the rules for updates and for recursive calls need of a walk over a term. PVS's walk and the strict one share them. */
export interface Visitor {
  term(term: Term, expected: Type | undefined, conditions: Conditions): void
  arguments(args: readonly Term[], domain: Type, conditions: Conditions): void
  instance(owner: Parametric, actuals: readonly Actual[], conditions: Conditions): void
  require(term: Term, expected: Type, conditions: Conditions, shaped?: boolean): void
  raise(formulas: readonly Term[], conditions: Conditions, origin: Omit<TccOrigin, 'span'>): void
  /** A check that PVS does not make. Only the strict walk runs it. */
  strictly(check: () => void): void
}
