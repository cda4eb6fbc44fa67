/**
 * The light normal form that PVS gives to the terms inside types and actuals: no redexes, sorted sums and products,
 * and no comparisons of numerals. It makes `below(n + 1)` and `below(1 + n)` one type.
 */
import { normalizeArithmetic } from './arithmetic'
import { isFalse, isTrue, not, operatorOf, project, fieldOf } from './build'
import { TRUE, truthValue, UNKNOWN_TERM } from './builtins'
import type { Builtin } from './declarations'
import { termsEqual } from './equality'
import { mentions } from './free'
import { applyReduced } from './substitution'
import type { Application, Term } from './terms'
import { mapChildren } from './traverse'

/** For each comparison, the signs of `left - right` that satisfy it. */
const COMPARISONS: Partial<Record<Builtin, readonly number[]>> = {
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  '=': [0],
  '/=': [-1, 1],
}

function connective(term: Application, operator: Builtin): Term {
  const [a, b] = term.args
  switch (operator) {
    case 'NOT':
      return isTrue(a) || isFalse(a) ? truthValue(isFalse(a)) : term
    case 'AND':
      return isTrue(a) || isFalse(b) ? b : isTrue(b) || isFalse(a) ? a : term
    case 'OR':
      return isFalse(a) || isTrue(b) ? b : isFalse(b) || isTrue(a) ? a : term
    case 'IMPLIES':
      return isTrue(a) || isTrue(b) ? b : isFalse(a) ? TRUE : isFalse(b) ? not(a) : term
    default:
      return term
  }
}

function application(term: Application): Term {
  const { fn, args } = term
  if (fn.kind === 'binder' && fn.binder === 'lambda') return normalize(applyReduced(fn, args))
  const operator = operatorOf(term)
  if (!operator) return term
  const [a, b] = args
  const signs = COMPARISONS[operator]
  if (signs && a.kind === 'numeral' && b.kind === 'numeral') return truthValue(signs.includes(a.value.compare(b.value)))
  if (signs) return termsEqual(a, b) ? truthValue(signs.includes(0)) : term
  if (operator.endsWith('_pred'))
    return a.kind === 'numeral' ? truthValue(a.value.isInteger || operator !== 'integer_pred') : term
  return /^([-+*/]|negate)$/.test(operator) ? normalizeArithmetic(term) : connective(term, operator)
}

function step(term: Term): Term {
  switch (term.kind) {
    case 'application':
      return application(term)
    case 'if':
      return isTrue(term.test) ? term.then : isFalse(term.test) ? term.otherwise : term
    case 'projection':
      return term.target.kind === 'tuple' ? project(term.target, term.index) : term
    case 'field':
      return term.target.kind === 'record' ? fieldOf(term.target, term.label) : term
    case 'binder':
      return (term.binder === 'forall' && isTrue(term.body)) || (term.binder === 'exists' && isFalse(term.body))
        ? term.body
        : term
    default:
      return term
  }
}

/** An equal term, wherever the term is well typed; the term itself where it is in normal form. */
export function normalize(term: Term): Term {
  if (term.kind === 'variable' || term.kind === 'constant' || term.kind === 'numeral') return term
  if (mentions(term, UNKNOWN_TERM)) return term
  if (!term.cachedNormal) {
    const normal = (term.cachedNormal = step(mapChildren(term, normalize)))
    normal.cachedNormal = normal
  }
  return term.cachedNormal
}
