/** Solves a system of linear inequalities over the reals, exactly. It keeps no state between calls. */
import type { Rational } from '../logic/rational'
import { Linear } from './linear'

/** `form > 0` or `form >= 0`, over variables numbered from 0. */
export interface Inequality {
  readonly form: Linear
  readonly strict: boolean
}

/** Stands for a positive number smaller than any that matters: `p > 0` is `p - EPSILON >= 0`. */
const EPSILON = -1
/** The variable, never negative, that equals the `index`th inequality's form. The function is its own inverse. */
const slack = (index: number): number => -2 - index

/** A variable in terms of those that are defined by no row, which are all zero in the current solution. */
interface Row {
  readonly variable: number
  form: Linear
}

/** A value just beside `near`, on the `side` that the infinitesimal puts it. */
export interface Value {
  readonly near: Rational
  readonly side: number
}

export type Outcome =
  | { readonly solvable: true; readonly solution: () => Map<number, Value> }
  /** `tight` are inequalities whose forms, in positive multiples, add up to zero; none where the sum is negative. */
  | { readonly solvable: false; readonly tight: readonly Inequality[] }

function isNegative(form: Linear): boolean {
  return (form.constant.sign || (form.coefficientOf(EPSILON)?.sign ?? 0)) < 0
}

/** Takes a row out, and puts what it says of `variable` into the others. */
function pivot(rows: Row[], row: Row, variable: number, spend: (work: number) => void): Row {
  rows.splice(rows.indexOf(row), 1)
  const form = row.form.minus(Linear.variable(row.variable)).solveFor(variable)
  let changed = 1
  for (const other of rows) {
    const before = other.form
    other.form = before.substitute(variable, form)
    if (other.form !== before) changed++
  }
  spend(changed * form.variables.length)
  return { variable, form }
}

function solutionOf(rows: readonly Row[]): Map<number, Value> {
  const values = new Map([[EPSILON, Linear.variable(EPSILON)]])
  const solution = new Map<number, Value>()
  for (const { variable, form } of rows) {
    let value = Linear.constant(form.constant)
    form.variables.forEach((other, i) => (value = value.plus(values.get(other) ?? Linear.ZERO, form.coefficients[i])))
    values.set(variable, value)
    solution.set(variable, { near: value.constant, side: value.coefficientOf(EPSILON)?.sign ?? 0 })
  }
  return solution
}

/**
 * The problem's own variables are eliminated first. Then the dual simplex method makes the slacks nonnegative, and ends
 * because it always takes the least variable (Bland's rule). `allStrict` asks for a point inside every inequality.
 * A variable that the solution lacks is zero.
 */
export function solve(system: readonly Inequality[], allStrict: boolean, spend: (work: number) => void): Outcome {
  const margin = Linear.variable(EPSILON)
  const rows = system
    .map(({ form, strict }, i): Row => ({ variable: slack(i), form: strict || allStrict ? form.minus(margin) : form }))
    .sort((a, b) => a.form.variables.length - b.form.variables.length)
  const eliminated: Row[] = []
  for (const row of [...rows]) {
    const variable = row.form.variables.at(-1) ?? EPSILON
    if (variable >= 0) eliminated.push(pivot(rows, row, variable, spend))
  }
  for (;;) {
    let violated: Row | undefined
    for (const row of rows) if (isNegative(row.form) && (!violated || row.variable < violated.variable)) violated = row
    if (!violated) return { solvable: true, solution: () => solutionOf([...rows, ...eliminated.toReversed()]) }
    const { variables, coefficients, constant } = violated.form
    const raising = variables.find((variable, i) => variable !== EPSILON && coefficients[i].sign > 0)
    if (raising === undefined) {
      const involved = constant.isZero ? [violated.variable, ...variables.filter((other) => other !== EPSILON)] : []
      return { solvable: false, tight: involved.map((variable) => system[slack(variable)]) }
    }
    rows.push(pivot(rows, violated, raising, spend))
  }
}

/** Drops the inequalities that a variable bounded from one side alone can satisfy: they are part of no contradiction. */
export function essentialPart(system: readonly Inequality[]): readonly Inequality[] {
  for (;;) {
    const sides = new Map<number, number>()
    for (const { form } of system)
      for (let i = 0; i < form.variables.length; i++) {
        const variable = form.variables[i]
        sides.set(variable, (sides.get(variable) ?? 0) | (form.coefficients[i].sign > 0 ? 1 : 2))
      }
    const kept = system.filter(({ form }) => form.variables.every((variable) => sides.get(variable) === 3))
    if (kept.length === system.length || !kept.length) return kept
    system = kept
  }
}
