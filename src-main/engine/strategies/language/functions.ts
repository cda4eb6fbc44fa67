/** Lisp's functions on numbers, strings, symbols and functions. None reaches outside the interpreter. */
import { refuse } from '../../kernel/monitor'
import { gcd, Rational } from '../../logic/rational'
import { integerValue, NIL, readSexp, sexp, type Sexp } from '../../syntax/sexp'
import { display, format } from './format'
import { LISP_LIMITS } from './limits'
import { Env, LispFunction, primitives, type Signature, type Run } from './runtime'
import {
  asInteger,
  asList,
  asNumber,
  asText,
  Cons,
  equal,
  fromNumber,
  isNull,
  isString,
  isTruthy,
  toForm,
  truth,
} from './values'

const { ZERO, ONE } = Rational

const predicate = (holds: (value: Sexp) => boolean): Signature => [1, 1, ([value]) => truth(holds(value))]
const numeric = (fn: (n: Rational) => Rational): Signature => [1, 1, ([n]) => fromNumber(fn(asNumber(n)))]
const textual = (fn: (text: string) => Sexp): Signature => [1, 1, ([text]) => fn(asText(text))]
const equality: Signature = [2, 2, ([a, b], run) => truth(equal(a, b, run.spend))]
/** Only conses have an identity that can be told from their value. */
const sameness: Signature = [2, 2, ([a, b], run) => truth(a instanceof Cons ? a === b : equal(a, b, run.spend))]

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

/** `floor` and its kin give the quotient, and as a second value the remainder. */
const rounding = (round: (n: Rational) => Rational): Signature => [
  1,
  2,
  ([a, b], run) => {
    const divisor = b ? asNumber(b) : ONE
    const quotient = round(divide(asNumber(a), divisor))
    return run.several(fromNumber(quotient), fromNumber(asNumber(a).minus(quotient.times(divisor))))
  },
]

const truncate = (n: Rational): Rational => (n.sign < 0 ? n.ceiling() : n.floor())

/** A half goes to the even neighbour. */
function nearest(n: Rational): Rational {
  const above = n.plus(Rational.of(1, 2n))
  return above.isInteger && above.numerator % 2n ? n.floor() : above.floor()
}

function power([base, exponent]: readonly Sexp[]): Sexp {
  const [number, times] = [asNumber(base), asInteger(exponent)]
  const bits = (number.abs().numerator * number.denominator).toString(2).length - 1
  if (bits * Math.abs(times) > LISP_LIMITS.numberBits) refuse('A number has grown too large.')
  return fromNumber((times < 0 ? divide(ONE, number) : number).power(BigInt(Math.abs(times))))
}

/** A symbol or name that no text is likely to spell. The count belongs to the proof. */
function generated([prefix]: readonly Sexp[], run: Run): Sexp {
  const count = asInteger(run.globals.get('*gensym-counter*') ?? sexp.integer(1))
  run.globals.set('*gensym-counter*', sexp.integer(count + 1))
  return sexp.symbol(`${prefix && isString(prefix) ? prefix.value : 'G'}__${count}`, true)
}

function say(text: string, run: Run): Sexp {
  run.currentGoal?.monitor.say(() => text.trim())
  return NIL
}

const printing: Signature = [1, 2, ([value], run) => (say(display(value, run.spend), run), value)]

export const BASIC_FUNCTIONS = primitives({
  not: predicate(isNull),
  null: predicate(isNull),
  atom: predicate((value) => !(value instanceof Cons)),
  consp: predicate((value) => value instanceof Cons),
  listp: predicate((value) => value instanceof Cons || isNull(value)),
  symbolp: predicate((value) => value.kind === 'symbol' || value.kind === 'keyword' || isNull(value)),
  characterp: predicate((value) => value.kind === 'char'),
  rationalp: predicate((value) => value.kind === 'number'),
  keywordp: predicate((value) => value.kind === 'keyword'),
  stringp: predicate(isString),
  numberp: predicate((value) => value.kind === 'number'),
  integerp: predicate((value) => integerValue(value) !== undefined),
  functionp: predicate((value) => value instanceof LispFunction),
  eq: sameness,
  eql: sameness,
  equal: equality,
  equalp: equality,

  '+': folding((a, b) => a.plus(b), 0, ZERO),
  '-': folding((a, b) => a.minus(b), 1, ZERO),
  '*': folding((a, b) => a.times(b), 0, ONE),
  '/': folding(divide, 1, ONE),
  min: folding((a, b) => (a.compare(b) <= 0 ? a : b), 1),
  max: folding((a, b) => (a.compare(b) >= 0 ? a : b), 1),
  mod: folding((a, b) => a.minus(b.times(divide(a, b).floor())), 2),
  rem: folding((a, b) => a.minus(b.times(truncate(divide(a, b)))), 2),
  floor: rounding((n) => n.floor()),
  ceiling: rounding((n) => n.ceiling()),
  truncate: rounding(truncate),
  round: rounding(nearest),
  expt: [2, 2, power],
  gcd: folding((a, b) => Rational.of(gcd(a.numerator, b.numerator)), 0, ZERO),
  numerator: numeric((n) => Rational.of(n.numerator)),
  denominator: numeric((n) => Rational.of(n.denominator)),
  signum: numeric((n) => Rational.of(n.sign)),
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
  'write-to-string': [1, 1, ([value], run) => sexp.string(display(value, run.spend, true))],
  'string-trim': [
    2,
    2,
    ([bag, text]) => {
      const [trimmed, characters] = [isString(bag) ? [...bag.value] : asList(bag).map(asText), [...asText(text)]]
      const isKept = (character: string): boolean => !trimmed.includes(character)
      return sexp.string(characters.slice(characters.findIndex(isKept), characters.findLastIndex(isKept) + 1).join(''))
    },
  ],
  'uiop:split-string': textual((text) => sexp.list(text.split(/[ \t]/).map(sexp.string))),
  gensym: [0, 1, generated],
  gentemp: [0, 1, generated],
  'char=': textComparison((a, b) => a === b),
  'string/=': textComparison((a, b) => a !== b),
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
  write: printing,
  warn: [1, Infinity, ([control, ...args], run) => say(format(asText(control), args, run.spend), run)],
  error: [1, Infinity, ([control, ...args], run) => refuse(format(asText(control), args, run.spend))],

  identity: [1, 1, ([value]) => value],
  prog1: [1, Infinity, ([value]) => value],
  funcall: [1, Infinity, ([fn, ...args], run) => run.call(fn, args)],
  apply: [2, Infinity, ([fn, ...args], run) => run.call(fn, [...args.slice(0, -1), ...asList(args[args.length - 1])])],
  eval: [1, 1, ([form], run) => run.definitions.compile(toForm(form))(new Env(), run)],
  values: [0, Infinity, (args, run) => run.several(...args)],
  'values-list': [1, 1, ([values], run) => run.several(...asList(values))],
  boundp: [1, 1, ([name], run) => truth(run.globals.get(asText(name).toLowerCase()) !== undefined)],
  fboundp: [1, 1, ([name], run) => truth(run.definitions.functionNamed(asText(name).toLowerCase()) !== undefined)],
})
