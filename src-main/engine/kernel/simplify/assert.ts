/** Simplifying the formulas of a goal, recording them as facts, and closing the goal where the facts contradict. */
import { apply, isFalse, isTrue, negate, operandsOf } from '../../logic/build'
import type { Decl } from '../../logic/declarations'
import type { Application, Term } from '../../logic/terms'
import { infer, type Inference } from '../inference'
import type { Fnums, Formula, Sequent } from '../sequent'
import { Context } from './context'
import { Knowledge } from './knowledge'
import { knowledgeOf, simplifierFor, stateWith } from './session'
import { hasConnective } from '../../logic/shape'
import type { Simplifier, SimplifierOptions } from './simplifier'

/** `lr` leaves the left side of an equation as it is, and `rl` the right. */
export type RewriteFlag = 'lr' | 'rl'

export interface AssertOptions extends SimplifierOptions {
  readonly record: boolean
  readonly rewrite: boolean
  readonly rewriteFlag?: RewriteFlag
  /** What was recorded before is forgotten. */
  readonly flush: boolean
  /** The type predicates that are recorded: of the terms `seen` while simplifying, of `all` in the formulas, or none. */
  readonly types?: 'seen' | 'all'
  /** The goal is tried with case splits before it is left open. */
  readonly splitCases: boolean
}

/** What a formula says of a counterexample to its sequent. */
const asFact = ({ term, isAntecedent }: Formula): Term => (isAntecedent ? term : negate(term))

/** An equation or equivalence with the side changed that the flag leaves free; any other formula as it is. */
export function onFreeSide(formula: Term, flag: RewriteFlag, change: (side: Term) => Term): Term {
  const sides = operandsOf(formula, '=') ?? operandsOf(formula, 'IFF')
  if (!sides) return formula
  const index = flag === 'rl' ? 0 : 1
  const side = change(sides[index])
  return side === sides[index] ? formula : apply((formula as Application).fn, sides.with(index, side), formula.hint)
}

function simplifyFormula(formula: Formula, simplifier: Simplifier, context: Context, options: AssertOptions): Term {
  const { term, isAntecedent } = formula
  if (options.rewriteFlag) return onFreeSide(term, options.rewriteFlag, (side) => simplifier.term(side, context))
  if (options.rewrite && !options.record) return simplifier.rewriteOnly(term, context)
  return simplifier.formula(term, isAntecedent, context)
}

/** Atoms come first, then quantified formulas, then those with connectives, which gain most from the others. */
function inTurn(formulas: readonly Formula[]): Formula[] {
  const turn = ({ term }: Formula): number => (term.kind === 'binder' ? 1 : hasConnective(term) ? 2 : 0)
  return formulas.toSorted((a, b) => turn(a) - turn(b))
}

/** The full strength of the decision procedures on these formulas and all of their type predicates. */
function refute(goal: Sequent, formulas: readonly Formula[], knowledge: Knowledge, relied: Set<Decl>): boolean {
  const tried = knowledge.unrefuted
  if (tried && formulas.every((formula) => tried.includes(formula))) return false
  const support = new Set<Decl>()
  const typeFactsIn = (terms: readonly Term[]): Term[] => terms.flatMap((term) => knowledge.types.within(term, support))
  const typeFacts = typeFactsIn(formulas.map(({ term }) => term))
  const calls = goal.tcc
    ? [...goal.formulas, ...goal.hidden].flatMap(({ term }) => knowledge.types.domainsWithin(term))
    : []
  const facts = knowledge.supposing([...formulas.map(asFact), ...typeFacts, ...typeFactsIn(typeFacts), ...calls])
  if (!facts.refute(() => goal.monitor.poll())) {
    knowledge.unrefuted = formulas
    return false
  }
  for (const decl of support) relied.add(decl)
  return true
}

/**
 *   Γ' ⊢ Δ'
 *   ───────   where each chosen formula is equivalent to its new form under the recorded facts, which those before it
 *    Γ ⊢ Δ    have joined. There is no subgoal where the facts contradict each other.
 */
export function assertFormulas(goal: Sequent, fnums: Fnums, options: AssertOptions): Inference | undefined {
  const chosen = goal.select(fnums)
  const relied = new Set<Decl>()
  const start = options.flush ? Knowledge.empty(goal).withSkolems(goal.skolems, relied) : knowledgeOf(goal, relied)
  const simplifier = simplifierFor(goal, start, relied, options.rewrite, options)
  const closed = (): Inference => infer(goal, [], relied)
  if (start.facts.inconsistent) return closed()

  const results = new Map<Formula, Formula>()
  let knowledge = start
  let context = Context.of(knowledge.facts)
  for (const formula of inTurn(chosen)) {
    if (options.record && !options.rewrite && hasConnective(formula.term)) continue
    const result = formula.with(simplifyFormula(formula, simplifier, context, options))
    if (result !== formula) results.set(formula, result)
    if (options.record && (result.isAntecedent ? isFalse : isTrue)(result.term)) return closed()
    const isRecorded = options.record && !options.rewriteFlag && !result.isVacuous && !hasConnective(result.term)
    const holds = (tcc: Term): boolean => context.test(tcc) === true
    const typeFacts = options.types ? start.types.ofSightings(simplifier.sightings.take(), holds, relied) : []
    if (options.types === 'all') typeFacts.push(...start.types.within(result.term, relied))
    knowledge = knowledge.record(isRecorded ? [asFact(result), ...typeFacts] : typeFacts)
    if (knowledge.facts.inconsistent) return closed()
    if (knowledge.facts !== context.facts) context = Context.of(knowledge.facts)
  }

  const current = (formula: Formula): Formula => results.get(formula) ?? formula
  if (
    options.record &&
    options.splitCases &&
    !options.rewriteFlag &&
    refute(goal, chosen.map(current), knowledge, relied)
  )
    return closed()
  if (!results.size && knowledge === start && !options.flush) return undefined
  const subgoal = goal.with({ formulas: goal.formulas.map(current), simplifier: stateWith(goal, knowledge) })
  return infer(goal, [subgoal], relied)
}

/** Closes a goal by the decision procedures alone. */
export function decideFormulas(goal: Sequent, fnums: Fnums): Inference | undefined {
  const relied = new Set<Decl>()
  return refute(goal, goal.select(fnums), knowledgeOf(goal, relied), relied) ? infer(goal, [], relied) : undefined
}
