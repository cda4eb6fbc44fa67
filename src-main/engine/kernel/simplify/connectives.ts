/** The laws of TRUE and FALSE. */
import { isFalse, isTrue, leavesOf, negate, not, operandsOf, operatorOf } from '../../logic/build'
import { FALSE, TRUE } from '../../logic/builtins'
import { termsEqual } from '../../logic/equality'
import type { Application, Term } from '../../logic/terms'

function reduceNegation(a: Term): Term | undefined {
  return isTrue(a) ? FALSE : isFalse(a) ? TRUE : operandsOf(a, 'NOT')?.[0]
}

function reduceImplication(a: Term, b: Term): Term | undefined {
  if (isFalse(a) || isTrue(b)) return TRUE
  return isTrue(a) ? b : isFalse(b) ? not(a) : undefined
}

function areRegrouped(a: Term, b: Term, operator: 'AND' | 'OR'): boolean {
  const [left, right] = [leavesOf(a, operator), leavesOf(b, operator)]
  return left.length > 2 && left.length === right.length && left.every((leaf, i) => termsEqual(leaf, right[i]))
}

/** For IFF, and for an equation between truth values. */
export function reduceEquivalence(a: Term, b: Term): Term | undefined {
  if (isTrue(a)) return b
  if (isTrue(b)) return a
  if (isFalse(a)) return isFalse(b) ? TRUE : negate(b)
  if (isFalse(b)) return negate(a)
  return termsEqual(a, b) || areRegrouped(a, b, 'AND') || areRegrouped(a, b, 'OR') ? TRUE : undefined
}

/** A shorter equivalent of an application of a connective, where there is one. */
export function reduceConnective(term: Application): Term | undefined {
  const [a, b] = term.args
  switch (operatorOf(term)) {
    case 'NOT':
      return reduceNegation(a)
    case 'AND':
      return isTrue(a) || isFalse(b) ? b : isFalse(a) || isTrue(b) ? a : undefined
    case 'OR':
      return isFalse(a) || isTrue(b) ? b : isTrue(a) || isFalse(b) ? a : undefined
    case 'IMPLIES':
      return reduceImplication(a, b)
    case 'WHEN':
      return reduceImplication(b, a)
    case 'IFF':
      return reduceEquivalence(a, b)
    default:
      return undefined
  }
}
