/** Terms that differ only in how their numbers are written, as `f(0 * a)` and `f(0)` do. */
import { bindAlike } from '../../decide/binders'
import type { Facts } from '../../decide/facts'
import { operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { outline } from '../../logic/match-shapes'
import { apartFrom } from '../../logic/shape'
import { substitute } from '../../logic/substitution'
import type { Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { isNumeric } from '../../logic/typing'

/** The facts only lend their table of normal forms: the answer does not depend on what they say. */
export function areSameByRingLaws(a: Term, b: Term, facts: () => Facts): boolean {
  if (termsEqual(a, b)) return true
  if (isNumeric(a) && isNumeric(b) && facts().areIdentical(a, b)) return true
  if (a.kind === 'binder' && b.kind === 'binder') {
    const { variables, body } = apartFrom(a, b)
    return bindAlike(a, b) && areSameByRingLaws(body, substitute(b.body, b.variables, variables), facts)
  }
  const isPlain = ['application', 'if', 'tuple', 'field', 'projection'].includes(a.kind)
  if (!isPlain || outline(a) !== outline(b)) return false
  const skipped = operatorOf(a) !== undefined && operatorOf(a) === operatorOf(b) ? 1 : 0
  const [ours, theirs] = [childrenOf(a), childrenOf(b)]
  const isSame = (child: Term, i: number): boolean => i < skipped || areSameByRingLaws(child, theirs[i], facts)
  return ours.length === theirs.length && ours.every(isSame)
}
