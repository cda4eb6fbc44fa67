/** Multiplying and dividing both sides of a relation. */
import { refuse } from '../../kernel/monitor'
import type { Formula } from '../../kernel/sequent'
import { operandsOf } from '../../logic/build'
import { REAL } from '../../logic/builtins'
import type { Term } from '../../logic/terms'
import { disequation } from '../../logic/typing'
import type { Sexp } from '../../syntax/sexp'
import { hide } from '../formulas'
import { param } from '../parameters'
import { byParts, cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, finishing, orElse, repeat, sequence, skip, withGoal, type Strategy } from '../strategy'
import { assumptionIn, factorsOf, opposite, productOf, Relation, relationIn, times, ZERO, type Side } from './algebra'
import { arg, type Sign } from './arguments'
import { termOf } from './expressions/evaluate'
import { pick } from './expressions/positions'
import { flipInequality } from './inequalities'
import { onRelation, onRelations, optional, relationNumbers, replacingIn, reshape, rewriteIn, withLaw } from './steps'

const MOST_DIVISORS = 10

const signWord = (sign: Sign): string => (sign === '+' ? 'pos' : sign === '-' ? 'neg' : 'pos_neg')

/** Whether what the formula lets one assume still holds when both sides are multiplied by 0. */
export function allowsZero(formula: Formula): boolean {
  return relationIn(formula)!.isStrict !== formula.isAntecedent
}

/**
 * Multiplies or divides both sides, and goes on with `next` and on the side conditions with `conditions`. Where the
 * result need only follow from the formula, a factor may be zero, and the result comes first on its side.
 */
export function scale(
  formula: Formula,
  operation: 'times' | 'div',
  factor: Term,
  sign: Sign,
  next: Strategy,
  conditions: Strategy,
): Strategy {
  const stated = relationIn(formula)!
  const mayBeZero = operation === 'times' && allowsZero(formula)
  const { left, right, word, isEquation } = mayBeZero ? assumptionIn(formula) : stated
  const name = `both_sides_${operation}${isEquation ? '' : `_${signWord(sign)}_${word}`}1`
  const [x, y] = sign === '-' && !isEquation ? [right, left] : [left, right]
  if (!mayBeZero) {
    return withLaw(name, { x, y, z: factor }, (law) => sequence(replacingIn(formula, law, true), next), conditions)
  }
  const conclude = (product: Formula): Strategy =>
    sequence(
      hide(formula),
      formula.isAntecedent || !relationIn(product) ? next : flipInequality(product, true, next, conditions),
    )
  return withLaw(`${name}_imp`, { x, y, w: factor }, (law) => byParts(law, conclude, () => assert()), conditions)
}

const cancelling = (fnum: number, ...laws: string[]): Strategy =>
  alongMain(...laws.map((law) => repeat(rewriteIn(fnum, law), law)))

const multiplyBy = (fnum: number, factor: Term, sign: Sign): Strategy =>
  onRelation(fnum, (formula) => scale(formula, 'times', factor, sign, cancelling(fnum, 'div_cancel2'), assert()))

function divideBy(fnum: number, divisor: Term, sign: Sign): Strategy {
  const tidy = cancelling(fnum, 'div_simp', 'times_div_cancel1', 'times_div_cancel2')
  return onRelation(fnum, (formula) => scale(formula, 'div', divisor, sign, tidy, assert()))
}

/** Multiplies by the divisor of one side. Where assert cannot tell its sign, the result is an IF. */
function clearDivisor(formula: Formula, relation: Relation, side: Side, next: Strategy): Strategy {
  const [[dividend, divisor], other] = [operandsOf(relation[side], '/')!, relation[opposite(side)]]
  const replacing = (law: Formula): Strategy => replacingIn(formula, law)
  if (relation.isEquation) {
    const [name, x, y] = side === 'left' ? ['div_cancel3', dividend, other] : ['div_cancel4', other, dividend]
    return withLaw(name, { x, y, z: divisor }, (law) => sequence(replacing(law), next), skip)
  }
  const nameFor = (sign: Sign): string => `div_mult_${signWord(sign)}_${relation.word}${side === 'left' ? 1 : 2}`
  const terms = { x: other, y: divisor, z: dividend }
  const knowing =
    (sign: Sign): Strategy =>
    (goal) => {
      const inference = optional(withLaw(nameFor(sign), terms, replacing, finishing(assert())))(goal)
      const isProved = inference?.subgoals.every(({ tcc }) => tcc === goal.tcc)
      return isProved ? sequence(() => inference, next)(goal) : undefined
    }
  const either = withLaw(nameFor('*'), terms, (law) => sequence(replacing(law), next), skip)
  return orElse(knowing('+'), knowing('-'), either)
}

function clearDivisors(fnum: number, left = MOST_DIVISORS): Strategy {
  return onRelation(fnum, (formula, relation) => {
    const side = (['left', 'right'] as const).find((it) => operandsOf(relation[it], '/'))
    if (!side || !left) return skip
    const again = alongMain(rewriteIn(fnum, 'times_div1'), rewriteIn(fnum, 'times_div2'), clearDivisors(fnum, left - 1))
    return clearDivisor(formula, relation, side, again)
  })
}

function crossMultiply(fnums: Sexp): Strategy {
  return withGoal((goal) => {
    const numbers = relationNumbers(goal, fnums)
    const gathering = numbers.flatMap((n) => ['times_div1', 'times_div2'].map((law) => repeat(rewriteIn(n, law), law)))
    return sequence(...gathering, alongMain(...numbers.map((n) => clearDivisors(n))), assert(numbers))
  })
}

function isolateFactor(fnum: number, side: Side, position: Sexp, sign: Sign): Strategy {
  return onRelation(fnum, (formula, relation) => {
    const { picked, others } = pick(factorsOf(relation[side]), position)
    if (!others.length) refuse('That side has no other factor to divide by.')
    const divisor = productOf(others)
    const condition =
      relation.isEquation || sign === '*'
        ? disequation(divisor, ZERO)
        : new Relation(divisor, sign === '-' ? '<' : '>', ZERO).term
    const divide = withGoal((goal) => {
      const moved = goal.numberOf(formula)
      const regroup = (): Strategy => reshape({ fnum: moved, term: relation[side] }, times(productOf(picked), divisor))
      return alongMain(optional(withGoal(regroup)), divideBy(moved, divisor, sign))
    })
    return cutThen(
      condition,
      () => divide,
      () => assert(),
      assert(),
    )
  })
}

const SCALING = { fnums: arg.fnums(), term: arg.expr(), sign: arg.sign('+') }
const SIGNS =
  'SIGN is + or - for a term of that sign, which becomes a subgoal unless assert proves it, or * for an IF on the sign.'

export const SCALING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'mult-by',
    parameters: SCALING,
    help: `Multiplies both sides of equations and inequalities by a term. ${SIGNS}`,
    describe: () => 'Multiplying both sides',
    run: ({ fnums, term, sign }) =>
      withGoal((goal) => onRelations(fnums, (fnum) => multiplyBy(fnum, termOf(goal, term, REAL), sign))),
  }),
  defineStrategy({
    name: 'div-by',
    parameters: SCALING,
    help: `Divides both sides of equations and inequalities by a term. ${SIGNS}`,
    describe: () => 'Dividing both sides',
    run: ({ fnums, term, sign }) =>
      withGoal((goal) => onRelations(fnums, (fnum) => divideBy(fnum, termOf(goal, term, REAL), sign))),
  }),
  defineStrategy({
    name: 'cross-mult',
    parameters: { fnums: arg.fnums('*') },
    help: 'Multiplies both sides by the divisor of each side until none is outermost, and simplifies. A divisor of unknown sign gives an IF.',
    describe: () => 'Multiplying both sides by their divisors',
    run: ({ fnums }) => crossMultiply(fnums),
  }),
  defineStrategy({
    name: 'isolate-mult',
    parameters: { fnum: arg.fnums(), side: arg.side('l'), 'term-num': param.any('1'), sign: arg.sign('+') },
    help: 'Divides both sides by all factors of one side but one. SIGN is that of their product, which becomes a case.',
    describe: () => 'Isolating a factor',
    run: (args) => onRelations(args.fnum, (fnum) => isolateFactor(fnum, args.side, args['term-num'], args.sign)),
  }),
]
