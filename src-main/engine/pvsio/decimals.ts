/** Fractions as decimals, with the repeating digits overlined. */
import { decimalText } from '../logic/format/numbers'
import type { Rational } from '../logic/rational'

const OVERLINE = '\u0305'
const CUT_SHORT = '¨'

/** The digits before the period, and the period's length: 0 if there is none, and `most + 1` if it is longer than that. */
export function periodOf({ denominator }: Rational, most: number, step: () => void): [number, number] {
  const powers = [2n, 5n].map((prime) => {
    let count = 0
    for (; denominator % prime === 0n; count++) denominator /= prime
    return count
  })
  let period = denominator === 1n ? 0 : 1
  for (let rest = 10n % denominator; rest > 1n && (most < 0 || period <= most); rest = (rest * 10n) % denominator) {
    step()
    period++
  }
  return [Math.max(...powers), period]
}

export function withOverlines(decimal: string, before: number, isCut: boolean): string {
  const [whole, fraction = ''] = decimal.split('.')
  const period = fraction.slice(before).replace(/\d/g, `$&${OVERLINE}`)
  const mark = isCut ? CUT_SHORT + (period && OVERLINE) : ''
  return `${whole}${fraction && '.'}${fraction.slice(0, before)}${period}${mark}`
}

export function prettyDecimal(value: Rational, precision: number): string {
  const [before, period] = periodOf(value, precision, () => {})
  const text = decimalText(value, Math.min(precision, before + period), 'down')
  return withOverlines(text, before, before + period > precision)
}

/** A decimal if that ends, and otherwise a ratio. */
export function exactText(value: Rational): string {
  const [digits, period] = periodOf(value, 0, () => {})
  return period ? value.toString() : decimalText(value, digits, 'down')
}
