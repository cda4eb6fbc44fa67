/** Common Lisp's `format`, without its pretty printer. */
import { Rational } from '../rational'
import { FormatError, parseControl, TooFewArguments, type Argument, type Directive, type Piece } from './directives'
import * as numbers from './numbers'

export { FormatError, TooFewArguments, type Argument }

export interface FormatOptions {
  /** Is told of each piece of work, by its size. It may throw. */
  spend?(steps: number): void
  /** For `~/name/`. It gives nothing for a name that it does not know. */
  call?(name: string, argument: Argument, parameter: number | undefined): string | undefined
}

/** The arguments, and how many of them are used up. */
interface Cursor {
  readonly args: readonly Argument[]
  at: number
}

type Parameter = number | string | undefined

const MAX_LENGTH = 2 ** 26
const MAX_PARAMETER = 100_000
const RADIXES: Readonly<Record<string, number>> = { d: 10, b: 2, o: 8, x: 16 }
const REPEATED: Readonly<Record<string, string>> = { '%': '\n', '~': '~', '|': '\f' }
const CHARACTER_NAMES: Readonly<Record<string, string>> = { ' ': 'Space', '\n': 'Newline', '\t': 'Tab', '\r': 'Return' }

const widthOf = (text: string): number => [...text].length
const numberOr = (parameter: Parameter, otherwise: number): number =>
  typeof parameter === 'number' ? parameter : otherwise
const padding = (count: number, character: Parameter): string => String(character ?? ' ').repeat(Math.max(count, 0))
const padLeft = (text: string, width: Parameter, character: Parameter): string =>
  padding(numberOr(width, 0) - widthOf(text), character) + text

export const capitalized = (text: string): string =>
  text.toLowerCase().replace(/[\p{L}\p{N}]+/gu, (word) => word.replace(/^./u, (first) => first.toUpperCase()))

function integerText(argument: Argument, radix: number, { colon, at }: Directive, parameters: Parameter[]): string {
  const [width, pad, comma = ',', group] = parameters
  if (!argument.number?.isInteger) return padLeft(argument.text(false), width, pad)
  const { numerator } = argument.number
  const digits = numerator.toString(radix).toUpperCase().replace('-', '')
  const size = Math.max(numberOr(group, 3), 1)
  const grouped = colon
    ? [...digits].map((d, i) => (i && (digits.length - i) % size === 0 ? comma + d : d)).join('')
    : digits
  return padLeft(`${numerator < 0n ? '-' : at ? '+' : ''}${grouped}`, width, pad)
}

/** Without `digits`, as many as it takes, and at least one. */
function fixed(value: Rational, digits: Parameter): string {
  if (typeof digits === 'number')
    return numbers.decimalText(value, Math.max(digits, 0), 'nearest') + (digits ? '' : '.')
  const short = numbers.asSingle(value)
  return numbers.decimalText(short, Math.max(9 - numbers.exponentOf(short), 1), 'nearest').replace(/(?<=\.\d+?)0+$/, '')
}

function floatText(value: Rational, { letter, at }: Directive, parameters: Parameter[]): string {
  const sign = at && value.sign >= 0 ? '+' : ''
  if (letter === '$') return padLeft(sign + fixed(value, parameters[0] ?? 2), parameters[2], parameters[3])
  const [width, digits] = parameters
  const scale = (power: number): Rational => value.times(numbers.readNumber(`1e${power}`) ?? Rational.of(1))
  if (letter !== 'e') return padLeft(sign + fixed(scale(numberOr(parameters[2], 0)), digits), width, parameters[4])
  let exponent = numbers.exponentOf(value)
  if (/^-?10/.test(fixed(scale(-exponent), digits))) exponent++
  const power = `${exponent < 0 ? '-' : '+'}${padLeft(String(Math.abs(exponent)), parameters[2], '0')}`
  return padLeft(`${sign}${fixed(scale(-exponent), digits)}e${power}`, width, parameters[5])
}

/** Spreads the parts over the width: `:` puts room before the first, and `@` after the last. */
function justified(parts: string[], { colon, at }: Directive, [width, , least, pad]: Parameter[]): string {
  const pieces = [...(colon || (parts.length === 1 && !at) ? [''] : []), ...parts, ...(at ? [''] : [])]
  let room = Math.max(numberOr(width, 0) - widthOf(parts.join('')), numberOr(least, 0) * (pieces.length - 1))
  return pieces.reduce((text, piece, i) => {
    const share = Math.floor(room / (pieces.length - i))
    room -= share
    return text + padding(share, pad) + piece
  })
}

class Formatter {
  text = ''

  constructor(private readonly options: FormatOptions) {}

  /** Gives false where `~^` found the arguments used up. */
  follow(pieces: readonly Piece[] = [], cursor: Cursor): boolean {
    return pieces.every((piece) => {
      const result = typeof piece === 'string' ? piece : this.directive(piece, cursor)
      if (typeof result === 'boolean') return result
      this.options.spend?.(result.length + 1)
      if ((this.text += result).length > MAX_LENGTH) throw new FormatError('The text of a format grows too long.')
      return true
    })
  }

  /** The text that some pieces give, which is not written. */
  private aside(pieces: readonly Piece[], cursor: Cursor): string {
    const inner = new Formatter(this.options)
    inner.follow(pieces, cursor)
    return inner.text
  }

  private iterate(
    { colon, at, clauses, hasDefault }: Directive,
    cursor: Cursor,
    next: () => Argument,
    most: Parameter,
  ): true {
    const body = clauses[0].length ? clauses[0] : parseControl(next().text(false))
    const items = at ? cursor : { args: itemsOf(next()), at: 0 }
    for (
      let turn = 0;
      turn < numberOr(most, Infinity) && (items.at < items.args.length || (hasDefault && !turn));
      turn++
    ) {
      this.options.spend?.(1)
      const before = items.at
      if (colon) this.follow(body, { args: before < items.args.length ? itemsOf(items.args[items.at++]) : [], at: 0 })
      else if (!this.follow(body, items)) break
      if (items.at <= before && before < items.args.length && most === undefined)
        throw new FormatError('A ~{ of a format string uses no argument, and would never end.')
    }
    return true
  }

  /** The text to write, or whether to go on where the directive has written its own. */
  private directive(directive: Directive, cursor: Cursor): string | boolean {
    const { letter, colon, at, clauses } = directive
    const next = (): Argument => {
      if (cursor.at < 0 || cursor.at >= cursor.args.length)
        throw new TooFewArguments(`There is no argument for a ~${letter}.`)
      return cursor.args[cursor.at++]
    }
    const parameters = directive.parameters.map((written): Parameter => {
      if (written[0] === "'" || !written) return written.slice(1) || undefined
      const given = /v/i.test(written) ? next() : undefined
      if (given && !given.number) return given.isNil ? undefined : given.text(false)
      const value =
        written === '#' ? cursor.args.length - cursor.at : Number(given?.number!.floor().numerator ?? written)
      if (Math.abs(value) > MAX_PARAMETER) throw new FormatError(`A format's numbers go up to ${MAX_PARAMETER}.`)
      return value
    })
    const [first] = parameters
    if (letter in RADIXES) return integerText(next(), RADIXES[letter], directive, parameters)
    if (letter in REPEATED) return padding(numberOr(first, 1), REPEATED[letter])
    switch (letter) {
      case 'a':
      case 's':
      case 'w': {
        const text = next().text(letter !== 'a')
        const room = padding(Math.max(numberOr(first, 0) - widthOf(text), numberOr(parameters[2], 0)), parameters[3])
        return at ? room + text : text + room
      }
      case 'c': {
        const text = next().text(false)
        return (colon && CHARACTER_NAMES[text]) || text
      }
      case 'f':
      case 'e':
      case 'g':
      case '$': {
        const argument = next()
        return argument.number ? floatText(argument.number, directive, parameters) : argument.text(false)
      }
      case 'r': {
        if (typeof first === 'number' && first >= 2 && first <= 36)
          return integerText(next(), first, directive, parameters.slice(1))
        const n = integerOf(next())
        if (at) return n > 0 && n < 4000 ? numbers.inRoman(n) : String(n)
        return colon ? numbers.asOrdinal(numbers.inWords(n)) : numbers.inWords(n)
      }
      case 'p':
        cursor.at -= Number(colon)
        return next().number?.isOne ? (at ? 'y' : '') : at ? 'ies' : 's'
      case '&':
        return padding(numberOr(first, 1) - Number(!/[^\n]$/.test(this.text.slice(-1))), '\n')
      case 't': {
        const [column, step] = [widthOf(this.text.slice(this.text.lastIndexOf('\n') + 1)), numberOr(parameters[1], 1)]
        const lacking = numberOr(first, 1) - (at ? 0 : column)
        return padding(lacking > 0 || at || !step ? lacking : step + (lacking % step), ' ')
      }
      case '*':
        cursor.at = at ? numberOr(first, 0) : cursor.at + numberOr(first, 1) * (colon ? -1 : 1)
        return true
      case '^':
        return first === undefined ? cursor.at < cursor.args.length : first !== 0
      case '_':
      case 'i':
        return true
      case '?':
        return this.aside(parseControl(next().text(false)), at ? cursor : { args: itemsOf(next()), at: 0 })
      case '[': {
        if (colon) return this.follow(clauses[next().isNil ? 0 : 1], cursor)
        if (at) return next().isNil || (cursor.at--, this.follow(clauses[0], cursor))
        const index = typeof first === 'number' ? first : integerOf(next())
        return this.follow(clauses[index] ?? (directive.hasDefault ? clauses.at(-1) : []), cursor)
      }
      case '{':
        return this.iterate(directive, cursor, next, first)
      case '(': {
        const text = this.aside(clauses[0], cursor).toLowerCase()
        return colon ? (at ? text.toUpperCase() : capitalized(text)) : at ? text.replace(/\p{L}/u, capitalized) : text
      }
      case '<':
        return justified(
          clauses.map((clause) => this.aside(clause, cursor)),
          directive,
          parameters,
        )
    }
    const text =
      letter[0] === '/' && this.options.call?.(letter.slice(1), next(), typeof first === 'number' ? first : undefined)
    if (typeof text === 'string') return text
    throw new FormatError(`The format directive ~${letter} is not supported.`)
  }
}

function itemsOf(argument: Argument): readonly Argument[] {
  if (argument.items || argument.isNil) return argument.items?.() ?? []
  throw new FormatError(`A format wants a list, and gets ${argument.text(true)}.`)
}

function integerOf(argument: Argument): number {
  const value = argument.number?.isInteger ? Number(argument.number.numerator) : NaN
  if (Number.isSafeInteger(value)) return value
  throw new FormatError(`A format wants an integer, and gets ${argument.text(true)}.`)
}

/** Throws a `FormatError`. */
export function format(control: string, args: readonly Argument[], options: FormatOptions = {}): string {
  const formatter = new Formatter(options)
  formatter.follow(parseControl(control), { args, at: 0 })
  return formatter.text
}
