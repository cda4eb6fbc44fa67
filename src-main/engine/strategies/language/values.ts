/**
 * Lisp's values are s-expressions, so that they can be put into a step. A list that was read is an array of items, and
 * one that Lisp code holds is a chain of conses; `toValue` and `toForm` go from one to the other.
 */
import { refuse } from '../../kernel/monitor'
import { Rational } from '../../logic/rational'
import { integerValue, isNil, listItems, NIL, printSexp, T, type Sexp, type SexpOf } from '../../syntax/sexp'
import type { Span } from '../../syntax/tree'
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

  /** A value that can be changed without changing this one. `copy` does the same for its parts. */
  copied(_copy: (part: Sexp) => Sexp): Sexp {
    return this
  }
}

/** It can be read like any list, at the cost of a walk along it. */
export class Cons {
  /** How many conses such walks have passed. A run is charged for them. */
  static walked = 0
  readonly kind = 'list'

  constructor(
    public car: Sexp,
    public cdr: Sexp,
    readonly span?: Span,
  ) {}

  get items(): Sexp[] {
    return cellsOf(this).map((cell) => cell.car)
  }

  get tail(): Sexp | undefined {
    const { cdr } = cellsOf(this).at(-1)!
    return isNull(cdr) ? undefined : cdr
  }
}

export function cellsOf(list: Sexp): Cons[] {
  const cells: Cons[] = []
  let rest = toValue(list)
  for (; rest instanceof Cons; rest = rest.cdr)
    if (cells.push(rest) > LISP_LIMITS.steps) refuse('A list is circular, or too long.')
  if (!cells.length && !isNull(rest)) mismatch('a list', list)
  Cons.walked += cells.length
  return cells
}

export function listOf(items: readonly Sexp[], tail: Sexp = NIL, span?: Span): Sexp {
  return items.reduceRight((rest, item, i) => new Cons(toValue(item), rest, i ? undefined : span), toValue(tail))
}

export function toValue(form: Sexp): Sexp {
  return form.kind !== 'list' || form instanceof Cons ? form : listOf(form.items, form.tail, form.span)
}

/** A form that no Lisp code can change any more. `what` names it where it is too large. */
export function toForm(value: Sexp, what = 'A form'): Sexp {
  let parts = 0
  const convert = (part: Sexp): Sexp => {
    if (++parts > LISP_LIMITS.stepSize) refuse(`${what} has more than ${LISP_LIMITS.stepSize} parts.`)
    return part.kind === 'list'
      ? { kind: 'list', items: part.items.map(convert), tail: part.tail, span: part.span }
      : part
  }
  return convert(value)
}

export const truth = (holds: boolean): Sexp => (holds ? T : NIL)
export const isNull = (value: Sexp): boolean => !(value instanceof Cons) && isNil(value)
export const isTruthy = (value: Sexp): boolean => !isNull(value)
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
  if (isNull(value)) return 'nil'
  return isString(value) || value.kind === 'char' ? value.value : mismatch('a string', value)
}

const LARGEST = 1n << BigInt(LISP_LIMITS.numberBits)

export function fromNumber({ numerator, denominator }: Rational): Sexp {
  if (numerator > LARGEST || -numerator > LARGEST || denominator > LARGEST) refuse('A number has grown too large.')
  return { kind: 'number', numerator, denominator }
}

export const asCons = (value: Sexp): Cons => (value instanceof Cons ? value : mismatch('a list', value))
export const car = (list: Sexp): Sexp => (isNull(list) ? NIL : asCons(toValue(list)).car)
export const cdr = (list: Sexp): Sexp => (isNull(list) ? NIL : asCons(toValue(list)).cdr)

/** Lisp's `equal`. Symbols that name PVS identifiers differ by their letter case. `spend` is called for each part. */
export function equal(a: Sexp, b: Sexp, spend: () => void): boolean {
  spend()
  if (a === b || isNull(a) || isNull(b)) return a === b || (isNull(a) && isNull(b))
  if (a instanceof Handle || b instanceof Handle) return a instanceof Handle && b instanceof Handle && a.equals(b)
  switch (a.kind) {
    case 'symbol':
      return b.kind === 'symbol' && (a.escaped && b.escaped ? a.text === b.text : a.name === b.name)
    case 'keyword':
      return b.kind === 'keyword' && a.name === b.name
    case 'number':
      return b.kind === 'number' && a.numerator * b.denominator === b.numerator * a.denominator
    case 'list': {
      if (b.kind !== 'list') return false
      const [mine, theirs] = [a.items, b.items]
      if (mine.length !== theirs.length || !mine.every((item, i) => equal(item, theirs[i], spend))) return false
      return equal(a.tail ?? NIL, b.tail ?? NIL, spend)
    }
    default:
      return b.kind === a.kind && a.value === b.value
  }
}
