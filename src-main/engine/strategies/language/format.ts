/** Lisp's `format`, with the directives that strategies use: ~a ~s ~d ~% ~& ~~ ~* ~{ ~^ ~} ~[ ~; ~] and ~newline. */
import { refuse } from '../../kernel/monitor'
import { isNil, printSexp, type Sexp } from '../../syntax/sexp'
import { asInteger, asList, Handle, isTruthy } from './values'

type Spend = (steps: number) => void

/** `branches` are the parts of a `~{` or `~[`. */
type Piece = string | { readonly letter: string; readonly flags: string; readonly branches: Piece[][] }

/** A value as `~a` shows it, or if `readably` as `~s` does. */
export function display(value: Sexp, spend: Spend, readably = false): string {
  if (value.kind === 'list' && !isNil(value)) {
    const items = value.items.map((item) => display(item, spend, readably))
    const text = `(${items.join(' ')}${value.tail ? ' . ' + display(value.tail, spend, readably) : ''})`
    spend(text.length)
    return text
  }
  if (value instanceof Handle) return value.display
  if (isNil(value)) return 'nil'
  if (readably) return printSexp(value)
  return value.kind === 'symbol' ? value.text : 'value' in value ? value.value : printSexp(value)
}

function parseControl(control: string): Piece[] {
  const top: Piece[] = []
  const open = [{ closer: '', branches: [top] }]
  for (const [text, flags, directive] of control.matchAll(/[^~]+|~([:@]*)(\r?\n\s*|[^]?)/g)) {
    const { closer, branches } = open[open.length - 1]
    const into = branches[branches.length - 1]
    const letter = directive?.toLowerCase()
    if (letter === undefined) into.push(text)
    else if (letter === '') refuse('A format string ends in ~.')
    else if (letter === closer) open.pop()
    else if (letter === ';' && closer === ']') branches.push([])
    else if (!/^\r?\n/.test(letter)) {
      const piece = { letter, flags, branches: [[]] }
      into.push(piece)
      if ('{['.includes(letter)) open.push({ closer: letter === '{' ? '}' : ']', branches: piece.branches })
    }
  }
  return open.length > 1 ? refuse(`A format string lacks its ~${open[open.length - 1].closer}.`) : top
}

export function format(control: string, args: readonly Sexp[], spend: Spend): string {
  let text = ''
  const write = (more: string): void => {
    spend(more.length + 1)
    text += more
  }

  /** Gives false where `~^` found the arguments used up. */
  const follow = (pieces: readonly Piece[] = [], rest: Sexp[]): boolean => {
    const next = (): Sexp => rest.pop() ?? refuse(`There are too few arguments for the format "${control}".`)
    return pieces.every((piece) => {
      if (typeof piece === 'string') return (write(piece), true)
      const { letter, flags, branches } = piece
      if (letter === '^') return rest.length > 0
      if (letter === '[') {
        if (flags === ':') return follow(branches[Number(isTruthy(next()))], rest)
        if (flags !== '@') return follow(branches[asInteger(next())], rest)
        const test = next()
        return !isTruthy(test) || (rest.push(test), follow(branches[0], rest))
      }
      if (letter === '{' && !flags) {
        const items = asList(next()).toReversed()
        while (items.length && follow(branches[0], items)) spend(1)
      } else if ('asdw'.includes(letter)) write(display(next(), spend, letter === 's'))
      else if (letter === '%' || (letter === '&' && /[^\n]$/.test(text.slice(-1)))) write('\n')
      else if (letter === '~') write('~')
      else if (letter === '*' && !flags) next()
      else if (letter !== '&') refuse(`The format directive ~${flags}${letter} is not supported.`)
      return true
    })
  }

  follow(parseControl(control), args.toReversed())
  return text
}
