/** The check of what the simplex method claims, so that its search need not be believed. */
import type { Rational } from '../logic/rational'
import { Linear } from './linear'

/** `form > 0` or `form >= 0`, over variables numbered from 0. */
export interface Inequality {
  readonly form: Linear
  readonly strict: boolean
}

/** Positive multiples of inequalities in whose sum every variable cancels. */
export type FarkasSum = readonly (readonly [multiple: Rational, inequality: Inequality])[]

/**
 * The sum of nonnegative forms is a constant. If that is negative, or is zero although one of them is positive, the
 * inequalities are `contradictory`. If it is zero otherwise, they are `tight`: each of the forms is zero.
 */
export function conclusionOf(sum: FarkasSum): 'contradictory' | 'tight' {
  const total = sum.reduce((form, [multiple, inequality]) => form.plus(inequality.form, multiple), Linear.ZERO)
  if (!sum.length || sum.some(([multiple]) => multiple.sign <= 0) || !total.isConstant || total.constant.sign > 0)
    throw new Error('The simplex method gave a wrong reason.')
  return total.constant.sign < 0 || sum.some(([, { strict }]) => strict) ? 'contradictory' : 'tight'
}
