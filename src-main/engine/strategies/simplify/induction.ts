/** Induction followed by simplification of its cases. */
import { call, NIL, T, type Sexp } from '../../syntax/sexp'
import { param, readText } from '../parameters'
import { defineStrategy, type Arguments, type Command, type Commands } from '../registry'
import { repeat, repeatAll, sequence, tryThen, withoutAsides, type Strategy } from '../strategy'
import { defsParameter, installAll, REWRITE_SOURCES, rewriteNames, type Defs } from './auto-rewrite'
import { expand } from './expansion'
import { instantiate } from './grind'
import { assert, ASSERT_FLAGS, assertOptions } from './simplification'

const simplifying = (defs: Defs) => ({
  defs: defsParameter(defs),
  'if-match': param.any('best'),
  theories: REWRITE_SOURCES.theories,
  rewrites: REWRITE_SOURCES.rewrites,
  exclude: REWRITE_SOURCES.exclude,
  instantiator: param.any('inst?'),
  'skolem-typepreds?': param.flag(),
  'exclude-theories': REWRITE_SOURCES['exclude-theories'],
  where: param.any('*'),
  ...ASSERT_FLAGS,
})

type Simplifying = Arguments<ReturnType<typeof simplifying>>

function inductThenSimplify(induction: Sexp, first: Strategy[], args: Simplifying, commands: Commands): Strategy {
  const skolemize = commands.strategy(args['skolem-typepreds?'] ? '(skosimp* t)' : '(skosimp*)')
  const simplify = assert('*', assertOptions(args))
  const liftIf = commands.strategy('(lift-if)')
  const round = sequence(simplify, commands.strategy('(bddsimp)'), skolemize, instantiate(args, commands), liftIf)
  const cases = sequence(
    ...first,
    // The scheme may bring in definitions, such as that of `emptyset`.
    installAll(args),
    skolemize,
    simplify,
    repeat(liftIf, 'lift-if'),
    repeatAll(round, 'Simplifying the cases'),
  )
  return sequence(installAll(args), tryThen(commands.strategy(induction), withoutAsides(cases)))
}

const TARGET = { var: param.any(), fnum: param.any('1') }
const byInduction = (variable: Sexp): string =>
  `By induction on ${readText(variable)}, and by repeatedly rewriting and simplifying`

function inductAndRewrite(name: string, defs: Defs, help: string, takesScheme = false): Command {
  const rewrites = { rewrites: { ...rewriteNames(), rest: true } }
  const scheme = { name: param.any('nil') }
  return defineStrategy({
    name,
    parameters: { ...TARGET, ...(takesScheme && scheme), ...rewrites, ...scheme, ...simplifying(defs), ...rewrites },
    help,
    describe: (args) => byInduction(args.var),
    run: (args, commands) => inductThenSimplify(call('induct', args.var, args.fnum, args.name), [], args, commands),
  })
}

export const AUTOMATIC_INDUCTION_COMMANDS = [
  defineStrategy({
    name: 'induct-and-simplify',
    parameters: { ...TARGET, name: param.any('nil'), ...simplifying('t') },
    help: 'Installs rewrites as install-rewrites does, applies induct, and repeats skosimp*, assert, lift-if, bddsimp and the INSTANTIATOR on each case.',
    describe: (args) => byInduction(args.var),
    run: (args, commands) => inductThenSimplify(call('induct', args.var, args.fnum, args.name), [], args, commands),
  }),
  inductAndRewrite('induct-and-rewrite', 'nil', 'Like induct-and-simplify, with just the given rewrites.'),
  inductAndRewrite(
    'induct-and-rewrite!',
    '!',
    'Like induct-and-rewrite, with the definitions that the goal uses as eager rewrites too.',
  ),
  inductAndRewrite('name-induct-and-rewrite', 'nil', 'Like induct-and-rewrite, with the named induction scheme.', true),
  defineStrategy({
    name: 'measure-induct-and-simplify',
    parameters: {
      measure: param.any(),
      vars: param.any(),
      fnum: param.any('1'),
      order: param.any('nil'),
      expand: param.texts('nil'),
      ...simplifying('t'),
    },
    help: 'Like induct-and-simplify, by measure-induct+. The definitions in EXPAND are first expanded in the consequents.',
    describe: () => 'By measure induction, and by repeatedly rewriting and simplifying',
    run: (args, commands) => {
      const induction = call(
        'measure-induct+',
        args.measure,
        args.vars,
        args.fnum,
        args.order,
        args['skolem-typepreds?'] ? T : NIL,
      )
      return inductThenSimplify(
        induction,
        args.expand.map((name) => expand([name], '+')),
        args,
        commands,
      )
    },
  }),
]
