/** Simplifying and grinding with the prelude's laws of the reals. */
import type { Fnums } from '../../kernel/sequent'
import { LAZY } from '../../kernel/simplify/rewrite-rules'
import { call, isNil, sexp, type Sexp } from '../../syntax/sexp'
import { protect } from '../extra/labels'
import { between, tracking } from '../extra/marks'
import { nameAll } from '../extra/names'
import { rewriteWithEach } from '../extra/rewriting'
import { TCC_STEP } from '../extra/tccs'
import { naming, unnaming, unusedName } from '../extra/temporary-names'
import { arg } from '../manip/arguments'
import { formulasOf, someFormulasOf } from '../manip/expressions/evaluate'
import { Selection } from '../manip/expressions/selection'
import { withRewrites } from '../manip/steps'
import { itemsOf, param } from '../parameters'
import { defineStrategy, type Command, type Commands } from '../registry'
import { installNames } from '../simplify/rewrite-sources'
import { assert } from '../simplify/simplification'
import { finishing, orElse, repeat, sequence, skip, withGoal, type Strategy } from '../strategy'
import { sumsInProducts } from './monomials'

const named = (theory: string, names: string): string[] => names.split(' ').map((name) => `${theory}.${name}`)

/** The laws that cancel a unit, a zero, a divisor or a sign, and move minus signs outwards. */
const SIMPLE_LAWS = [
  ...named('real_props', 'div_simp div_cancel1 div_cancel2 zero_times1 zero_times2 neg_times_neg'),
  ...named('real_props', 'zero_is_neg_zero abs_abs abs_square'),
  ...named(
    'extra_tegies',
    'neg_mult mult_neg neg_add add_neg neg_div div_neg one_times neg_one_times zero_div neg_neg',
  ),
].map((text) => ({ text, eagerness: LAZY }))

/** NASALib's names: `sq-simp` is a command of PVS that is defined as rewriting with these, where they are in sight. */
const SQUARE_LAWS = (
  'sq_0 sq_1 sq_abs sq_abs_neg sq_neg sq_times sq_plus sq_minus sq_div ' +
  'sqrt_0 sqrt_1 sqrt_def sqrt_square sqrt_sq sq_sqrt sqrt_times sqrt_div sqrt_sq_abs'
).split(' ')

const withRealProps = (theories: Sexp): Sexp[] => [sexp.string('real_props'), ...itemsOf(theories)]

export function simpleRealProps(fnums: Fnums, reduceLets = true): Strategy {
  return withRewrites(installNames(SIMPLE_LAWS), assert(fnums, { reduceLets }))
}

export function realProps(fnums: Fnums, theories: Sexp, commands: Commands, reduceLets = true): Strategy {
  const install = commands.strategy(call('auto-rewrite-theories', ...withRealProps(theories)))
  return withRewrites(install, assert(fnums, { reduceLets }))
}

/** `options` are further arguments for grind. */
export function grindReals(theories: Sexp, commands: Commands, options: Readonly<Record<string, Sexp>> = {}): Strategy {
  const all = { defs: sexp.list([]), ...options, theories: sexp.list(withRealProps(theories)) }
  const args = Object.entries(all).flatMap(([key, value]) => [sexp.keyword(key), value])
  return orElse(finishing(assert()), commands.strategy(call('grind', ...args)))
}

/** A step during which the sums in the products of some formulas have names. `tccs` is for what naming them raises. */
export function undistributed(fnums: Fnums, step: Strategy, tccs: Strategy): Strategy {
  return withGoal((goal) => {
    const sums = sumsInProducts(goal.select(fnums).map(({ term }) => term))
    const putBack = unnaming(goal, 'ND_')
    return between(
      naming(sums, 'ND', fnums, sequence(putBack, tccs), () => skip),
      step,
      putBack,
    )
  })
}

const AS_FOR_GRIND = {
  defs: param.any('nil'),
  theories: param.any('nil'),
  rewrites: param.any('nil'),
  exclude: param.any('nil'),
  'if-match': param.any('t'),
  'updates?': param.any('t'),
  'polarity?': param.any('nil'),
  instantiator: param.any('inst?'),
  'let-reduce?': param.any('t'),
}

const standardTccStep = (commands: Commands): Strategy => TCC_STEP.read(sexp.symbol('extra-tcc-step'), commands)

export const REAL_PROPS_COMMANDS: Command[] = [
  defineStrategy({
    name: 'real-props',
    parameters: {
      fnums: arg.fnums('*'),
      theories: param.any('nil'),
      'simple?': param.flag(),
      'let-reduce?': param.flag(true),
      'distrib?': param.flag(true),
    },
    help: 'Asserts formulas with real_props and THEORIES as rewrites; with SIMPLE?, with only the laws of 0, 1 and signs. With DISTRIB? nil, products of sums are not multiplied out.',
    describe: () => 'Simplifying with real_props',
    run: (args, commands) =>
      tracking(args.fnums, (fnums) => {
        const lets = args['let-reduce?']
        const step = args['simple?'] ? simpleRealProps(fnums, lets) : realProps(fnums, args.theories, commands, lets)
        return args['distrib?'] ? step : undistributed(fnums, step, standardTccStep(commands))
      }),
  }),
  defineStrategy({
    name: 'grind-reals',
    parameters: { ...AS_FOR_GRIND, dontdistrib: arg.fnums('nil'), protect: arg.fnums('nil') },
    help: 'Applies grind with real_props, and by default without definitions. Products of sums in DONTDISTRIB are not multiplied out, and the formulas in PROTECT are added again afterwards.',
    describe: () => 'Grinding with real_props',
    run({ dontdistrib, protect: kept, ...options }, commands) {
      const step = grindReals(options.theories, commands, options)
      const grind = withGoal((goal) => protect(formulasOf(goal, kept), step, [], false))
      if (isNil(dontdistrib)) return grind
      const guarded = tracking(dontdistrib, (fnums) => undistributed(fnums, grind, standardTccStep(commands)))
      return orElse(finishing(assert()), guarded)
    },
  }),
  defineStrategy({
    name: 'name-distrib',
    parameters: {
      fnums: arg.fnums('*'),
      prefix: param.name('"ND"'),
      label: param.any('nil'),
      'hide?': param.flag(),
      'tcc-step': TCC_STEP,
    },
    help: 'Applies name-label, with the names PREFIX_1, PREFIX_2, ..., to the sums that assert would multiply out.',
    describe: () => 'Naming the sums in products',
    run: (args) =>
      withGoal((goal) => {
        const names: string[] = []
        const pairs = sumsInProducts(someFormulasOf(goal, args.fnums).map(({ term }) => term)).map((sum) => {
          names.push(unusedName(goal, args.prefix, names))
          return [names.at(-1)!, new Selection(sum, goal.scope)] as const
        })
        return nameAll(pairs, { ...args, dir: 'lr', 'tcc-label': sexp.symbol('none') })
      }),
  }),
  defineStrategy({
    name: 'sq-simp',
    parameters: { fnum: arg.fnums('*'), 'auto-step': arg.step('(assert)') },
    help: "Rewrites with the lemmas on sq and sqrt of NASALib's reals library, and tries AUTO-STEP to finish the goal.",
    describe: () => 'Simplifying sq and sqrt',
    run: (args) =>
      sequence(
        tracking(args.fnum, (fnums) => repeat(rewriteWithEach(SQUARE_LAWS, { fnums }), 'sq-simp')),
        finishing(args['auto-step']),
      ),
  }),
]
