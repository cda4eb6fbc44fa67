/** The little simplification that follows a substitution or a replacement. */
import { isFalse, isTrue, operatorOf } from '../logic/build'
import { TRUE } from '../logic/builtins'
import { termsEqual } from '../logic/equality'
import type { Term } from '../logic/terms'
import { childrenOf, mapChildren } from '../logic/traverse'
import { reduceConnective } from './simplify/connectives'

/** Decides `a = a`, and drops TRUE and FALSE from an IF or from a connective other than IFF. */
export function tidyTop(term: Term): Term {
  if (term.kind === 'if') return isTrue(term.test) ? term.then : isFalse(term.test) ? term.otherwise : term
  if (term.kind !== 'application') return term
  switch (operatorOf(term)) {
    case '=':
      return termsEqual(term.args[0], term.args[1]) ? TRUE : term
    case 'IFF':
      return term
    default:
      return reduceConnective(term) ?? term
  }
}

/** Tidies the parts of `term` that are not parts of the `sources` that it was made from. */
export function tidy(term: Term, sources: readonly Term[]): Term {
  const old = new Set(sources)
  for (const part of old) for (const child of childrenOf(part)) old.add(child)
  const visit = (part: Term): Term => (old.has(part) ? part : tidyTop(mapChildren(part, visit)))
  return visit(term)
}
