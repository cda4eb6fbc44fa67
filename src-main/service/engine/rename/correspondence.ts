/** Comparing the goals of a proof before a rename with those of the same proof after it. */
import type { Sequent } from '../../../engine/kernel/sequent'
import type { Decl } from '../../../engine/logic/declarations'
import { termsEqual } from '../../../engine/logic/equality'
import type { Constant, Term } from '../../../engine/logic/terms'
import { childrenOf } from '../../../engine/logic/traverse'
import type { Pairing } from './pairing'

export interface Renamed {
  readonly pairing: Pairing
  /** What a name may have become. */
  readonly names: ReadonlyMap<string, ReadonlySet<string>>
}

const mayBecome = (old: string, now: string, { names }: Renamed): boolean => old === now || !!names.get(old)?.has(now)

/**
 * The VARs of a formula are quantified in the order of the alphabet, which a new name can change. Where it has, this
 * gives for each variable of the new quantifier its place in the old one.
 */
export function newOrder(old: Term, now: Term, renamed: Renamed): number[] | undefined {
  if (old.kind !== 'binder' || now.kind !== 'binder') return undefined
  const order = now.variables.map(({ name }) =>
    old.variables.findIndex((other) => mayBecome(other.name, name, renamed)),
  )
  return order.includes(-1) || order.every((place, i) => place === i) ? undefined : order
}

export class Correspondence {
  /** Which Skolem constant is which. That is learnt from where they stand, as their order and numbers may differ. */
  private skolems = new Map<Decl, Decl>()

  constructor(private readonly renamed: Renamed) {}

  /** The present name of each Skolem constant of an old goal. */
  skolemNames(old: Sequent): Map<string, string> {
    return new Map(old.skolems.map(({ decl }) => [decl.name, (this.skolems.get(decl) ?? decl).name]))
  }

  /** Whether the goals say the same. Bound variables and labels of fields are not compared: their names may differ. */
  holds(old: readonly Sequent[], now: readonly Sequent[]): boolean {
    const learnt = new Map(this.skolems)
    if (old.length !== now.length || !old.every((goal, i) => this.goalsMatch(goal, now[i], learnt))) return false
    this.skolems = learnt
    return true
  }

  private goalsMatch(old: Sequent, now: Sequent, learnt: Map<Decl, Decl>): boolean {
    if (old.formulas.length !== now.formulas.length) return false
    const skolems = new Set<Decl>(old.skolems.map(({ decl }) => decl))
    const constantsMatch = ({ decl: a }: Constant, { decl: b }: Constant): boolean => {
      const known = learnt.get(a) ?? this.renamed.pairing.of(a)
      if (known) return known === b
      if (!skolems.has(a)) return mayBecome(a.name, b.name, this.renamed)
      learnt.set(a, b)
      // One that the script names itself must keep that name, or become what the name has become.
      return a.name.includes('!') || mayBecome(a.name, b.name, this.renamed)
    }
    const pending = old.formulas.map(({ term }, i): [Term, Term] => [term, now.formulas[i].term])
    for (const [a, b] of pending) {
      const [parts, others] = [childrenOf(a), childrenOf(b)]
      if (a.kind !== b.kind || parts.length !== others.length) return false
      if (a.kind === 'numeral' && !termsEqual(a, b)) return false
      if (a.kind === 'constant' && !constantsMatch(a, b as Constant)) return false
      parts.forEach((part, i) => pending.push([part, others[i]]))
    }
    // A constant that stands in no formula can only be told by its name.
    for (const decl of [...skolems].filter((decl) => !learnt.has(decl))) {
      const [stem, ...number] = decl.name.split('!')
      const spellings = [stem, ...(this.renamed.names.get(stem) ?? [])].map((name) => [name, ...number].join('!'))
      const other = now.skolems.findLast(({ decl }) => spellings.includes(decl.name))
      if (other) learnt.set(decl, other.decl)
    }
    return true
  }
}
