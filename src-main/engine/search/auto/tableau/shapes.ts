/** How the tableau looks at terms. */
import { normalizeArithmetic } from '../../../logic/arithmetic'
import { apply, headOf, operatorOf } from '../../../logic/build'
import type { Builtin, ConstDecl } from '../../../logic/declarations'
import { BINARY_CONNECTIVES, isLambda, isQuantifier } from '../../../logic/shape'
import { remember } from '../../../logic/tables'
import { Conditional, type Term } from '../../../logic/terms'
import { childrenOf, mapChildren, someSubterm } from '../../../logic/traverse'
import { isBoolean } from '../../../logic/typing'
import { applyLambda, reduceAccessor } from '../../../kernel/simplify/redexes'
import { reduceAccess } from '../../../kernel/simplify/updates'

/** What terms are indexed by: the constant that is applied, or the name of an operator or field. */
export type Head = ConstDecl | string

export const hasQuantifier = (term: Term): boolean => someSubterm(term, isQuantifier)

/** The connective at the top; an equation between formulas is IFF. */
export function connectiveOf(term: Term): Builtin | undefined {
  const operator = operatorOf(term)
  if (operator === '=' && isBoolean(childrenOf(term)[1])) return 'IFF'
  return operator === 'NOT' || BINARY_CONNECTIVES.has(operator) ? operator : undefined
}

export function indexHead(term: Term): Head | undefined {
  const head = headOf(term)
  if (head.kind === 'field') return `\`${head.label}`
  if (head.kind === 'projection') return `\`${head.index}`
  if (head.kind === 'update') return 'WITH'
  return head.kind === 'constant' ? (head.decl.builtin ?? head.decl) : undefined
}

/** A product of unknowns, or a quotient by one. */
export function isNonlinear(term: Term): boolean {
  const operator = operatorOf(term)
  if (operator !== '*' && operator !== '/') return false
  const [, left, right] = childrenOf(term)
  return right.kind !== 'numeral' && (operator === '/' || left.kind !== 'numeral')
}

const normalForms = new WeakMap<Term, Term>()

/** With its arithmetic in normal form, so that `f(n + 1 - 1)` is known to be `f(n)`. */
export function normalForm(term: Term): Term {
  if (term.kind !== 'application') return term
  return remember(normalForms, term, () => {
    const inner = mapChildren(term, normalForm)
    return inner.kind === 'application' && operatorOf(inner) ? normalizeArithmetic(inner) : inner
  })
}

/** Without redexes: applied lambdas, LET, and selections from what is built on the spot. */
export function reduced(term: Term): Term {
  const inner = mapChildren(term, reduced)
  if (inner.kind === 'field' || inner.kind === 'projection') return reduceAccess(inner, inner.target) ?? inner
  if (inner.kind !== 'application') return inner
  const { fn, args } = inner
  if (fn.kind === 'if')
    return new Conditional(fn.test, reduced(apply(fn.then, args)), reduced(apply(fn.otherwise, args)))
  return isLambda(fn) ? reduced(applyLambda(fn, args)) : (reduceAccessor(inner) ?? inner)
}
