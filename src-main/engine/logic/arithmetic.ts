/**
 * The ring laws, applied at one node whose operands are already simplified. The result is not a canonical form: it is
 * the form that PVS shows, in which `1 * x` and `x * (y * z)` stay as they are and only like terms of the two operands
 * of a sum are joined.
 */
import { leavesOf, numeral, operandsOf, operation, operatorOf } from './build'
import { termsEqual } from './equality'
import { Rational } from './rational'
import type { Application, Term } from './terms'
import { hasConnective } from './shape'
import { sortTerms } from './term-order'

/** A product of sums with more terms than this stays as it is: multiplying out cannot be interrupted, and grows without end. */
const MOST_PRODUCTS = 2000

/** `coefficient * body`, or without a body the number alone. */
interface Multiple {
  readonly coefficient: Rational
  readonly body: Term | undefined
}

function asMultiple(term: Term): Multiple {
  if (term.kind === 'numeral') return { coefficient: term.value, body: undefined }
  const factors = operandsOf(term, '*')
  return factors?.[0].kind === 'numeral'
    ? { coefficient: factors[0].value, body: factors[1] }
    : { coefficient: Rational.ONE, body: term }
}

function scale(coefficient: Rational, body: Term | undefined): Term {
  if (!body || coefficient.isZero) return numeral(coefficient)
  const inner = asMultiple(body)
  if (inner.body !== body) return scale(coefficient.times(inner.coefficient), inner.body)
  return coefficient.isOne ? body : operation('*', numeral(coefficient), body)
}

function opposite(term: Term): Term {
  const { coefficient, body } = asMultiple(term)
  return scale(coefficient.negate(), body)
}

export function isSum(term: Term): boolean {
  const operator = operatorOf(term)
  return operator === '+' || operator === '-'
}

/** Terms that add up to this one: first those that it adds, then the opposites of those that it subtracts. */
function summandsOf(term: Term): Term[] {
  const added: Term[] = []
  const subtracted: Term[] = []
  const gather = (part: Term, same: Term[], other: Term[]): void => {
    if (part.kind !== 'application' || !isSum(part)) return void same.push(part)
    gather(part.args[0], same, other)
    if (operatorOf(part) === '+') gather(part.args[1], same, other)
    else gather(part.args[1], other, same)
  }
  gather(term, added, subtracted)
  return [...added, ...subtracted.map(opposite)]
}

function add(a: Term, b: Term): Term {
  if (a.kind === 'numeral' && b.kind === 'numeral') return numeral(a.value.plus(b.value))
  const [left, right] = [asMultiple(a).coefficient.sign, asMultiple(b).coefficient.sign]
  if (right < 0) return operation('-', a, opposite(b))
  if (left < 0) return operation('-', b, opposite(a))
  return right === 0 ? a : left === 0 ? b : operation('+', a, b)
}

function sumOf(terms: readonly Term[]): Term {
  if (!terms.length) return numeral(0)
  return (terms.some(hasConnective) ? terms : sortTerms(terms)).reduce(add)
}

function areAlike(a: Multiple, b: Multiple): boolean {
  return a.body && b.body ? termsEqual(a.body, b.body) : a.body === b.body
}

function joinSums(left: readonly Term[], right: readonly Term[]): Term {
  const joined: Term[] = []
  for (const term of left) {
    if (!right.length) {
      joined.push(term)
      continue
    }
    const multiple = asMultiple(term)
    let total = multiple.coefficient
    const unlike: Term[] = []
    for (const other of right) {
      const candidate = asMultiple(other)
      if (areAlike(multiple, candidate)) total = total.plus(candidate.coefficient)
      else unlike.push(other)
    }
    if (!total.isZero) joined.push(scale(total, multiple.body))
    right = unlike
  }
  return sumOf([...joined, ...right])
}

function multiply(a: Term, b: Term): Term {
  if (isSum(a)) return sumOf(summandsOf(a).map((term) => multiply(term, b)))
  if (isSum(b)) return sumOf(summandsOf(b).map((term) => multiply(a, term)))
  let coefficient = Rational.ONE
  const factors: Term[] = []
  for (const factor of [...leavesOf(a, '*'), ...leavesOf(b, '*')]) {
    if (factor.kind === 'numeral') coefficient = coefficient.times(factor.value)
    else factors.push(factor)
  }
  const body = factors.length ? sortTerms(factors).reduce((left, right) => operation('*', left, right)) : undefined
  return scale(coefficient, body)
}

function needsMultiplying(a: Term, b: Term): boolean {
  if (isSum(a) || operatorOf(a) === '*') return true
  return leavesOf(b, '*').some((factor) => factor.kind === 'numeral' || isSum(factor))
}

function compute(term: Application): Term {
  const [a, b] = term.args
  switch (operatorOf(term)) {
    case '+':
      return joinSums(summandsOf(a), summandsOf(b))
    case '-':
      return joinSums(summandsOf(a), summandsOf(b).map(opposite))
    case '*':
      return needsMultiplying(a, b) && summandsOf(a).length * summandsOf(b).length <= MOST_PRODUCTS
        ? multiply(a, b)
        : term
    case '/':
      return a.kind === 'numeral' && b.kind === 'numeral' && !b.value.isZero ? numeral(a.value.over(b.value)) : term
    case 'negate':
      return a.kind === 'numeral' ? numeral(a.value.negate()) : term
    default:
      return term
  }
}

/** An equal term; the term itself where there is nothing to do. */
export function normalizeArithmetic(term: Application): Term {
  const result = compute(term)
  return result === term || termsEqual(result, term) ? term : result
}

/** The sides of a numeric equation without the summands that stand on both, where there are any. */
export function cancelSummands(left: Term, right: Term): [Term, Term] | undefined {
  if (!isSum(left) && !isSum(right)) return undefined
  const remaining = summandsOf(right)
  const all = summandsOf(left)
  const kept = all.filter((term) => {
    const twin = remaining.findIndex((other) => termsEqual(term, other))
    if (twin >= 0) remaining.splice(twin, 1)
    return twin < 0
  })
  return kept.length < all.length ? [sumOf(kept), sumOf(remaining)] : undefined
}
