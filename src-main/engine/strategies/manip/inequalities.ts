/** Turning relations round, splitting them, and stating new ones. */
import { refuse } from '../../kernel/monitor'
import type { Formula } from '../../kernel/sequent'
import { and, leavesOf, not, operatorOf, or } from '../../logic/build'
import { BOOL, REAL } from '../../logic/builtins'
import type { Term } from '../../logic/terms'
import { disequation, equation } from '../../logic/typing'
import { isNil, isSymbol } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { hide, readTerm } from '../formulas'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { sequence, skip, withGoal, type Strategy } from '../strategy'
import { assumptionIn, inequalityIn, Relation, ZERO, type Comparison } from './algebra'
import { arg } from './arguments'
import { someFormulasOf, termOf } from './expressions/evaluate'
import { fillText, Selection } from './expressions/selection'
import { evident, inTurn, restate } from './steps'

/** The negation of an inequality, or of a conjunction or disjunction of them, without NOT. */
function negationOf(term: Term): Term | undefined {
  const operator = operatorOf(term)
  const isCompound = operator === 'AND' || operator === 'OR'
  const parts = (isCompound ? leavesOf(term, operator) : [term]).map(Relation.of)
  if (parts.some((part) => !part || part.isEquation)) return undefined
  return parts
    .map((part) => part!.negated.term)
    .reduceRight((rest, part) => (operator === 'AND' ? or : and)(part, rest))
}

/** States the negation on the other side, and goes on with `next`. */
export function flipInequality(formula: Formula, hidden: boolean, next = skip, tccs = skip): Strategy {
  const main = (): Strategy => sequence(hidden ? hide(formula) : skip, next)
  const justify = (flipped: Formula): Strategy => evident(formula, flipped)
  const [assumed, claimed] = formula.isAntecedent ? [justify, main] : [main, justify]
  return cutThen(negationOf(formula.term)!, assumed, claimed, tccs)
}

/** The relation between the results of a text with `%1` for each side. */
export function transformed(
  formula: Formula,
  template: string,
  swap: boolean,
  use: (term: Term) => Strategy,
): Strategy {
  return withGoal((goal) => {
    const { left, comparison, right } = Relation.of(formula.term)!
    const sides = [left, right].map((side) => fillText(template, { numbered: [new Selection(side, goal.scope)] }))
    const term = readTerm(goal, (swap ? sides.toReversed() : sides).join(` ${comparison} `), BOOL)
    return use(formula.isAntecedent ? term : not(term))
  })
}

const isRelation = ({ term }: Formula): unknown => Relation.of(term)
const compared = (comparison: Comparison) => (term: Term) => new Relation(term, comparison, ZERO).term

const SIGN_CLAIMS = {
  '+': compared('>'),
  '-': compared('<'),
  '0': compared('='),
  '0+': compared('>='),
  '0-': compared('<='),
  '+-': (term: Term) => disequation(term, ZERO),
}

export const INEQUALITY_COMMANDS: Command[] = [
  defineStrategy({
    name: 'swap-rel',
    parameters: { fnums: arg.restFnums() },
    help: 'Exchanges the sides of equations and inequalities.',
    describe: () => 'Exchanging the sides',
    run: ({ fnums }) =>
      withGoal((goal) =>
        inTurn(
          someFormulasOf(goal, fnums, 'equation or inequality', isRelation).map((formula) =>
            withGoal(() => restate(formula, Relation.of(formula.term)!.reversed.term)),
          ),
        ),
      ),
  }),
  defineStrategy({
    name: 'flip-ineq',
    parameters: { fnums: arg.fnums(), 'hide?': param.flag(true) },
    help: 'Moves inequalities, or conjunctions or disjunctions of them, to the other side of the sequent as their negations.',
    describe: () => 'Negating and moving inequalities',
    run: (args) =>
      withGoal((goal) =>
        inTurn(
          someFormulasOf(goal, args.fnums, 'inequality', ({ term }) => negationOf(term)).map((formula) =>
            flipInequality(formula, args['hide?']),
          ),
        ),
      ),
  }),
  defineStrategy({
    name: 'split-ineq',
    parameters: { fnum: arg.fnums(), 'replace?': param.any('nil') },
    help: 'Splits on whether the sides of <= or >= above the line, or of < or > below it, are equal, and asserts. REPLACE? is lr or rl to replace with the equation.',
    describe: () => 'Splitting off the equal case',
    run: ({ fnum, 'replace?': direction }) =>
      withGoal((goal) => {
        const [formula] = someFormulasOf(goal, fnum, 'inequality', inequalityIn)
        const { left, right, isStrict } = assumptionIn(formula)
        if (isStrict) refuse('Only <= and >= above the line, and < and > below it, can be split.')
        const replacing = (equal: Formula): Strategy =>
          isNil(direction) ? skip : replaceBy(equal, { rightToLeft: isSymbol(direction, 'rl') })
        return cutThen(
          equation(left, right),
          (equal) => sequence(replacing(equal), assert()),
          () => assert(),
          assert(),
        )
      }),
  }),
  defineStrategy({
    name: 'has-sign',
    parameters: { term: arg.expr(), sign: arg.among(SIGN_CLAIMS, '+'), 'try-just': arg.justification() },
    help: 'Splits on whether a term is > 0, < 0, = 0, >= 0, <= 0 or /= 0, for the SIGN +, -, 0, 0+, 0- or +-. TRY-JUST is a step to prove it, or t for grind.',
    describe: () => 'Claiming a sign',
    run: (args) =>
      withGoal((goal) =>
        cutThen(
          args.sign(termOf(goal, args.term, REAL)),
          () => skip,
          () => args['try-just'],
        ),
      ),
  }),
  defineStrategy({
    name: 'transform-both',
    parameters: { fnum: arg.fnums(), transform: param.term(), swap: param.flag(), 'try-just': arg.justification() },
    help: 'Splits on the relation whose sides are TRANSFORM, with %1 for each old side. SWAP exchanges them. TRY-JUST is a step to justify it, or t for grind.',
    describe: ({ transform }) => `Applying ${transform} to both sides`,
    run: (args) =>
      withGoal((goal) => {
        const [formula] = someFormulasOf(goal, args.fnum, 'equation or inequality', isRelation)
        return transformed(formula, args.transform, args.swap, (term) =>
          cutThen(
            term,
            () => skip,
            () => args['try-just'],
          ),
        )
      }),
  }),
]
