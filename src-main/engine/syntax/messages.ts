/** Words a syntax error: what was expected, what was found, and what to type where the slip is a known one. */
import type { Token } from './lexer'
import { lookalikeAdvice } from './operators'
import type { Tokens } from './tokens'
import { SourceError } from './tree'
import { DECLARED_AS, EXPRESSION_OPENERS, keywordLike, NAME_KINDS, words } from './vocabulary'

const OPERATORS = words('<infix> <sign> = + < →')
const TYPES = words('<name> GHOST ( { [ [# FUNCTION ARRAY')

/** Phrases for many kinds at once: where `sign` is expected, the phrase stands for all that it `covers`. */
const SUMMARIES = [
  {
    sign: 'CONVERSION',
    phrase: 'a declaration',
    covers: [...NAME_KINDS, ...DECLARED_AS, ...words('IMPORTING CONVERSION AUTO_REWRITE')],
  },
  { sign: 'CASES', phrase: 'an expression', covers: [...NAME_KINDS, ...EXPRESSION_OPENERS] },
  { sign: 'GHOST', phrase: 'a type', covers: [...TYPES, ...NAME_KINDS] },
  { sign: 'VAR', phrase: 'a keyword such as LEMMA, TYPE or VAR', covers: DECLARED_AS },
  { sign: 'WHERE', phrase: 'an operator', covers: [...OPERATORS, ...words('( ` :: WITH WHERE')] },
  { sign: '<name>', phrase: 'a name', covers: NAME_KINDS },
  { sign: 'WITH', phrase: undefined, covers: words('@ [ { :-> . ( WITH') },
  { sign: ':->', phrase: undefined, covers: words('@ [ { :-> . !') },
  { sign: '.', phrase: undefined, covers: words('. [') },
  { sign: '->', phrase: "'->'", covers: words('-> →') },
  { sign: ';', phrase: 'the next declaration', covers: [';'] },
]
const NAMED_KINDS: Record<string, string> = {
  '<number>': 'a number',
  '<string>': 'a string',
  '<close>': 'a closing bracket',
  '<formula>': 'FORMULA',
}

const TYPOGRAPHIC_QUOTE = 'This is a typographic quote. Type " on both sides of a string.'
const BACKQUOTE = 'To select a field, type a backquote, as in queue`size.'
const INVALID: Record<string, string> = {
  '\\=': "For 'not equal', type /=.",
  '!=': "For 'not equal', type /=.",
  '\\|': "For 'or', type \\/ or OR.",
  '&&': "For 'and', type & or AND.",
  '“': TYPOGRAPHIC_QUOTE,
  '”': TYPOGRAPHIC_QUOTE,
  '„': TYPOGRAPHIC_QUOTE,
  "'": BACKQUOTE,
  '‘': BACKQUOTE,
  '’': BACKQUOTE,
  '´': BACKQUOTE,
  '—': 'For minus, type -.',
  '…': 'Write out what the dots stand for.',
  '\ufffd': 'It stands for a character that was lost when the text was converted.',
}

/** The error at token `at`. With `cutShort`, the text or the declaration ends there. */
export function syntaxError(tokens: Tokens, at: number, expected: ReadonlySet<string>, cutShort: boolean): SourceError {
  const wanted = describeExpected(expected)
  if (cutShort) {
    if (at === 0) return tokens.errorAt(0, `Expected ${wanted}, but found nothing.`)
    return tokens.errorAt(at - 1, `Expected ${wanted} after ${describe(tokens.list[at - 1])}.`)
  }
  const found = tokens.list[at]
  if (found.kind === '<invalid>') return tokens.errorAt(at, describeInvalid(found.text))
  const advice = adviceFor(tokens, at, expected)
  return tokens.errorAt(at, `Expected ${wanted}, but found ${describe(found)}.${advice ? ' ' + advice : ''}`)
}

function describeExpected(expected: ReadonlySet<string>): string {
  const left = new Set(expected)
  const phrases: string[] = []
  for (const { sign, phrase, covers } of SUMMARIES) {
    if (!left.has(sign)) continue
    for (const kind of covers) left.delete(kind)
    if (phrase) phrases.push(phrase)
  }
  const all = [...[...left].map((kind) => NAMED_KINDS[kind] ?? quoted(kind)), ...phrases]
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : (all[0] ?? 'nothing more')
}

function quoted(text: string): string {
  return /^[A-Z_]+$/.test(text) ? text : `'${text}'`
}

function describe({ kind, text }: Token): string {
  if (kind === '<string>') return 'a string'
  return kind === '<name>' || kind === '<number>' ? `'${text.slice(0, 60)}'` : quoted(text)
}

function describeInvalid(text: string): string {
  if (text === '"') return 'This string is never closed.'
  const code = `U+${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const name = /\p{Cc}/u.test(text)
    ? `The control character ${code}`
    : /^[ -~]/.test(text)
      ? `"${text}"`
      : `"${text}" (${code})`
  return `${name} has no meaning here. ${INVALID[text] ?? ''}`.trim()
}

function adviceFor(tokens: Tokens, at: number, expected: ReadonlySet<string>): string | undefined {
  const { kind, text } = tokens.list[at]
  const before = tokens.list[at - 1]?.text ?? ''
  const afterExpression = expected.has('WHERE')
  if (kind === ':=' && expected.has('=') && !afterExpression) return 'A definition is written with =, as in LET x = 1.'
  if (kind === '=' && expected.has(':=')) return 'A field or place is given its value with :=.'
  if (kind === ':' && ['FORALL', 'EXISTS', 'LAMBDA'].includes(tokens.kind(at - 4))) {
    return 'A variable and its type stand in parentheses, as in FORALL (x: T): p.'
  }
  if (kind === '<name>' && tokens.kind(at - 1) === '<name>' && tokens.kind(at - 2) === ':' && !afterExpression) {
    const keyword = keywordLike(before)
    if (keyword) return `Did you mean ${keyword} in place of '${before}'?`
  }
  if (before === '//' || (before === '*' && tokens.list[at - 2]?.text === '/')) return 'A comment starts with %.'
  if (kind === '<formula>' && expected.has('CONVERSION')) {
    if (tokens.kind(at + 1) !== ':') return `A formula needs a name, as in name: ${text} ...`
  }
  if (kind === '->' && afterExpression) return 'For implication, type => or IMPLIES.'
  if (kind === '||' && afterExpression) return "For 'or', type \\/ or OR."
  if (kind === ':' && afterExpression && expected.has(')')) return 'To give an expression a type, write e::T.'
  if (kind === 'ENDIF' && expected.has('ELSIF')) return 'Every IF needs an ELSE.'
  if (kind === 'ELSE' && before === ',') return 'In CASES, no comma stands before ELSE.'
  if ((kind === '}' && expected.has('|')) || (before === '{' && expected.has('<name>')))
    return 'A set is written {x: T | p}, and an enumeration is declared as T: TYPE = {a, b}.'
  if (
    afterExpression &&
    expected.has('->') &&
    tokens.list.slice(Math.max(at - 50, 0), at).some((t) => t.kind === '→')
  ) {
    return "In COND, type -> in place of '→'."
  }
  if (
    kind !== '<name>' &&
    /^[A-Z]+$/.test(text) &&
    expected.has('<name>') &&
    [':', ',', '('].includes(tokens.kind(at + 1))
  ) {
    return `${text} is a reserved word, in any letter case.`
  }
  if (kind === '<name>' && afterExpression && /^\d/.test(before)) return 'To multiply, type * between the factors.'
  return lookalikeAdvice(text)
}
