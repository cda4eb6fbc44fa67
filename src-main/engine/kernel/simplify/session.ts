/** What the simplifier's rules share: the goal's facts and rewrites, and a record of what was relied on. */
import type { Decl } from '../../logic/declarations'
import type { Arithmetic } from '../../logic/match'
import { remember } from '../../logic/tables'
import { equation } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import type { Sequent } from '../sequent'
import { Context } from './context'
import { Knowledge } from './knowledge'
import { declarationRule, RewriteRules } from './rewrite-rules'
import { PLAIN_ARITHMETIC } from './rule-instance'
import { Simplifier, type SimplifierOptions } from './simplifier'
import type { SimplifierState } from './state'

export const DEFAULT_OPTIONS: SimplifierOptions = { reduceLets: true, enterCases: false, eliminateVariables: false }

const declared = new WeakMap<Scope, RewriteRules>()

function declaredRules(scope: Scope): RewriteRules {
  return remember(declared, scope, () => {
    const all = scope.autoRewrites().enabled.map((rewrite) => declarationRule(rewrite, false))
    return RewriteRules.NONE.with(all.filter((rule) => typeof rule !== 'string'))
  })
}

/** The automatic rewrites in force at a goal. */
export function rewritesOf(goal: Sequent): RewriteRules {
  return goal.simplifier.rewrites ?? declaredRules(goal.scope)
}

/** What is recorded at a goal, with the types of its Skolem constants. */
export function knowledgeOf(goal: Sequent, relied: Set<Decl>): Knowledge {
  return (goal.simplifier.knowledge ?? Knowledge.empty(goal)).withSkolems(goal.skolems, relied)
}

/** What a step that has simplified hands down. */
export function stateWith(goal: Sequent, knowledge: Knowledge): SimplifierState {
  return { knowledge, rewrites: rewritesOf(goal) }
}

export function simplifierFor(
  goal: Sequent,
  { types }: Knowledge,
  relied: Set<Decl>,
  rewrite: boolean,
  options = DEFAULT_OPTIONS,
): Simplifier {
  const surroundings = { scope: goal.scope.recording(relied), relied, types, monitor: goal.monitor }
  return new Simplifier(surroundings, options, rewrite ? rewritesOf(goal) : undefined)
}

/** Whether a proof may use a formula, or the definition of a constant that it mentions, exported or not. */
export function isUsable(decl: Decl, goal: Sequent): boolean {
  return (
    goal.scope.sees(decl) || (decl.kind === 'const' && (decl.role === 'skolem' || decl.theory !== goal.scope.theory))
  )
}

/** What a goal's facts can add to matching. */
export function arithmeticOf(goal: Sequent): Arithmetic {
  let context: Context | undefined
  return {
    ...PLAIN_ARITHMETIC,
    equal: (a, b) => {
      goal.monitor.poll()
      return (context ??= Context.of(knowledgeOf(goal, new Set()).facts)).test(equation(a, b)) === true
    },
  }
}
