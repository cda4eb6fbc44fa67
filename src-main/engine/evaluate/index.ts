/** Ground evaluation, as the rest of the engine sees it. */
import { operandsOf } from '../logic/build'
import type { Decl } from '../logic/declarations'
import { printTerm } from '../logic/printer'
import type { Term } from '../logic/terms'
import { isStackOverflow } from '../syntax/limits'
import type { Obligation, Scope } from '../typecheck/api'
import { Evaluator } from './evaluator'
import { showValue } from './show'
import { Stuck, type Value } from './values'

/** A result, or a sentence that says why there is none. */
export type Evaluation<T> = { readonly value: T } | { readonly reason: string }

/** How many elements of an infinite type a quantifier tries. */
export const REACH = 10_000
/** How many calls pass between two polls. */
export const STRIDE = 1000

/** Turns being stuck, or out of stack, into a reason. */
export function outcomeOf<T>(compute: () => T): Evaluation<T> {
  try {
    return { value: compute() }
  } catch (thrown) {
    if (thrown instanceof Stuck) return { reason: thrown.reason() }
    if (isStackOverflow(thrown)) return { reason: 'The recursion is too deep, or does not end.' }
    if (thrown instanceof RangeError) return { reason: 'A value is too large to compute.' }
    throw thrown
  }
}

/** The last term that `evaluateTerm` was given, with its value. A proof that the two are equal often comes next. */
let last: { readonly term: Term; readonly value: Value; readonly relied: ReadonlySet<Decl> } | undefined

/** The value of a closed, well-typed term, and the evaluator that its functions belong to. It may be stuck. */
export function evaluateTerm(term: Term, poll: () => void, reach = REACH): [Value, Evaluator] {
  const relied = new Set<Decl>()
  const evaluator = new Evaluator({ poll, stride: STRIDE, reach, relied })
  last = { term, value: evaluator.evaluate(term, undefined), relied }
  return [last.value, evaluator]
}

/** The truth value of a closed, well-typed formula. `relied` gets the declarations that it rests on. */
export function evaluateFormula(formula: Term, poll: () => void, relied?: Set<Decl>): Evaluation<boolean> {
  const evaluator = new Evaluator({ poll, stride: STRIDE, reach: REACH, relied })
  const [[left, right], known] = [operandsOf(formula, '=') ?? [], last]
  last = undefined
  return outcomeOf(() => {
    if (!known || known.term !== left) return evaluator.evaluate(formula, undefined) as boolean
    const holds = evaluator.equal(known.value, evaluator.evaluate(right, undefined))
    for (const decl of known.relied) relied?.add(decl)
    return holds
  })
}

/** Why an expression is not well typed, if one of its obligations evaluates to false. */
export function illTyped(obligations: readonly Obligation[], poll: () => void): { reason: string } | undefined {
  for (const { formula } of obligations) {
    const check = evaluateFormula(formula, poll)
    if ('value' in check && !check.value)
      return { reason: `It is not well typed, because this is false: ${printTerm(formula)}` }
  }
  return undefined
}

/** The value of an expression, as text. It throws a `SourceError` where the expression does not typecheck. */
export function evaluateText(expression: string, scope: Scope, poll: () => void): Evaluation<string> {
  const { value: term, obligations } = scope.checkTerm(expression)
  const evaluator = new Evaluator({ poll, stride: STRIDE, reach: REACH })
  return illTyped(obligations, poll) ?? outcomeOf(() => showValue(evaluator.evaluate(term, undefined), evaluator))
}
