/** Polynomials in normal form: linear forms whose variables may be products. These laws hold in any field. */
import { BOOLEAN, NUMBER } from '../logic/builtins'
import { Rational } from '../logic/rational'
import { Linear } from './linear'
import { Level, type Node, type NodeTable } from './nodes'
import { signOf, signsOfNegation, type Signs } from './signs'

/** Past these, a product is not multiplied out. */
const MAX_MONOMIALS = 600
const MAX_DEGREE = 24

/** The factors that are left of a product once those of `divisor` are taken out, if it has them all. */
export function quotientOf(factors: readonly Node[], divisor: readonly Node[]): Node[] | undefined {
  if (divisor.length > factors.length) return undefined
  const rest: Node[] = []
  let taken = 0
  for (const factor of factors)
    if (factor === divisor[taken]) taken++
    else rest.push(factor)
  return taken === divisor.length ? rest : undefined
}

export class Polynomials {
  constructor(private readonly nodes: NodeTable) {}

  variablesOf(form: Linear): Node[] {
    return form.variables.map((id) => this.nodes.at(id))
  }

  /** The level of a polynomial, given those of its variables. */
  levelOf(form: Linear, levelOfVariable = (node: Node): number => node.level): number {
    const isWhole = form.constant.isInteger && form.coefficients.every((coefficient) => coefficient.isInteger)
    let level: number = isWhole ? Level.integer : Level.rational
    for (const id of form.variables) level = Math.min(level, levelOfVariable(this.nodes.at(id)))
    return level
  }

  nodeOf(form: Linear): Node {
    const lone = form.loneVariable
    if (lone !== undefined) return this.nodes.at(lone)
    return this.nodes.make('sum', this.variablesOf(form), NUMBER, { form, level: this.levelOf(form) })
  }

  /** The formula that the polynomial is negative, zero or positive. */
  hasSign(form: Linear, sign: Signs): Node {
    if (form.isConstant) return this.nodes.truth(signOf(form.constant) === sign)
    const label = form.coefficients[0].sign > 0 ? sign : signsOfNegation(sign)
    return this.nodes.make('sign', this.variablesOf(form), BOOLEAN, { label, form: form.oriented() })
  }

  monomial(factors: readonly Node[]): Linear {
    if (factors.length < 2) return factors[0]?.form ?? Linear.ONE
    const sorted = factors.toSorted((a, b) => a.id - b.id)
    const level = Math.min(...factors.map((factor) => factor.level))
    return this.nodes.make('product', sorted, NUMBER, { level }).form
  }

  /** Nothing where the result would be too large. */
  times(a: Linear, b: Linear): Linear | undefined {
    if (a.isConstant) return b.scale(a.constant)
    if (b.isConstant) return a.scale(b.constant)
    if (a.variables.length * b.variables.length > MAX_MONOMIALS) return undefined
    let result = b.scale(a.constant).plus(a.withConstant(Rational.ZERO), b.constant)
    for (const [i, left] of this.variablesOf(a).entries())
      for (const [j, right] of this.variablesOf(b).entries()) {
        const factors = [...left.factors, ...right.factors]
        if (factors.length > MAX_DEGREE) return undefined
        result = result.plus(this.monomial(factors), a.coefficients[i].times(b.coefficients[j]))
      }
    return result
  }

  productOf(forms: readonly (Linear | undefined)[]): Linear | undefined {
    return forms.reduce((product, form) => product && form && this.times(product, form), Linear.ONE)
  }

  /** With `1 / 0` taken as 0, the inverse of a product is the product of the inverses, and `1 / (1 / x)` is `x`. */
  inverse(form: Linear): Linear | undefined {
    if (form.isConstant) return form.constant.isZero ? undefined : Linear.constant(Rational.ONE.over(form.constant))
    const monomials = this.variablesOf(form)
    const isCommon = (factor: Node): boolean => monomials.every(({ factors }) => factors.includes(factor))
    const common = form.constant.isZero ? monomials[0].factors.find(isCommon) : undefined
    if (!common) {
      const oriented = form.oriented()
      return this.inverseOf(this.nodeOf(oriented)).scale(oriented.coefficients[0].over(form.coefficients[0]))
    }
    const rest = monomials.reduce(
      (sum, { factors }, i) => sum.plus(this.monomial(quotientOf(factors, [common])!), form.coefficients[i]),
      Linear.ZERO,
    )
    return this.productOf([this.inverseOf(common), this.inverse(rest)])
  }

  private inverseOf(node: Node): Linear {
    if (node.operator === 'inverse') return node.args[0].form
    return this.nodes.make('inverse', [node], NUMBER, { level: Math.min(node.level, Level.rational) }).form
  }
}
