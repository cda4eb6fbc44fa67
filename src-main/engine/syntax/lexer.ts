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
const INVISIBLE = '\\u00ad\\u200b-\\u200d\\u2060'
const WIDE_LETTER = `[^\\0-\\x9f\\s${INVISIBLE}“”„‘´—…\\ufffd${SYMBOLS.join('').replace(/[ -~]/g, '')}]`

const BLANK = new RegExp(`(?:[\\s${INVISIBLE}]+|%[^\\r\\n]*)*`, 'y')
const WORD = new RegExp(`(?:[A-Za-z_]|(?!’)${WIDE_LETTER})[\\w?]*(?:${WIDE_LETTER}[\\w?]*)*(?:!\\d+)*`, 'y')
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|\d+(?:\.\d+)?/y
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|[“„][^"“”\r\n]*["“”]/y
const CHARACTER = /'(?:\\u[\da-fA-F]{1,5}|\\.|.)'/uy
const SYMBOL = new RegExp(SYMBOLS.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'), 'y')

/** Splits PVS text into tokens, leaving out blanks and comments. What is no token becomes an `<invalid>` one. */
export function tokenize(source: string): Token[] {
  const text = source.replace(TYPESET_PATTERN, (char) => TYPESET[char] ?? '`')
  const tokens: Token[] = []
  let end = 0
  const matches = (pattern: RegExp): boolean => {
    pattern.lastIndex = end
    if (!pattern.test(text)) return false
    end = pattern.lastIndex
    return true
  }
  for (matches(BLANK); end < text.length; matches(BLANK)) {
    const start = end
    let kind = '<invalid>'
    let spelling: string | undefined
    if (matches(WORD)) {
      const word = text.slice(start, end)
      let upper = word === 'λ' ? word : word.toUpperCase()
      if ((text[end] === '+' || text[end] === '-') && RESERVED.has(upper + text[end])) upper += text[end++]
      // Some letters beyond ASCII, such as the dotless i, have an ASCII capital.
      const isReserved = RESERVED.has(upper) && (word === 'λ' || /^\w+$/.test(word))
      kind = isReserved ? RESERVED.get(upper)! : '<name>'
      spelling = isReserved ? upper : word
    } else if (matches(SYMBOL)) {
      spelling = text.slice(start, end)
      kind = RESERVED.get(spelling) ?? kind
    } else if (matches(NUMBER)) kind = '<number>'
    else if (matches(STRING)) kind = '<string>'
    else if (matches(CHARACTER)) kind = '<char>'
    else end++
    tokens.push({ kind, text: spelling ?? source.slice(start, end), start, end })
  }
  return tokens
}
