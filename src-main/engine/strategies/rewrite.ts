/** Rewriting with one instance of a lemma, a definition or an antecedent. */
import { replace } from '../kernel/equality'
import { refuse } from '../kernel/monitor'
import { implicationOf } from '../kernel/propositional'
import type { Fnums, Formula } from '../kernel/sequent'
import { copy } from '../kernel/structural'
import { operandsOf } from '../logic/build'
import { freeVariables } from '../logic/free'
import type { Match } from '../logic/match'
import type { Term } from '../logic/terms'
import { addedTo, chosen, drop, firstChosen, following, showFnums, thenWithNew } from './formulas'
import { instantiateWith } from './instantiate'
import { isFnum, lemma } from './lemma'
import { fitting, Pattern, sourcesNamed } from './lemma-sources'
import { DIRECTION, param, type Bindings } from './parameters'
import { split } from './propositional'
import { defineStrategy, type CommandGroup } from './registry'
import { matchesIn, report, subtermsOf, type Order } from './search'
import { assert, beta } from './simplify/simplification'
import { attempt, onSubgoals, sequence, skip, withGoal, type Strategy } from './strategy'

export interface RewriteOptions {
  /** Where to look for a match, and where to rewrite. */
  readonly fnums?: Fnums
  readonly targets?: Fnums
  readonly subst?: Bindings
  readonly dir?: 'lr' | 'rl'
  readonly order?: Order
  readonly keepTargets?: boolean
}

/** The side to match. A conclusion that is no usable equation rewrites to TRUE, or under NOT to FALSE. */
function leftSide(body: Term, dir: 'lr' | 'rl', given: Match): Term {
  const conclusion = implicationOf(body)?.[1]
  if (conclusion) return leftSide(conclusion, dir, given)
  const sides = operandsOf(body, '=') ?? operandsOf(body, 'IFF')
  if (!sides) return operandsOf(body, 'NOT')?.[0] ?? body
  const [left, right] = dir === 'rl' ? sides.toReversed() : sides
  return freeVariables(right).every((variable) => given.get(variable) || freeVariables(left).includes(variable))
    ? left
    : body
}

function firstMatch(
  pattern: Pattern,
  given: Match,
  formulas: readonly Formula[],
  { dir = 'lr', order }: RewriteOptions,
): Match | undefined {
  const candidates = subtermsOf(
    formulas.map(({ term }) => term),
    order,
  )
  const [match] = matchesIn(pattern.goal, pattern.matcher, leftSide(pattern.body, dir, given), candidates, given)
  return match
}

const tidyUp = sequence(beta(), assert())

/** Rewrites with a formula that has no quantifier left, and drops it. Its premises become subgoals. */
function rewriteWith(
  rule: Formula,
  targets: readonly Formula[],
  { dir = 'lr', keepTargets }: RewriteOptions,
): Strategy {
  const replacing = (equation: Formula): Strategy =>
    sequence((goal) => replace(goal, equation, targets, { rightToLeft: dir === 'rl', keepTargets }), drop(equation))
  const simplified =
    (equation: Formula): Strategy =>
    (goal) => {
      const inference = attempt(assert(goal.numberOf(equation), { rewriteFlag: dir }), goal)
      const successor = (subgoal: typeof goal): Formula | undefined =>
        subgoal.formulas.includes(equation) ? equation : addedTo(goal, subgoal)[0]
      if (!inference?.subgoals.every(successor)) return replacing(equation)(goal)
      return onSubgoals(inference, (subgoal) => replacing(successor(subgoal)!))
    }
  const splitting = (formula: Formula): Strategy =>
    withGoal((goal) =>
      thenWithNew(split(goal.numberOf(formula)), ([part = formula], i) => (i ? tidyUp : simplified(part))),
    )
  return following(rule, (fnum) => beta(fnum, { rewriteFlag: dir }), splitting)
}

function introducing(introduce: Strategy, targets: readonly Formula[], options: RewriteOptions): Strategy {
  return (goal) => {
    const inference = introduce(goal)
    const next = (subgoal: typeof goal, i: number): Strategy => {
      const [rule] = addedTo(goal, subgoal)
      return i ? tidyUp : rule ? rewriteWith(rule, targets, options) : skip
    }
    return inference && onSubgoals(inference, next)
  }
}

export function rewriteWithFormula(fnum: Fnums, options: RewriteOptions): Strategy {
  return withGoal((goal) => {
    const formula = firstChosen(goal, fnum)
    const targets = chosen(goal, options.targets ?? '*')
    const pattern = new Pattern(goal, formula)
    const searched = [...targets.filter((other) => other !== formula), ...targets.filter((other) => other === formula)]
    const match =
      firstMatch(pattern, pattern.given(options.subst ?? []), searched, options) ??
      refuse(`Nothing matches formula ${showFnums(fnum)}.`)
    const instance = thenWithNew(
      (start) => copy(start, formula),
      ([copied]) => (match.variables.length ? instantiateWith(copied, match) : skip),
    )
    return introducing(instance, targets, options)
  })
}

export function rewrite(name: string, options: RewriteOptions = {}): Strategy {
  return withGoal((goal) => {
    const sources = sourcesNamed(goal, name)
    const mostAppliedFirst = sources.toSorted((a, b) =>
      a.decl === b.decl && a.actuals === b.actuals ? b.applied - a.applied : 0,
    )
    const formulas = chosen(goal, options.fnums ?? '*')
    for (const { source, given } of fitting(mostAppliedFirst, options.subst ?? [])) {
      const match = firstMatch(source, given, formulas, options)
      if (!match) continue
      report(goal, 'Found matching substitution', match)
      return introducing(source.introduce(match), chosen(goal, options.targets ?? '*'), options)
    }
    return refuse(`No matching instance for ${name} found.`)
  })
}

export const REWRITE_COMMANDS: CommandGroup = {
  title: 'Rewriting',
  commands: [
    defineStrategy({
      name: 'rewrite',
      parameters: {
        'lemma-or-fnum': { ...param.fnums(), kind: 'name' as const },
        fnums: param.fnums('*'),
        subst: param.bindings(),
        'target-fnums': param.fnums('*'),
        dir: DIRECTION,
        order: param.choice(['in', 'out'], 'in'),
        'dont-delete?': param.flag(),
      },
      help:
        'For a lemma, definition or antecedent H IMPLIES L = R, finds the first instance of L in FNUMS that extends SUBST, and replaces it by that of R in TARGET-FNUMS. ' +
        'H becomes a subgoal unless assert proves it. A conclusion L that is no equation counts as L = TRUE. DIR rl rewrites from right to left; ORDER out looks at outer terms first.',
      describe: (args) => `Rewriting using ${showFnums(args['lemma-or-fnum'])}, matching in ${showFnums(args.fnums)}`,
      run: ({ 'lemma-or-fnum': rule, 'target-fnums': targets, 'dont-delete?': keepTargets, ...rest }) =>
        withGoal((goal) => {
          const options = { ...rest, targets, keepTargets }
          return isFnum(goal, rule) ? rewriteWithFormula(rule, options) : rewrite((rule as string).trim(), options)
        }),
    }),
    defineStrategy({
      name: 'rewrite-lemma',
      keywords: { 'lemma-name': 'lemma' },
      parameters: {
        lemma: param.name(),
        subst: { ...param.bindings(), default: undefined },
        fnums: param.fnums('*'),
        dir: DIRECTION,
        'dont-delete?': param.flag(),
      },
      help: 'Like rewrite, without matching: SUBST gives a term for every variable.',
      describe: (args) => `Rewriting using ${args.lemma}`,
      run: (args) =>
        withGoal((goal) =>
          introducing(lemma(args.lemma, args.subst), chosen(goal, args.fnums), {
            dir: args.dir,
            keepTargets: args['dont-delete?'],
          }),
        ),
    }),
    defineStrategy({
      name: 'rewrite-with-fnum',
      parameters: {
        fnum: param.fnums(),
        subst: param.bindings(),
        fnums: param.fnums('*'),
        dir: DIRECTION,
        'dont-delete?': param.flag(),
      },
      help: 'Like rewrite, with a formula of the sequent.',
      describe: ({ fnum }) => `Rewriting with ${showFnums(fnum)}`,
      run: ({ fnum, subst, fnums, dir, 'dont-delete?': keepTargets }) =>
        rewriteWithFormula(fnum, { subst, targets: fnums, dir, keepTargets }),
    }),
  ],
}
