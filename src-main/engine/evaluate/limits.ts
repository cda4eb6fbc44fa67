/** Reads from a condition where a variable's values have to lie, so that a quantifier need try only those. */
import { operatorOf } from '../logic/build'
import { mentions } from '../logic/free'
import type { Rational } from '../logic/rational'
import type { Application, Binder, Term, Variable } from '../logic/terms'
import type { Evaluator } from './evaluator'
import { numberOf, rationalOf, type Num } from './numbers'
import { bind, Closure, Fn, unlessStuck, type Env, type Value } from './values'

/**
 * Every value that meets the condition is within the bounds, and among the points. Others may be too, and the points
 * need not even be of the variable's type: they come from terms that are evaluated without their guards. That loses no
 * value, since those terms do not mention the variable, and so are well typed if any value passes their guards.
 */
export interface Limits {
  readonly lower?: Rational
  readonly upper?: Rational
  readonly points?: readonly Value[]
}

const ANYWHERE: Limits = {}
const NOWHERE: Limits = { points: [] }
/** How many definitions deep a condition is followed. */
const MAX_DEPTH = 5

const lambdaOf = (fn: Fn): Binder | undefined => (fn instanceof Closure ? fn.lambda : undefined)
const least = (a: Rational, b: Rational): Rational => (a.compare(b) < 0 ? a : b)
const greatest = (a: Rational, b: Rational): Rational => (a.compare(b) < 0 ? b : a)

export function intersect(a: Limits, b: Limits): Limits {
  return {
    lower: a.lower && b.lower ? greatest(a.lower, b.lower) : (a.lower ?? b.lower),
    upper: a.upper && b.upper ? least(a.upper, b.upper) : (a.upper ?? b.upper),
    points: a.points && b.points && b.points.length < a.points.length ? b.points : (a.points ?? b.points),
  }
}

function unite(a: Limits, b: Limits): Limits {
  if (a.points?.length === 0) return b
  if (b.points?.length === 0) return a
  return {
    lower: a.lower && b.lower && least(a.lower, b.lower),
    upper: a.upper && b.upper && greatest(a.upper, b.upper),
    points: a.points && b.points && [...a.points, ...b.points],
  }
}

function isAffine(term: Term, x: Variable): boolean {
  if (term === x || !mentions(term, x)) return true
  const operator = operatorOf(term)
  if (!operator) return false
  const [a, b] = (term as Application).args
  if (operator === '*') return mentions(a, x) ? !mentions(b, x) && isAffine(a, x) : isAffine(b, x)
  if (operator === '/') return !mentions(b, x) && isAffine(a, x)
  return operator === 'negate' ? isAffine(a, x) : ['+', '-'].includes(operator) && isAffine(a, x) && isAffine(b, x)
}

export class LimitFinder {
  constructor(private readonly evaluator: Evaluator) {}

  /** Where `x` has to lie for the condition to have the `wanted` value. */
  ofCondition(condition: Term, wanted: boolean, x: Variable, env: Env, depth = 0): Limits {
    if (condition.kind !== 'application' || !mentions(condition, x)) return ANYWHERE
    const [a, b] = condition.args
    const part = (term: Term, value: boolean): Limits => this.ofCondition(term, value, x, env, depth)
    const operator = operatorOf(condition)
    switch (operator) {
      case 'NOT':
        return part(a, !wanted)
      case 'AND':
        return (wanted ? intersect : unite)(part(a, wanted), part(b, wanted))
      case 'OR':
        return (wanted ? unite : intersect)(part(a, wanted), part(b, wanted))
      case 'IMPLIES':
        return (wanted ? unite : intersect)(part(a, !wanted), part(b, wanted))
      case '=':
      case '/=':
        return wanted === (operator === '=') ? this.guarded(() => this.ofEquation(a, b, x, env)) : ANYWHERE
      case '<':
      case '<=':
      case '>':
      case '>=': {
        const [small, large] = wanted === operator.startsWith('<') ? [a, b] : [b, a]
        return this.guarded(() => this.ofComparison(small, large, wanted === (operator.length === 1), x, env))
      }
      default:
        return this.guarded(() => this.ofCall(condition, wanted, x, env, depth))
    }
  }

  /** Where the argument has to lie for the predicate to have the `wanted` value. */
  ofPredicate(predicate: Fn, wanted: boolean, depth = 0): Limits {
    const lambda = lambdaOf(predicate)
    if (lambda?.variables.length === 1)
      return this.ofCondition(lambda.body, wanted, lambda.variables[0], predicate.domain.env, depth)
    const { keys, fallback } = predicate.exceptions
    return !(fallback instanceof Fn) && fallback.value === !wanted ? { points: keys } : ANYWHERE
  }

  private guarded(find: () => Limits): Limits {
    return unlessStuck(find) ?? ANYWHERE
  }

  private ofCall({ fn, args }: Application, wanted: boolean, x: Variable, env: Env, depth: number): Limits {
    const index = args.indexOf(x)
    const others = [fn, ...args.filter((_, i) => i !== index)]
    if (index < 0 || depth === MAX_DEPTH || others.some((other) => mentions(other, x))) return ANYWHERE
    const callee = this.evaluator.evaluate(fn, env) as Fn
    if (args.length === 1) return this.ofPredicate(callee, wanted, depth + 1)
    const lambda = lambdaOf(callee)
    if (lambda?.variables.length !== args.length) return ANYWHERE
    const values = args.map((arg) => (arg === x ? undefined! : this.evaluator.evaluate(arg, env)))
    const inner = bind(callee.domain.env, lambda.variables, values)
    return this.ofCondition(lambda.body, wanted, lambda.variables[index], inner, depth + 1)
  }

  private ofEquation(a: Term, b: Term, x: Variable, env: Env): Limits {
    const other = a === x ? b : b === x ? a : undefined
    if (other && !mentions(other, x)) return { points: [this.evaluator.evaluate(other, env)] }
    const line = this.difference(a, b, x, env)
    if (!line) return ANYWHERE
    if (line.slope.isZero) return line.offset.isZero ? ANYWHERE : NOWHERE
    return { points: [numberOf(line.offset.over(line.slope).negate())] }
  }

  private ofComparison(small: Term, large: Term, strict: boolean, x: Variable, env: Env): Limits {
    const line = this.difference(large, small, x, env)
    if (!line) return ANYWHERE
    if (line.slope.isZero) return line.offset.sign >= (strict ? 1 : 0) ? ANYWHERE : NOWHERE
    const bound = line.offset.over(line.slope).negate()
    return line.slope.sign > 0 ? { lower: bound } : { upper: bound }
  }

  /** `a - b` as `slope * x + offset`. */
  private difference(a: Term, b: Term, x: Variable, env: Env): { slope: Rational; offset: Rational } | undefined {
    if ((a === x && b === x) || !isAffine(a, x) || !isAffine(b, x)) return undefined
    const at = (value: number): Rational => {
      const [left, right] = [a, b].map((side) => this.evaluator.evaluate(side, bind(env, [x], [value])) as Num)
      return rationalOf(left).minus(rationalOf(right))
    }
    const offset = at(0)
    return { slope: at(1).minus(offset), offset }
  }
}
