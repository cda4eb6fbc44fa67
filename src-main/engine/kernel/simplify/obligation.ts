import type { Decl } from '../../logic/declarations'
import type { Term } from '../../logic/terms'
import type { Sequent } from '../sequent'
import { Context } from './context'
import { knowledgeOf, simplifierFor } from './session'

/** An equivalent of a well-typed formula, under the facts and rewrites of a goal. */
export function simplifyObligation(goal: Sequent, formula: Term, relied: Set<Decl>): Term {
  const knowledge = knowledgeOf(goal, relied)
  return simplifierFor(goal, knowledge, relied, true).term(formula, Context.of(knowledge.facts))
}
