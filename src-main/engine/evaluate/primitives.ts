/** The built-in operators, and the prelude's functions that are specified but have no definition that can be run. */
import type { Builtin } from '../logic/declarations'
import { Rational } from '../logic/rational'
import type { Constant } from '../logic/terms'
import type { Evaluator } from './evaluator'
import { Fn, Stuck, type Env, type Value } from './values'
import { functionTypeOf } from '../logic/typing'
import type { FunctionType } from '../logic/types'
import { structureOf } from '../logic/types'

const MAX_INTEGER_BITS = 2 ** 20
const MAX_FRACTION_BITS = 2 ** 14
const [MAX_INTEGER, MAX_DENOMINATOR] = [1n << BigInt(MAX_INTEGER_BITS), 1n << BigInt(MAX_FRACTION_BITS)]
const MIN_INTEGER = -MAX_INTEGER

function checked(value: Rational): Rational {
  if (value.numerator > MAX_INTEGER || value.numerator < MIN_INTEGER)
    throw new Stuck(() => `A number has more than ${MAX_INTEGER_BITS} binary digits.`)
  if (value.denominator > MAX_DENOMINATOR)
    throw new Stuck(() => `A denominator has more than ${MAX_FRACTION_BITS} binary digits.`)
  return value
}

function quotient(a: Rational, b: Rational): Rational {
  if (b.isZero) throw new Stuck(() => 'It divides by zero.')
  return checked(a.over(b))
}

const remainder = (a: Rational, b: Rational): Rational => a.minus(b.times(quotient(a, b).floor()))

/** The operators on numbers. Every number that evaluation makes is rational. */
export const NUMERIC: Partial<Record<Builtin, (a: Rational, b: Rational) => Value>> = {
  '+': (a, b) => checked(a.plus(b)),
  '-': (a, b) => checked(a.minus(b)),
  '*': (a, b) => checked(a.times(b)),
  '/': quotient,
  negate: (a) => a.negate(),
  '<': (a, b) => a.compare(b) < 0,
  '<=': (a, b) => a.compare(b) <= 0,
  '>': (a, b) => a.compare(b) > 0,
  '>=': (a, b) => a.compare(b) >= 0,
  number_field_pred: () => true,
  real_pred: () => true,
  rational_pred: () => true,
  integer_pred: (a) => a.isInteger,
}

type Implementation = (argument: Value, evaluator: Evaluator, type: FunctionType, env: Env) => Value

const pair = (argument: Value): [Rational, Rational] => argument as [Rational, Rational]
const size: Implementation = (set, evaluator) => Rational.of(evaluator.members(set as Fn).length)

/** Any element that the function's range type admits, for functions whose range type admits just one. */
const specified: Implementation = (argument, evaluator, type, env) =>
  evaluator.someElement(type.range, { variable: type.param, value: argument, outer: env })

const chosen: Implementation = (set, evaluator) => evaluator.choose(set as Fn)

const isFinite: Implementation = (set, evaluator) => evaluator.members(set as Fn).length >= 0

/** By theory and name, which are the same in every prelude. */
const PRELUDE: Record<string, Implementation> = {
  'floor_ceil.floor': (x) => (x as Rational).floor(),
  'floor_ceil.ceiling': (x) => (x as Rational).ceiling(),
  'modulo_arithmetic.nrem': (args) => remainder(...pair(args)),
  'modulo_arithmetic.ndiv': (args) => quotient(...pair(args)).floor(),
  'modulo_arithmetic.rem': (b, _, { range }, env) => {
    const domain = { type: (structureOf(range) as FunctionType).domain, env }
    return new Fn(domain, (x) => remainder(x as Rational, b as Rational))
  },
  'finite_sets.is_finite': isFinite,
  'finite_sets.Card': size,
  'finite_sets.card': size,
  'min_nat.min': specified,
  'sets.the': specified,
  'sets.choose': chosen,
  'epsilons.epsilon': chosen,
}

export function preludeFunction(constant: Constant, evaluator: Evaluator, env: Env): Fn | undefined {
  const { theory, name } = constant.decl
  const implementation = theory.isPrelude ? PRELUDE[`${theory.name}.${name}`] : undefined
  if (!implementation) return undefined
  const type = functionTypeOf(constant)
  return new Fn({ type: type.domain, env }, (argument) => implementation(argument, evaluator, type, env))
}
