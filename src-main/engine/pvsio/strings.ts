/** Strings, and numbers as strings. */
import { numberOf, rationalOf, type Num } from '../evaluate/numbers'
import type { Data, Value } from '../evaluate/values'
import { capitalized } from '../logic/format'
import { decimalText, readNumber, withoutTrailingZeros, type Rounding } from '../logic/format/numbers'
import { printType } from '../logic/printer'
import { Rational } from '../logic/rational'
import type { Attachments, Site } from './attachment'
import { Cell, characterOf, listItems, sequenceValue } from './data'
import { periodOf, prettyDecimal, withOverlines } from './decimals'
import { show } from './show'
import { ProgramError } from './world'

const BLANKS = ' \t\n\r'
const MAX_DIGITS = 100_000
const ROUNDINGS: Readonly<Record<string, Rounding>> = {
  TowardsZero: 'down',
  TowardsInfnty: 'up',
  TowardsNegInfnty: 'floor',
  TowardsPosInfnty: 'ceiling',
}

/** A string keeps its length, as the declared types say: `ß` has no capital of one letter. */
const eachLetter = (text: string, change: (letter: string) => string): string =>
  text.replace(/./gsu, (letter) => ([...change(letter)].length === 1 ? change(letter) : letter))
const lowered = (text: string): string => eachLetter(text, (letter) => letter.toLowerCase())

function compare(a: string, b: string, isSensitive: boolean): number {
  const [first, second] = [a, b].map((text) => Array.from(isSensitive ? text : lowered(text), (c) => c.codePointAt(0)!))
  const index = first.findIndex((code, i) => code !== second[i])
  return Math.sign(index < 0 ? first.length - second.length : first[index] - (second[index] ?? -1))
}

function trimmed(drop: string, text: string, atStart: boolean, atEnd: boolean): string {
  const letters = [...text]
  const isKept = (letter: string): boolean => !drop.includes(letter)
  if (!letters.some(isKept)) return ''
  return letters
    .slice(atStart ? letters.findIndex(isKept) : 0, atEnd ? letters.findLastIndex(isKept) + 1 : undefined)
    .join('')
}

/** Positions count characters, where JavaScript counts halves of the larger ones. */
const position = (text: string, index: number): number => (index < 0 ? -1 : [...text.slice(0, index)].length)

export function realIn({ program }: Site, text: string): Num {
  return numberOf(readNumber(text.trim()) ?? program.raise('NotARealNumber', text))
}

export function integerIn({ program }: Site, text: string): Num {
  const number = readNumber(text.trim())
  return number?.isInteger ? numberOf(number) : program.raise('NotAnInteger', text)
}

function decimal(_: Site, value: Num, digits: Num, mode: Data, keepsZeros: boolean): string {
  if (typeof digits !== 'number' || digits > MAX_DIGITS)
    throw new ProgramError(`A decimal has at most ${MAX_DIGITS} digits.`)
  const text = decimalText(rationalOf(value), digits, ROUNDINGS[mode.variant.decl.name])
  return keepsZeros ? text : withoutTrailingZeros(text)
}

function randomBelow({ program }: Site, bound: bigint): bigint {
  program.noteEffect()
  let bits = 0n
  for (let range = 1n; range < bound << 64n; range <<= 32n)
    bits = (bits << 32n) + BigInt(Math.floor(Math.random() * 2 ** 32))
  return bits % bound
}

export const STRINGS: Attachments = {
  list2finseq: { list2finseq: ({ range }, list: Value) => sequenceValue(range, listItems(list)) },
  stdchar: {
    char_compare: (_, a: Value, b: Value, isSensitive: boolean) => compare(characterOf(a), characterOf(b), isSensitive),
  },
  stdstr: {
    strconcat: (_, a: string, b: string) => a + b,
    spaces: (_, count: number) => ' '.repeat(count),
    upcase: (_, text: string) => eachLetter(text, (letter) => letter.toUpperCase()),
    downcase: (_, text: string) => lowered(text),
    capitalize: (_, text: string) => capitalized(text),
    strfind: (_, part: string, text: string) => position(text, text.indexOf(part)),
    strfind_from_end: (_, part: string, text: string) => position(text, text.lastIndexOf(part)),
    strextract(_, text: string, from: number, to: number) {
      const letters = [...text]
      if (!letters[from] || !letters[to]) return ''
      return (from <= to ? letters.slice(from, to + 1) : letters.slice(to, from + 1).reverse()).join('')
    },
    strreplace: (_, text: string, part: string, replacement: string) =>
      part ? text.split(part).join(replacement) : text,
    strsplit: (_, text: string, separator: Value) => text.split(characterOf(separator)),
    strcompare: (_, a: string, b: string, isSensitive: boolean) => compare(a, b, isSensitive),
    strtrim: (_, drop: string, text: string) => trimmed(drop, text, true, true),
    strtrim_left: (_, drop: string, text: string) => trimmed(drop, text, true, false),
    strtrim_right: (_, drop: string, text: string) => trimmed(drop, text, false, true),
    trim: (_, text: string) => trimmed(BLANKS, text, true, true),
    trim_left: (_, text: string) => trimmed(BLANKS, text, true, false),
    trim_right: (_, text: string) => trimmed(BLANKS, text, false, true),
    rat2decstr_with_zeros: decimal,
    pp_rat: ({ program }, value: Num) => prettyDecimal(rationalOf(value), program.precision),
    pp_decstr: (_, text: string, before: number, isCut: boolean) => withOverlines(text, before, isCut),
    decstr2rat: (site, text: string) =>
      text.includes('/') ? site.program.raise('NotARealNumber', text) : realIn(site, text),
    str2real: realIn,
    str2int: integerIn,
    'number?': (_, text: string) => readNumber(text.trim()) !== undefined,
    'int?': (_, text: string) => readNumber(text.trim())?.isInteger === true,
    type2str: ({ actual }) => printType(actual),
    'subtypeof?': ({ program }, sub: string, type: string) => program.isSubtype(sub, type),
    str2pvs: ({ program, actual }, text: string) => program.read(text, actual),
    pvs2str: ({ program, actual }, value: Value) =>
      show(value, actual, { evaluator: program.style.evaluator, escapes: true }),
  },
  stdmath: {
    PRECISION: () => new Cell([6]),
    PP_RATIONALS: () => new Cell([true]),
    RANDOM: (site) => numberOf(Rational.of(randomBelow(site, 2n ** 53n), 2n ** 53n)),
    NRANDOM: (site, bound: Num) => numberOf(Rational.of(randomBelow(site, rationalOf(bound).numerator))),
    rational: (_, value: Num) => value,
    rat2numden(_, value: Num) {
      const { numerator, denominator } = rationalOf(value)
      return [numerator, denominator].map((part) => numberOf(Rational.of(part)))
    },
    decimal_precision: ({ program }, value: Num, most: Num) =>
      periodOf(rationalOf(value), Number(String(most)), () => program.style.evaluator.step()),
  },
}
