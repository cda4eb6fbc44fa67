/** The values of numerals, strings and characters. */
import { LIMITS } from './limits'
import { SourceError, type Expr, type Ident } from './tree'

// prettier-ignore
const ESCAPES: Record<string, string> = {
  a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\', '"': '"', "'": "'",
}

export function numberLiteral({ id: text, span }: Ident): Expr {
  if (text.length > LIMITS.numeralLength) {
    throw new SourceError(`A numeral may have at most ${LIMITS.numeralLength} digits.`, span)
  }
  const [whole, decimals = ''] = text.split('.')
  const denominator = 10n ** BigInt(decimals.length)
  return { kind: 'number', numerator: BigInt(whole + decimals), denominator, text, span }
}

export function stringLiteral({ id, span }: Ident): Expr {
  return { kind: 'string', value: unescape(id.slice(1, -1)), span }
}

export function charLiteral({ id, span }: Ident): Expr {
  const text = id.slice(1, -1)
  if (/^\\u./.test(text)) return { kind: 'char', code: parseInt(text.slice(2), 16), span }
  const [char, extra] = unescape(text)
  if (extra) throw new SourceError(`${id} is no character. For a backslash, type '\\\\'.`, span)
  return { kind: 'char', code: char.codePointAt(0)!, span }
}

/** The position of a part of a tuple, as in `` p`2 ``. */
export function partIndex({ id, span }: Ident): number {
  if (!/^0*[1-9]\d{0,8}$/.test(id)) throw new SourceError('The parts of a tuple are numbered 1, 2, 3, ...', span)
  return Number(id)
}

function unescape(text: string): string {
  return text.replace(/\\(?:([0-7]{1,3})|(x[\da-fA-F]{1,2}|u[\da-fA-F]{4})|([^]))/g, (whole, octal, hex, char) =>
    char ? (ESCAPES[char] ?? whole) : String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex.slice(1), 16)),
  )
}

/** The literal that stands for this text, between `"` for a string or `'` for a character. */
export function quote(text: string, mark: '"' | "'"): string {
  const escaped = text.replace(/[\\"'\p{Cc}]/gu, (char) => {
    if ('"\''.includes(char) && char !== mark) return char
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === char)
    return '\\' + (letter ?? 'u' + char.charCodeAt(0).toString(16).padStart(4, '0'))
  })
  return mark + escaped + mark
}
