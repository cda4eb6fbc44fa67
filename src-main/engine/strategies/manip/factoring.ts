/** Taking common factors out of a sum, and multiplying them in. */
import { refuse } from '../../kernel/monitor'
import type { Formula, Sequent } from '../../kernel/sequent'
import { isSum } from '../../logic/arithmetic'
import { apply, numeral } from '../../logic/build'
import { REAL } from '../../logic/builtins'
import { printTerm } from '../../logic/printer'
import { gcd } from '../../logic/rational'
import { Constant, type Term } from '../../logic/terms'
import { sexp, type Sexp } from '../../syntax/sexp'
import { following } from '../formulas'
import { param } from '../parameters'
import type { Command } from '../registry'
import { expand } from '../simplify/expansion'
import { finishing, orElse, type Strategy } from '../strategy'
import { commonFactors, factorsOf, productOf, summandsOf, sumOf, times, type Summand } from './algebra'
import { arg } from './arguments'
import { pick } from './expressions/positions'
import { reshaping } from './reshaping'
import { evident, optional } from './steps'

const MOST_SUMMANDS = 500

const integerIn = (term: Term): bigint | undefined =>
  term.kind === 'numeral' && term.value.isInteger ? term.value.numerator : undefined

/** The same products, with the greatest common divisor of their coefficients as a factor of its own. */
function withCommonCoefficient(products: readonly Term[][]): readonly Term[][] {
  const coefficients = products.map((factors) => factors.reduce((all, it) => all * (integerIn(it) ?? 1n), 1n))
  const divisor = coefficients.reduce(gcd) * (coefficients.every((it) => it < 0n) ? -1n : 1n)
  if (divisor === 1n || divisor === 0n) return products
  return products.map((factors, i) => [
    numeral(divisor),
    ...(coefficients[i] === divisor ? [] : [numeral(coefficients[i] / divisor)]),
    ...factors.filter((factor) => integerIn(factor) === undefined),
  ])
}

/** The common factors of some summands times what is left of them, and then the other summands. */
export function factored(sum: Term, positions: Sexp = sexp.symbol('*'), wrap = (rest: Term): Term => rest): Term {
  if (!isSum(sum)) refuse(`${printTerm(sum)} is no sum.`)
  const summands = summandsOf(sum)
  const { others } = pick(summands, positions)
  const chosen = summands.filter((summand) => !others.includes(summand))
  const products = withCommonCoefficient(chosen.map(({ term }) => factorsOf(term)))
  const shared = products.reduce((so, factors) => commonFactors(so, factors).shared)
  if (!shared.length) refuse(`The terms of ${printTerm(sum)} have no common factor.`)
  const rest = chosen.map((summand, i) => ({ ...summand, term: productOf(commonFactors(products[i], shared).onlyA) }))
  return sumOf([{ term: productOf([...shared, wrap(sumOf(rest))]), isSubtracted: false }, ...others])
}

function underIdentity(goal: Sequent, term: Term): Term {
  const identity = goal.scope.preludeConstant('identity', 'id') ?? refuse('The prelude has no function id.')
  return apply(new Constant(identity, [REAL]), [term])
}

function multipliedOut({ term, isSubtracted }: Summand): Summand[] {
  const [first, ...rest] = factorsOf(term).map((factor) =>
    isSum(factor) ? summandsOf(factor).flatMap(multipliedOut) : [{ term: factor, isSubtracted: false }],
  )
  const product = (a: Summand, b: Summand): Summand => ({
    term: times(a.term, b.term),
    isSubtracted: a.isSubtracted !== b.isSubtracted,
  })
  const all = rest.reduce((sum, next) => {
    if (sum.length * next.length > MOST_SUMMANDS) refuse(`That would give more than ${MOST_SUMMANDS} summands.`)
    return sum.flatMap((a) => next.map((b) => product(a, b)))
  }, first)
  if (all.length === 1) return [{ term, isSubtracted }]
  return all.map((summand) => ({ ...summand, isSubtracted: summand.isSubtracted !== isSubtracted }))
}

const byIdentity = (claim: Formula): Strategy =>
  orElse(finishing(following(claim, (fnum) => optional(expand(['id'], fnum)), evident)), evident(claim))

export const FACTORING_COMMANDS: Command[] = [
  ...reshaping.both({
    name: 'factor',
    place: { fnums: arg.fnums(), side: arg.sides('*') },
    parameters: { 'term-nums': param.any('*'), 'id?': param.flag() },
    help: 'Takes the common factors out of some summands. ID? wraps the rest in id, so that assert does not multiply it out again.',
    result: (term, args, goal) =>
      factored(term, args['term-nums'], args['id?'] ? (rest) => underIdentity(goal, rest) : undefined),
    justify: byIdentity,
  }),
  ...reshaping.both({
    name: 'distrib',
    place: { fnums: arg.fnums(), side: arg.sides('*') },
    parameters: { 'term-nums': param.any('*') },
    help: 'Multiplies out the products of sums among some summands.',
    result(term, args) {
      const summands = summandsOf(term)
      const { picked } = pick(summands, args['term-nums'])
      return sumOf(summands.flatMap((summand) => (picked.includes(summand) ? multipliedOut(summand) : summand)))
    },
  }),
]
