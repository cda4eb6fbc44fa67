import type { Actual, Term } from '../terms'
import type { Type } from '../types'
import { enclose, type Doc } from './layout'
import type { Names } from './names'

/** The levels of the operators just before and after a term, which decide whether it needs parentheses. */
export interface Place {
  readonly left: number
  readonly right: number
}

export const ALONE: Place = { left: 0, right: 0 }
/** Before a comma, which only the bindings of a WHERE would take for their own. */
export const LISTED: Place = { left: 0, right: 0.5 }

/** What the parts of the printer share. */
export interface Printer {
  readonly names: Names
  /** Whether to print all that could be inferred: theories, actuals and the types of variables. */
  readonly explicit: boolean
  term(term: Term, place?: Place): Doc
  type(type: Type): Doc
  /** `[a, b]`, or nothing for none. */
  actuals(actuals: readonly Actual[]): Doc
}

/** The terms between brackets, with commas. */
export function listed(printer: Printer, terms: readonly Term[], open = '(', close = ')'): Doc {
  const docs = terms.map((term) => printer.term(term, LISTED))
  return enclose(open, docs, close)
}
