/** What the integers gain from two inequalities that bound the same real from both sides, as those of `floor(x)` do. */
import { Rational } from '../logic/rational'
import { fileUnder } from '../logic/tables'
import type { Inequality } from './farkas'
import { Linear } from './linear'
import { POSITIVE, ZERO } from './signs'
import type { Solver } from './solver'

/** Assumes each sum of two inequalities in which all variables but integers cancel. Such a sum can be rounded. */
export function eliminateReals({ arithmetic, spend }: Solver): void {
  const byRealPart = new Map<string, Inequality[]>()
  const sums: Inequality[] = []
  for (const { form, strict } of arithmetic.inequalities.all()) {
    const real = form.variables.reduce(
      (sum, variable, i) =>
        arithmetic.isInteger(variable) ? sum : sum.plus(Linear.variable(variable), form.coefficients[i]),
      Linear.ZERO,
    )
    if (real.isConstant) continue
    const factor = Rational.ONE.over(real.coefficients[0].abs())
    const scaled = { form: form.scale(factor), strict }
    for (const other of byRealPart.get(real.scale(factor).negate().key) ?? [])
      sums.push({ form: scaled.form.plus(other.form), strict: strict || other.strict })
    fileUnder(byRealPart, real.scale(factor).key, scaled)
  }
  spend(sums.length)
  for (const { form, strict } of sums)
    if (!form.isConstant) arithmetic.restrict(form, strict ? POSITIVE : POSITIVE | ZERO)
}
