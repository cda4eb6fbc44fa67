/** The rules for equations. */
import { Facts } from '../decide/facts'
import { apply, isTrue, operandsOf, operatorOf, tupleOf } from '../logic/build'
import { FALSE, TRUE } from '../logic/builtins'
import type { Decl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { replaceEverywhere } from '../logic/replacement'
import type { Term } from '../logic/terms'
import { mapChildren } from '../logic/traverse'
import { equation, typeOf } from '../logic/typing'
import { infer, type Inference } from './inference'
import { obligationsOf, withTccs } from './obligations'
import { requireNewName } from './quantifiers'
import type { Formula, Sequent } from './sequent'
import { areSameByRingLaws } from './simplify/ring-laws'
import { rewritten } from './structural'
import { tidy, tidyTop } from './tidy'

export interface ReplaceOptions {
  readonly rightToLeft?: boolean
  /** Also inside types and theory actuals. */
  readonly inTypes?: boolean
  /** Leaves alone a target that would become vacuous. */
  readonly keepTargets?: boolean
  /** Only where the term is written the same, and not where it differs by the laws of arithmetic. */
  readonly literally?: boolean
  /** Is told what has become of each target. */
  readonly successors?: Map<Formula, Formula>
}

/** What a formula lets one replace, and by what. Any formula but an equation above the line equals its truth value. */
export function sidesOf({ term, isAntecedent }: Formula, rightToLeft = false): readonly Term[] {
  const sides = isAntecedent ? (operandsOf(term, '=') ?? operandsOf(term, 'IFF')) : operandsOf(term, '/=')
  if (!sides) return [term, isAntecedent ? TRUE : FALSE]
  return rightToLeft ? sides.toReversed() : sides
}

function tidyEquivalence(term: Term): Term {
  const sides = operandsOf(term, '=')
  return sides?.some(isTrue) ? sides[isTrue(sides[0]) ? 1 : 0] : tidyTop(term)
}

/**  Γ[b], a = b ⊢ Δ[b]
 *   ──────────────────
 *   Γ[a], a = b ⊢ Δ[a]   in the targets, of which the equation itself is never one. */
export function replace(
  goal: Sequent,
  source: Formula,
  targets: readonly Formula[],
  options: ReplaceOptions = {},
): Inference | undefined {
  goal.require(source)
  const [from, to] = sidesOf(source, options.rightToLeft)
  let facts: Facts | undefined
  const isSame = (a: Term, b: Term): boolean =>
    a.kind !== 'numeral' && isClosed(a) && areSameByRingLaws(a, b, () => (facts ??= Facts.empty()))
  const visit = (term: Term): Term => {
    if (termsEqual(term, from)) return to
    if (!options.literally && isSame(term, from)) return termsEqual(term, to) ? term : to
    if (
      from.kind === 'tuple' &&
      term.kind === 'application' &&
      !operatorOf(term) &&
      termsEqual(tupleOf(term.args), from)
    )
      return apply(visit(term.fn), [to])
    const inner = mapChildren(term, visit)
    return inner === term && options.literally ? term : tidyEquivalence(inner)
  }
  const everywhere = (term: Term): Term =>
    tidy(
      replaceEverywhere(term, (part) => (termsEqual(part, from) ? to : undefined)),
      [term, to],
    )
  const subgoal = rewritten(goal, targets, (formula) => {
    if (formula === source) return formula
    const result = formula.with((options.inTypes ? everywhere : visit)(formula.term))
    if (options.keepTargets && result.isVacuous) return formula
    options.successors?.set(formula, result)
    return result
  })
  return subgoal && infer(goal, [subgoal])
}

/**  Γ, t = c ⊢ Δ
 *   ────────────
 *      Γ ⊢ Δ       for a new constant c that is defined as t, with the TCCs of t. */
export function define(goal: Sequent, name: string, term: Term): Inference {
  requireNewName(goal, name)
  const relied = new Set<Decl>()
  const obligations = obligationsOf(goal, term, undefined, relied)
  const type = goal.scope.recording(relied).judgedTypes(term)[0] ?? typeOf(term)
  const { scope, constant } = goal.scope.declare(name, type, term)
  const subgoal = goal.assume(equation(term, constant)).with({ scope, skolems: [...goal.skolems, constant] })
  return withTccs(infer(goal, [subgoal]), obligations, relied)
}
