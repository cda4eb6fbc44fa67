import { isTerm, type Actual, type Term } from '../terms'
import type { Type } from '../types'
import { ALONE, LISTED, type Place, type Printer } from './context'
import { enclose, render, showing, type Doc, type TermSpan } from './layout'
import { Names } from './names'
import { parenthesized } from './operators'
import { termDoc } from './terms'
import { typeDoc } from './types'

export interface PrintOptions {
  /** The length of a line. Without it, all is printed on one. */
  readonly width?: number
  /** The column at which the caller puts the first line; later lines are indented to match. */
  readonly indent?: number
  /** Also print what is usually inferred: the theory and actuals of each constant, and the type of each variable. */
  readonly explicit?: boolean
}

class DocPrinter implements Printer {
  constructor(
    readonly names: Names,
    readonly explicit: boolean,
    private readonly marksTerms: boolean,
  ) {}

  term(term: Term, place: Place = ALONE): Doc {
    const hasParens = term.hint?.parens && term.kind !== 'tuple'
    const bare = termDoc(this, term, hasParens ? ALONE : place)
    const doc = this.marksTerms ? showing(term, bare) : bare
    return hasParens ? parenthesized(doc) : doc
  }

  type(type: Type): Doc {
    return typeDoc(this, type)
  }

  actuals(actuals: readonly Actual[]): Doc {
    const docs = actuals.map((actual) => (isTerm(actual) ? this.term(actual, LISTED) : this.type(actual)))
    return docs.length ? enclose('[', docs, ']') : ''
  }
}

/** Lays out what `describe` gives, with new names for the bound variables that would hide something. */
export function print(describe: (printer: Printer) => Doc, options: PrintOptions = {}, spans?: TermSpan[]): string {
  const names = new Names()
  const describeWith = (given: Names): Doc => describe(new DocPrinter(given, !!options.explicit, !!spans))
  const doc = describeWith(names)
  return render(names.hasClashes ? describeWith(names.renaming()) : doc, options.width, options.indent, spans)
}
