/** What needs no TCC: conditions that are plain arithmetic on numerals. */
import { isTrue } from '../../logic/build'
import { normalize } from '../../logic/normalize'
import type { Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'

const isGround = (term: Term): boolean =>
  term.kind === 'numeral' ||
  (term.kind === 'constant' && !!term.decl.builtin) ||
  (term.kind === 'application' && childrenOf(term).every(isGround))

export const isTrivial = (formula: Term): boolean => isGround(formula) && isTrue(normalize(formula))
