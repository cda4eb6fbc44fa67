/** Turning automatic rewrites on and off, for a goal and all that follow from it. */
import type { AutoRewrite, Decl } from '../../logic/declarations'
import type { Actual } from '../../logic/terms'
import type { Obligation } from '../../typecheck/api'
import { infer, type Inference } from '../inference'
import { refuse } from '../monitor'
import { obligationsOfActual, withTccs } from '../obligations'
import type { Sequent } from '../sequent'
import { declarationRule, equationRule, type RewriteRule, type RewriteRules } from './rewrite-rules'
import { isUsable, rewritesOf } from './session'

export interface AntecedentRewrite {
  readonly fnum: number
  readonly name: string
  readonly eagerness: number
}

function withRewrites(goal: Sequent, rewrites: RewriteRules): Sequent {
  return goal.with({ simplifier: { ...goal.simplifier, rewrites } })
}

function antecedentRule(goal: Sequent, { fnum, name, eagerness }: AntecedentRewrite): RewriteRule | string {
  const [formula] = goal.select(fnum)
  if (!formula?.isAntecedent) refuse(`Only an antecedent can be a rewrite rule, and there is none numbered ${fnum}.`)
  return equationRule(formula.term, { name, eagerness, formals: [], isChecked: true })
}

/**
 * The same goal with more rewrites, from antecedents and from declarations that precede it. The TCCs of a formula's
 * theory instance are further subgoals, as are the `obligations` of the actuals themselves.
 */
export function installRewrites(
  goal: Sequent,
  requests: readonly (AutoRewrite | AntecedentRewrite)[],
  obligations: readonly Obligation[] = [],
): Inference | undefined {
  const relied = new Set<Decl>()
  const scope = goal.scope.recording(relied)
  const raised = [...obligations]
  const rules: RewriteRule[] = []
  const checked = new Set<Actual>()
  for (const request of requests) {
    const name = 'decl' in request ? request.decl.name : request.name
    if ('decl' in request && !isUsable(request.decl, goal))
      refuse(`${name} does not precede this formula, so its proof cannot use it.`)
    const rule = 'decl' in request ? declarationRule(request, true) : antecedentRule(goal, request)
    if (typeof rule === 'string') {
      goal.monitor.say(() => `${name} is no rewrite rule: ${rule}.`)
      continue
    }
    if (rule.kind === 'equation' && rule.decl) {
      const { decl, actuals = [], formals } = rule
      for (const actual of actuals) if (!checked.has(actual)) raised.push(...obligationsOfActual(goal, actual, relied))
      for (const actual of actuals) checked.add(actual)
      if (!formals.length) raised.push(...scope.instanceObligations(decl, actuals))
    }
    rules.push(rule)
  }
  const before = rewritesOf(goal)
  const rewrites = before.with(rules)
  return rewrites === before ? undefined : withTccs(infer(goal, [withRewrites(goal, rewrites)]), raised, relied)
}

/** The same goal with fewer rewrites. */
export function stopRewrites(goal: Sequent, isStopped: (rule: RewriteRule) => boolean): Inference | undefined {
  const before = rewritesOf(goal)
  const rewrites = before.without(isStopped)
  return rewrites === before ? undefined : infer(goal, [withRewrites(goal, rewrites)])
}
