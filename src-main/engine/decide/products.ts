/** What linear arithmetic has to be told of products and inverses: how equations rewrite them, and their signs. */
import type { Rational } from '../logic/rational'
import type { Arithmetic } from './arithmetic'
import { Linear } from './linear'
import { Level, type Node } from './nodes'
import { quotientOf, type Polynomials } from './polynomials'
import { ANY_SIGN, NEGATIVE, NONZERO, POSITIVE, signsOfPower, signsOfProduct, ZERO, type Signs } from './signs'
import type { Trail } from './trail'

/** Rewriting makes new products, and stops once there are this many. */
const MAX_PRODUCTS = 400

/** Solutions that are put into each other's products can double their digits each time, which no budget of steps sees. */
const HUGE = 1n << 4096n
const isHuge = ({ numerator, denominator }: Rational): boolean =>
  numerator > HUGE || numerator < -HUGE || denominator > HUGE

export class Products {
  /** The active products and inverses. */
  readonly products: Node[] = []
  readonly inverses: Node[] = []
  private readonly done = new Set<string | Node>()

  constructor(
    private readonly trail: Trail,
    private readonly polynomials: Polynomials,
    private readonly arithmetic: Arithmetic,
    private readonly activate: (node: Node) => void,
  ) {}

  add(node: Node): void {
    this.trail.push(node.operator === 'product' ? this.products : this.inverses, node)
    this.arithmetic.version++
  }

  /** Assumes the sign of a polynomial whose products may be new. */
  assume(form: Linear, signs: Signs): void {
    for (const variable of this.polynomials.variablesOf(form)) this.activate(variable)
    this.arithmetic.restrict(form, signs)
  }

  rewrite(): void {
    for (const product of this.products) if (this.isSquare(product)) this.narrow(product, POSITIVE | ZERO, true)
    for (const product of this.products)
      if (this.products.length < MAX_PRODUCTS && !this.done.has(product)) this.rewriteProduct(product)
    for (const inverse of this.inverses) if (inverse.args[0].operator !== 'sum') this.cancel(inverse)
  }

  propagateSigns(): void {
    for (const inverse of this.inverses) this.relateInverse(inverse)
    for (const product of this.products) if (!product.settled) this.relateSigns(product)
  }

  isReal(node: Node): boolean {
    return node.level >= Level.real || this.arithmetic.levelOf(node) >= Level.real
  }

  /** That a square is not negative is known at once, as in PVS. The signs of other products wait for a refutation. */
  private isSquare({ args }: Node): boolean {
    return args.every((factor) => this.isReal(factor) && args.filter((arg) => arg === factor).length % 2 === 0)
  }

  /** What the variable was solved to, unless that contains it again. */
  private replacement(variable: Node): Linear | undefined {
    const form = this.arithmetic.solutionOf(variable)
    const recurs = form && this.polynomials.variablesOf(form).some((node) => quotientOf(node.factors, variable.factors))
    return recurs ? undefined : form
  }

  private rewriteProduct(product: Node): void {
    const replacements = product.args.map((factor) => this.replacement(factor))
    if (replacements.some(Boolean)) {
      this.trail.add(this.done, product)
      const factors = product.args.map((factor, i) => replacements[i] ?? factor.form)
      return this.equate(product, factors)
    }
    if (product.args.length === 2) return
    for (const divisor of this.products) {
      if (divisor.args.length >= product.args.length || this.arithmetic.reducible.has(divisor)) continue
      const rest = this.arithmetic.solutionOf(divisor) && quotientOf(product.args, divisor.args)
      const form = rest && this.replacement(divisor)
      if (form && this.trail.add(this.done, `${product.id}/${divisor.id}`))
        this.equate(product, [form, this.polynomials.monomial(rest)])
    }
  }

  private equate(product: Node, factors: readonly Linear[]): void {
    const form = this.polynomials.productOf(factors)
    if (!form || form.coefficients.some(isHuge) || isHuge(form.constant)) return
    this.trail.add(this.arithmetic.reducible, product)
    this.assume(product.form.minus(form), ZERO)
  }

  /** `x * (1 / x) = 1` once `x` is known not to be zero. */
  private cancel(inverse: Node): void {
    const { form } = inverse.args[0]
    if (this.done.has(inverse) || this.arithmetic.signs(form) & ZERO) return
    this.trail.add(this.done, inverse)
    const one = this.polynomials.times(form, inverse.form)
    if (one) this.assume(one.minus(Linear.ONE), ZERO)
  }

  /** `1 / x` has the sign of `x`. */
  private relateInverse(inverse: Node): void {
    if (inverse.settled) return
    const [divisor] = inverse.args
    const signs = this.arithmetic.signs(divisor.form)
    this.narrow(inverse, signs, this.isReal(divisor))
    if (signs & ZERO) return this.narrow(divisor, this.arithmetic.signs(inverse.form), this.isReal(divisor))
    this.cancel(inverse)
    if (signs !== NONZERO && this.isReal(divisor)) this.trail.assign(inverse, 'settled', true)
  }

  /** Keeps the signs of the product and of each factor that some signs of the others agree with. */
  private relateSigns(product: Node): void {
    const factors = [...new Set(product.args)]
    const real = factors.every((factor) => this.isReal(factor))
    const exponents = factors.map((factor) => (real ? product.args.filter((arg) => arg === factor).length : 1))
    const visible = (signs: Signs): Signs => (real || signs === ZERO ? signs : signs | NONZERO)
    const signs = factors.map((factor) => visible(this.arithmetic.signs(factor.form)))
    const combined = (each: readonly Signs[]): Signs =>
      each.reduce((all, one, i) => signsOfProduct(all, signsOfPower(one, exponents[i])), POSITIVE)
    const forward = combined(signs)
    this.narrow(product, forward, real)
    if (forward === ZERO || forward === POSITIVE || forward === NEGATIVE)
      return this.trail.assign(product, 'settled', true)
    const known = visible(this.arithmetic.signs(product.form))
    if (known === forward) return
    factors.forEach((factor, i) => {
      const possible = [NEGATIVE, ZERO, POSITIVE].filter((sign) => combined(signs.with(i, sign)) & known)
      const union = possible.reduce((a, b) => a | b, 0)
      this.narrow(factor, union, real)
    })
  }

  private narrow(node: Node, signs: Signs, real: boolean): void {
    const allowed = real || !(signs & NONZERO) ? signs : signs | NONZERO
    if (allowed !== ANY_SIGN && this.arithmetic.signs(node.form) & ~allowed)
      this.arithmetic.restrict(node.form, allowed)
  }
}
