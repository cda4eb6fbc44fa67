/** Multiplying two relations, and the cases of a relation between products. */
import { refuse } from '../../kernel/monitor'
import type { Formula } from '../../kernel/sequent'
import { operandsOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import type { Term } from '../../logic/terms'
import { replaceBy } from '../equality'
import { drop, following } from '../formulas'
import { param } from '../parameters'
import { byParts, cutThen, flatten, split } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { expand } from '../simplify/expansion'
import { assert } from '../simplify/simplification'
import { finishing, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { assumptionIn, inequalityIn, ONE, relationIn, times, ZERO, type Relation } from './algebra'
import { arg, type Sign } from './arguments'
import { cancel } from './cancel'
import { someFormulasOf } from './expressions/evaluate'
import { onRelation, onRelations, optional, relationsAt, restate, rewriteIn, withLaw, type LawTerms } from './steps'

const expandAbs = (fnums: number | '*'): Strategy => optional(expand(['abs'], fnums))

function factorsIn({ left, right }: Relation): LawTerms {
  const [[w, x], [y, z]] = [operandsOf(left, '*')!, operandsOf(right, '*')!]
  return { w, x, y, z }
}

/** Puts conditions on the factors that are enough for it in the place of a consequent `w * x R y * z`. */
function bySufficientConditions(formula: Formula, next: (conditions: Formula) => Strategy): Strategy {
  const relation = relationIn(formula)!
  const premise = (conditions: Formula): Strategy =>
    sequence(
      drop(formula),
      following(conditions, (fnum) => assert(fnum), next),
    )
  const name = `${relation.word}_times_${relation.word}_any1`
  return withLaw(name, factorsIn(relation), (law) => byParts(law, () => skip, premise), assert())
}

function multiplyInequalities(first: Formula, second: Formula, [sign1, sign2]: readonly Sign[]): Strategy {
  const [a, given] = [assumptionIn(first), assumptionIn(second)]
  const b = a.isAscending === given.isAscending ? given : given.reversed
  const ordered = ({ left, right }: Relation, otherSign?: Sign): Term[] =>
    otherSign === '-' ? [right, left] : [left, right]
  const [[w, y], [x, z]] = [ordered(a, sign2), ordered(b, sign1)]
  const product = a.between(times(w, x), times(y, z)).withStrictness(a.isStrict || b.isStrict)
  const byCases = orElse(finishing(sequence(expandAbs('*'), assert())), assert())
  return cutThen(
    product.term,
    () => skip,
    (claim) =>
      orElse(
        finishing(assert()),
        bySufficientConditions(claim, () => byCases),
      ),
  )
}

function multiplyByEquation(formula: Formula, equal: Formula, sign: Sign): Strategy {
  const [relation, factors] = [relationIn(formula)!, relationIn(equal)!]
  const [left, right] = [times(relation.left, factors.left), times(relation.right, factors.right)]
  const keepsOrder = relation.isEquation || sign === '+' || sign === '0+'
  const cancelled = (product: Formula): Strategy => (relationIn(product) ? cancel(product, sign) : skip)
  const justify = (product: Formula): Strategy =>
    orElse(
      finishing(assert()),
      sequence(
        following(product, (fnum) => replaceBy(equal, { targets: fnum }), cancelled),
        assert(),
      ),
    )
  const { term } = keepsOrder ? relation.between(left, right) : relation.between(right, left)
  return formula.isAntecedent ? cutThen(term, () => skip, justify) : cutThen(term, justify, () => skip)
}

function casesOfSign(fnum: number, relation: Relation, isLeft: boolean): Strategy {
  const name = relation.isEquation
    ? `zero_times${isLeft ? 3 : 4}`
    : `${relation.isAscending === isLeft ? 'neg' : 'pos'}_times_${relation.word}`
  return sequence(rewriteIn(fnum, name), fnum < 0 ? optional(split(fnum)) : skip, flatten(), assert())
}

function casesOfProducts(formula: Formula, keepsAbs: boolean): Strategy {
  const expanded = (conditions: Formula): Strategy =>
    keepsAbs ? skip : withGoal((goal) => expandAbs(goal.numberOf(conditions)))
  if (!formula.isAntecedent) return sequence(bySufficientConditions(formula, expanded), flatten())
  const relation = relationIn(formula)!
  const name = `${relation.word}_times_${relation.word}_any2`
  return sequence(withLaw(name, factorsIn(relation), expanded, skip), assert(), flatten())
}

function productCases(fnum: number, keepsAbs: boolean, asProduct: (term: Term) => Term): Strategy {
  return onRelation(fnum, (formula, relation) => {
    const { left, right } = relation
    const [isLeft, isRight] = [left, right].map((side) => !!operandsOf(side, '*'))
    if (isLeft ? termsEqual(right, ZERO) : isRight && termsEqual(left, ZERO)) return casesOfSign(fnum, relation, isLeft)
    if (relation.isEquation || !(isLeft || isRight))
      refuse('Expected an inequality with a product on one side, or a product that is compared with 0.')
    const cases = onRelation(fnum, (current) => casesOfProducts(current, keepsAbs))
    if (isLeft && isRight) return cases
    const products = relation.between(isLeft ? left : asProduct(left), isRight ? right : asProduct(right))
    return sequence(restate(formula, products.term, finishing(assert())), cases)
  })
}

const UNIT_FACTORS = { '*1': (term: Term) => times(term, ONE), '1*': (term: Term) => times(ONE, term) }

export const PRODUCT_RELATION_COMMANDS: Command[] = [
  defineStrategy({
    name: 'mult-eq',
    parameters: { 'rel-fnum': arg.fnums(), 'eq-fnum': arg.fnums(), sign: arg.sign('+') },
    help: 'From a relation between a and b and an antecedent x = y, states that between a * x and b * y. For an inequality, SIGN is +, -, 0+ or 0- for the sign of x.',
    describe: () => 'Multiplying a relation by an equation',
    run: (args) =>
      withGoal((goal) => {
        const isEquation = (formula: Formula): unknown => formula.isAntecedent && relationIn(formula)?.isEquation
        const [formula] = relationsAt(goal, args['rel-fnum'])
        const [equal] = someFormulasOf(goal, args['eq-fnum'], 'antecedent equation between numbers', isEquation)
        return multiplyByEquation(formula, equal, args.sign)
      }),
  }),
  defineStrategy({
    name: 'mult-ineq',
    parameters: {
      fnum1: arg.fnums(),
      fnum2: arg.fnums(),
      signs: { ...param.rest(arg.sign()), rest: false, default: '(+ +)' },
    },
    help: 'Adds the product of two inequalities as an antecedent; a consequent counts as its negation. SIGNS says for each whether its sides are positive or negative.',
    describe: () => 'Multiplying two inequalities',
    run: ({ fnum1, fnum2, signs }) =>
      withGoal((goal) => {
        const [first, second] = [fnum1, fnum2].map((fnum) => someFormulasOf(goal, fnum, 'inequality', inequalityIn)[0])
        return multiplyInequalities(first, second, signs)
      }),
  }),
  defineStrategy({
    name: 'mult-cases',
    parameters: { fnum: arg.fnums(), 'abs?': param.flag(), 'mult-op': arg.among(UNIT_FACTORS, '*1') },
    help: 'Turns a product compared with 0, or an inequality between products, into conditions on the factors. ABS? leaves abs unexpanded. MULT-OP, *1 or 1*, makes a product of a side that is none.',
    describe: () => 'Splitting on the factors',
    run: (args) => onRelations(args.fnum, (fnum) => productCases(fnum, args['abs?'], args['mult-op'])),
  }),
]
