/** The commands that turn automatic rewrites on and off. */
import { stopRewrites } from '../../kernel/simplify/install'
import { EAGER, LAZY, MACRO } from '../../kernel/simplify/rewrite-rules'
import { rewritesOf } from '../../kernel/simplify/session'
import { call, integerValue, isNil, isSymbol, listItems, sexp, type Sexp } from '../../syntax/sexp'
import { itemsOf, param, readText, type Parameter } from '../parameters'
import { defineStrategy, type Arguments, type Command } from '../registry'
import { sequence, skip, withGoal, type Strategy } from '../strategy'
import {
  installDefinitions,
  installNames,
  installTheory,
  stopNames,
  stopTheories,
  withImportings,
  type RewriteName,
  type TheoryOptions,
} from './rewrite-sources'
import { assert } from './simplification'

/** Each pair of parentheses around a name makes it more eager. */
function readRewriteNames(items: readonly Sexp[], eagerness: number): RewriteName[] {
  return items.flatMap((item) => {
    const inner = listItems(item)
    return inner ? readRewriteNames(inner, Math.min(eagerness + 1, MACRO)) : { text: readText(item), eagerness }
  })
}

export const rewriteNames = (eagerness = LAZY): Parameter<RewriteName[]> => ({
  kind: 'name',
  default: 'nil',
  read: (value) => readRewriteNames(itemsOf(value), eagerness),
})

const always: Parameter<number> = {
  kind: 'choice',
  default: 'nil',
  read: (value) => (isNil(value) ? LAZY : isSymbol(value, '!!') ? MACRO : EAGER),
}

/** Each entry is a theory's name, or a list of arguments for auto-rewrite-theory. */
const theories: Parameter<Strategy[]> = {
  kind: 'name',
  default: 'nil',
  read: (value, commands) =>
    itemsOf(value).map((entry) => commands.strategy(call('auto-rewrite-theory', ...itemsOf(entry)))),
}

const DEFS = ['nil', 't', '!', '!!', 'explicit', 'explicit!', 'explicit!!'] as const
export type Defs = (typeof DEFS)[number]

/** Which definitions to install. It may be written as a keyword, as in `:defs :explicit`. To Lisp a number or a string is `t`. */
export function defsParameter(initial: Defs): Parameter<Defs> {
  const choice = param.choice(DEFS, initial)
  return {
    ...choice,
    read: (value, commands) =>
      integerValue(value) === undefined && (value.kind !== 'string' || DEFS.includes(value.value as Defs))
        ? choice.read(value.kind === 'keyword' ? sexp.symbol(value.name) : value, commands)
        : 't',
  }
}

/** The parameters that every command built on install-rewrites takes, after `defs`. */
export const REWRITE_SOURCES = {
  theories,
  rewrites: rewriteNames(),
  exclude: param.texts('nil'),
  'exclude-theories': param.texts('nil'),
}

export type RewriteSources = Arguments<typeof REWRITE_SOURCES> & { readonly defs: Defs }

export function installAll(args: RewriteSources): Strategy {
  const { defs } = args
  return sequence(
    defs === 'nil' ? skip : installDefinitions(defs.startsWith('explicit'), defs.split('!').length - 1),
    ...args.theories,
    installNames(args.rewrites),
    stopTheories(args['exclude-theories']),
    stopNames(args.exclude),
  )
}

const INSTALL_PARAMETERS = {
  defs: defsParameter('nil'),
  theories,
  rewrites: REWRITE_SOURCES.rewrites,
  'exclude-theories': REWRITE_SOURCES['exclude-theories'],
  exclude: REWRITE_SOURCES.exclude,
}

const THEORY_PARAMETERS = {
  exclude: param.texts('nil'),
  defs: param.choice(['nil', 't', 'explicit'], 'nil'),
  'always?': always,
  'tccs?': param.flag(),
}

function theoryOptions(args: Arguments<typeof THEORY_PARAMETERS>): TheoryOptions {
  const only = args.defs === 'nil' ? undefined : args.defs === 't' ? 'definitions' : 'explicit'
  return { exclude: args.exclude, only, eagerness: args['always?'], tccs: args['tccs?'] }
}

function autoRewrite(eagerness: number, help: string): Command {
  return defineStrategy({
    name: `auto-rewrite${'!'.repeat(eagerness)}`,
    parameters: { names: { ...rewriteNames(eagerness), rest: true } },
    help,
    describe: ({ names }) => `Installing automatic rewrites from ${names.map(({ text }) => text).join(', ')}`,
    run: ({ names }) => installNames(names),
  })
}

export const AUTO_REWRITE_COMMANDS = [
  autoRewrite(
    LAZY,
    'Makes definitions, formulas and numbered antecedents rewrite rules for assert, in the rest of this branch. ' +
      'A rule applies where its hypotheses and TCCs simplify to TRUE, and where an IF or CASES at the top of its right ' +
      'side is decided. "name!" does without that last condition, and "name!!" rewrites a constant without its arguments too.',
  ),
  autoRewrite(EAGER, 'Like auto-rewrite, with rules that apply even where they leave an undecided IF or CASES.'),
  autoRewrite(MACRO, 'Like auto-rewrite!, with definitions that apply even where the constant has no arguments.'),
  defineStrategy({
    name: 'auto-rewrite-defs',
    parameters: { 'explicit?': param.flag(), 'always?': always, 'exclude-theories': param.texts('nil') },
    help: 'Installs the definitions that the goal uses, directly or not. EXPLICIT? leaves out the recursive ones. ALWAYS? is t for eager rules and !! for macros.',
    describe: () => 'Installing the definitions that the goal uses',
    run: (args) => installDefinitions(args['explicit?'], args['always?'], args['exclude-theories']),
  }),
  defineStrategy({
    name: 'auto-rewrite-explicit',
    parameters: { 'always?': always },
    help: 'Like auto-rewrite-defs, without the recursive definitions.',
    describe: () => 'Installing the explicit definitions that the goal uses',
    run: (args) => installDefinitions(true, args['always?']),
  }),
  defineStrategy({
    name: 'auto-rewrite-theory',
    parameters: { name: param.name(), ...THEORY_PARAMETERS },
    help:
      'Installs the definitions and formulas of a theory, but for those in EXCLUDE. DEFS is t for the definitions alone, ' +
      'or explicit for those that are not recursive. ALWAYS? is t for eager rules and !! for macros. TCCS? adds its TCCs.',
    describe: ({ name }) => `Rewriting relative to the theory ${name}`,
    run: (args) => installTheory(args.name, theoryOptions(args)),
  }),
  defineStrategy({
    name: 'auto-rewrite-theories',
    parameters: { theories: { ...theories, rest: true } },
    help: 'Applies auto-rewrite-theory to each entry, which is a name or a list of its arguments.',
    describe: () => 'Installing rewrites from theories',
    run: (args) => sequence(...args.theories),
  }),
  defineStrategy({
    name: 'auto-rewrite-theory-with-importings',
    parameters: {
      name: param.name(),
      'exclude-theories': param.texts('nil'),
      'importchain?': param.flag(),
      ...THEORY_PARAMETERS,
    },
    help: 'Like auto-rewrite-theory, with the theories that it imports; with IMPORTCHAIN?, with theirs too.',
    describe: ({ name }) => `Rewriting relative to ${name} and the theories that it imports`,
    run: (args) =>
      installTheory(args.name, theoryOptions(args), (root) =>
        withImportings(root, args['importchain?'], args['exclude-theories']),
      ),
  }),
  defineStrategy({
    name: 'install-rewrites',
    parameters: INSTALL_PARAMETERS,
    help:
      'Installs the definitions that the goal uses, THEORIES and REWRITES, and then stops EXCLUDE-THEORIES and EXCLUDE. ' +
      'DEFS is nil for no definitions; t, ! or !! for lazy, eager or macro rules; explicit, explicit! or explicit!! for the same without recursion.',
    describe: () => 'Installing rewrites',
    run: installAll,
  }),
  defineStrategy({
    name: 'simplify-with-rewrites',
    parameters: { fnums: param.fnums('*'), ...INSTALL_PARAMETERS },
    help: 'Installs rewrites as install-rewrites does, asserts the formulas, and turns those rewrites off again.',
    describe: () => 'Simplifying with rewrites',
    run: (args) =>
      withGoal((goal) => {
        const before = new Set(rewritesOf(goal).all)
        return sequence(installAll(args), assert(args.fnums), (subgoal) =>
          stopRewrites(subgoal, (rule) => !before.has(rule)),
        )
      }),
  }),
  defineStrategy({
    name: 'stop-rewrite',
    parameters: { names: param.restTexts('name') },
    help: 'Turns off the named rewrites, or all of them where none is named. An antecedent goes by the number that installed it.',
    describe: () => 'Turning off automatic rewrites',
    run: ({ names }) => (names.length ? stopNames(names) : (goal) => stopRewrites(goal, () => true)),
  }),
  defineStrategy({
    name: 'stop-rewrite-theory',
    parameters: { theories: param.restTexts('name') },
    help: 'Turns off the rewrites that come from these theories.',
    describe: () => 'Turning off the rewrites of theories',
    run: (args) => stopTheories(args.theories),
  }),
]
