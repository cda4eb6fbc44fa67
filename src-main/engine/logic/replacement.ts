/** Replacing terms by others inside types and theory actuals too. */
import { Substitution } from './substitution'
import type { Term } from './terms'

class Replacement extends Substitution {
  constructor(private readonly replacementFor: (term: Term) => Term | undefined) {
    super()
  }

  override term(term: Term): Term {
    return this.replacementFor(term) ?? super.term(term)
  }

  protected override touches(): boolean {
    return true
  }
}

/** Outermost first. The replacements must not mention variables that the term binds. */
export function replaceEverywhere(term: Term, replacementFor: (term: Term) => Term | undefined): Term {
  let found = false
  const result = new Replacement((part) => {
    const replacement = replacementFor(part)
    found ||= replacement !== undefined
    return replacement
  }).term(term)
  return found ? result : term
}
