/** Choosing a formula to split on. Any formula that is well typed would be sound: the choice is a matter of strength. */
import { Rational } from '../logic/rational'
import { Linear } from './linear'
import { Level, type Node } from './nodes'
import { NEGATIVE, NONZERO, POSITIVE, ZERO } from './signs'
import { Tableau, type Value } from './simplex'
import type { Solver } from './solver'

const MAX_VALUES = Rational.of(8)

/** A formula that a connective, a conditional or a function is waiting for, among the active nodes `from` on. */
export function undecidedFormula(solver: Solver, from = 0): Node | undefined {
  let best: Node | undefined
  let bestRank = -1
  for (let i = from; i < solver.active.length; i++) {
    const node = solver.active[i]
    if (!node.isBoolean || node.operator === 'if' || solver.truthOf(node) !== undefined) continue
    if (node.operator === 'equal' && node.args[0].isBoolean) continue
    const { uses } = node.root
    const rank = uses.filter((use) => !use.settled).length
    if (rank > bestRank) [best, bestRank] = [node, rank]
  }
  return best
}

/** A formula that tells apart the sides of a false equation between records, tuples or values of a datatype. */
export function undecidedStructure(solver: Solver): Node | undefined {
  const { structures } = solver
  for (const node of solver.watched) {
    if (node.settled || node.operator !== 'equal' || solver.truthOf(node) !== false) continue
    const [a, b] = node.args.map((side) => side.root.shape)
    if (a && b) {
      const same = structures.allEqual(a.args, b.args)
      if (solver.truthOf(same) === undefined) return same
      continue
    }
    for (const side of node.args) {
      const variants = side.type.kind === 'base-type' && !side.root.builtBy ? side.type.decl.datatype?.constructors : []
      if (!variants || (variants.length > 1 && variants.some((variant) => variant.accessors.length))) continue
      const open = variants.map((variant) => structures.recognize(variant, side)).find((test) => !test.active)
      if (open) return open
    }
  }
  return undefined
}

function valueAt(form: Linear, solution: Map<number, Value>): Rational {
  return form.variables.reduce(
    (sum, variable, i) => sum.plus(form.coefficients[i].times(solution.get(variable)?.near ?? Rational.ZERO)),
    form.constant,
  )
}

/** A comparison that cuts off a solution over the reals which is none over the integers. */
export function undecidedInteger({ arithmetic, polynomials, spend }: Solver): Node | undefined {
  const { inequalities, isInteger } = arithmetic
  const system = inequalities.all()
  const isBounded = (variable: number): boolean => isInteger(variable) && inequalities.bounds(variable)
  const disequalities = arithmetic.disequalities.filter((form) => form.variables.every(isBounded))
  const canBeFractional = system.some(({ form }) => form.variables.length > 1 && form.variables.some(isInteger))
  const outcome = (canBeFractional || disequalities.length > 0) && Tableau.empty(false).with(system, spend)
  if (!outcome || outcome.reason) return undefined
  const solution = outcome.solution()
  const violated = disequalities.find((form) => valueAt(form, solution).isZero)
  if (violated) return polynomials.hasSign(violated, POSITIVE)
  for (const [variable, { near, side }] of solution) {
    if (variable < 0 || !isInteger(variable) || (near.isInteger && !side)) continue
    const below = near.isInteger && side < 0 ? near.minus(Rational.ONE) : near.floor()
    return polynomials.hasSign(Linear.variable(variable).withConstant(below.negate()), POSITIVE)
  }
  return undefined
}

/** Whether an integer with few possible values has the least of them, where a function or product depends on it. */
export function undecidedValue({ active, arithmetic, polynomials }: Solver): Node | undefined {
  const bounds = arithmetic.inequalities.all().filter(({ form }) => form.variables.every(arithmetic.isInteger))
  const byDirection = new Map(bounds.map(({ form }) => [form.direction, form]))
  const matters = (form: Linear): boolean =>
    active.some(
      ({ operator, args }) =>
        (operator === 'apply' || operator === 'product' || operator === 'inverse') &&
        args.some(
          (arg) => arg.isNumeric && arithmetic.canonical(arg.form).variables.some((id) => form.coefficientOf(id)),
        ),
    )
  const narrow = bounds.find(({ form }) => {
    const opposite = form.coefficients[0].sign > 0 ? byDirection.get(form.negate().direction) : undefined
    return opposite && form.constant.plus(opposite.constant).compare(MAX_VALUES) < 0 && matters(form)
  })
  return narrow && polynomials.hasSign(narrow.form, ZERO)
}

/** Whether a divisor is zero, or which sign a disequality about products or a factor has. */
export function undecidedSign({ arithmetic, polynomials, products }: Solver): Node | undefined {
  const divisors = products.inverses.map((inverse) => inverse.args[0])
  const doubtful = divisors.find(({ form }) => arithmetic.signs(form) & ZERO && arithmetic.signs(form) & NONZERO)
  if (doubtful) return polynomials.hasSign(doubtful.form, ZERO)
  const open = products.products.filter((product) => !product.settled && !arithmetic.reducible.has(product))
  const concerned = new Set(products.products.flatMap((product) => [product, ...product.args]).map(({ id }) => id))
  const disequality = arithmetic.disequalities.find(
    (form) =>
      form.variables.every((id) => concerned.has(id) || arithmetic.inequalities.bounds(id)) &&
      form.variables.some((id) => concerned.has(id)) &&
      polynomials.levelOf(form, arithmetic.levelOf) >= Level.real,
  )
  if (disequality) return polynomials.hasSign(disequality, POSITIVE)
  for (const factor of [...divisors, ...open.flatMap((product) => product.args)]) {
    const signs = arithmetic.signs(factor.form)
    if (signs !== ZERO && signs !== POSITIVE && signs !== NEGATIVE && products.isReal(factor))
      return polynomials.hasSign(factor.form, signs & POSITIVE ? POSITIVE : NEGATIVE)
  }
  return undefined
}
