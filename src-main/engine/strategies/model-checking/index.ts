/** The commands for CTL and the mu-calculus. */
import { modelChecking } from '../../kernel/model-checking'
import { refuse } from '../../kernel/monitor'
import type { Fnums } from '../../kernel/sequent'
import { negate } from '../../logic/build'
import { call, isNil, sexp, T, type Sexp } from '../../syntax/sexp'
import { chosen, readType } from '../formulas'
import { itemsOf, param, readText } from '../parameters'
import { bddsimp } from '../propositional'
import { defineStrategy, type CommandGroup, type Commands } from '../registry'
import { assert } from '../simplify/simplification'
import { skosimpStar } from '../skolem'
import { attempt, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { byAbstraction, observationsOf } from './abstraction'
import { counterexampleTo } from './trace'

/** `otherwise` is for a goal that is not all over finite types. */
function checking(fnums: Fnums, otherwise: Strategy): Strategy {
  return (goal) => {
    const formulas = chosen(goal, fnums)
    const inference = modelChecking(goal, formulas)
    if (inference) return inference
    const found = counterexampleTo(
      formulas.map(({ asConsequent }) => negate(asConsequent)),
      () => goal.monitor.poll(),
    )
    if ('value' in found) return refuse(['The model checker finds a counterexample:', ...found.value].join('\n  '))
    goal.monitor.say(() => `Not all of the goal can be model checked. ${found.reason}`)
    return attempt(otherwise, goal)
  }
}

const REWRITES = { theories: param.any('nil'), rewrites: param.any('nil'), exclude: param.any('nil') }

function installing(args: Readonly<Record<keyof typeof REWRITES | 'defs', Sexp>>, commands: Commands): Strategy {
  const given = (['defs', 'theories', 'rewrites', 'exclude'] as const).filter((key) => !isNil(args[key]))
  return given.length
    ? commands.strategy(call('install-rewrites', ...given.flatMap((key) => [sexp.keyword(key), args[key]])))
    : skip
}

export const MODEL_CHECKING_COMMANDS: CommandGroup = {
  title: 'Model checking',
  commands: [
    defineStrategy({
      name: 'model-check',
      parameters: {
        'dynamic-ordering?': param.flag(true),
        'cases-rewrite?': param.flag(true),
        defs: param.any('nil'),
        ...REWRITES,
        'irredundant?': param.flag(),
      },
      help: 'Decides formulas over finite types, with CTL, fair CTL, mu, nu and inductive definitions, or shows a run on which they fail. Any other goal is simplified with the rewrites, as in install-rewrites, and then given to musimp. The flags have no effect.',
      describe: () => 'Model checking',
      run: (args, commands) =>
        checking(
          '*',
          sequence(
            installing(args, commands),
            assert(),
            orElse((goal) => modelChecking(goal, goal.formulas), bddsimp()),
          ),
        ),
    }),
    defineStrategy({
      name: 'musimp',
      parameters: {
        fnums: param.fnums('*'),
        'dynamic-ordering?': param.flag(),
        'irredundant?': param.flag(),
        'verbose?': param.flag(),
      },
      help: 'Like model-check, on some formulas and without rewriting. Where they are not all over finite types, it is bddsimp. The flags have no effect.',
      describe: () => 'Model checking',
      run: ({ fnums }) => checking(fnums, bddsimp(fnums)),
    }),
    defineStrategy({
      name: 'abstract-and-mc',
      parameters: {
        cstate: param.text(),
        astate: param.text(),
        amap: param.any(),
        ...REWRITES,
        strategy: param.step('(assert)'),
        feasible: param.any('nil'),
        'verbose?': param.flag(),
      },
      help: 'Proves AG(next, safe)(state) over any type CSTATE, by finding the reachable states of the finite record ASTATE. AMAP has a pair ("field" "LAMBDA (s: CSTATE): ...") for each field that CSTATE lacks. STRATEGY decides which states are possible. FEASIBLE and VERBOSE? have no effect.',
      describe: () => 'Abstracting and model checking',
      run: (args, commands) =>
        sequence(
          skosimpStar(),
          withGoal((goal) => {
            const pairs = itemsOf(args.amap).map((pair) => itemsOf(pair).map(readText))
            if (pairs.some(({ length }) => length !== 2)) refuse('AMAP is a list of pairs of a field and a function.')
            const [concrete, abstract] = [args.cstate, args.astate].map((text) => readType(goal, text))
            const observations = observationsOf(goal, concrete, abstract, new Map(pairs as [string, string][]))
            return byAbstraction(observations, installing({ ...args, defs: T }, commands), args.strategy)
          }),
        ),
    }),
  ],
}
