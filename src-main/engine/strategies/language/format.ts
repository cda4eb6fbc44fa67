/** Lisp's `format`, with the directives that strategies use. */
import { refuse } from '../../kernel/monitor'
import { printSexp, type Sexp } from '../../syntax/sexp'
import { asInteger, asList, Handle, isNull, isTruthy } from './values'

type Spend = (steps: number) => void

interface Directive {
  readonly letter: string
  /** The number or `#` before the letter, and its `:` and `@`. */
  readonly count: string
  readonly flags: string
  /** The parts of a `~{`, `~[` or `~(`. With `hasDefault`, the last follows `~:;`. */
  readonly branches: Piece[][]
  hasDefault?: boolean
}

type Piece = string | Directive

const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '[': ']', '(': ')' }

/** A value as `~a` shows it, or if `readably` as `~s` does. */
export function display(value: Sexp, spend: Spend, readably = false): string {
  if (isNull(value)) return 'nil'
  if (value.kind === 'list') {
    const items = value.items.map((item) => display(item, spend, readably))
    const text = `(${items.join(' ')}${value.tail ? ' . ' + display(value.tail, spend, readably) : ''})`
    spend(text.length)
    return text
  }
  if (value instanceof Handle) return value.display
  if (readably) return printSexp(value)
  return value.kind === 'symbol' ? value.text : 'value' in value ? value.value : printSexp(value)
}

function parseControl(control: string): Piece[] {
  const open: Directive[] = [{ letter: '', count: '', flags: '', branches: [[]] }]
  for (const [text, count, flags, directive] of control.matchAll(/[^~]+|~(\d{0,4}#?)([:@]*)(\r?\n\s*|[^]?)/g)) {
    const around = open[open.length - 1]
    const into = around.branches[around.branches.length - 1]
    const letter = directive?.toLowerCase()
    if (letter === undefined) into.push(text)
    else if (letter === '') refuse('A format string ends in ~.')
    else if (letter === CLOSERS[around.letter]) open.pop()
    else if (letter === ';' && around.letter === '[') {
      around.branches.push([])
      around.hasDefault = flags === ':'
    } else if (!/^\r?\n/.test(letter)) {
      const piece = { letter, count, flags, branches: [[]] }
      into.push(piece)
      if (CLOSERS[letter]) open.push(piece)
    }
  }
  return open.length > 1 ? refuse(`A format string lacks its ~${CLOSERS[open.at(-1)!.letter]}.`) : open[0].branches[0]
}

/** The arguments, and how many of them have been used. */
interface Cursor {
  readonly args: readonly Sexp[]
  at: number
}

export function format(control: string, args: readonly Sexp[], spend: Spend): string {
  let text = ''
  const write = (more: string): void => {
    spend(more.length + 1)
    text += more
  }

  /** Gives false where `~^` found the arguments used up. */
  const follow = (pieces: readonly Piece[] = [], cursor: Cursor): boolean => {
    const left = (): number => cursor.args.length - cursor.at
    const next = (): Sexp =>
      cursor.args[cursor.at++] ?? refuse(`There are too few arguments for the format "${control}".`)
    return pieces.every((piece) => {
      if (typeof piece === 'string') return (write(piece), true)
      const { letter, count, flags, branches, hasDefault } = piece
      const amount = count === '#' ? left() : count ? Number(count) : undefined
      if (letter === '^') return left() > 0
      if (letter === '[') {
        if (flags === ':') return follow(branches[Number(isTruthy(next()))], cursor)
        if (flags === '@') return !isTruthy(next()) || (cursor.at--, follow(branches[0], cursor))
        return follow(branches[amount ?? asInteger(next())] ?? (hasDefault ? branches.at(-1) : []), cursor)
      }
      if (letter === '{') {
        const items = flags.includes('@') ? cursor : { args: asList(next()), at: 0 }
        const turn = (): Cursor => (flags.includes(':') ? { args: asList(items.args[items.at++]), at: 0 } : items)
        while (items.at < items.args.length && follow(branches[0], turn())) spend(1)
      } else if (letter === '(') {
        const start = text.length
        follow(branches[0], cursor)
        text =
          text.slice(0, start) +
          (flags.length === 2 ? text.slice(start).toUpperCase() : text.slice(start).toLowerCase())
      } else if ('asdw'.includes(letter)) {
        const shown = display(next(), spend, letter === 's')
        write(letter === 'd' || flags === '@' ? shown.padStart(amount ?? 0) : shown.padEnd(amount ?? 0))
      } else if (letter === 'p') write(display(flags ? (cursor.at--, next()) : next(), spend) === '1' ? '' : 's')
      else if (letter === '%' || letter === '~') write((letter === '%' ? '\n' : '~').repeat(amount ?? 1))
      else if (letter === '&') write(/[^\n]$/.test(text.slice(-1)) ? '\n' : '')
      else if (letter === '*') cursor.at = flags === '@' ? (amount ?? 0) : cursor.at + (amount ?? 1) * (flags ? -1 : 1)
      else refuse(`The format directive ~${flags}${letter} is not supported.`)
      return true
    })
  }

  follow(parseControl(control), { args, at: 0 })
  return text
}
