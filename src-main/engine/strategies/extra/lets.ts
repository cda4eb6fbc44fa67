/** Taking LET expressions, and definitions under a quantifier, one at a time. */
import { replace } from '../../kernel/equality'
import { reduceLet } from '../../kernel/let'
import { refuse } from '../../kernel/monitor'
import { implicationOf } from '../../kernel/propositional'
import { instantiable, instantiate, isTaken } from '../../kernel/quantifiers'
import type { Formula, Sequent } from '../../kernel/sequent'
import { iff, leavesOf, operandsOf, spread } from '../../logic/build'
import { TRUE } from '../../logic/builtins'
import { isClosed } from '../../logic/free'
import { isLambda, isLet } from '../../logic/shape'
import type { Application, Binder, Constant, Term, Variable } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { equation } from '../../logic/typing'
import { printSexp, sexp, type Sexp } from '../../syntax/sexp'
import { drop, following, hide, thenWithNew } from '../formulas'
import { arg } from '../manip/arguments'
import { formulasOf, someFormulasOf } from '../manip/expressions/evaluate'
import { evident, moveToFront } from '../manip/steps'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Arguments, type Command } from '../registry'
import { beta } from '../simplify/simplification'
import { sequence, skip, withGoal, type Strategy } from '../strategy'
import { repeatAtMost } from './control'
import { addLabels, withMark } from './marks'
import { defining } from './names'
import { onTccs, TCC_STEP } from './tccs'
import { unusedName } from './temporary-names'

const variablesOf = ({ fn }: Application): readonly Variable[] => (fn as Binder).variables

/** Those in a LET's values come before it, and those in its body after it. */
function letsIn(term: Term): Application[] {
  if (term.kind !== 'application' || !isLet(term) || !isLambda(term.fn)) return childrenOf(term).flatMap(letsIn)
  return [...term.args.flatMap(letsIn), term, ...letsIn(term.fn.body)]
}

/** The first of the formulas for which `find` gives something. */
function firstWith<T>(
  goal: Sequent,
  fnum: Sexp,
  what: string,
  find: (formula: Formula) => T | undefined,
): [Formula, T] {
  for (const formula of formulasOf(goal, fnum)) {
    const found = find(formula)
    if (found) return [formula, found]
  }
  return refuse(`There is no ${what} in ${printSexp(fnum)}.`)
}

const WHICH = { fnum: arg.fnums('(+ -)'), name: param.optional(param.name()), nth: param.integer('1') }

function chosenLet(goal: Sequent, which: Arguments<typeof WHICH>, isNamed: boolean): [Formula, Application] {
  const fits = (redex: Application): boolean =>
    (!which.name || variablesOf(redex).some(({ name }) => name === which.name)) &&
    (!isNamed || redex.args.every(isClosed))
  return firstWith(goal, which.fnum, 'such LET', ({ term }) => letsIn(term).filter(fits)[which.nth - 1])
}

/** Reduces one LET, and the applied lambdas, and moves the formula to the front. */
function reduce(formula: Formula, redex: Application, names: readonly (Constant | undefined)[]): Strategy {
  const tidy = (reduced: Formula): Strategy =>
    following(
      reduced,
      (fnum) => beta(fnum, { letReduce: false }),
      (result) => moveToFront([result]),
    )
  return following(formula, () => (goal) => reduceLet(goal, formula, redex, names), tidy)
}

const availableName = (goal: Sequent, name: string): string => (isTaken(goal, name) ? unusedName(goal, name) : name)

const NAMING = { postfix: param.optional(param.text()), 'hide?': param.flag(), 'tcc-step': TCC_STEP }
const SKOLETIN = { ...WHICH, var: param.texts('nil'), ...NAMING, 'old?': param.flag() }

function skoletin(args: Arguments<typeof SKOLETIN>): Strategy {
  return withGoal((start) => {
    const [formula, redex] = chosenLet(start, args, true)
    const variables = variablesOf(redex)
    const values = spread(redex.args, variables.length)
    const { postfix = '', 'hide?': hidden, 'tcc-step': tccs } = args
    const finish = (names: readonly (Constant | undefined)[]): Strategy =>
      withGoal((goal) => {
        const equations = goal.formulas.filter((other) => !start.formulas.includes(other))
        return sequence(reduce(formula, redex, names), args['old?'] ? moveToFront(equations) : skip)
      })
    const from = (names: readonly (Constant | undefined)[]): Strategy =>
      withGoal((goal) => {
        const [variable, term] = [variables[names.length], values[names.length]]
        if (!variable) return finish(names)
        if (args.name && args.name !== variable.name) return from([...names, undefined])
        const given = args.var[args.name ? 0 : names.length] ?? '_'
        const name = availableName(goal, given === '_' ? variable.name + postfix : given)
        const definition = { name, term, isNameFirst: true, labels: hidden ? [`${name}:`] : [], hidden, tccs }
        return defining(definition, (constant) => from([...names, constant]))
      })
    return from([])
  })
}

function redlet(which: Arguments<typeof WHICH>): Strategy {
  return withGoal((goal) => reduce(...chosenLet(goal, which, false), []))
}

/** The first `x = e` that an instance of the formula has to meet, where x is one of its variables. */
function definitionIn(formula: Formula, name: string | undefined): { variable: Variable; term: Term } | undefined {
  const [binder] = instantiable(formula)
  const conditions = binder && (formula.isAntecedent ? implicationOf(binder.body)?.[0] : binder.body)
  for (const condition of conditions ? leavesOf(conditions, 'AND') : []) {
    const [left, term] = operandsOf(condition, '=') ?? []
    const variable = binder.variables.find((it) => it === left && (!name || it.name === name))
    if (variable && isClosed(term)) return { variable, term }
  }
  return undefined
}

const SKODEF = { fnum: WHICH.fnum, name: WHICH.name, var: param.optional(param.name()), ...NAMING }

function skodef(args: Arguments<typeof SKODEF>): Strategy {
  return withGoal((goal) => {
    const what = 'quantified variable with a definition'
    const [formula, { variable, term }] = firstWith(goal, args.fnum, what, (it) => definitionIn(it, args.name))
    const name = availableName(goal, args.var ?? variable.name + (args.postfix ?? ''))
    const tccs = args['tcc-step']
    const use = (constant: Constant): Strategy =>
      withGoal(({ formulas: [defined] }) => {
        const putAway = sequence(
          addLabels([defined], [`${name}:`]),
          withGoal(({ formulas }) => hide(formulas[0])),
        )
        const discharge = (instance: Formula): Strategy =>
          cutThen(
            iff(equation(constant, term), TRUE),
            (holds) =>
              sequence(
                (at) => replace(at, holds, [instance], { literally: true }),
                drop(holds),
                args['hide?'] ? putAway : skip,
              ),
            (claim) => evident(claim, defined),
            tccs,
          )
        const step: Strategy = (at) =>
          instantiate(at, formula, (it) => (it === variable ? constant : undefined), 'hide')
        return thenWithNew(onTccs(step, tccs), ([instance], i) => (instance && !i ? discharge(instance) : skip))
      })
    return defining({ name, term, isNameFirst: true, labels: [], hidden: false, tccs }, use)
  })
}

/** Repeats a step along the first subgoal, on what becomes of the formulas. */
function iterating(name: string, fnum: Sexp, times: number | undefined, step: (fnum: Sexp) => Strategy): Strategy {
  return withGoal((goal) =>
    withMark(someFormulasOf(goal, fnum), (mark) => repeatAtMost(step(sexp.symbol(mark, true)), times, name)),
  )
}

const TIMES = param.optional(param.integer())
const FIRST = { name: undefined, nth: 1 }

export const LET_COMMANDS: Command[] = [
  defineStrategy({
    name: 'skoletin',
    parameters: SKOLETIN,
    help:
      'Turns the NTH LET of a formula, or the NTH that binds NAME, into a new constant and an antecedent that defines it. The constant is called VAR, or like the variable with a POSTFIX. ' +
      'HIDE? hides the definition under the label "name:". OLD? puts it before the formula.',
    describe: () => 'Naming the value of a LET',
    run: skoletin,
  }),
  defineStrategy({
    name: 'skoletin*',
    parameters: { fnum: arg.fnums('*'), ...NAMING, n: TIMES, 'old?': param.flag() },
    help: 'Repeats skoletin until nothing changes, or N times.',
    describe: () => 'Naming the values of LETs',
    run: (args) => iterating('skoletin*', args.fnum, args.n, (fnum) => skoletin({ ...args, ...FIRST, fnum, var: [] })),
  }),
  defineStrategy({
    name: 'redlet',
    parameters: { ...WHICH, 'tcc-step': TCC_STEP },
    help: 'Reduces the NTH LET of a formula, or the NTH that binds NAME, and no other.',
    describe: () => 'Reducing a LET',
    run: (args) => redlet(args),
  }),
  defineStrategy({
    name: 'redlet*',
    parameters: { fnum: arg.fnums('*'), 'tcc-step': TCC_STEP, n: { ...TIMES, default: '1' } },
    help: 'Repeats redlet N times, or with nil until nothing changes.',
    describe: () => 'Reducing LETs',
    run: (args) => iterating('redlet*', args.fnum, args.n, (fnum) => redlet({ ...FIRST, fnum })),
  }),
  defineStrategy({
    name: 'skodef',
    parameters: SKODEF,
    help: 'For EXISTS x: x = e AND ... below the line, or FORALL x: x = e AND ... IMPLIES ... above it, defines a constant as e and instantiates x with it. The other arguments are as for skoletin.',
    describe: () => 'Instantiating with a definition',
    run: skodef,
  }),
  defineStrategy({
    name: 'skodef*',
    parameters: {
      fnum: arg.fnums('*'),
      'hide?': param.flag(),
      postfix: NAMING.postfix,
      'tcc-step': TCC_STEP,
      n: TIMES,
    },
    help: 'Repeats skodef until nothing changes, or N times.',
    describe: () => 'Instantiating with definitions',
    run: (args) =>
      iterating('skodef*', args.fnum, args.n, (fnum) => skodef({ ...args, ...FIRST, fnum, var: undefined })),
  }),
]
