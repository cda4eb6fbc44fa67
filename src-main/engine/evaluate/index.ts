/** Ground evaluation, as the rest of the engine sees it. */
import type { Decl } from '../logic/declarations'
import { printTerm } from '../logic/printer'
import type { Term } from '../logic/terms'
import { isStackOverflow } from '../syntax/limits'
import type { Obligation, Scope } from '../typecheck/api'
import { Evaluator } from './evaluator'
import { showValue } from './show'
import { Stuck } from './values'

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

/** The truth value of a closed, well-typed formula. `relied` gets the declarations that it rests on. */
export function evaluateFormula(formula: Term, poll: () => void, relied?: Set<Decl>): Evaluation<boolean> {
  return outcomeOf(
    () => new Evaluator({ poll, stride: STRIDE, reach: REACH, relied }).evaluate(formula, undefined) as boolean,
  )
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
