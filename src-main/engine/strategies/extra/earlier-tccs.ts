/**
 * Proving that a term of the sequent is well typed. PVS takes that on trust; here it follows from the TCC that the
 * term raised where it was first written, which is a lemma like any other.
 */
import { implicationOf } from '../../kernel/propositional'
import type { Sequent } from '../../kernel/sequent'
import { reveal } from '../../kernel/structural'
import type { FormulaDecl } from '../../logic/declarations'
import { termsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { Match, Matcher } from '../../logic/match'
import { formalAsActual } from '../../logic/substitution'
import type { Term, Variable } from '../../logic/terms'
import { Source } from '../lemma-sources'
import { flatten, prop } from '../propositional'
import type { Commands } from '../registry'
import { subtermsOf } from '../search'
import { assert } from '../simplify/simplification'
import { skosimpStar } from '../skolem'
import { finishing, orElse, repeat, sequence, skip, withGoal, type Strategy } from '../strategy'

const MOST_CANDIDATES = 4

/** What a formula comes to after its quantifiers and premises, with the variables of those quantifiers. */
function conclusionOf(term: Term, variables: readonly Variable[] = []): { term: Term; variables: readonly Variable[] } {
  if (term.kind === 'binder' && term.binder === 'forall')
    return conclusionOf(term.body, [...variables, ...term.variables])
  const implied = implicationOf(term)?.[1]
  return implied ? conclusionOf(implied, variables) : { term, variables }
}

/** A step that brings in the TCC, as far instantiated as its conclusion tells, if that fits the one wanted. */
function instanceFor(goal: Sequent, decl: FormulaDecl, wanted: Term): Strategy | undefined {
  const isOwn = decl.theory === goal.scope.theory
  const rough = conclusionOf(decl.statement)
  if (!new Matcher(rough.variables, isOwn ? [] : decl.formals).match(rough.term, wanted)) return undefined
  const source = new Source(goal, decl, isOwn ? decl.formals.map(formalAsActual) : undefined)
  const { term, variables } = conclusionOf(source.body, source.variables)
  const match = new Matcher(variables, source.matcher.formals).match(term, wanted)
  const usable = [...source.matcher.formals, ...source.variables].reduce((found, key) => {
    const value = match?.get(key)
    return value && isClosed(value) ? found.with(key, value) : found
  }, Match.NONE)
  return match && source.introduce(usable)
}

/** Finishes a goal whose first formula claims a TCC, by an earlier TCC, or for an assumption any formula, with the same conclusion. */
export function byEarlierTcc(commands: Commands): Strategy {
  return withGoal((goal) => {
    const [claim] = goal.formulas
    if (!claim) return skip
    const wanted = conclusionOf(claim.asConsequent).term
    // What a theory assumes, as that a type is connected, is mostly stated by a lemma or assumed here too.
    const isAssumed =
      goal.tcc?.origin.kind === 'assuming' ||
      (wanted.kind === 'constant' && wanted.actuals.length > 0) ||
      goal.scope.theory.assumptions.some(({ statement }) => termsEqual(statement, wanted))
    const candidates = [...goal.scope.visibleDeclarations()].flatMap((decl) => {
      if (decl.kind !== 'formula' || decl.theory.isPrelude || !(decl.tcc || isAssumed)) return []
      const instance = instanceFor(goal, decl, wanted)
      return instance ? [{ instance, size: subtermsOf([conclusionOf(decl.statement).term]).length }] : []
    })
    const guess = repeat(commands.strategy('(inst? -1)'), 'inst?')
    const conclude = sequence(
      assert(),
      prop,
      assert(),
      commands.strategy('(then (all-assumptions) (assert) (subtype-tcc))'),
    )
    const likeliest = candidates.toSorted((a, b) => b.size - a.size).slice(0, MOST_CANDIDATES)
    const revealing: Strategy = (at) => reveal(at, '*')
    return orElse(
      ...likeliest.map(({ instance }) => finishing(sequence(revealing, skosimpStar(), instance, guess, conclude))),
      skip,
    )
  })
}

/** Finishes a goal whose first formula claims a TCC, by what the branch knows or by `step`, or changes nothing. */
export function discharging(step: Strategy, commands: Commands): Strategy {
  return withGoal(({ hidden }) => {
    const simply = finishing(sequence(flatten(), assert()))
    const revealed = (next: Strategy): Strategy => finishing(sequence((goal) => reveal(goal, '*'), next))
    return orElse(simply, hidden.length ? revealed(simply) : skip, byEarlierTcc(commands), finishing(step))
  })
}
