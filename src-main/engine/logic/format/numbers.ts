/** Numbers as text. */
import { Rational } from '../rational'

export type Rounding = 'down' | 'up' | 'floor' | 'ceiling' | 'nearest'

const HALF = Rational.of(1, 2n)

/** With exactly so many digits after the point. `down` and `up` are towards zero and away from it. */
export function decimalText(value: Rational, digits: number, rounding: Rounding): string {
  const scaled = value.abs().times(Rational.of(10n ** BigInt(digits)))
  const isAway = rounding === 'up' || rounding === (value.sign < 0 ? 'floor' : 'ceiling')
  const { numerator } = rounding === 'nearest' ? scaled.plus(HALF).floor() : isAway ? scaled.ceiling() : scaled.floor()
  const text = String(numerator).padStart(digits + 1, '0')
  const sign = value.sign < 0 && numerator ? '-' : ''
  return digits ? `${sign}${text.slice(0, -digits)}.${text.slice(-digits)}` : sign + text
}

export const withoutTrailingZeros = (text: string): string => (text.includes('.') ? text.replace(/\.?0*$/, '') : text)

/** Reads `3`, `-1/2`, `0.25` and `1.5e3`. */
export function readNumber(text: string): Rational | undefined {
  const [, numerator, denominator] = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(text) ?? []
  if (numerator) return Rational.of(BigInt(numerator), BigInt(denominator))
  const [, sign, whole, fraction = '', exponent = 0] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:[eEdD]([+-]?\d{1,4}))?$/.exec(text) ?? []
  if (!whole && !fraction) return undefined
  const [digits, shift] = [BigInt(sign + whole + fraction), Number(exponent) - fraction.length]
  return shift < 0 ? Rational.of(digits, 10n ** BigInt(-shift)) : Rational.of(digits * 10n ** BigInt(shift))
}

/** The nearest double, also where numerator and denominator are too large for one. */
export function toDouble(value: Rational): number {
  const magnitude = String(value.numerator).length - String(value.denominator).length
  return Number(decimalText(value, Math.max(0, 25 - magnitude), 'nearest'))
}

/** The exact value of a finite double. */
export function fromDouble(value: number): Rational {
  let denominator = 1n
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n
  return Rational.of(BigInt(value), denominator)
}

/** Lisp prints a fraction by way of a single float: this is the shortest decimal that stands for the same one. */
export function asSingle(value: Rational): Rational {
  const single = Math.fround(toDouble(value))
  if (!Number.isFinite(single) || single === 0) return value
  let digits = 1
  while (Math.fround(Number(single.toPrecision(digits))) !== single) digits++
  return readNumber(single.toPrecision(digits))!
}

/** The `e` for which the number is `m * 10^e`, with `m` from 1 to below 10. */
export function exponentOf(value: Rational): number {
  if (value.isZero) return 0
  const guess = String(value.abs().numerator).length - String(value.denominator).length
  return value.abs().compare(readNumber(`1e${guess}`) ?? value) < 0 ? guess - 1 : guess
}

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/)
const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety']
const UNITS = Object.entries({ trillion: 1e12, billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 })
const ORDINALS: Readonly<Record<string, string>> = {
  ...{ one: 'first', two: 'second', three: 'third', five: 'fifth' },
  ...{ eight: 'eighth', nine: 'ninth', twelve: 'twelfth' },
}

export function inWords(n: number): string {
  if (n < 0) return `negative ${inWords(-n)}`
  if (n < 20) return SMALL[n]
  if (n < 100) return TENS[Math.floor(n / 10) - 2] + (n % 10 ? `-${SMALL[n % 10]}` : '')
  const [name, size] = UNITS.find(([, unit]) => n >= unit)!
  return `${inWords(Math.floor(n / size))} ${name}${n % size ? ` ${inWords(n % size)}` : ''}`
}

export const asOrdinal = (words: string): string =>
  words.replace(/\w+$/, (last) => ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`)

/** From 1 to 3999. */
export function inRoman(n: number): string {
  const patterns = ['', 'a', 'aa', 'aaa', 'ab', 'b', 'ba', 'baa', 'baaa', 'ac']
  const digit = (d: string, place: number): string =>
    patterns[Number(d)].replace(/./g, (letter) => 'IVXLCDM'[2 * place + 'abc'.indexOf(letter)])
  return [...String(n)].reverse().map(digit).reverse().join('')
}
