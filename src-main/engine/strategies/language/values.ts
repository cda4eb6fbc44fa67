/** Lisp's values are s-expressions, so that they can be put into a step as they are. */
import { refuse } from '../../kernel/monitor'
import { Rational } from '../../logic/rational'
import { integerValue, isNil, listItems, NIL, printSexp, sexp, T, type Sexp, type SexpOf } from '../../syntax/sexp'
import { LISP_LIMITS } from './limits'

/** A value that is no s-expression, such as a term or a function. A command sees it as the string `value`. */
export abstract class Handle {
  readonly kind = 'string'
  abstract get value(): string

  /** What `format` shows. */
  get display(): string {
    return this.value
  }

  equals(other: Handle): boolean {
    return this === other
  }
}

export const truth = (holds: boolean): Sexp => (holds ? T : NIL)
export const isTruthy = (value: Sexp): boolean => !isNil(value)
export const isString = (value: Sexp): value is SexpOf<'string'> =>
  value.kind === 'string' && !(value instanceof Handle)

export function mismatch(what: string, value: Sexp): never {
  const found = value.kind === 'list' ? 'a list' : value instanceof Handle ? value.display : printSexp(value)
  return refuse(`Expected ${what}, but found ${found.slice(0, 200)}.`)
}

export const asList = (value: Sexp): readonly Sexp[] => listItems(value) ?? mismatch('a list', value)
export const asInteger = (value: Sexp): number => integerValue(value) ?? mismatch('an integer', value)

export function asIndex(value: Sexp): number {
  return asInteger(value) >= 0 ? asInteger(value) : mismatch('an index', value)
}

export function asNumber(value: Sexp): Rational {
  return value.kind === 'number' ? Rational.of(value.numerator, value.denominator) : mismatch('a number', value)
}

/** A string, or the name of a symbol or character. */
export function asText(value: Sexp): string {
  if (value.kind === 'symbol') return value.text
  if (value.kind === 'keyword') return value.name
  return isString(value) || value.kind === 'char' ? value.value : mismatch('a string', value)
}

const LARGEST = 1n << BigInt(LISP_LIMITS.numberBits)

export function fromNumber({ numerator, denominator }: Rational): Sexp {
  if (numerator > LARGEST || -numerator > LARGEST || denominator > LARGEST) refuse('A number has grown too large.')
  return { kind: 'number', numerator, denominator }
}

export function cons(head: Sexp, rest: Sexp): Sexp {
  if (rest.kind === 'list') return { kind: 'list', items: [head, ...rest.items], tail: rest.tail }
  return { kind: 'list', items: [head], tail: isNil(rest) ? undefined : rest }
}

export const car = (list: Sexp): Sexp => asList(list)[0] ?? NIL

export function cdr(list: Sexp): Sexp {
  const tail = list.kind === 'list' ? list.tail : undefined
  const items = asList(list).slice(1)
  return items.length ? { ...sexp.list(items), tail } : (tail ?? NIL)
}

/** Lisp's `equal`. Symbols that name PVS identifiers differ by their letter case. `spend` is called for each part. */
export function equal(a: Sexp, b: Sexp, spend: () => void): boolean {
  spend()
  if (a === b || isNil(a) || isNil(b)) return a === b || (isNil(a) && isNil(b))
  if (a instanceof Handle || b instanceof Handle) return a instanceof Handle && b instanceof Handle && a.equals(b)
  switch (a.kind) {
    case 'symbol':
      return b.kind === 'symbol' && (a.escaped && b.escaped ? a.text === b.text : a.name === b.name)
    case 'keyword':
      return b.kind === 'keyword' && a.name === b.name
    case 'number':
      return b.kind === 'number' && a.numerator * b.denominator === b.numerator * a.denominator
    case 'list':
      if (b.kind !== 'list' || a.items.length !== b.items.length) return false
      return a.items.every((item, i) => equal(item, b.items[i], spend)) && equal(a.tail ?? NIL, b.tail ?? NIL, spend)
    default:
      return b.kind === a.kind && a.value === b.value
  }
}
