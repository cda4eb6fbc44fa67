import type { Span } from './tree'
import { RESERVED } from './vocabulary'

export interface Token extends Span {
  readonly kind: string
  /** A reserved word is in upper case. */
  readonly text: string
}

/** What typesetting makes of ASCII characters. Each is replaced by one of the same length, so that offsets hold. */
const TYPESET: Record<string, string> = { '−': '-', '–': '-', '‐': '-', '∗': '*', '∣': '|', ˆ: '^', '˜': '~' }
const TYPESET_PATTERN = new RegExp(`[${Object.keys(TYPESET).join('')}]|[‘’](?=[\\p{L}\\d])`, 'gu')

/** Operators of other languages, each of which is one invalid token. */
const MISPRINTS = ['&&', '!=', '\\=', '\\|']
const SYMBOLS = [...RESERVED.keys(), ...MISPRINTS]
  .filter((text) => !/^[\wλ]/.test(text))
  .sort((a, b) => b.length - a.length)
export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

const INVISIBLE = '\\u00ad\\u200b-\\u200d\\u2060'
const WIDE_LETTER = `[^\\0-\\x9f\\s${INVISIBLE}“”„‘´—…\\ufffd${SYMBOLS.join('').replace(/[ -~]/g, '')}]`

const BLANK = `(?:[\\s${INVISIBLE}]+|%[^\\r\\n]*)*`
const WORD = `(?:[A-Za-z_]|(?!’)${WIDE_LETTER})[\\w?]*(?:${WIDE_LETTER}[\\w?]*)*(?:!\\d+)*`
const SIGNED_KEYWORD = 'TYPE\\+|CONVERSION[+-]|AUTO_REWRITE[+-]'.replace(/[A-Z]/g, (c) => `[${c}${c.toLowerCase()}]`)
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|\d+(?:\.\d+)?/.source
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|[“„][^"“”\r\n]{0,1000}["“”]/.source
const CHARACTER = /'(?:\\u[\da-fA-F]{1,5}|\\.|[\ud800-\udbff].|.)'/.source
const SYMBOL = SYMBOLS.map(escapeRegExp).join('|')

/** Blanks, and then a token or the end of the text. */
const TOKEN = new RegExp(
  `${BLANK}(${[SIGNED_KEYWORD, WORD, SYMBOL, NUMBER, STRING, CHARACTER, '[^]|$'].join('|')})`,
  'y',
)
const IS_WORD = new RegExp(`^${WORD}$`)

type Reading = Pick<Token, 'kind' | 'text'>

function classify(text: string): Reading {
  const upper = text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())
  const reserved = RESERVED.get(upper)
  if (reserved) return { kind: reserved, text: upper }
  if (IS_WORD.test(text)) return { kind: '<name>', text }
  if (/^\d/.test(text)) return { kind: '<number>', text }
  return { kind: /^["“„][^]/.test(text) ? '<string>' : /^'[^]/.test(text) ? '<char>' : '<invalid>', text }
}

/** Splits PVS text into tokens, leaving out blanks and comments. What is no token becomes an `<invalid>` one. */
export function tokenize(source: string): Token[] {
  const plain = source.replace(TYPESET_PATTERN, (char) => TYPESET[char] ?? '`')
  const readings = new Map<string, Reading>()
  const tokens: Token[] = []
  TOKEN.lastIndex = 0
  for (let spelling = TOKEN.exec(plain)![1]; spelling; spelling = TOKEN.exec(plain)![1]) {
    let reading = readings.get(spelling)
    if (!reading) readings.set(spelling, (reading = classify(spelling)))
    const { kind } = reading
    const end = TOKEN.lastIndex
    const start = end - spelling.length
    tokens.push({
      kind,
      text: kind === '<string>' || kind === '<char>' ? source.slice(start, end) : reading.text,
      start,
      end,
    })
  }
  return tokens
}
