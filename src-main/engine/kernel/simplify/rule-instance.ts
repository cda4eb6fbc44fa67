/** The instance of an equation whose left side is a given term. Matching only proposes one; what it takes is listed. */
import { asTerm } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { Matcher, type Arithmetic } from '../../logic/match'
import type { Actual, Term } from '../../logic/terms'
import type { Obligation, Scope } from '../../typecheck/api'
import { normalizeArithmetic } from '../../logic/arithmetic'
import type { EquationRule } from './rewrite-rules'
import { hasUngoverned, ungovernedChildren } from '../../logic/shape'
import type { Type } from '../../logic/types'

export interface RuleInstance {
  /** Present where it is not literally the term, and so has to be shown equal to it. */
  readonly left?: Term
  readonly hypothesis?: Term
  right(): Term
  /** Nothing where a variable has no value and its type may be empty. */
  obligations(): Obligation[] | undefined
}

/** Arithmetic for matching that consults no facts. */
export const PLAIN_ARITHMETIC: Arithmetic = {
  equal: termsEqual,
  normalize: (term) => (term.kind === 'application' ? normalizeArithmetic(term) : term),
}

/** Whether this very object is an actual of a constant that is well typed wherever the term is. */
function isActualIn(term: Term, actual: Actual): boolean {
  if (term.kind === 'constant') return term.actuals.includes(actual)
  return ungovernedChildren(term).some((child) => isActualIn(child, actual))
}

export function instanceFor(
  rule: EquationRule,
  term: Term,
  scope: Scope,
  arithmetic: Arithmetic,
): RuleInstance | undefined {
  const matcher = new Matcher(rule.variables, rule.formals, arithmetic)
  const partial = matcher.match(rule.left, term)
  const match = partial && matcher.complete(partial)
  if (!match) return undefined
  const substitution = match.substitution(rule.formals)
  const left = substitution.term(rule.left)
  const isLiteral = termsEqual(left, term)

  const obligations = (): Obligation[] | undefined => {
    // A part of the term under no condition and no binder is well typed already. Any other value may not be.
    const obligationsOf = (value: Term, type: Type): readonly Obligation[] =>
      hasUngoverned(term, value) ? scope.obligationsFor(value, type) : scope.recheck(value, type)
    const matched = matcher.actuals(match)
    const found = matched.flatMap((actual) => (isActualIn(term, actual) ? [] : scope.recheck(asTerm(actual))))
    if (rule.decl && (matched.length || !rule.isChecked))
      found.push(...scope.instanceObligations(rule.decl, [...(rule.actuals ?? []), ...matched]))
    for (const variable of rule.variables) {
      const [value, type] = [match.get(variable), substitution.type(variable.type)]
      if (value) found.push(...obligationsOf(value, type))
      else if (!scope.isNonempty(type)) return undefined
    }
    return found
  }
  return {
    left: isLiteral ? undefined : left,
    hypothesis: rule.hypothesis && substitution.term(rule.hypothesis),
    right: () => substitution.term(rule.right),
    obligations,
  }
}
