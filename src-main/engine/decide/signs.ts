/** The signs that a number may have, as a set of three bits. Of a number that may not be real, only ZERO says anything. */
import type { Rational } from '../logic/rational'

export type Signs = number

export const NEGATIVE = 1
export const ZERO = 2
export const POSITIVE = 4
export const NONZERO = NEGATIVE | POSITIVE
export const ANY_SIGN = NONZERO | ZERO

export function signOf(value: Rational): Signs {
  return value.sign < 0 ? NEGATIVE : value.sign > 0 ? POSITIVE : ZERO
}

export function signsOfNegation(signs: Signs): Signs {
  return (signs & ZERO) | (signs & NEGATIVE ? POSITIVE : 0) | (signs & POSITIVE ? NEGATIVE : 0)
}

export function signsOfProduct(a: Signs, b: Signs): Signs {
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? signsOfNegation(b) : 0) | (a & ZERO)
}

export function signsOfPower(signs: Signs, exponent: number): Signs {
  return exponent % 2 ? signs : (signs & ZERO) | (signs & NONZERO ? POSITIVE : 0)
}
