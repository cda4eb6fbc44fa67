/** What needs no TCC: conditions that are plain arithmetic on numerals, or that a term's own bounds decide. */
import { isFalse, isTrue, operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { COMPARISONS, normalize } from '../../logic/normalize'
import type { Rational } from '../../logic/rational'
import { Substitution } from '../../logic/substitution'
import type { Application, Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { Subtype, type Type } from '../../logic/types'

const isGround = (term: Term): boolean =>
  term.kind === 'numeral' ||
  (term.kind === 'constant' && !!term.decl.builtin) ||
  (term.kind === 'application' && childrenOf(term).every(isGround))

export const isTrivial = (formula: Term): boolean => isGround(formula) && isTrue(normalize(formula))

/** The signs that `term - value` can have, by these facts about the term. */
function possibleSigns(term: Term, value: Rational, facts: readonly Term[]): number[] {
  let signs = [-1, 0, 1]
  for (const fact of facts) {
    const allowed = COMPARISONS[operatorOf(fact)!]
    const [left, bound] = allowed ? (fact as Application).args : []
    if (!allowed || bound.kind !== 'numeral' || !termsEqual(left, term)) continue
    const order = bound.value.compare(value)
    if (order === 0) signs = signs.filter((sign) => allowed.includes(sign))
    else if (!allowed.includes(-order)) signs = signs.filter((sign) => sign === order)
  }
  return signs
}

/** The truth of a formula, where connectives and the bounds that `factsOn` gives decide it. */
export function truthByBounds(formula: Term, factsOn: (term: Term) => readonly Term[]): boolean | undefined {
  if (isTrue(formula) || isFalse(formula)) return isTrue(formula)
  const operator = operatorOf(formula)
  if (!operator) return undefined
  const [a, b] = (formula as Application).args
  const wanted = COMPARISONS[operator]
  if (wanted) {
    if (b.kind !== 'numeral') return undefined
    const signs = possibleSigns(a, b.value, factsOn(a))
    return signs.every((sign) => wanted.includes(sign))
      ? true
      : signs.some((sign) => wanted.includes(sign))
        ? undefined
        : false
  }
  const first =
    operator === 'NOT' || operator === 'OR' || operator === 'IMPLIES' ? truthByBounds(a, factsOn) : undefined
  if (operator === 'NOT') return first === undefined ? undefined : !first
  return first === (operator === 'OR') ? true : undefined
}

/** Puts the predicates of a type in normal form. */
export class Normalization extends Substitution {
  protected override touches(node: Term | Type): boolean {
    return !('alias' in node && node.alias)
  }

  protected override rebuildType(type: Type): Type {
    const rebuilt = super.rebuildType(type)
    return rebuilt.kind === 'subtype' ? new Subtype(rebuilt.base, normalize(rebuilt.predicate)) : rebuilt
  }
}
