/** The rules for the connectives. */
import { and, iff, implies, isFalse, isTrue, negate, operandsOf, operatorOf } from '../logic/build'
import { BOOL } from '../logic/builtins'
import type { Decl } from '../logic/declarations'
import type { Application, Term } from '../logic/terms'
import { equation, isBoolean } from '../logic/typing'
import { asConditional } from './conditionals'
import { infer, type Inference } from './inference'
import { obligationsOf, withTccs } from './obligations'
import { Formula, type Sequent } from './sequent'
import { rewritten } from './structural'
import { tidyTop } from './tidy'

/**  Γ, A ⊢ Δ    Γ ⊢ A, Δ
 *  ─────────────────────
 *          Γ ⊢ Δ            For several formulas, each next one is cut in the first subgoal. */
export function cut(goal: Sequent, terms: readonly Term[]): Inference {
  const relied = new Set<Decl>()
  const obligations = terms.flatMap((term) => obligationsOf(goal, term, BOOL, relied))
  const claims: Sequent[] = []
  let assuming = goal
  for (const term of terms) {
    claims.unshift(assuming.claim(term))
    assuming = assuming.assume(term)
  }
  return withTccs(infer(goal, [assuming, ...claims]), obligations, relied)
}

/** The premise and the conclusion of IMPLIES or WHEN. */
export function implicationOf(term: Term): readonly Term[] | undefined {
  return operandsOf(term, 'IMPLIES') ?? operandsOf(term, 'WHEN')?.toReversed()
}

const bothWays = (formula: Formula, a: Term, b: Term): Formula[] =>
  [implies(a, b), implies(b, a)].map((way) => formula.with(tidyTop(way)))

/** The formulas that together say the same in one sequent. */
function disjunctsOf(formula: Formula): Formula[] | undefined {
  const { term, isAntecedent } = formula
  const operator = operatorOf(term)
  if (!operator) return undefined
  const [a, b] = implicationOf(term) ?? (term as Application).args
  if (operator === '/=') return [formula.opposite(equation(a, b))]
  if (operator === (isAntecedent ? 'AND' : 'OR')) return [formula.with(a), formula.with(b)]
  if (isAntecedent) return operator === 'IFF' ? bothWays(formula, a, b) : undefined
  return implicationOf(term) && [formula.opposite(a), formula.with(b)]
}

/** The formulas that each make a sequent of their own. */
function branchesOf(formula: Formula): Formula[] | undefined {
  const { term, isAntecedent } = formula
  const conditional = asConditional(term)
  if (conditional) {
    const join = isAntecedent ? and : implies
    const { test, then, otherwise } = conditional
    return [join(test, then), join(negate(test), otherwise)].map((side) => formula.with(tidyTop(side)))
  }
  const operator = operatorOf(term)
  if (!operator) return undefined
  const [a, b] = implicationOf(term) ?? (term as Application).args
  if (operator === (isAntecedent ? 'OR' : 'AND')) return [formula.with(a), formula.with(b)]
  if (isAntecedent) return implicationOf(term) && [formula.with(b), formula.opposite(a)]
  return operator === 'IFF' ? bothWays(formula, a, b) : undefined
}

function takeApart(formula: Formula, partsOf: (formula: Formula) => Formula[] | undefined, depth: number): Formula[] {
  return (depth > 0 ? partsOf(formula) : undefined)?.flatMap((part) => takeApart(part, partsOf, depth - 1)) ?? [formula]
}

/** The formulas of a split, each with the consequents among those before it that its well-typedness may rest on. */
function splitParts(formula: Formula, depth: number): { part: Formula; settled: readonly Term[] }[] {
  const branches = depth > 0 ? branchesOf(formula) : undefined
  if (!branches) return [{ part: formula, settled: [] }]
  const [first, second] = branches.map((branch) => splitParts(branch, depth - 1))
  if (formula.isAntecedent && implicationOf(formula.term)) return [...first, ...second]
  const claimed = first.flatMap(({ part }) => (part.isAntecedent ? [] : [part.term]))
  return [...first, ...second.map(({ part, settled }) => ({ part, settled: [...claimed, ...settled] }))]
}

/** Formulas whose conjunction is this one: its conjuncts, with IFF and IF as two implications. */
export function clausesOf(term: Term): Term[] {
  const clauses = operatorOf(term) === 'AND' ? (term as Application).args.flatMap(clausesOf) : undefined
  return (
    clauses ??
    (operatorOf(term) === 'NOT' ? undefined : branchesOf(new Formula(term, false)))?.map(
      (part) => part.asConsequent,
    ) ?? [term]
  )
}

/**   Γ, A, B ⊢ Δ      Γ ⊢ A, B, Δ        Γ, A ⊢ B, Δ       Γ, a = b ⊢ Δ
 *  ──────────────   ─────────────   ──────────────────   ─────────────
 *  Γ, A AND B ⊢ Δ   Γ ⊢ A OR B, Δ   Γ ⊢ A IMPLIES B, Δ   Γ ⊢ a /= b, Δ   and IFF above the line as two implications. */
export function flatten(goal: Sequent, targets: readonly Formula[], depth = Infinity): Inference | undefined {
  const subgoal = rewritten(goal, targets, (formula) => takeApart(formula, disjunctsOf, depth))
  if (!subgoal) return undefined
  return infer(
    goal,
    subgoal.formulas.some(({ term, isAntecedent }) => (isAntecedent ? isFalse : isTrue)(term)) ? [] : [subgoal],
  )
}

/**  Γ ⊢ A, Δ   Γ ⊢ B, Δ     Γ, A ⊢ Δ   Γ, B ⊢ Δ     Γ, B ⊢ Δ   Γ ⊢ A, Δ
 *   ───────────────────     ───────────────────     ───────────────────
 *     Γ ⊢ A AND B, Δ           Γ, A OR B ⊢ Δ        Γ, A IMPLIES B ⊢ Δ
 *  and likewise for IFF below the line, IF and CASES. It splits the first of the candidates that can be split.
 *  A goal may take for settled what the goals before it claim, if that is also read before its own part: a part is
 *  well typed only where those that are read before it have not decided the formula. */
export function split(goal: Sequent, candidates: readonly Formula[], depth = Infinity): Inference | undefined {
  for (const formula of goal.formulas) {
    const parts = candidates.includes(formula) ? splitParts(formula, depth) : []
    if (parts.length < 2) continue
    const rest = goal.replace(formula)
    return infer(
      goal,
      parts.map(({ part, settled }) => rest.add(part).with({ settled: [...goal.settled, ...settled] })),
    )
  }
  return undefined
}

/** `A = B` between truth values is `A IFF B`. */
export function equationsToIff(goal: Sequent, targets: readonly Formula[]): Inference | undefined {
  const subgoal = rewritten(goal, targets, (formula) => {
    const sides = operandsOf(formula.term, '=') ?? operandsOf(formula.term, '/=')
    if (!sides || !isBoolean(sides[0])) return formula
    const term = iff(sides[0], sides[1])
    return operatorOf(formula.term) === '=' ? formula.with(term) : formula.opposite(term)
  })
  return subgoal && infer(goal, [subgoal])
}
