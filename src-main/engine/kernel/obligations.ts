/** Steps that bring new terms into a proof: what it takes for those to be well typed becomes further subgoals. */
import { asTerm, isFalse, isTrue, operandsOf } from '../logic/build'
import type { Decl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { collectDeclarations, isClosed } from '../logic/free'
import { identical } from '../logic/identity'
import { printTerm } from '../logic/printer'
import { replaceEverywhere } from '../logic/replacement'
import { hasUngoverned } from '../logic/shape'
import type { Actual, Term } from '../logic/terms'
import type { Type } from '../logic/types'
import type { Obligation } from '../typecheck/api'
import { revise, type Inference } from './inference'
import { refuse } from './monitor'
import type { Formula, Sequent } from './sequent'
import { simplifyObligation } from './simplify/obligation'
import { weaken } from './structural'

/**
 * The step with `Γ ⊢ TCC, Δ` after its subgoals for each obligation that is neither known to hold nor already a goal of
 * an earlier step, the last one first. It only ever adds goals. Refuses where a TCC is known to be false. A formula
 * that the step has `spent` is left out of those goals, or hidden in them.
 */
export function withTccs(
  step: Inference,
  obligations: readonly Obligation[],
  relied: Set<Decl>,
  spent?: { readonly formula: Formula; readonly isHidden: boolean },
): Inference {
  const { goal, subgoals } = step
  const base = (): Sequent => (spent && weaken(goal, [spent.formula], spent.isHidden)?.subgoals[0]) ?? goal
  const settled = [...goal.settled]
  const tccGoals: Sequent[] = []
  for (const tcc of obligations) {
    if (settled.some((known) => identical(known, tcc.formula))) continue
    if (goal.settled.some((known) => termsEqual(known, tcc.formula) && isWellTyped(goal, known, relied))) continue
    if (!isClosed(tcc.formula)) refuse(`The TCC ${printTerm(tcc.formula)} has a free variable.`)
    const formula = simplifyObligation(goal, tcc.formula, relied)
    if (isTrue(formula) || followsFromSettled(goal, formula, relied)) continue
    if (isFalse(formula)) refuse(`This would need ${printTerm(tcc.formula)}, which is false here.`)
    settled.push(tcc.formula)
    tccGoals.unshift(base().claim(formula).with({ tcc }))
  }
  return revise(step, tccGoals.length ? [...subgoals.map((s) => s.with({ settled })), ...tccGoals] : subgoals, relied)
}

const holds = (goal: Sequent, formula: Term, relied: Set<Decl>): boolean =>
  isTrue(simplifyObligation(goal, formula, relied))

/** What another goal proves is true only if it is well typed, and a TCC as PVS words it need not be. */
function isWellTyped(goal: Sequent, settled: Term, relied: Set<Decl>): boolean {
  return goal.scope
    .recording(relied)
    .recheck(settled)
    .every((tcc) => holds(goal, tcc.formula, relied))
}

/** Whether an equation that another goal proves makes the formula true. */
function followsFromSettled(goal: Sequent, formula: Term, relied: Set<Decl>): boolean {
  return goal.settled.some((known) => {
    const [left, right] = operandsOf(known, '=') ?? []
    const replaced = left && replaceEverywhere(formula, (part) => (termsEqual(part, left) ? right : undefined))
    return replaced && replaced !== formula && isWellTyped(goal, known, relied) && holds(goal, replaced, relied)
  })
}

/** Refuses a term or type with a free variable, or with a Skolem constant or formal parameter from elsewhere. */
function admit(goal: Sequent, node: Actual, relied: Set<Decl>): void {
  if (!isClosed(node)) refuse('A term with free variables cannot enter a sequent.')
  for (const decl of collectDeclarations(node, new Set())) {
    const role = decl.kind === 'const' ? decl.role : decl.kind === 'type' && decl.isFormal ? 'formal' : undefined
    if (
      role === 'skolem'
        ? !goal.skolems.some((skolem) => skolem.decl === decl)
        : role === 'formal' && decl.theory !== goal.scope.theory && !goal.scope.hasParameter(decl)
    ) {
      refuse(`${decl.name} does not belong to this branch of the proof.`)
    }
    if (role !== 'skolem') relied.add(decl)
  }
}

/** What it takes for a term from outside the kernel to be well typed and of this type. */
export function obligationsOf(
  goal: Sequent,
  term: Term,
  expected: Type | undefined,
  relied: Set<Decl>,
): readonly Obligation[] {
  admit(goal, term, relied)
  const scope = goal.scope.recording(relied)
  if (!goal.formulas.some((formula) => hasUngoverned(formula.term, term))) return scope.recheck(term, expected)
  return expected ? scope.obligationsFor(term, expected) : []
}

/** What it takes for a type or a theory's actual from outside the kernel to be well formed. */
export function obligationsOfActual(goal: Sequent, actual: Actual, relied: Set<Decl>): readonly Obligation[] {
  return obligationsOf(goal, asTerm(actual), undefined, relied)
}
