/** What needs no TCC: conditions that are plain arithmetic on numerals. */
import { isTrue } from '../../logic/build'
import { normalize } from '../../logic/normalize'
import { Substitution } from '../../logic/substitution'
import type { Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { Subtype, type Type } from '../../logic/types'

const isGround = (term: Term): boolean =>
  term.kind === 'numeral' ||
  (term.kind === 'constant' && !!term.decl.builtin) ||
  (term.kind === 'application' && childrenOf(term).every(isGround))

export const isTrivial = (formula: Term): boolean => isGround(formula) && isTrue(normalize(formula))

/** Puts the predicates of a type in normal form. */
export class Normalization extends Substitution {
  protected override touches(node: Term | Type): boolean {
    return !('alias' in node && node.alias) || super.touches(node)
  }

  protected override rebuildType(type: Type): Type {
    const rebuilt = super.rebuildType(type)
    return rebuilt.kind === 'subtype' ? new Subtype(rebuilt.base, normalize(rebuilt.predicate)) : rebuilt
  }
}
