/** Matching numbers that are written in different ways. */
import { leavesOf, numeral, operation, operatorOf } from './build'
import { termsEqual } from './equality'
import type { Term } from './terms'
import type { Type } from './types'
import { typeOf } from './typing'

/** What the decision procedures can add to matching. */
export interface Arithmetic {
  /** Whether two terms of one type are known to be equal. */
  equal(a: Term, b: Term): boolean
  /** The normal form of a sum or difference. */
  normalize(term: Term): Term
  /** Whether a value that was solved for is known to have its variable's type. */
  hasType?(term: Term, type: Type): boolean
}

/** A part of a pattern, and the term that it has to match. */
export type Subproblem = readonly [pattern: Term, term: Term]

function shifted(term: Term, operator: '+' | '-', by: Term, arithmetic: Arithmetic | undefined): Term | undefined {
  if (term.kind !== 'numeral' || by.kind !== 'numeral') return arithmetic?.normalize(operation(operator, term, by))
  return numeral(operator === '+' ? term.value.plus(by.value) : term.value.minus(by.value))
}

/** Solves `x + 1`, `1 + x` or `x - 1` for `x`, and takes a numeral apart for `-x` and `x / y`. */
export function solveFor(pattern: Term, term: Term, arithmetic: Arithmetic | undefined): Subproblem[] | undefined {
  if (pattern.kind !== 'application') return undefined
  const [a, b] = pattern.args
  const solved = (part: Term, value: Term | undefined): Subproblem[] | undefined =>
    value && arithmetic?.hasType?.(value, typeOf(part)) !== false ? [[part, value]] : undefined
  switch (operatorOf(pattern)) {
    case '+':
      if (a.kind === 'numeral') return solved(b, shifted(term, '-', a, arithmetic))
      return b.kind === 'numeral' ? solved(a, shifted(term, '-', b, arithmetic)) : undefined
    case '-':
      return b.kind === 'numeral' ? solved(a, shifted(term, '+', b, arithmetic)) : undefined
    case 'negate':
      return term.kind === 'numeral' && term.value.sign < 0 ? [[a, numeral(term.value.negate())]] : undefined
    case '/':
      if (term.kind !== 'numeral' || term.value.isInteger) return undefined
      return [
        [a, numeral(term.value.numerator)],
        [b, numeral(term.value.denominator)],
      ]
    default:
      return undefined
  }
}

const sum = (terms: readonly Term[]): Term =>
  terms.length ? terms.reduce((total, term) => operation('+', total, term)) : numeral(0)

/** Two sums without the addends that they share, where they share any. `known` gives an addend's value, if it has one. */
export function cancelAddends(
  pattern: Term,
  term: Term,
  known: (addend: Term) => Term | undefined,
): Subproblem | undefined {
  const addends = leavesOf(pattern, '+')
  const others = leavesOf(term, '+')
  const left = addends.filter((addend) => {
    const value = known(addend)
    const at = value ? others.findIndex((other) => termsEqual(other, value)) : -1
    if (at >= 0) others.splice(at, 1)
    return at < 0
  })
  return left.length < addends.length ? [sum(left), sum(others)] : undefined
}
