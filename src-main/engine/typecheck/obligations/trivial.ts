/** Deciding the conditions that are plain arithmetic on numerals, which raise no TCC. */
import { isFalse, isTrue, operatorOf } from '../../logic/build'
import type { Rational } from '../../logic/rational'
import type { Application, Term } from '../../logic/terms'

function valueOf(term: Term): Rational | undefined {
  if (term.kind === 'numeral') return term.value
  const operator = operatorOf(term)
  if (!operator) return undefined
  const [a, b] = (term as Application).args.map(valueOf)
  if (operator === 'negate') return a?.negate()
  if (!a || !b) return undefined
  if (operator === '/') return b.isZero ? undefined : a.over(b)
  return operator === '+' ? a.plus(b) : operator === '-' ? a.minus(b) : operator === '*' ? a.times(b) : undefined
}

const ORDERS: Record<string, readonly number[]> = { '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1], '=': [0], '/=': [-1, 1] }

function truthOf(formula: Term): boolean | undefined {
  if (isTrue(formula) || isFalse(formula)) return isTrue(formula)
  const operator = operatorOf(formula)
  if (!operator) return undefined
  const { args } = formula as Application
  if (operator in ORDERS || operator.endsWith('_pred')) {
    const [a, b] = args.map(valueOf)
    if (operator in ORDERS) return a && b && ORDERS[operator].includes(a.compare(b))
    return a && (a.isInteger || operator !== 'integer_pred')
  }
  const [a, b] = args.map(truthOf)
  if (a === undefined) return undefined
  if (operator === 'NOT') return !a
  if (b === undefined) return undefined
  return operator === 'AND' ? a && b : operator === 'OR' ? a || b : operator === 'IMPLIES' ? !a || b : undefined
}

export const isTrivial = (formula: Term): boolean => truthOf(formula) === true
