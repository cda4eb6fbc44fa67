/** Nonlinear consequences for closing a goal: products of what is known, which linear arithmetic can then add up. */
import { Rational } from '../logic/rational'
import { remember } from '../logic/tables'
import { Linear } from './linear'
import type { Node } from './nodes'
import { quotientOf } from './polynomials'
import { ANY_SIGN, NEGATIVE, NONZERO, POSITIVE, signOf, signsOfProduct, ZERO, type Signs } from './signs'
import type { Solver } from './solver'

/** That a polynomial has one of these signs. Unless they are ZERO or NONZERO, it is real. */
interface Fact {
  readonly form: Linear
  readonly signs: Signs
}

const MAX_NEW_FACTS = 60

function knownFacts({ arithmetic }: Solver): Fact[] {
  return arithmetic.inequalities.all().map(({ form, strict }) => ({ form, signs: strict ? POSITIVE : POSITIVE | ZERO }))
}

function knownEquations({ active, arithmetic }: Solver): Fact[] {
  return active.flatMap((node) => {
    const solution = node.isNumeric && node.operator !== 'sum' && arithmetic.solutionOf(node)
    return solution && !arithmetic.reducible.has(node) ? [{ form: node.form.minus(solution), signs: ZERO }] : []
  })
}

function signFact({ arithmetic, products }: Solver, node: Node): Fact {
  const signs = arithmetic.signs(node.form)
  return { form: node.form, signs: products.isReal(node) || signs === ZERO ? signs : signs | NONZERO }
}

function productOf({ polynomials, spend }: Solver, a: Fact, b: Fact): Fact[] {
  const signs = signsOfProduct(a.signs, b.signs)
  spend(a.form.variables.length * b.form.variables.length)
  const form = signs === ANY_SIGN ? undefined : polynomials.times(a.form, b.form)
  return form ? [{ form, signs }] : []
}

function assumeAll({ products }: Solver, facts: readonly Fact[]): void {
  const shortest = facts.toSorted((a, b) => a.form.variables.length - b.form.variables.length)
  for (const { form, signs } of shortest.slice(0, MAX_NEW_FACTS)) products.assume(form, signs)
}

/** Multiplies each fact by the divisors in it that are not zero. */
export function clearDivisors(solver: Solver): void {
  const { arithmetic, polynomials, products } = solver
  if (!products.inverses.length) return
  const disequalities = arithmetic.disequalities.map((form) => ({ form, signs: NONZERO }))
  const cleared = [...disequalities, ...knownEquations(solver), ...knownFacts(solver)].flatMap((fact) => {
    let result = fact
    for (let round = 0; round < 6; round++) {
      const factors = polynomials.variablesOf(result.form).flatMap((monomial) => monomial.factors)
      const inverse = factors.findLast((factor) => factor.operator === 'inverse')
      if (!inverse) break
      const divisor = signFact(solver, inverse.args[0])
      const form = divisor.signs & ZERO ? undefined : timesDivisor(solver, result.form, inverse)
      if (!form) break
      result = { form, signs: signsOfProduct(result.signs, divisor.signs) }
    }
    return result === fact || result.signs === ANY_SIGN ? [] : [result]
  })
  assumeAll(solver, cleared)
}

/** `form * x` with `x * (1 / x)` cancelled, for the inverse of an `x` that is not zero. */
function timesDivisor({ polynomials, spend }: Solver, form: Linear, inverse: Node): Linear | undefined {
  let [cancelled, others] = [Linear.ZERO, Linear.constant(form.constant)]
  spend(form.variables.length * inverse.args[0].form.variables.length)
  polynomials.variablesOf(form).forEach((monomial, i) => {
    const rest = quotientOf(monomial.factors, [inverse])
    if (rest) cancelled = cancelled.plus(polynomials.monomial(rest), form.coefficients[i])
    else others = others.plus(monomial.form, form.coefficients[i])
  })
  return polynomials.times(others, inverse.args[0].form)?.plus(cancelled)
}

/** Divides each fact by a factor of all its monomials that is not zero. */
export function cancelFactors(solver: Solver): void {
  const { polynomials } = solver
  const quotients = [...knownEquations(solver), ...knownFacts(solver)].flatMap(({ form, signs }): Fact[] => {
    const monomials = form.constant.isZero && form.variables.length > 1 ? polynomials.variablesOf(form) : []
    return [...new Set(monomials[0]?.factors)].flatMap((factor) => {
      const rests = monomials.map(({ factors }) => quotientOf(factors, [factor]))
      const own = rests.every(Boolean) ? signFact(solver, factor).signs : ZERO
      const quotientSigns = own & ZERO ? ANY_SIGN : signsOfProduct(signs, own)
      if (quotientSigns === ANY_SIGN) return []
      const quotient = rests.reduce(
        (sum, rest, i) => sum.plus(polynomials.monomial(rest!), form.coefficients[i]),
        Linear.ZERO,
      )
      return [{ form: quotient, signs: quotientSigns }]
    })
  })
  assumeAll(solver, quotients)
}

/** For each variable, those that it makes an active product with. */
function cofactors({ products, polynomials }: Solver): Map<number, Set<number>> {
  const result = new Map<number, Set<number>>()
  const link = (a: number, b: number): unknown => remember(result, a, () => new Set()).add(b)
  for (const product of products.products) {
    const parts = [...new Set(product.args), ...(product.args.length > 3 ? products.products : [])]
    for (const part of parts) {
      const rest = quotientOf(product.args, part.factors)
      if (!rest?.length) continue
      const other = polynomials.monomial(rest).variables[0]
      link(part.id, other)
      link(other, part.id)
    }
  }
  return result
}

/** `(x + y)^2` and `(x - y)^2` are not negative. */
function squares(solver: Solver, partners: Map<number, Set<number>>): Fact[] {
  const { nodes, products, polynomials } = solver
  const squared = [...partners.keys()].filter((id) => partners.get(id)!.has(id) && products.isReal(nodes.at(id)))
  const bases = squared.flatMap((x) =>
    [Linear.ONE, ...squared.filter((y) => y < x && partners.get(x)!.has(y)).map(Linear.variable)].flatMap((other) =>
      [Rational.ONE, Rational.MINUS_ONE].map((sign) => Linear.variable(x).plus(other, sign)),
    ),
  )
  return bases.flatMap((base) => polynomials.times(base, base) ?? []).map((form) => ({ form, signs: POSITIVE | ZERO }))
}

/** Drops the facts with a product that is new, and that no other fact could cancel. */
function withoutLoneProducts({ nodes }: Solver, facts: readonly Fact[]): readonly Fact[] {
  const newTerms = ({ form, signs }: Fact): [number, Signs][] =>
    form.variables.flatMap((id, i): [number, Signs][] =>
      nodes.at(id).active
        ? []
        : [[id, signs === ZERO ? NONZERO : signsOfProduct(signs & NONZERO, signOf(form.coefficients[i]))]],
    )
  const sides = new Map<number, Signs>()
  const counts = new Map<number, number>()
  for (const [id, side] of facts.flatMap(newTerms)) {
    sides.set(id, (sides.get(id) ?? 0) | side)
    counts.set(id, (counts.get(id) ?? 0) + 1)
  }
  return facts.filter((fact) => newTerms(fact).every(([id]) => sides.get(id) === NONZERO && counts.get(id)! > 1))
}

/** The comparisons as they were stated, where an equation has since changed their form. */
function rewrittenComparisons(solver: Solver): Fact[] {
  return solver.watched.flatMap((node): Fact[] => {
    const value = node.operator === 'sign' && node.label !== ZERO ? solver.truthOf(node) : undefined
    if (value === undefined || solver.arithmetic.canonical(node.form) === node.form) return []
    return [{ form: node.form, signs: value ? (node.label as Signs) : ANY_SIGN & ~(node.label as Signs) }]
  })
}

/** Multiplies facts in pairs, where that brings in at most one product that is not yet spoken of. */
export function multiplyFacts(solver: Solver): void {
  const partners = cofactors(solver)
  const isUseful = ({ form }: Fact): boolean => form.variables.every((variable) => partners.has(variable))
  const fit = ({ form: a }: Fact, { form: b }: Fact): boolean => {
    let known = 0
    for (const x of a.variables) for (const y of b.variables) if (partners.get(x)!.has(y)) known++
    return known > 0 && known + 1 >= a.variables.length * b.variables.length
  }
  const signs = [...partners.keys()].map((id) => signFact(solver, solver.nodes.at(id)))
  const isBare = ({ form }: Fact): boolean => form.variables.length === 1 && form.constant.isZero
  const bounds = [...knownFacts(solver), ...rewrittenComparisons(solver)].filter(
    (fact) => isUseful(fact) && !isBare(fact),
  )
  const ordered = signs.filter((fact) => !(fact.signs & NEGATIVE && fact.signs & POSITIVE))
  const pairs = (a: Fact, others: readonly Fact[]): Fact[] =>
    others.flatMap((b) => (fit(a, b) ? productOf(solver, a, b) : []))
  const candidates = [
    ...knownEquations(solver).flatMap((fact) => (isUseful(fact) ? pairs(fact, signs) : [])),
    ...bounds.flatMap((fact, i) => pairs(fact, [...ordered, ...bounds.slice(i)])),
    ...squares(solver, partners),
  ]
  assumeAll(solver, withoutLoneProducts(solver, candidates))
}
