/** Rewriting with several lemmas. */
import type { Fnums, Sequent } from '../../kernel/sequent'
import { isFnum } from '../lemma'
import { arg } from '../manip/arguments'
import { optional } from '../manip/steps'
import { DIRECTION, param } from '../parameters'
import { defineStrategy, type Arguments, type Command } from '../registry'
import { rewrite, rewriteWithFormula, type RewriteOptions } from '../rewrite'
import { alongMain, repeat, withGoal, type Strategy } from '../strategy'
import { tracking } from './marks'

/** Each rule in turn, along the first subgoal. A rule is a lemma's name, or a formula's number or label. */
export function rewriteWithEach(rules: readonly (string | number)[], options: RewriteOptions): Strategy {
  const step = (goal: Sequent, rule: string | number): Strategy =>
    isFnum(goal, rule) ? rewriteWithFormula(rule, options) : rewrite(`${rule}`.trim(), options)
  return alongMain(...rules.map((rule) => optional(withGoal((goal) => step(goal, rule)))))
}

const PARAMETERS = {
  'lemmas-or-fnums': { ...param.fnums(), kind: 'name' as const },
  fnums: arg.fnums('*'),
  'target-fnums': arg.fnums('*'),
  dir: DIRECTION,
  order: param.choice(['in', 'out'], 'in'),
  'dont-delete?': param.flag(),
}

function rewriting(args: Arguments<typeof PARAMETERS>, around: (round: Strategy) => Strategy): Strategy {
  const { dir, order, 'dont-delete?': keepTargets } = args
  const round = (fnums: Fnums, targets: Fnums): Strategy =>
    rewriteWithEach([args['lemmas-or-fnums']].flat(), { fnums, targets, dir, order, keepTargets })
  return tracking(args.fnums, (fnums) => tracking(args['target-fnums'], (targets) => around(round(fnums, targets))))
}

export const REWRITING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'rewrites',
    parameters: PARAMETERS,
    help: 'Applies rewrite with each of the lemmas or formulas in turn.',
    describe: () => 'Rewriting with each in turn',
    run: (args) => rewriting(args, (round) => round),
  }),
  defineStrategy({
    name: 'rewrite*',
    parameters: PARAMETERS,
    help: 'Repeats rewrites until nothing changes.',
    describe: () => 'Rewriting repeatedly',
    run: (args) => rewriting(args, (round) => repeat(round, 'rewrite*')),
  }),
]
