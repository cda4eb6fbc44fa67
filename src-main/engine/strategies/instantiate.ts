/** Putting terms for the variables of FORALL above the line and EXISTS below it. */
import { refuse } from '../kernel/monitor'
import { instantiable, instantiate, type Afterwards } from '../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { termsEqual } from '../logic/equality'
import type { Match } from '../logic/match'
import type { Term } from '../logic/terms'
import { addedTo, chosen, firstChosen, readTerm, showFnums } from './formulas'
import { guessInstances, IF_MATCH, type GuessOptions } from './guess-instance'
import { param } from './parameters'
import { defineStrategy, type CommandGroup } from './registry'
import { report } from './search'
import { exceptionFor, EXCEPTIONS, firstInTurn } from './skolem'
import { alongMain, attempt, sayAside, repeat, sequence, withGoal, type Strategy } from './strategy'

/** A term, its text, or nothing (also `"_"`) for a variable that stays bound. */
export type Value = Term | string | undefined

const isBlank = (value: Value): value is undefined =>
  value === undefined || (typeof value === 'string' && value.trim() === '_')

/** One value for each variable, through as many nested quantifiers as that takes. */
export function instantiateFormula(
  formula: Formula,
  values: readonly Value[],
  afterwards: Afterwards = 'hide',
): Strategy {
  return (goal) => {
    const binders = instantiable(formula)
    const count = binders[0]?.variables.length ?? 0
    const isStepwise = values.length > count && !values.slice(0, count).some(isBlank)
    const variables = binders.slice(0, isStepwise ? 1 : undefined).flatMap((binder) => binder.variables)
    const inference = instantiate(
      goal,
      formula,
      (variable, type) => {
        const value = values[variables.indexOf(variable)]
        return isBlank(value) ? undefined : typeof value === 'string' ? readTerm(goal, value, type) : value
      },
      afterwards,
    )
    const [main] = inference.subgoals
    const [instance] = addedTo(goal, main)
    if (!isStepwise || !instance || values.slice(count).every(isBlank)) return inference
    return inference.followedBy([
      instantiateFormula(instance, values.slice(count), afterwards === 'drop' ? 'drop' : 'hide')(main),
    ])
  }
}

export function instantiateWith(formula: Formula, match: Match, afterwards: Afterwards = 'hide'): Strategy {
  const variables = instantiable(formula).flatMap((binder) => binder.variables)
  return instantiateFormula(
    formula,
    variables.map((variable) => match.get(variable)),
    afterwards,
  )
}

const QUANTIFIED = 'FORALL above the line or EXISTS below it'

function takingTerms(goal: Sequent, fnum: Fnums, count: number): Formula {
  const first = firstChosen(goal, fnum, QUANTIFIED, (formula) => instantiable(formula).length)
  const takes = (formula: Formula): boolean => {
    let total = 0
    return instantiable(formula).some(({ variables }) => (total += variables.length) === count)
  }
  const { length } = instantiable(first)[0].variables
  return (
    chosen(goal, fnum).find(takes) ??
    refuse(`The quantifier binds ${length} variable(s), but ${count} term(s) were given.`)
  )
}

export function inst(fnum: Fnums, values: readonly Value[], copy = false): Strategy {
  return (goal) => instantiateFormula(takingTerms(goal, fnum, values.length), values, copy ? 'keep' : 'hide')(goal)
}

/** Refuses an instance that the sequent has already, so that repeating it ends. */
function unlessKnown(step: Strategy): Strategy {
  return (goal) => {
    const inference = step(goal)
    const isKnown = (added: Formula): boolean =>
      goal.formulas.some((old) => old.isAntecedent === added.isAntecedent && termsEqual(old.term, added.term))
    return inference && addedTo(goal, inference.subgoals[0]).every(isKnown)
      ? refuse('The sequent has this instance already.')
      : inference
  }
}

const DEFAULT_GUESS: GuessOptions = { subst: [], where: '*', ifMatch: 'nil', polarity: false, tccs: true }

export function instantiateByMatching(fnums: Fnums, options: GuessOptions = DEFAULT_GUESS, copy = false): Strategy {
  return (goal) => {
    const formulas = chosen(goal, fnums).filter((formula) => instantiable(formula).length)
    const fallsBack = options.ifMatch === 'all' || options.ifMatch === 'best'
    for (const trial of fallsBack ? [options, { ...options, ifMatch: 'nil' as const }] : [options]) {
      for (const formula of formulas) {
        const matches = guessInstances(goal, formula, trial)
        if (!matches.length) continue
        for (const match of matches) report(goal, 'Found substitution', match)
        const steps = matches.map((match, i) =>
          instantiateWith(formula, match, copy || i < matches.length - 1 ? 'keep' : 'hide'),
        )
        const inference = attempt(sequence(...steps), goal)
        if (inference) return inference
      }
    }
    const advice = 'Matching found no terms. Give some with :subst, or use inst.'
    sayAside(goal, () => (formulas.length ? advice : `There is no ${QUANTIFIED}.`))
    return undefined
  }
}

function insteep(fnum: Fnums, postfix: string, but: ReadonlyMap<string, string | undefined>): Strategy {
  return (goal) => {
    const formula =
      firstInTurn(goal, fnum, (candidate) => instantiable(candidate).length) ??
      refuse(`There is no ${QUANTIFIED} in ${showFnums(fnum)}.`)
    const names = instantiable(formula)[0].variables.map(({ name }, i, all) => {
      const exception = exceptionFor(but, name, i, all.length)
      return exception ? exception.other : name + postfix
    })
    return instantiateFormula(formula, names)(goal)
  }
}

const INSTEEP_PARAMETERS = { fnum: param.fnums('(+ -)'), postfix: param.text('""'), but: EXCEPTIONS }
const TERMS = { fnum: param.fnums(), terms: param.restTexts('term') }
const LISTED_TERMS = { fnum: param.fnums(), terms: param.texts(), 'copy?': param.flag() }

const describe = ({ fnum, terms }: { fnum: Fnums; terms: string[] }): string =>
  `Instantiating the top quantifier in ${showFnums(fnum)} with the terms:\n  ${terms.join(', ')}`

export const INSTANTIATION_COMMANDS: CommandGroup = {
  title: 'Instantiating quantifiers',
  commands: [
    defineStrategy({
      name: 'inst',
      parameters: TERMS,
      help: 'Puts terms for the variables of FORALL above the line or EXISTS below it, in the first formula that takes so many, and hides the quantified formula. "_" leaves a variable bound.',
      describe,
      run: ({ fnum, terms }) => inst(fnum, terms),
    }),
    defineStrategy({
      name: 'inst-cp',
      parameters: TERMS,
      help: 'Like inst, but the quantified formula stays.',
      describe,
      run: ({ fnum, terms }) => unlessKnown(inst(fnum, terms, true)),
    }),
    defineStrategy({
      name: 'inst*',
      parameters: { fnum: param.fnums(), 'terms-lists': param.rest(param.texts()) },
      help: 'Makes an instance for each list of terms, and then hides the quantified formula.',
      describe: ({ fnum }) => `Instantiating the top quantifier in ${showFnums(fnum)} several times`,
      run: ({ fnum, 'terms-lists': lists }) =>
        withGoal((goal) => {
          const formula = takingTerms(goal, fnum, lists[0]?.length ?? 0)
          const steps = lists.map((terms, i) => instantiateFormula(formula, terms, i ? 'keep' : 'hide'))
          return alongMain(...steps.reverse())
        }),
    }),
    defineStrategy({
      name: 'instantiate',
      aliases: ['quant'],
      kind: 'primitive',
      parameters: LISTED_TERMS,
      help: 'Like inst, or with COPY? like inst-cp, with the terms in a list.',
      describe,
      run: (args) => inst(args.fnum, args.terms, args['copy?']),
    }),
    defineStrategy({
      name: 'instantiate-one',
      parameters: LISTED_TERMS,
      help: 'Like instantiate, but changes nothing where the sequent has the instance already.',
      describe,
      run: (args) => unlessKnown(inst(args.fnum, args.terms, args['copy?'])),
    }),
    defineStrategy({
      name: 'inst?',
      aliases: ['quant?'],
      parameters: {
        fnums: param.fnums('*'),
        subst: param.bindings(),
        where: param.fnums('*'),
        'copy?': param.flag(),
        'if-match': param.choice(IF_MATCH, 'nil'),
        'polarity?': param.flag(),
        'tcc?': param.flag(true),
      },
      help:
        'Instantiates a quantifier with terms found by matching parts of its body against the formulas in WHERE. ' +
        'SUBST gives some terms, as ("x" "a" "y" "b"). IF-MATCH nil takes the first match, or else SUBST alone; t needs a match; ' +
        'best takes the match with the fewest TCCs; all takes every match; first* takes every match of the first part that has any. ' +
        'With POLARITY?, a part matches only where it stands the other way round. With TCC? nil, only matches without TCCs count.',
      describe: () => 'Instantiating quantified variables',
      run: (args) => {
        const options = {
          subst: args.subst,
          where: args.where,
          ifMatch: args['if-match'],
          polarity: args['polarity?'],
          tccs: args['tcc?'],
        }
        return instantiateByMatching(args.fnums, options, args['copy?'])
      },
    }),
    defineStrategy({
      name: 'insteep',
      parameters: INSTEEP_PARAMETERS,
      help: 'Instantiates each variable with the constant of the same name, followed by POSTFIX. BUT lists variables to leave bound, and pairs such as ("x" "a + 1") that give a variable another term.',
      describe: () => 'Instantiating with the names of the variables',
      run: ({ fnum, postfix, but }) => insteep(fnum, postfix, but),
    }),
    defineStrategy({
      name: 'insteep*',
      parameters: { ...INSTEEP_PARAMETERS, fnum: param.fnums('*') },
      help: 'Repeats insteep until nothing changes.',
      describe: () => 'Repeatedly instantiating with the names of the variables',
      run: ({ fnum, postfix, but }) => repeat(insteep(fnum, postfix, but), 'insteep*'),
    }),
  ],
}
