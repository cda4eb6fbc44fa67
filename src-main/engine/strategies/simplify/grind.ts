/** The strategies that alternate assert with propositional and quantifier steps. */
import { call, isNil, listItems, NIL, printSexp, sexp, T, type Sexp } from '../../syntax/sexp'
import { param, type Parameter } from '../parameters'
import { defineStrategy, type Arguments, type Commands } from '../registry'
import { orElse, repeat, repeatAll, sequence, skip, tryThen, withoutAsides, type Strategy } from '../strategy'
import { defsParameter, installAll, REWRITE_SOURCES, type Defs } from './auto-rewrite'
import { assert, ASSERT_FLAGS, assertOptions } from './simplification'

/** The flags of assert that these commands take by position. */
const FIRST_FLAGS = { 'let-reduce?': ASSERT_FLAGS['let-reduce?'], 'quant-simp?': ASSERT_FLAGS['quant-simp?'] }

/** The parameters of bash, in the order of the Prover Guide, and then the others of assert and those of replace*. */
const BASH_PARAMETERS = {
  'if-match': param.any('t'),
  'updates?': param.flag(true),
  'polarity?': param.flag(),
  instantiator: param.any('inst?'),
  ...FIRST_FLAGS,
  'no-replace?': param.flag(),
  ...ASSERT_FLAGS,
  'cases-rewrite?': param.flag(true),
  where: param.any('*'),
  dir: param.any('lr'),
  'hide?': param.any('nil'),
  'actuals?': param.any('nil'),
  'dont-delete?': param.any('nil'),
}

type GrindParameters = typeof BASH_PARAMETERS & typeof REWRITE_SOURCES & { readonly defs: Parameter<Defs> }

export const grindParameters = (defs: Defs): GrindParameters => ({
  defs: defsParameter(defs),
  theories: REWRITE_SOURCES.theories,
  rewrites: REWRITE_SOURCES.rewrites,
  exclude: REWRITE_SOURCES.exclude,
  ...BASH_PARAMETERS,
  'exclude-theories': REWRITE_SOURCES['exclude-theories'],
})

type BashArguments = Arguments<typeof BASH_PARAMETERS>
export type GrindArguments = Arguments<GrindParameters>

export interface Instantiation {
  readonly instantiator: Sexp
  readonly 'if-match': Sexp
  readonly 'polarity?'?: boolean
  readonly where: Sexp
}

/** The instantiator, with those of the options that it takes and has not been given. */
export function instantiate(args: Instantiation, commands: Commands): Strategy {
  if (isNil(args['if-match'])) return skip
  const [head, ...given] = listItems(args.instantiator) ?? [args.instantiator]
  const { parameters } = commands.get(printSexp(head))
  const options = { 'if-match': args['if-match'], 'polarity?': args['polarity?'] ? T : NIL, where: args.where }
  const added = Object.entries(options)
    .filter(([key]) => key in parameters && !given.some((form) => form.kind === 'keyword' && form.name === key))
    .flatMap(([key, value]) => [sexp.keyword(key), value])
  return commands.strategy(sexp.list([head, ...given, ...added]))
}

function liftIf(updates: boolean, commands: Commands): Strategy {
  return commands.strategy(updates ? '(lift-if)' : '(lift-if :updates? nil)')
}

function bash(args: BashArguments, commands: Commands): Strategy {
  const steps = sequence(
    assert('*', assertOptions(args)),
    commands.strategy('(bddsimp)'),
    instantiate(args, commands),
    repeat(sequence(commands.strategy('(skolem-typepred)'), commands.strategy('(flatten)')), 'Skolemizing'),
    liftIf(args['updates?'], commands),
  )
  return withoutAsides(steps)
}

function replaceAll(args: BashArguments, commands: Commands): Strategy {
  const options = (['dir', 'hide?', 'actuals?', 'dont-delete?'] as const).flatMap((key) => [
    sexp.keyword(key),
    args[key],
  ])
  return args['no-replace?'] ? skip : commands.strategy(call('replace*', ...options))
}

function reduce(args: BashArguments, commands: Commands): Strategy {
  return repeatAll(tryThen(bash(args, commands), replaceAll(args, commands)), 'reduce')
}

function reduceWithExtensionality(args: BashArguments, commands: Commands): Strategy {
  const extensionality = commands.strategy('(apply-extensionality :hide? t)')
  return repeatAll(sequence(bash(args, commands), extensionality, replaceAll(args, commands)), 'reduce-with-ext')
}

export function grind(args: GrindArguments, commands: Commands, loop = reduce): Strategy {
  const simplify = sequence(commands.strategy('(bddsimp)'), assert('*', assertOptions(args)))
  return sequence(installAll(args), withoutAsides(sequence(simplify, replaceAll(args, commands), loop(args, commands))))
}

function lazyGrind(args: GrindArguments, commands: Commands): Strategy {
  return sequence(grind({ ...args, 'if-match': NIL }, commands), reduce(args, commands))
}

const GRIND_PARAMETERS = grindParameters('!')

export const GRIND_COMMANDS = [
  defineStrategy({
    name: 'ground',
    parameters: { ...FIRST_FLAGS, ...ASSERT_FLAGS },
    help: 'Flattens and splits as far as possible, and asserts each subgoal.',
    describe: () => 'Applying propositional simplification and decision procedures',
    run: (args, commands) => {
      const step = orElse(commands.strategy('(flatten)'), commands.strategy('(split)'))
      const ground: Strategy = tryThen(step, (goal) => ground(goal), assert('*', assertOptions(args)))
      return withoutAsides(ground)
    },
  }),
  defineStrategy({
    name: 'smash',
    parameters: { 'updates?': param.flag(true), ...FIRST_FLAGS, ...ASSERT_FLAGS },
    help: 'Repeats bddsimp, assert and lift-if. With UPDATES? nil, an applied update is not lifted.',
    describe: () => 'Repeatedly simplifying with BDDs, decision procedures, rewriting, and if-lifting',
    run: (args, commands) =>
      repeatAll(
        sequence(commands.strategy('(bddsimp)'), assert('*', assertOptions(args)), liftIf(args['updates?'], commands)),
        'smash',
      ),
  }),
  defineStrategy({
    name: 'bash',
    parameters: BASH_PARAMETERS,
    help:
      'Applies assert, bddsimp, the INSTANTIATOR, skolem-typepred, flatten and lift-if. IF-MATCH, POLARITY? and WHERE ' +
      'go to the instantiator; with IF-MATCH nil nothing is instantiated. The other arguments are those of assert and lift-if.',
    describe: () =>
      'Simplifying with decision procedures, rewriting, propositional reasoning, quantifier instantiation, skolemization, and if-lifting',
    run: bash,
  }),
  defineStrategy({
    name: 'reduce',
    parameters: BASH_PARAMETERS,
    help: 'Repeats bash and, unless NO-REPLACE? is t, replace*.',
    describe: () => 'Repeatedly simplifying, instantiating, skolemizing, if-lifting and replacing',
    run: reduce,
  }),
  defineStrategy({
    name: 'reduce-with-ext',
    parameters: BASH_PARAMETERS,
    help: 'Like reduce, with apply-extensionality in each round.',
    describe: () => 'Repeatedly simplifying, with extensionality',
    run: reduceWithExtensionality,
  }),
  defineStrategy({
    name: 'grind',
    parameters: GRIND_PARAMETERS,
    help: 'Installs the definitions that the goal uses and other rewrites, as install-rewrites does, and then applies bddsimp, assert, replace* and reduce.',
    describe: () => 'Trying repeated skolemization, instantiation, and if-lifting',
    run: (args, commands) => grind(args, commands),
  }),
  defineStrategy({
    name: 'grind-with-ext',
    parameters: GRIND_PARAMETERS,
    help: 'Like grind, with apply-extensionality in each round.',
    describe: () => 'Trying repeated skolemization, instantiation, if-lifting, and extensionality',
    run: (args, commands) => grind(args, commands, reduceWithExtensionality),
  }),
  defineStrategy({
    name: 'lazy-grind',
    parameters: { ...{ 'if-match': GRIND_PARAMETERS['if-match'] }, ...GRIND_PARAMETERS },
    help: 'Applies grind without instantiating, and then reduce.',
    describe: () => 'Grinding, with instantiation last',
    run: lazyGrind,
  }),
  defineStrategy({
    name: 'grind-with-lemmas',
    parameters: {
      'lazy-match?': param.flag(true),
      'lazy-inst?': param.flag(),
      ...GRIND_PARAMETERS,
      'polarity?': param.flag(true),
      lemmas: param.restTexts('name'),
    },
    help: 'Skolemizes, brings in the LEMMAS with use (with LAZY-INST?, with lemma), and applies lazy-grind (with LAZY-MATCH? nil, grind).',
    describe: () => 'Grinding with the given lemmas',
    run: (args, commands) => {
      const bringIn = (name: string): Strategy[] => [
        commands.strategy('(skosimp* t)'),
        commands.strategy(call(args['lazy-inst?'] ? 'lemma' : 'use', name)),
      ]
      return sequence(...args.lemmas.flatMap(bringIn), (args['lazy-match?'] ? lazyGrind : grind)(args, commands))
    },
  }),
]
