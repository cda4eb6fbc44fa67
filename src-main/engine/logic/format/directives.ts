/** The control strings of Common Lisp's `format`, and the arguments that they are followed with. */
import type { Rational } from '../rational'

/** What the directives ask of a value, whatever language it is from. */
export interface Argument {
  /** As `~a` shows it, or if `readably` as `~s` does. */
  text(readably: boolean): string
  readonly isNil: boolean
  readonly number?: Rational
  /** Present for a list. */
  items?(): readonly Argument[]
}

export class FormatError extends Error {}

/** The control string asks for more arguments than there are. */
export class TooFewArguments extends FormatError {}

export interface Directive {
  /** In lower case. For `~/name/` it is `/name`. */
  readonly letter: string
  readonly colon: boolean
  readonly at: boolean
  /** As written: a number, a quote and a character, `v`, `#`, or nothing. */
  readonly parameters: readonly string[]
  /** For `~[`, `~{`, `~(` and `~<`: the parts that `~;` separates. */
  readonly clauses: Piece[][]
  /** Whether the last clause follows `~:;`, or the closing directive has a colon. */
  hasDefault?: boolean
}

export type Piece = string | Directive

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')', '<': '>' }
const PARAMETER = /[+-]?\d+|'[^]|[vV#]/.source
const PIECE = new RegExp(`[^~]+|~((?:${PARAMETER})?(?:,(?:${PARAMETER})?)*)([:@]*)(\\r?\\n[ \\t]*|/[^/]*/|[^]?)`, 'gu')
const MAX_NESTING = 100

export function parseControl(control: string): Piece[] {
  const top: Directive = { letter: '', colon: false, at: false, parameters: [], clauses: [[]] }
  const open = [top]
  for (const [text, list, flags, directive] of control.matchAll(PIECE)) {
    const outer = open.at(-1)!
    const into = outer.clauses.at(-1)!
    if (directive === undefined) {
      into.push(text)
      continue
    }
    const letter = directive.toLowerCase().replace(/(?<=^\/.*)\/$/, '')
    const [colon, at] = [flags.includes(':'), flags.includes('@')]
    if (!letter) throw new FormatError('A format string ends in ~.')
    if (/^\r?\n/.test(letter)) into.push(colon ? letter.replace(/^\r?\n/, '') : at ? '\n' : '')
    else if (letter === CLOSERS[outer.letter] || (letter === ';' && outer !== top)) {
      outer.hasDefault ||= colon
      if (letter === ';') outer.clauses.push([])
      else open.pop()
    } else {
      const parameters = Array.from(`,${list}`.matchAll(/,('[^]|[^,]*)/gu), ([, parameter]) => parameter)
      const piece = { letter, colon, at, parameters, clauses: [[]] }
      into.push(piece)
      if (letter in CLOSERS && open.push(piece) > MAX_NESTING) throw new FormatError('A format string nests too deep.')
    }
  }
  if (open.length > 1) throw new FormatError(`A format string lacks its ~${CLOSERS[open.at(-1)!.letter]}.`)
  return top.clauses[0]
}
