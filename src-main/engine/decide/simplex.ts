/** Solves systems of linear inequalities over the reals, exactly. Where one has no solution, it gives the reason. */
import { Rational } from '../logic/rational'
import type { FarkasSum, Inequality } from './farkas'
import { Linear } from './linear'

type Spend = (work: number) => void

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

function isNegative(form: Linear): boolean {
  return (form.constant.sign || (form.coefficientOf(EPSILON)?.sign ?? 0)) < 0
}

/** Takes a row out, and puts what it says of `variable` into the others. */
function pivot(rows: Row[], row: Row, variable: number, spend: Spend): Row {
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
 * A system that has been solved. It never changes; `with` solves a larger system, starting from this one's solution.
 * In a tableau that is `allStrict`, a solution lies inside every inequality.
 */
export class Tableau {
  private constructor(
    private readonly allStrict: boolean,
    readonly system: readonly Inequality[],
    /** The slacks that are not zero, and the problem's own variables in the order of their elimination. */
    private readonly rows: readonly Row[],
    private readonly eliminated: readonly Row[],
    /** Why there is no solution, if there is none. */
    readonly reason: FarkasSum | undefined,
  ) {}

  static empty(allStrict: boolean): Tableau {
    return new Tableau(allStrict, [], [], [], undefined)
  }

  /** A variable that it lacks is zero. */
  solution(): Map<number, Value> {
    return solutionOf([...this.rows, ...this.eliminated.toReversed()])
  }

  /**
   * The problem's own variables are eliminated first. Then the dual simplex method makes the slacks nonnegative, and
   * ends because it always takes the least variable (Bland's rule).
   */
  with(added: readonly Inequality[], spend: Spend): Tableau {
    if (this.reason || !added.length) return this
    const system = [...this.system, ...added]
    const fresh = added
      .map((inequality, i): Row => ({ variable: slack(this.system.length + i), form: this.rowFor(inequality, spend) }))
      .sort((a, b) => a.form.variables.length - b.form.variables.length)
    const [rows, eliminated] = [[...this.rows.map((row) => ({ ...row })), ...fresh], [...this.eliminated]]
    const result = (reason?: FarkasSum): Tableau => new Tableau(this.allStrict, system, rows, eliminated, reason)
    for (const row of fresh) {
      const variable = row.form.variables.at(-1) ?? EPSILON
      if (variable >= 0) eliminated.push(pivot(rows, row, variable, spend))
    }
    for (;;) {
      let violated: Row | undefined
      for (const row of rows)
        if (isNegative(row.form) && (!violated || row.variable < violated.variable)) violated = row
      if (!violated) return result()
      const { variables, coefficients } = violated.form
      const raising = variables.find((variable, i) => variable !== EPSILON && coefficients[i].sign > 0)
      if (raising === undefined) {
        const others = variables.flatMap((variable, i): FarkasSum =>
          variable === EPSILON ? [] : [[coefficients[i].negate(), system[slack(variable)]]],
        )
        return result([[Rational.ONE, system[slack(violated.variable)]], ...others])
      }
      rows.push(pivot(rows, violated, raising, spend))
    }
  }

  /** The slack of a new inequality, in terms of the variables that no row defines. */
  private rowFor({ form, strict }: Inequality, spend: Spend): Linear {
    let row = strict || this.allStrict ? form.minus(Linear.variable(EPSILON)) : form
    for (const known of [...this.eliminated, ...this.rows]) {
      const before = row
      row = row.substitute(known.variable, known.form)
      if (row !== before) spend(row.variables.length)
    }
    return row
  }
}

/** Drops the inequalities that a variable bounded from one side alone can satisfy: they are part of no contradiction. */
export function essentialPart(system: readonly Inequality[]): readonly Inequality[] {
  // The inequalities in which the variable `v` has a positive coefficient are counted at `2v`, the others at `2v + 1`.
  const sides = new Map<number, { count: number; users: number[] }>()
  const sidesOf = system.map(({ form }) =>
    form.variables.map((v, i) => 2 * v + (form.coefficients[i].sign > 0 ? 0 : 1)),
  )
  sidesOf.forEach((keys, user) => {
    for (const key of keys) {
      const side = sides.get(key)
      if (side) side.count = side.users.push(user)
      else sides.set(key, { count: 1, users: [user] })
    }
  })
  const dropped = new Set<number>()
  for (const [key, { users }] of sides) if (!sides.has(key ^ 1)) for (const user of users) dropped.add(user)
  for (const gone of dropped)
    for (const key of sidesOf[gone])
      if (--sides.get(key)!.count === 0) for (const user of sides.get(key ^ 1)?.users ?? []) dropped.add(user)
  return dropped.size ? system.filter((_, i) => !dropped.has(i)) : system
}
