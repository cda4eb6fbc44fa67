/** Functions on lists, numbers and relation symbols. */
import { Rational } from '../../../logic/rational'
import { NIL, sexp, type Sexp } from '../../../syntax/sexp'
import { display, format } from '../format'
import { LISP_LIMITS } from '../limits'
import { primitives, type Run, type Signature } from '../runtime'
import { asIndex, asInteger, asList, asNumber, asText, Cons, isNull, isTruthy, listOf, truth } from '../values'
import { refuse } from '../../../kernel/monitor'

/** The relation that holds just where this one does not. */
export const OPPOSITE: Readonly<Record<string, string>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=': '/=',
  '/=': '=',
}
/** The relation that holds between the sides when they are swapped, or both negated. */
export const MIRRORED: Readonly<Record<string, string>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '=': '=',
  '/=': '/=',
}

const relation = (table: Readonly<Record<string, string>>): Signature => [
  1,
  1,
  ([name]) => (Object.hasOwn(table, asText(name)) ? sexp.symbol(table[asText(name)]) : NIL),
]

export const enlisted = (value: Sexp): readonly Sexp[] =>
  value.kind === 'list' || isNull(value) ? asList(value) : [value]

/** The shorter list is filled up with its last item, unless the pairs are to be `cut` short. */
function pairs([first, second, cut = NIL, asLists = NIL]: readonly Sexp[]): Sexp {
  const lists = [asList(first), asList(second)]
  const lengths = lists.map(({ length }) => length)
  const length = isTruthy(cut) || lengths.includes(0) ? Math.min(...lengths) : Math.max(...lengths)
  return sexp.list(
    Array.from({ length }, (_, i) => {
      const [a, b] = lists.map((items) => items[Math.min(i, items.length - 1)])
      return isTruthy(asLists) ? listOf([a, b]) : new Cons(a, b)
    }),
  )
}

function merged(args: readonly Sexp[]): Sexp {
  const lists = args.map(asList)
  const length = Math.min(...lists.map((items) => items.length))
  return sexp.list((lists[0] ?? []).slice(0, length).flatMap((_, i) => lists.map((items) => items[i])))
}

/** It counts down where the second number is the smaller. */
function fromTo(args: readonly Sexp[], run: Run): Sexp {
  const [from, to] = args.map(asInteger)
  run.spend(Math.abs(to - from))
  return sexp.list(Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => sexp.integer(from + (to < from ? -i : i))))
}

/** Rounded up if `over`, and else down. */
function decimal([number, over, precision, zeros = NIL]: readonly Sexp[]): Sexp {
  const places = asIndex(precision)
  if (places > LISP_LIMITS.numberBits / 4) refuse('A number has grown too large.')
  const scaled = asNumber(number).times(Rational.of(10n ** BigInt(places)))
  const rounded = isTruthy(over) ? scaled.ceiling() : scaled.floor()
  const digits = rounded
    .abs()
    .toString()
    .padStart(places + 1, '0')
  const point = digits.length - places
  const end = isTruthy(zeros) ? digits.length : [...digits].findLastIndex((digit) => digit !== '0') + 1
  const fraction = digits.slice(point, end)
  return sexp.string(`${rounded.sign < 0 ? '-' : ''}${digits.slice(0, point)}${fraction && '.' + fraction}`)
}

function lambdaList([items, otherwise]: readonly Sexp[], run: Run): Sexp {
  const cases = asList(items).map((item, i) => `IF i=${i} THEN ${display(item, run.spend)} ELS`)
  const last = display(otherwise, run.spend)
  return sexp.string(`LAMBDA(i:nat): ${cases.length ? `${cases.join('')}E ${last} ENDIF` : last}`)
}

export const HELPER_FUNCTIONS = primitives({
  'enlist-it': [1, 1, ([value]) => sexp.list(enlisted(value))],
  'pair-lists': [2, 4, pairs],
  'merge-lists': [0, Infinity, merged],
  fromto: [2, 2, fromTo],
  iff: [2, 2, ([a, b]) => truth(isTruthy(a) === isTruthy(b))],
  sign: [1, 1, ([number]) => sexp.integer(asNumber(number).sign < 0 ? -1 : 1)],
  ratio2decimal: [3, 4, decimal],
  'extra-lambda-list': [2, 2, lambdaList],
  'not-relation': relation(OPPOSITE),
  'neg-relation': relation(MIRRORED),
  'type-error': [2, Infinity, ([, control, ...args], run) => refuse(format(asText(control), args, run.spend))],
  'error-format-if': [1, Infinity, (args, run) => run.call(sexp.symbol('warn'), args)],
})
