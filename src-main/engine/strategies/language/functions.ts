/** Lisp's functions on numbers, strings, symbols and functions. None reaches outside the interpreter. */
import { refuse } from '../../kernel/monitor'
import { Rational } from '../../logic/rational'
import { integerValue, isNil, listItems, NIL, readSexp, sexp, type Sexp } from '../../syntax/sexp'
import { display, format } from './format'
import { Env, LispFunction, primitives, type Signature, type Run } from './runtime'
import { asList, asNumber, asText, equal, fromNumber, isString, isTruthy, truth } from './values'

const { ZERO, ONE } = Rational

const predicate = (holds: (value: Sexp) => boolean): Signature => [1, 1, ([value]) => truth(holds(value))]
const numeric = (fn: (n: Rational) => Rational): Signature => [1, 1, ([n]) => fromNumber(fn(asNumber(n)))]
const textual = (fn: (text: string) => Sexp): Signature => [1, 1, ([text]) => fn(asText(text))]
const equality: Signature = [2, 2, ([a, b], run) => truth(equal(a, b, run.spend))]

/** With one argument, `-` and `/` start from their `unit`. */
const folding = (fn: (a: Rational, b: Rational) => Rational, least: number, unit?: Rational): Signature => [
  least,
  Infinity,
  (args) => {
    const numbers = [...(unit && args.length < 2 ? [unit] : []), ...args.map(asNumber)]
    return fromNumber(numbers.reduce((a, b) => asNumber(fromNumber(fn(a, b)))))
  },
]

const comparison = (holds: (order: number) => boolean): Signature => [
  1,
  Infinity,
  (args) => truth(args.map(asNumber).every((n, i, all) => i === 0 || holds(all[i - 1].compare(n)))),
]

const textComparison = (holds: (a: string, b: string) => boolean): Signature => [
  2,
  2,
  ([a, b]) => truth(holds(asText(a), asText(b))),
]

const divide = (a: Rational, b: Rational): Rational => (b.isZero ? refuse('Division by zero.') : a.over(b))
const isEven = (n: Sexp): boolean => asNumber(n).over(Rational.of(2)).isInteger

function say(text: string, run: Run): Sexp {
  run.currentGoal?.monitor.say(() => text.trim())
  return NIL
}

const printing: Signature = [1, 1, ([value], run) => (say(display(value, run.spend), run), value)]

export const BASIC_FUNCTIONS = primitives({
  not: predicate(isNil),
  null: predicate(isNil),
  atom: predicate((value) => value.kind !== 'list' || isNil(value)),
  consp: predicate((value) => value.kind === 'list' && !isNil(value)),
  listp: predicate((value) => listItems(value) !== undefined),
  symbolp: predicate((value) => value.kind === 'symbol' || value.kind === 'keyword' || isNil(value)),
  keywordp: predicate((value) => value.kind === 'keyword'),
  stringp: predicate(isString),
  numberp: predicate((value) => value.kind === 'number'),
  integerp: predicate((value) => integerValue(value) !== undefined),
  functionp: predicate((value) => value instanceof LispFunction),
  eq: equality,
  eql: equality,
  equal: equality,
  equalp: equality,

  '+': folding((a, b) => a.plus(b), 0, ZERO),
  '-': folding((a, b) => a.minus(b), 1, ZERO),
  '*': folding((a, b) => a.times(b), 0, ONE),
  '/': folding(divide, 1, ONE),
  min: folding((a, b) => (a.compare(b) <= 0 ? a : b), 1),
  max: folding((a, b) => (a.compare(b) >= 0 ? a : b), 1),
  mod: folding((a, b) => a.minus(b.times(divide(a, b).floor())), 2),
  floor: [1, 2, ([a, b]) => fromNumber(divide(asNumber(a), b ? asNumber(b) : ONE).floor())],
  '1+': numeric((n) => n.plus(ONE)),
  '1-': numeric((n) => n.minus(ONE)),
  abs: numeric((n) => n.abs()),
  '=': comparison((order) => order === 0),
  '/=': [2, 2, ([a, b]) => truth(!asNumber(a).equals(asNumber(b)))],
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
  zerop: predicate((n) => asNumber(n).isZero),
  plusp: predicate((n) => asNumber(n).sign > 0),
  minusp: predicate((n) => asNumber(n).sign < 0),
  evenp: predicate(isEven),
  oddp: predicate((n) => !isEven(n)),

  string: textual(sexp.string),
  'symbol-name': textual(sexp.string),
  intern: [1, 2, ([text]) => sexp.symbol(asText(text), true)],
  'string-upcase': textual((text) => sexp.string(text.toUpperCase())),
  'string-downcase': textual((text) => sexp.string(text.toLowerCase())),
  'read-from-string': textual(readSexp),
  'parse-integer': textual((text) =>
    /^\s*[+-]?\d+\s*$/.test(text) ? readSexp(text) : refuse(`"${text}" is no integer.`),
  ),
  'princ-to-string': [1, 1, ([value], run) => sexp.string(display(value, run.spend))],
  'string=': textComparison((a, b) => a === b),
  'string<': textComparison((a, b) => a < b),
  'string-equal': textComparison((a, b) => a.toLowerCase() === b.toLowerCase()),
  search: [
    2,
    2,
    ([part, text]) => {
      const index = asText(text).indexOf(asText(part))
      return index < 0 ? NIL : sexp.integer(index)
    },
  ],
  format: [
    2,
    Infinity,
    ([target, control, ...args], run) => {
      const text = format(asText(control), args, run.spend)
      return isTruthy(target) ? say(text, run) : sexp.string(text)
    },
  ],
  print: printing,
  princ: printing,
  error: [1, Infinity, ([control, ...args], run) => refuse(format(asText(control), args, run.spend))],

  identity: [1, 1, ([value]) => value],
  prog1: [1, Infinity, ([value]) => value],
  funcall: [1, Infinity, ([fn, ...args], run) => run.call(fn, args)],
  apply: [2, Infinity, ([fn, ...args], run) => run.call(fn, [...args.slice(0, -1), ...asList(args[args.length - 1])])],
  eval: [1, 1, ([form], run) => run.definitions.compile(form)(new Env(), run)],
})
