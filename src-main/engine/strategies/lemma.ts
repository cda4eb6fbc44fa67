/** Using lemmas and definitions as antecedents. */
import { refuse } from '../kernel/monitor'
import { implicationOf } from '../kernel/propositional'
import { Formula, type Fnums, type Sequent } from '../kernel/sequent'
import { leavesOf, negate } from '../logic/build'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { Match } from '../logic/match'
import type { Term } from '../logic/terms'
import { call, printSexp } from '../syntax/sexp'
import { following, showFnums, thenWithNew } from './formulas'
import { instantiateWith } from './instantiate'
import { fitting, Pattern, Source, sourcesNamed } from './lemma-sources'
import { param, readFnums, type Bindings } from './parameters'
import { flatten, split } from './propositional'
import { defineStrategy, type CommandGroup } from './registry'
import { matchesIn, subtermsOf } from './search'
import { instantiate as instantiator } from './simplify/grind'
import { beta } from './simplify/simplification'
import { orElse, repeat, sequence, skip, withGoal, type Strategy } from './strategy'

/** Where the values leave a generic lemma's actuals open, takes them from the first of its parts that the goal has. */
function withActuals(source: Source, given: Match): Match | undefined {
  const { goal, matcher, body } = source
  if (matcher.complete(given)) return given
  const candidates = subtermsOf(goal.formulas.map(({ term }) => term))
  for (const part of subtermsOf([body], 'out').filter(({ kind }) => kind === 'application' || kind === 'constant')) {
    for (const match of matchesIn(goal, matcher, part, candidates, given)) {
      return matcher.formals.reduce((found, formal) => found.with(formal, match.get(formal)!), given)
    }
  }
  return undefined
}

export function lemma(name: string, subst: Bindings = []): Strategy {
  return withGoal((goal) => {
    const found = fitting(sourcesNamed(goal, name), subst)
    const complete = found.find(({ source, given }) => source.matcher.complete(given))
    if (complete) return complete.source.introduce(complete.given, false)
    for (const { source, given } of found) {
      const match = withActuals(source, given)
      if (match) return source.introduce(match, false)
    }
    return found[0].source.introduce(found[0].given)
  })
}

/** The matches of all premises at once against what the sequent takes for true. */
function* premiseMatches(
  pattern: Pattern,
  premises: readonly Term[],
  known: readonly Term[],
  from: Match,
): Generator<Match> {
  pattern.goal.monitor.poll()
  if (!premises.length) yield from
  for (const term of premises.length ? known : []) {
    const match = pattern.matcher.match(premises[0], term, from)
    if (match) yield* premiseMatches(pattern, premises.slice(1), known, match)
  }
}

/** A match of an implication's premises for which the sequent lacks the conclusion. */
function forwardMatch(pattern: Pattern): Match | undefined {
  const { goal, matcher } = pattern
  const premises: Term[] = []
  let conclusion = pattern.body
  for (let sides = implicationOf(conclusion); sides; sides = implicationOf(conclusion)) {
    premises.push(...leavesOf(sides[0], 'AND'))
    conclusion = sides[1]
  }
  const known = [...goal.antecedents.map(({ term }) => term), ...goal.consequents.map(({ term }) => negate(term))]
  for (const found of premiseMatches(pattern, premises, known, Match.NONE)) {
    const match = matcher.complete(found)
    const instance = match?.substitution(matcher.formals).term(conclusion)
    const isKnown = (part: Term): boolean => known.some((term) => termsEqual(term, part))
    if (instance && isClosed(instance) && !leavesOf(instance, 'AND').every(isKnown)) return match
  }
  return undefined
}

function chain(pattern: Pattern, introduce: (match: Match) => Strategy): Strategy {
  return (goal) => {
    const match = forwardMatch(pattern)
    const conclude = (formula: Formula): Strategy =>
      sequence(
        following(formula, split, () => skip),
        flatten(),
      )
    return match && thenWithNew(introduce(match), ([formula], i) => (formula && !i ? conclude(formula) : skip))(goal)
  }
}

const chainSource = (source: Source): Strategy => chain(source, (match) => source.introduce(match))

/** Whether a name or number stands for formulas of the sequent, and not for a lemma. */
export const isFnum = (goal: Sequent, given: Fnums): boolean =>
  typeof given !== 'string' || goal.select(given).length > 0

function forwardChain(given: Fnums): Strategy {
  return withGoal((goal) => {
    const steps = isFnum(goal, given)
      ? goal
          .select(given)
          .map((formula) => chain(new Pattern(goal, formula), (match) => instantiateWith(formula, match)))
      : sourcesNamed(goal, (given as string).trim()).map(chainSource)
    return orElse(...steps, () =>
      refuse(`The premises of ${showFnums(given)} match nothing that gives a new conclusion.`),
    )
  })
}

function forwardChainTheory(name: string): Strategy {
  return withGoal((goal) => {
    const sources = goal.scope
      .resolveTheory(name)
      .value.flatMap(({ theory, actuals }) =>
        theory.declarations.flatMap((decl) =>
          decl.kind === 'formula' && !decl.tcc && goal.scope.sees(decl)
            ? [new Source(goal, decl, actuals?.length === decl.formals.length ? actuals : undefined)]
            : [],
        ),
      )
    return orElse(...sources.map(chainSource), skip)
  })
}

const USE_PARAMETERS = {
  lemma: param.name(),
  subst: param.bindings(),
  'if-match': param.any('best'),
  instantiator: param.any('inst?'),
  'polarity?': param.flag(),
  'let-reduce?': param.flag(),
  where: param.any('*'),
}

const CHAINED = { 'lemmas-or-fnums': param.rest(param.fnums()) }

export const LEMMA_COMMANDS: CommandGroup = {
  title: 'Lemmas',
  commands: [
    defineStrategy({
      name: 'lemma',
      kind: 'primitive',
      parameters: { name: param.name(), subst: param.bindings() },
      help: 'Adds a lemma, axiom or definition that comes before this formula as the first antecedent. SUBST gives terms for some of its variables, as ("x" "a" "y" "b").',
      describe: ({ name }) => `Applying ${name}`,
      run: ({ name, subst }) => lemma(name, subst),
    }),
    defineStrategy({
      name: 'use',
      keywords: { 'lemma-name': 'lemma' },
      parameters: USE_PARAMETERS,
      help: 'Applies lemma, and then beta and repeatedly the INSTANTIATOR to it. IF-MATCH, POLARITY? and WHERE are as for inst?.',
      describe: (args) => `Using lemma ${args.lemma}`,
      run: (args, commands) => {
        const guess = (fnum: number): Strategy => {
          const named = call(printSexp(args.instantiator), fnum)
          const isPlain = printSexp(args['if-match']).toLowerCase() === 'nil'
          return repeat(
            isPlain ? commands.strategy(named) : instantiator({ ...args, instantiator: named }, commands),
            'use',
          )
        }
        const reduce = (fnum: number): Strategy => sequence(beta(fnum, { letReduce: args['let-reduce?'] }), guess(fnum))
        return thenWithNew(lemma(args.lemma, args.subst), ([formula], i) =>
          formula && !i ? withGoal((goal) => reduce(goal.numberOf(formula))) : skip,
        )
      },
    }),
    defineStrategy({
      name: 'use*',
      parameters: { names: param.restTexts('name') },
      help: 'Applies use to each lemma in turn.',
      describe: ({ names }) => `Using lemmas ${names.join(', ')}`,
      run: ({ names }, commands) => sequence(...names.map((name) => commands.strategy(call('use', name)))),
    }),
    defineStrategy({
      name: 'forward-chain',
      parameters: { 'lemma-or-fnum': param.any(), 'quiet?': param.flag() },
      help: 'For a lemma or antecedent A1 AND ... AND An IMPLIES C, matches the premises against the sequent and adds a new instance of C.',
      describe: (args) => `Forward chaining on ${showFnums(readFnums(args['lemma-or-fnum']))}`,
      run: (args) => forwardChain(readFnums(args['lemma-or-fnum'])),
    }),
    defineStrategy({
      name: 'forward-chain@',
      parameters: CHAINED,
      help: 'Applies forward-chain with the first of the lemmas or formulas that gives something new.',
      run: (args) => orElse(...args['lemmas-or-fnums'].map(forwardChain), skip),
    }),
    defineStrategy({
      name: 'forward-chain*',
      parameters: CHAINED,
      help: 'Repeats forward-chain@ until nothing changes.',
      run: (args) => repeat(orElse(...args['lemmas-or-fnums'].map(forwardChain), skip), 'forward-chain*'),
    }),
    defineStrategy({
      name: 'forward-chain-theory',
      keywords: { 'theory-name': 'theory' },
      parameters: { theory: param.name() },
      help: 'Applies forward-chain* with the lemmas of a theory.',
      run: ({ theory }) => repeat(forwardChainTheory(theory), 'forward-chain-theory'),
    }),
  ],
}
