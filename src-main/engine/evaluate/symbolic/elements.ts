/** The elements of a finite type, one by one. */
import { leavesOf, operatorOf } from '../../logic/build'
import { freeVariables, mentions } from '../../logic/free'
import { isLambda } from '../../logic/shape'
import type { Application } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { ceiling, floor, isNumber, type Num } from '../numbers'
import { isIntegerType, listElements } from '../search'
import { bind, Data, unlessStuck, type Env } from '../values'
import { ALWAYS, NEVER, type Bdd } from './bdd'
import type { Symbolic } from './evaluator'
import { call, Choice, lifted, lookUp, optionsOf, single, truthOf, type Frame, type Sym } from './values'

/** A value, and where it is an element of the type. */
type Element = readonly [value: Sym, isIn: Bdd]

/** Nothing where there may be more than `most`. Where the type depends on unknowns, so does which of them belong. */
export function elementsOf(symbolic: Symbolic, type: Type, frame: Frame, most: number): Element[] | undefined {
  symbolic.constants.refuseUnderWay(type)
  // A variable that may have several values gets none, and then ground evaluation is stuck.
  let env: Env
  for (const variable of freeVariables(type)) {
    const value = lookUp(variable, frame)
    const [only, other] = value instanceof Choice ? value.options : []
    if (only && !other && !only.args.length)
      env = bind(env, [variable], [isNumber(only.head) ? only.head : new Data(only.head, [])])
  }
  const listed = unlessStuck(() => listElements(symbolic.ground, { type, env }, most)?.map(lifted))
  if (listed || type.kind !== 'subtype') return listed?.map((element) => [element, ALWAYS])
  const candidates = integersFor(symbolic, type, frame, most) ?? elementsOf(symbolic, type.base, frame, most)
  return candidates?.map(([value, isIn]) => [value, symbolic.bdds.and(isIn, passes(symbolic, value, type, frame))])
}

/** Where a value passes the predicates that stand outermost in a type. */
export function passes(symbolic: Symbolic, value: Sym, type: Type, frame: Frame): Bdd {
  if (type.kind !== 'subtype') return ALWAYS
  const inBase = passes(symbolic, value, type.base, frame)
  return inBase === NEVER
    ? NEVER
    : symbolic.bdds.and(inBase, truthOf(call(symbolic.evaluate(type.predicate, frame), value)))
}

/**
 * The integers between the widest values of the bounds that the predicates state, as in `` below(s`count) ``. A bound does
 * not mention the element, so it is well typed wherever the type has one.
 */
function integersFor(symbolic: Symbolic, type: Type, frame: Frame, most: number): Element[] | undefined {
  if (!isIntegerType(type)) return undefined
  let [first, last] = [-Infinity, Infinity]
  for (let layer = type; layer.kind === 'subtype'; layer = layer.base) {
    if (!isLambda(layer.predicate)) continue
    const [x] = layer.predicate.variables
    for (const condition of leavesOf(layer.predicate.body, 'AND')) {
      const operator = operatorOf(condition)
      if (!operator || !['<', '<=', '>', '>='].includes(operator)) continue
      const [a, b] = (condition as Application).args
      const bound = a === x ? b : b === x ? a : x
      if (mentions(bound, x)) continue
      const isUpper = (a === x) === operator.startsWith('<')
      const values = optionsOf(symbolic.evaluate(bound, frame)).map(({ head }) =>
        (isUpper ? floor : ceiling)(head as Num),
      )
      if (!values.every((value) => typeof value === 'number')) continue
      if (isUpper) last = Math.min(last, Math.max(...values))
      else first = Math.max(first, Math.min(...values))
    }
  }
  if (last < first) return []
  return last - first <= most
    ? Array.from({ length: last - first + 1 }, (_, i) => [single(first + i), ALWAYS])
    : undefined
}
