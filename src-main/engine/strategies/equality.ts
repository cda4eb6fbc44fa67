/** Replacing equals by equals, and naming terms. */
import { define, replace, sidesOf, type ReplaceOptions } from '../kernel/equality'
import { lemma } from '../kernel/lemma'
import { refuse } from '../kernel/monitor'
import { isTaken } from '../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { isLet } from '../logic/shape'
import { apply, conjunction, iff, leavesOf, operatorOf, spread as spreadArguments } from '../logic/build'
import { BOOL } from '../logic/builtins'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { substitute } from '../logic/substitution'
import { isTerm, Variable, type Application, type Binder, type Term } from '../logic/terms'
import { someSubterm } from '../logic/traverse'
import { equation, typeOf } from '../logic/typing'
import { chosen, drop, firstChosen, hide, readTerm, readType, showFnums } from './formulas'
import { DIRECTION, param } from './parameters'
import { cutThen } from './propositional'
import { defineStrategy, type Commands, type CommandGroup } from './registry'
import { subtermsOf } from './search'
import { assert, beta } from './simplify/simplification'
import { freshName } from './skolem'
import { alongMain, finishing, onSubgoals, repeat, sequence, skip, tryThen, withGoal, type Strategy } from './strategy'

export interface Replacing extends ReplaceOptions {
  readonly targets?: Fnums
  readonly hide?: boolean
}

export function replaceBy(source: Formula, options: Replacing = {}): Strategy {
  const step: Strategy = (goal) => replace(goal, source, chosen(goal, options.targets ?? '*'), options)
  if (!options.hide) return step
  return (goal) => {
    const inference = step(goal)
    return inference && onSubgoals(inference, () => hide(source))
  }
}

/** Replaces with each formula in turn, in the form that the replacements before have left it in. */
function replaceInTurn(sources: readonly Formula[], targets: readonly Formula[], options: Replacing): Strategy {
  const [source, ...rest] = sources
  if (!source) return skip
  return (goal) => {
    if (!goal.formulas.includes(source)) return replaceInTurn(rest, targets, options)(goal)
    const successors = new Map<Formula, Formula>()
    const inference = replace(goal, source, targets, { ...options, successors })
    const moved = (formulas: readonly Formula[]): Formula[] =>
      formulas.map((formula) => successors.get(formula) ?? formula)
    const next = sequence(options.hide ? hide(source) : skip, replaceInTurn(moved(rest), moved(targets), options))
    return inference ? onSubgoals(inference, () => next) : replaceInTurn(rest, targets, options)(goal)
  }
}

/** Each replacement goes by the numbers that the formulas had at the start. */
function replaceAll(fnums: Fnums, options: Replacing): Strategy {
  return withGoal((goal) => {
    const loops = (formula: Formula): boolean => {
      const [from, to] = sidesOf(formula, options.rightToLeft)
      return someSubterm(to, (part) => termsEqual(part, from))
    }
    const numbers = chosen(goal, fnums)
      .filter((formula) => !loops(formula))
      .map((formula) => goal.numberOf(formula))
    const step =
      (fnum: number): Strategy =>
      (subgoal) => {
        const [source] = subgoal.select(fnum)
        return source && replaceBy(source, { ...options, literally: true })(subgoal)
      }
    return sequence(...numbers.map(step))
  })
}

function caseReplace(term: Term, options: Replacing = {}): Strategy {
  return cutThen(
    term,
    (formula) => replaceBy(formula, options),
    () => skip,
  )
}

export function nameReplace(name: string, term: Term, options: Replacing = { hide: true }): Strategy {
  return (goal) =>
    onSubgoals(define(goal, name, term), (subgoal, i) => (i ? skip : replaceBy(subgoal.formulas[0], options)))
}

const nameReplaceText = (name: string, text: string, options: Replacing): Strategy =>
  withGoal((goal) => nameReplace(name, readTerm(goal, text), options))

/** Names the values of the first LET that has no bound variable, and reduces it. */
function nameLet(fnums: Fnums, hidden: boolean): Strategy {
  return withGoal((goal) => {
    const isReady = (term: Term): boolean => term.kind === 'application' && isLet(term) && term.args.every(isClosed)
    const formula = chosen(goal, fnums).find(({ term }) => someSubterm(term, isReady))
    if (!formula) return skip
    const redex = subtermsOf([formula.term], 'out').find(isReady) as Application
    const { variables } = redex.fn as Binder
    const fnum = goal.numberOf(formula)
    const place = (subgoal: Sequent): Formula =>
      subgoal.formulas.at(goal.formulas.indexOf(formula) - goal.formulas.length)!
    const naming = spreadArguments(redex.args, variables.length).map((value, i): Strategy => (start) => {
      const { name } = variables[i]
      const stateDefinition: Strategy = (named) => lemma(named, named.skolems.at(-1)!.decl, [])
      const putName: Strategy = (named) =>
        sequence(
          (at) => replace(at, named.formulas[0], [place(named)]),
          hidden ? hide(named.formulas[0]) : alongMain(drop(named.formulas[0]), stateDefinition),
        )(named)
      return onSubgoals(define(start, isTaken(start, name) ? freshName(start, name) : name, value), (_, n) =>
        n ? skip : putName,
      )
    })
    return alongMain(
      ...naming,
      withGoal((subgoal) => beta(subgoal.numberOf(place(subgoal)) || fnum)),
    )
  })
}

/** Assumes that two instances of one constant are equal, and leaves the goals that their actuals are. */
function sameName(left: Term, right: Term): Strategy {
  if (left.kind !== 'constant' || right.kind !== 'constant' || left.decl !== right.decl)
    return refuse('The two names have to be instances of one constant.')
  const equating = left.actuals.flatMap((actual, i) => {
    const other = right.actuals[i]
    if (!isTerm(actual) || !isTerm(other) || termsEqual(actual, other)) return []
    const putIn = (equal: Formula): Strategy => replaceBy(equal, { inTypes: true })
    return cutThen(equation(actual, other), putIn, () => finishing(assert()))
  })
  const justify = alongMain(...equating, assert())
  return cutThen(
    equation(left, right),
    () => skip,
    () => justify,
    justify,
  )
}

const RELATIONS = new Set<string | undefined>(['=', '/=', '<', '<=', '>', '>='])

function bothSides(operator: string, operand: string, fnum: Fnums, commands: Commands): Strategy {
  return withGoal((goal) => {
    const formula = firstChosen(goal, fnum, 'equation or inequality', ({ term }) =>
      leavesOf(term, 'AND').every((part) => RELATIONS.has(operatorOf(part))),
    )
    const extend = (side: Term): Term => readOperation(goal, side, operator, operand)
    const changed = leavesOf(formula.term, 'AND').map((part) =>
      apply((part as Application).fn, (part as Application).args.map(extend)),
    )
    const justify = commands.strategy('(then (auto-rewrite-theory "real_props") (do-rewrite 1) (assert) (ground))')
    const replacing = (equivalence: Formula): Strategy =>
      sequence((subgoal) => replace(subgoal, equivalence, [formula]), drop(equivalence))
    return cutThen(iff(formula.term, conjunction(changed)), replacing, () => finishing(justify))
  })
}

function readOperation(goal: Sequent, side: Term, operator: string, operand: string): Term {
  const values = [side, readTerm(goal, operand)]
  const holes = values.map((value, i) => new Variable(`hole!${i}`, typeOf(value)))
  return substitute(goal.scope.checkTerm(`hole!0 ${operator} hole!1`, undefined, holes).value, holes, values)
}

const REPLACE_FLAGS = { 'actuals?': param.flag(), 'dont-delete?': param.flag() }

/** Where, and which way, a command replaces with the equation that it has just added. */
const WHERE = { fnums: param.fnums('*'), dir: DIRECTION }

function optionsOf(args: {
  fnums?: Fnums
  dir?: string
  'hide?'?: boolean
  'actuals?': boolean
  'dont-delete?': boolean
}): Replacing {
  return {
    targets: args.fnums,
    rightToLeft: args.dir === 'rl',
    hide: args['hide?'],
    inTypes: args['actuals?'],
    keepTargets: args['dont-delete?'],
  }
}

function range(from: number, to = Math.sign(from) * 1000): number[] {
  const step = Math.sign(to - from)
  return Array.from({ length: Math.min(Math.abs(to - from), 1000) + 1 }, (_, i) => from + i * step)
}

export const EQUALITY_COMMANDS: CommandGroup = {
  title: 'Equations and names',
  commands: [
    defineStrategy({
      name: 'replace',
      kind: 'primitive',
      parameters: {
        fnum: param.fnums(),
        fnums: param.fnums('*'),
        dir: DIRECTION,
        'hide?': param.flag(),
        ...REPLACE_FLAGS,
      },
      help:
        'For the antecedent L = R at FNUM, replaces L by R in FNUMS, or with DIR rl R by L. Any other antecedent is replaced by TRUE, and a consequent by FALSE. ' +
        'HIDE? then hides the formula. ACTUALS? also replaces inside types and actuals. DONT-DELETE? leaves alone a formula that would vanish.',
      describe: ({ fnum }) => `Replacing using formula ${showFnums(fnum)}`,
      run: (args) => withGoal((goal) => replaceBy(firstChosen(goal, args.fnum), optionsOf(args))),
    }),
    defineStrategy({
      name: 'replace*',
      parameters: { fnums: param.restFnums('*'), dir: DIRECTION, 'hide?': param.flag(), ...REPLACE_FLAGS },
      help: 'Applies replace with each of the formulas in turn.',
      describe: () => 'Repeatedly applying the replace rule',
      run: (args) => replaceAll(args.fnums, { ...optionsOf(args), targets: '*' }),
    }),
    defineStrategy({
      name: 'replaces',
      parameters: {
        fnums: param.fnums('-'),
        in: param.fnums('*'),
        but: param.fnums('nil'),
        from: param.optional(param.integer()),
        to: param.optional(param.integer()),
        'hide?': param.flag(true),
        dir: DIRECTION,
        step: param.step('(skip)'),
        ...REPLACE_FLAGS,
      },
      help: 'Replaces in the formulas IN with each of FNUMS, or of those numbered FROM to TO, in the order given and except those in BUT. It hides them, and then applies STEP.',
      describe: () => 'Iterating replace',
      run: (args) =>
        withGoal((goal) => {
          const fnums = args.from === undefined ? args.fnums : range(args.from, args.to)
          chosen(goal, fnums)
          const excluded = goal.select(args.but)
          const sources = [fnums]
            .flat()
            .flatMap((fnum) => goal.select(fnum))
            .filter((formula) => !excluded.includes(formula))
          return tryThen(replaceInTurn(sources, chosen(goal, args.in), optionsOf(args)), args.step)
        }),
    }),
    defineStrategy({
      name: 'case-replace',
      parameters: { formula: param.term(), 'hide?': param.flag(), ...REPLACE_FLAGS, ...WHERE },
      help: 'Applies case, and in the first subgoal replace with the new formula.',
      describe: ({ formula }) => `Assuming and applying ${formula}`,
      run: (args) => withGoal((goal) => caseReplace(readTerm(goal, args.formula, BOOL), optionsOf(args))),
    }),
    defineStrategy({
      name: 'name',
      kind: 'primitive',
      parameters: { name: param.name(), expr: param.term() },
      help: 'Defines a new constant, which expand can unfold, and adds the antecedent EXPR = NAME.',
      describe: ({ name, expr }) => `Letting ${name} name ${expr}`,
      run:
        ({ name, expr }) =>
        (goal) =>
          define(goal, name, readTerm(goal, expr)),
    }),
    defineStrategy({
      name: 'name-replace',
      parameters: { name: param.name(), expr: param.term(), 'hide?': param.flag(true), ...REPLACE_FLAGS, ...WHERE },
      keywords: { rname: 'name' },
      help: 'Applies name, and replaces the term by its name.',
      describe: ({ name, expr }) => `Using ${name} to name and replace ${expr}`,
      run: (args) => nameReplaceText(args.name, args.expr, optionsOf(args)),
    }),
    defineStrategy({
      name: 'name-replace*',
      parameters: {
        'name-and-exprs': { ...param.bindings(), default: undefined },
        'hide?': param.flag(true),
        ...REPLACE_FLAGS,
        ...WHERE,
      },
      help: 'Applies name-replace for each pair of a list such as ("a" "x + 1" "b" "f(y)").',
      run: (args) =>
        alongMain(...args['name-and-exprs'].map(([name, text]) => nameReplaceText(name, text, optionsOf(args)))),
    }),
    defineStrategy({
      name: 'name-case-replace',
      parameters: { expr1: param.term(), expr2: param.term(), name: param.name() },
      help: 'Applies case-replace with EXPR1 = EXPR2, and in the first subgoal name-replace for EXPR2.',
      run: ({ expr1, expr2, name }) =>
        withGoal((goal) =>
          alongMain(
            caseReplace(readTerm(goal, `(${expr1}) = (${expr2})`, BOOL)),
            nameReplaceText(name, expr2, { hide: true }),
          ),
        ),
    }),
    defineStrategy({
      name: 'let-name-replace',
      parameters: { fnum: param.fnums('*'), 'hide?': param.flag() },
      help: 'Turns the variables of LET expressions into named constants, with an antecedent for each definition.',
      describe: () => 'Naming the variables of LET expressions',
      run: (args) => repeat(nameLet(args.fnum, args['hide?']), 'let-name-replace'),
    }),
    defineStrategy({
      name: 'same-name',
      parameters: { name1: param.term(), name2: param.term(), type: param.optional(param.text()) },
      help: 'Adds the antecedent that two instances of a constant are equal, as "c[i + j]" and "c[j + i]", with subgoals that their actuals are. TYPE chooses among overloaded names.',
      describe: ({ name1, name2 }) => `Equating ${name1} and ${name2}`,
      run: ({ name1, name2, type }) =>
        withGoal((goal) => {
          const expected = type === undefined ? undefined : readType(goal, type)
          return sameName(readTerm(goal, name1, expected), readTerm(goal, name2, expected))
        }),
    }),
    defineStrategy({
      name: 'both-sides',
      parameters: { op: param.text(), term: param.term(), fnum: param.fnums('1') },
      help: 'Applies an operator such as "+" with a term to both sides of an equation, an inequality or a chain of them. That this keeps its meaning becomes a subgoal, unless the lemmas of real_props prove it.',
      describe: ({ op, term }) => `Applying ${op} ${term} to both sides`,
      run: ({ op, term, fnum }, commands) => bothSides(op, term, fnum, commands),
    }),
  ],
}
