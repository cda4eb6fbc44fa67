/** Products and quotients as a coefficient and powers of their factors. */
import { isSum } from '../../logic/arithmetic'
import { numeral, operandsOf, operation, operatorOf } from '../../logic/build'
import { distinctTerms, termsEqual } from '../../logic/equality'
import { printTerm } from '../../logic/printer'
import { gcd, Rational } from '../../logic/rational'
import type { Application, Term } from '../../logic/terms'
import { withHint } from '../../logic/traverse'
import { productOf, Relation, summandsOf } from '../manip/algebra'
import { infixOf } from '../manip/expressions/locations'

export interface Power {
  readonly base: Term
  /** Negative in a divisor. */
  readonly exponent: number
}

/** A fraction such as `1/2` is a factor like any other; only whole numbers make up the coefficient. */
interface Monomial {
  readonly coefficient: Rational
  readonly powers: readonly Power[]
}

function monomialOf(whole: Term): Monomial {
  let coefficient = Rational.ONE
  const powers: { base: Term; exponent: number }[] = []
  const gather = (term: Term, exponent: 1 | -1): void => {
    const [operator, { args }] = [operatorOf(term), term as Application]
    if (operator === 'negate') coefficient = coefficient.negate()
    if (operator === 'negate' || operator === '*' || operator === '/') {
      args.forEach((arg, i) => gather(arg, operator === '/' && i ? (-exponent as 1 | -1) : exponent))
    } else if (term.kind === 'numeral' && term.value.isInteger && !term.value.isZero) {
      coefficient = exponent > 0 ? coefficient.times(term.value) : coefficient.over(term.value)
    } else {
      const known = powers.find(({ base }) => termsEqual(base, term))
      if (known) known.exponent += exponent
      else powers.push({ base: term, exponent })
    }
  }
  gather(whole, 1)
  return { coefficient, powers }
}

/** PVS orders factors by the length of their text, an operation counting with its parentheses. */
function lengthOf(term: Term): number {
  return printTerm(withHint(term, { ...term.hint, parens: !!infixOf(term) })).length
}

export function productOfPowers(whole: bigint, powers: readonly Power[]): Term {
  const factors = powers.flatMap(({ base, exponent }) => Array<Term>(Math.abs(exponent)).fill(base))
  return productOf(whole === 1n ? factors : [numeral(whole), ...factors])
}

/** The same product as one quotient, with what cancels left out. */
export function reduced(term: Term): Term {
  const { coefficient, powers } = monomialOf(term)
  const sorted = powers.toSorted((a, b) => lengthOf(a.base) - lengthOf(b.base))
  const [above, below] = [1, -1].map((sign) => sorted.filter(({ exponent }) => Math.sign(exponent) === sign))
  const dividend = productOfPowers(coefficient.numerator, above)
  const isWhole = coefficient.isInteger && !below.length
  return isWhole ? dividend : operation('/', dividend, productOfPowers(coefficient.denominator, below))
}

export function monomialsOf({ left, right }: Relation): Term[] {
  return distinctTerms([left, right].flatMap((side) => summandsOf(side, true).map(({ term }) => term)))
}

/** The least common multiple of what the summands of both sides divide by. */
export function denominatorOf(relation: Relation): { whole: bigint; powers: Power[] } {
  const monomials = monomialsOf(relation).map(monomialOf)
  const divisors = monomials.flatMap(({ powers }) => powers.filter(({ exponent }) => exponent < 0))
  const highest = (term: Term): number =>
    Math.max(...divisors.filter(({ base }) => termsEqual(base, term)).map(({ exponent }) => -exponent))
  return {
    whole: monomials.reduce((lcm, { coefficient: { denominator } }) => (lcm * denominator) / gcd(lcm, denominator), 1n),
    powers: distinctTerms(divisors.map(({ base }) => base)).map((base) => ({ base, exponent: highest(base) })),
  }
}

const ARITHMETIC = new Set<string | undefined>(['+', '-', '*', '/', 'negate'])

/** Outside the arguments of other functions. */
export function hasDivision(term: Term): boolean {
  if (term.kind === 'numeral') return !term.value.isInteger
  const isOpen = ARITHMETIC.has(operatorOf(term)) || Relation.of(term)
  return !!operandsOf(term, '/') || (!!isOpen && (term as Application).args.some(hasDivision))
}

/** The sums that assert would multiply out, the longest first so that none is named before one that contains it. */
export function sumsInProducts(formulas: readonly Term[]): Term[] {
  const within = (term: Term, isFactor: boolean): Term[] => {
    if (isSum(term) && isFactor) return [term]
    const operator = operatorOf(term)
    const isOpen = (ARITHMETIC.has(operator) && !(isFactor && operator === 'negate')) || Relation.of(term)
    return isOpen ? (term as Application).args.flatMap((arg) => within(arg, operator === '*')) : []
  }
  return distinctTerms(formulas.flatMap((term) => within(term, false))).sort((a, b) => lengthOf(b) - lengthOf(a))
}
