/** Exact arithmetic on values. Every number that evaluation makes is rational. */
import type { Builtin } from '../logic/declarations'
import { Rational } from '../logic/rational'
import { Stuck } from './values'

/** A safe integer is always a JavaScript number, and every other number a `Rational`, so each has one form. */
export type Num = number | Rational

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const MAX_INTEGER_BITS = 2 ** 22
const MAX_FRACTION_BITS = 2 ** 18
const [MAX_INTEGER, MAX_DENOMINATOR] = [1n << BigInt(MAX_INTEGER_BITS), 1n << BigInt(MAX_FRACTION_BITS)]
const [MIN_SAFE, MIN_INTEGER] = [-MAX_SAFE, -MAX_INTEGER]
const LONG_INTEGER = new Stuck(() => `A number has more than ${MAX_INTEGER_BITS} binary digits.`)
const LONG_FRACTION = new Stuck(() => `A denominator has more than ${MAX_FRACTION_BITS} binary digits.`)

export const isNumber = (value: unknown): value is Num => typeof value === 'number' || value instanceof Rational
export const rationalOf = (value: Num): Rational => (typeof value === 'number' ? Rational.of(value) : value)

export function numberOf(value: Rational): Num {
  const { numerator, denominator } = value
  return denominator === 1n && numerator <= MAX_SAFE && numerator >= MIN_SAFE ? Number(numerator) : value
}

function checked(value: Rational): Num {
  if (value.numerator > MAX_INTEGER || value.numerator < MIN_INTEGER) throw LONG_INTEGER
  if (value.denominator > MAX_DENOMINATOR) throw LONG_FRACTION
  return numberOf(value)
}

export const minus = (a: Num, b: Num): Num => checked(rationalOf(a).minus(rationalOf(b)))
export const times = (a: Num, b: Num): Num => (a === 0 || b === 0 ? 0 : checked(rationalOf(a).times(rationalOf(b))))
export const floor = (a: Num): Num => (typeof a === 'number' ? a : numberOf(a.floor()))
export const ceiling = (a: Num): Num => (typeof a === 'number' ? a : numberOf(a.ceiling()))
const compare = (a: Num, b: Num): number => rationalOf(a).compare(rationalOf(b))

export function quotient(a: Num, b: Num): Num {
  if (b === 0) throw new Stuck(() => 'It divides by zero.')
  if (typeof a === 'number' && typeof b === 'number' && a % b === 0) return a / b
  return checked(rationalOf(a).over(rationalOf(b)))
}

/** For integers, and a positive `b`. */
export function wholeQuotient(a: Num, b: Num): Num {
  if (typeof a === 'number' && typeof b === 'number' && a >= 0 && b > 0) return (a - (a % b)) / b
  return floor(quotient(a, b))
}

export function remainder(a: Num, b: Num): Num {
  if (typeof a === 'number' && typeof b === 'number' && a >= 0 && b > 0) return a % b
  return minus(a, times(b, wholeQuotient(a, b)))
}

export function power(base: Num, exponent: Num): Num {
  if (typeof exponent !== 'number' || exponent < 0) throw LONG_INTEGER
  if (typeof base === 'number' && exponent <= 53) {
    let small = 1
    for (let i = 0; i < exponent; i++) small *= base
    if (Number.isSafeInteger(small)) return small
  }
  const exact = rationalOf(base)
  const leastBits = (part: bigint): number =>
    (part <= MAX_SAFE ? Math.log2(Number(part)) : part.toString(16).length * 4 - 4) * exponent
  if (leastBits(exact.abs().numerator) > MAX_INTEGER_BITS) throw LONG_INTEGER
  if (leastBits(exact.denominator) > MAX_FRACTION_BITS) throw LONG_FRACTION
  return checked(exact.power(BigInt(exponent)))
}

/** The built-in operators on numbers. Compiled code comes here only when its shortcut for safe integers fails. */
export const NUMERIC: Partial<Record<Builtin, (a: Num, b: Num) => Num | boolean>> = {
  '+': (a, b) => (a === 0 ? b : b === 0 ? a : checked(rationalOf(a).plus(rationalOf(b)))),
  '-': minus,
  '*': times,
  '/': quotient,
  negate: (a) => (typeof a === 'number' ? 0 - a : a.negate()),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
  number_field_pred: () => true,
  real_pred: () => true,
  rational_pred: () => true,
  integer_pred: (a) => typeof a === 'number' || a.isInteger,
}
