/** The prelude's functions that have no definition that can be run, or one that is far slower than it need be. */
import type { Constant } from '../logic/terms'
import { structureOf, type FunctionType } from '../logic/types'
import { functionTypeOf } from '../logic/typing'
import type { Evaluator } from './evaluator'
import { ceiling, floor, power, remainder, wholeQuotient, type Num } from './numbers'
import { Fn, type Env, type Value } from './values'

type Implementation = (argument: Value, evaluator: Evaluator, type: FunctionType, env: Env) => Value

const pair = (argument: Value): [Num, Num] => argument as [Num, Num]
const size: Implementation = (set, evaluator) => evaluator.members(set as Fn).length

/** Any element that the function's range type admits, for functions whose range type admits just one. */
const specified: Implementation = (argument, evaluator, type, env) =>
  evaluator.someElement(type.range, { variable: type.param, value: argument, outer: env })

const chosen: Implementation = (set, evaluator) => evaluator.choose(set as Fn)

const isFinite: Implementation = (set, evaluator) => evaluator.members(set as Fn).length >= 0

/** By theory and name, which are the same in every prelude. */
const PRELUDE: Record<string, Implementation> = {
  'floor_ceil.floor': (x) => floor(x as Num),
  'floor_ceil.ceiling': (x) => ceiling(x as Num),
  'exponentiation.expt': (args) => power(...pair(args)),
  'modulo_arithmetic.nrem': (args) => remainder(...pair(args)),
  'modulo_arithmetic.ndiv': (args) => wholeQuotient(...pair(args)),
  'modulo_arithmetic.rem': (b, _, { range, param }, env) => {
    const inner = { variable: param, value: b, outer: env }
    const domain = { type: (structureOf(range) as FunctionType).domain, env: inner }
    return new Fn(domain, (x) => remainder(x as Num, b as Num))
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
