/**
 * Linear arithmetic. Equations are solved for one variable, which is then eliminated everywhere, so that numbers known
 * to be equal have one canonical form. A product is a variable here: see `products.ts`.
 *
 * Variables need not be real. An inequality only ever comes from a comparison of reals, and the real parts of the
 * variables satisfy all that the variables do, so what is unsolvable over the reals is unsolvable in the number field.
 */
import { NUMBER } from '../logic/builtins'
import { Inequalities } from './inequalities'
import { Linear } from './linear'
import { Level, type Node, type NodeTable } from './nodes'
import type { Polynomials } from './polynomials'
import { ANY_SIGN, NONZERO, POSITIVE, signOf, signsOfNegation, ZERO, type Signs } from './signs'
import { CONFLICT, type Trail } from './trail'

export class Arithmetic {
  readonly inequalities: Inequalities
  /** Forms that are not zero and whose sign is unknown: canonical and oriented. */
  disequalities: readonly Linear[] = []
  /** The products that can be written in simpler terms, which are the first to be eliminated. */
  readonly reducible = new Set<Node>()
  /** The canonical forms of the eliminated variables and of the active sums. */
  private readonly solved = new Map<number, Linear>()
  private readonly byForm = new Map<string, Node>()
  /** Levels below the integers that were assumed, not declared. */
  private readonly levels = new Map<Node, number>()
  /** Grows with each change. */
  version = 0

  constructor(
    private readonly trail: Trail,
    private readonly nodes: NodeTable,
    private readonly polynomials: Polynomials,
    private readonly onEqual: (a: Node, b: Node) => void,
    private readonly spend: (work: number) => void,
  ) {
    this.inequalities = new Inequalities(trail, this.isInteger, spend)
  }

  readonly isInteger = (variable: number): boolean => this.nodes.at(variable).level === Level.integer

  solutionOf(variable: Node): Linear | undefined {
    return this.solved.get(variable.id)
  }

  canonical(form: Linear): Linear {
    let result = form
    for (const variable of form.variables) {
      const value = this.solved.get(variable)
      if (value) result = result.substitute(variable, value)
    }
    return result
  }

  /** From now on, the sum is reported equal to the nodes that have its canonical form. */
  addSum(node: Node): void {
    this.define(node.id, this.canonical(node.form))
  }

  signs(form: Linear): Signs {
    const canonical = this.canonical(form)
    if (canonical.isConstant) return signOf(canonical.constant)
    const oriented = canonical.oriented()
    let signs = this.inequalities.signs(oriented)
    if (this.disequalities.some((other) => other.key === oriented.key)) signs &= NONZERO
    if (!signs) throw CONFLICT
    return canonical.coefficients[0].sign > 0 ? signs : signsOfNegation(signs)
  }

  /** Assumes that the form has one of these signs. Unless they are ZERO or NONZERO, it has to be real. */
  restrict(form: Linear, signs: Signs): void {
    if (!signs) throw CONFLICT
    if (signs === ANY_SIGN) return
    const size = this.trail.size
    const canonical = this.canonical(form)
    if (signs === ZERO) this.solve(canonical)
    else if (signs === NONZERO) this.addDisequality(canonical)
    else this.inequalities.add(signs & POSITIVE ? canonical : canonical.negate(), !(signs & ZERO))
    if (this.trail.size > size) this.version++
  }

  readonly levelOf = (node: Node): number => {
    if (node.level === Level.integer) return node.level
    const canonical = this.polynomials.levelOf(this.canonical(node.form))
    return Math.max(canonical, this.levels.get(node) ?? node.level, this.levelByParts(node))
  }

  /** Assumes that the node belongs to this level. */
  raise(node: Node, level: number): void {
    if (this.levelOf(node) >= level) return
    if (level === Level.integer) return this.restrict(node.form.minus(this.freshInteger()), ZERO)
    this.trail.set(this.levels, node, level)
    this.version++
  }

  /** Finds the equations that the inequalities imply, and the signs that they give to disequalities. */
  propagate(): void {
    for (let zero; (zero = this.inequalities.impliedZero());) this.restrict(zero, ZERO)
    for (const form of this.disequalities) {
      const signs = this.inequalities.signs(form) & NONZERO
      if (signs === NONZERO) continue
      const rest = this.disequalities.filter((other) => other !== form)
      if (signs && this.polynomials.levelOf(form, this.levelOf) < Level.real) continue
      this.trail.assign(this, 'disequalities', rest)
      this.restrict(form, signs)
      this.version++
    }
  }

  private levelByParts(node: Node): number {
    if (node.operator === 'sum') return this.polynomials.levelOf(node.form, this.levelOf)
    if (node.operator === 'product') return Math.min(...node.args.map(this.levelOf))
    return node.operator === 'inverse' ? Math.min(this.levelOf(node.args[0]), Level.rational) : node.level
  }

  private freshInteger(): Linear {
    const node = this.nodes.fresh(NUMBER, Level.integer)
    this.trail.assign(node, 'active', true)
    return node.form
  }

  private addDisequality(form: Linear): void {
    if (form.isConstant) {
      if (form.constant.isZero) throw CONFLICT
      return
    }
    const oriented = form.oriented()
    if (this.disequalities.some((other) => other.key === oriented.key)) return
    this.trail.assign(this, 'disequalities', [...this.disequalities, oriented])
  }

  /**
   * An integer variable is only ever replaced by a form with integer values, so no knowledge of integers is lost. Where
   * no coefficient is 1, a change of variable makes them smaller, as in Euclid's algorithm.
   */
  private solve(zero: Linear): void {
    if (zero.isConstant) {
      if (!zero.constant.isZero) throw CONFLICT
      return
    }
    const form = zero.primitive()
    const { variables, coefficients } = form
    let candidates = variables.filter((variable) => !this.isInteger(variable))
    if (!candidates.length && !form.constant.isInteger) throw CONFLICT
    if (!candidates.length) candidates = variables.filter((_, i) => coefficients[i].abs().isOne)
    if (candidates.length) {
      const variable = this.bestToEliminate(candidates, form)
      return this.eliminate(variable, form.solveFor(variable))
    }
    const least = coefficients.reduce((a, b) => (b.abs().compare(a.abs()) < 0 ? b : a))
    const variable = variables[coefficients.indexOf(least)]
    const whole = variables.reduce(
      (sum, other, i) => sum.plus(Linear.variable(other), coefficients[i].over(least).floor()),
      Linear.ZERO,
    )
    this.eliminate(variable, whole.minus(this.freshInteger()).solveFor(variable))
    this.solve(this.canonical(form))
  }

  /** The choice only matters to products, which are rewritten with the solution: it should not lead in a circle. */
  private bestToEliminate(candidates: readonly number[], form: Linear): number {
    const products = this.polynomials.variablesOf(form).filter((node) => node.operator === 'product')
    const merit = (variable: number): number => {
      const node = this.nodes.at(variable)
      if (node.operator === 'product') return (this.reducible.has(node) ? 1000 : 0) + node.args.length
      if (products.some((product) => product.args.includes(node))) return 0
      return node.operator === 'inverse' ? 1 : 500
    }
    return candidates.reduce((best, variable) => (merit(variable) >= merit(best) ? variable : best))
  }

  private eliminate(variable: number, value: Linear): void {
    this.spend(this.solved.size)
    for (const [other, form] of this.solved) {
      const changed = form.substitute(variable, value)
      if (changed !== form) this.define(other, changed)
    }
    this.define(variable, value)
    this.inequalities.substitute(variable, value)
    const stale = this.disequalities.filter((form) => form.variables.includes(variable))
    if (!stale.length) return
    const rest = this.disequalities.filter((form) => !stale.includes(form))
    this.trail.assign(this, 'disequalities', rest)
    for (const form of stale) this.addDisequality(form.substitute(variable, value))
  }

  private define(id: number, form: Linear): void {
    this.trail.set(this.solved, id, form)
    const lone = form.loneVariable
    const twin = lone === undefined ? this.byForm.get(form.key) : this.nodes.at(lone)
    if (twin) this.onEqual(this.nodes.at(id), twin)
    else this.trail.set(this.byForm, form.key, this.nodes.at(id))
  }
}
