/** Cancelling what both sides of a relation have in common. */
import { refuse } from '../../kernel/monitor'
import type { Formula } from '../../kernel/sequent'
import { isSum } from '../../logic/arithmetic'
import { operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import type { Application, Term } from '../../logic/terms'
import { equation } from '../../logic/typing'
import { replaceBy } from '../equality'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { factorsOf, productOf, Relation, relationIn, summandsOf, sumOf, times, ZERO, type Side } from './algebra'
import { arg, type Sign } from './arguments'
import { onRelation, onRelations, optional, replacingIn, restate, withLaw } from './steps'

const OPERATOR_WORDS: Readonly<Record<string, string>> = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div' }

/** The sides `x o z` and `y o z`, or where the common term `isFirst`, `z o x` and `z o y`. */
interface Cancellation {
  readonly word: string
  readonly isFirst: boolean
  readonly terms: { readonly x: Term; readonly y: Term; readonly z: Term }
}

function cancellationIn({ left, right }: Relation): Cancellation {
  const word = operatorOf(left) === operatorOf(right) ? OPERATOR_WORDS[operatorOf(left) ?? ''] : undefined
  if (!word) refuse('Both sides have to be sums, differences, products or quotients.')
  const [a, b] = [(left as Application).args, (right as Application).args]
  const at = [1, 0].find((i) => termsEqual(a[i], b[i])) ?? refuse('The two sides have no operand in common.')
  return { word, isFirst: at === 0, terms: { x: a[1 - at], y: b[1 - at], z: a[at] } }
}

/** The lemmas that may apply where the common term has one of these signs, the likeliest first. */
function lawsFor(relation: Relation, { word, isFirst }: Cancellation, signs: readonly string[]): string[] {
  const named = (sign: string, number: number): string => `both_sides_${word}${sign}_${relation.word}${number}`
  if (relation.isEquation) return [`both_sides_${word}${isFirst ? 2 : 1}`]
  if (word === 'plus' || word === 'minus') return [named('', isFirst ? 2 : 1)]
  if (word === 'times' || !isFirst) return signs.map((sign) => named(`_${sign}`, isFirst ? 2 : 1))
  return ['_pos', '_neg'].flatMap((divisors) => signs.map((sign) => named(divisors, sign === 'pos' ? 2 : 3)))
}

/** Without a sign, the common term is taken for positive unless that is known to be false. */
export function cancel(formula: Formula, sign: Sign | undefined): Strategy {
  return withGoal(() => {
    const relation = relationIn(formula)!
    const found = cancellationIn(relation)
    const by = (...signs: string[]): Strategy =>
      orElse(
        ...lawsFor(relation, found, signs).map((name) =>
          optional(withLaw(name, found.terms, (law) => replacingIn(formula, law), assert())),
        ),
      )
    if (!sign) return by('pos', 'neg')
    const { z } = found.terms
    const unlessZero = (step: Strategy): Strategy =>
      cutThen(
        equation(z, ZERO),
        (zero) => sequence(replaceBy(zero, { hide: true }), assert()),
        () => step,
      )
    const comparison = ({ '+': '>', '-': '<', '0+': '>=', '0-': '<=', '*': '>=' } as const)[sign]
    const main = by(sign.includes('-') ? 'neg' : 'pos')
    return cutThen(
      new Relation(z, comparison, ZERO).term,
      () => (comparison.includes('=') ? unlessZero(main) : main),
      () => (sign === '*' ? by('neg') : assert()),
    )
  })
}

/** A side as its first or last term, and the rest. */
function splitEnd(side: Term, end: Side): { last: Term; rest: Term } {
  const at = end === 'left' ? 0 : -1
  if (isSum(side)) {
    const summands = summandsOf(side)
    return { last: summands.at(at)!.term, rest: sumOf(summands.toSpliced(at, 1)) }
  }
  const parts = operatorOf(side) === '/' ? (side as Application).args : factorsOf(side)
  return { last: parts.at(at)!, rest: productOf(parts.toSpliced(at, 1)) }
}

function cancelEnds(fnum: number, end: Side, sign: Sign | undefined, justify: Strategy): Strategy {
  return onRelation(fnum, (formula, { left, right }) => {
    const operator = isSum(left) && isSum(right) ? '+' : operatorOf(left) === operatorOf(right) && operatorOf(left)
    if (!operator || !OPERATOR_WORDS[operator]) refuse('Both sides have to be sums, products or quotients.')
    const [a, b] = [splitEnd(left, end), splitEnd(right, end)]
    const regrouped = onRelation(fnum, (current, relation) =>
      operator === '+'
        ? restate(current, relation.between(a.rest, b.rest).term)
        : restate(current, relation.between(times(a.rest, b.last), times(b.rest, b.last)).term),
    )
    const cancelled = operator === '+' ? assert(fnum) : onRelation(fnum, (current) => cancel(current, sign))
    const finish = alongMain(operator === '/' ? skip : optional(regrouped), cancelled)
    if (termsEqual(a.last, b.last)) return finish
    return cutThen(
      equation(a.last, b.last),
      (equal) => sequence(replacingIn(formula, equal), finish),
      () => justify,
    )
  })
}

const SIGN = param.optional(arg.sign())

export const CANCEL_COMMANDS: Command[] = [
  defineStrategy({
    name: 'cancel',
    parameters: { fnums: arg.fnums('*'), sign: SIGN },
    help: 'Removes the operand that the two sides of a relation share under +, -, * or /. A SIGN of +, -, 0+ or 0- splits on that sign of the operand, and * on all three.',
    describe: () => 'Cancelling on both sides',
    run: ({ fnums, sign }) => onRelations(fnums, (fnum) => onRelation(fnum, (formula) => cancel(formula, sign))),
  }),
  defineStrategy({
    name: 'cancel-terms',
    parameters: { fnums: arg.fnums('*'), end: arg.side('l'), sign: SIGN, 'try-just': arg.justification() },
    help: 'Splits on whether the first (END l) or last terms of the two sides are equal, and cancels them. SIGN is as for cancel; TRY-JUST is a step to prove the equation, or t for grind.',
    describe: () => 'Cancelling the end terms of both sides',
    run: (args) => onRelations(args.fnums, (fnum) => cancelEnds(fnum, args.end, args.sign, args['try-just'])),
  }),
]
