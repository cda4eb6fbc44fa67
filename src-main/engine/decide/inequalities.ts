/** The known inequalities, in groups that share no variable, so that a question only costs what concerns it. */
import { Rational } from '../logic/rational'
import { remember } from '../logic/tables'
import type { Linear } from './linear'
import { NEGATIVE, NONZERO, POSITIVE, ZERO, type Signs } from './signs'
import { essentialPart, solve, type Inequality } from './simplex'
import { CONFLICT, type Trail } from './trail'

/** A group never changes, so what it has answered stays true. */
interface Group {
  readonly id: number
  readonly members: readonly Inequality[]
  answers?: Map<string, Signs>
}

function implies(a: Inequality, b: Inequality): boolean {
  if (a.form.direction !== b.form.direction) return false
  const order = a.form.constant.compare(b.form.constant)
  return order < 0 || (order === 0 && (a.strict || !b.strict))
}

export class Inequalities {
  private readonly groups = new Map<number, Group | undefined>()
  /** A variable of each group that has changed since it was last checked. */
  private readonly unchecked: number[] = []
  private groupCount = 0

  constructor(
    private readonly trail: Trail,
    private readonly isInteger: (variable: number) => boolean,
    private readonly spend: (work: number) => void,
  ) {}

  all(): Inequality[] {
    return this.groupsOf([...this.groups.keys()]).flatMap((group) => group.members)
  }

  bounds(variable: number): boolean {
    return this.groups.get(variable) !== undefined
  }

  add(form: Linear, strict: boolean): void {
    if (form.isConstant) {
      if (form.constant.sign < (strict ? 1 : 0)) throw CONFLICT
      return
    }
    const added = this.tightened(form.primitive(), strict)
    const old = this.groupsOf(form.variables).flatMap((group) => group.members)
    if (old.some((member) => implies(member, added))) return
    const group = { id: this.groupCount++, members: [...old.filter((member) => !implies(added, member)), added] }
    this.place(group.members, group)
    this.unchecked.push(form.variables[0])
  }

  substitute(variable: number, value: Linear): void {
    const members = this.groups.get(variable)?.members
    if (!members) return
    this.place(members, undefined)
    for (const { form, strict } of members) this.add(form.substitute(variable, value), strict)
  }

  /**
   * Checks the groups that have changed, and gives a form that they force to be zero. The caller has to eliminate it and
   * ask again. Once there is none, the inequalities are solvable and imply no equation.
   */
  impliedZero(): Linear | undefined {
    const checked = new Set<Group>()
    for (; this.unchecked.length; this.unchecked.pop()) {
      const group = this.groups.get(this.unchecked.at(-1)!)
      if (!group || group.members.length < 2 || checked.has(group)) continue
      checked.add(group)
      const outcome = solve(essentialPart(group.members), true, this.spend)
      if (outcome.solvable) continue
      if (!outcome.tight.length || outcome.tight.some(({ strict }) => strict)) throw CONFLICT
      return outcome.tight[0].form
    }
    return undefined
  }

  /** Forgets the checks that a conflict cut short. */
  abandon(): void {
    this.unchecked.length = 0
  }

  /** The signs that the inequalities leave to a primitive form. */
  signs(form: Linear): Signs {
    const zero = form.constant.isInteger || !form.variables.every(this.isInteger) ? ZERO : 0
    if (!form.variables.every((variable) => this.bounds(variable))) return NONZERO | zero
    const groups = this.groupsOf(form.variables)
    const answers = (groups[0].answers ??= new Map<string, Signs>())
    const key = groups.length > 1 ? `${form.key} in ${groups.map((group) => group.id)}` : form.key
    return remember(answers, key, () => {
      const members = groups.flatMap((group) => group.members)
      const allows = (side: Linear, strict: boolean): boolean => {
        this.spend(members.length)
        return solve(essentialPart([...members, this.tightened(side, strict)]), false, this.spend).solvable
      }
      const [positive, negative] = [allows(form, true), allows(form.negate(), true)]
      const touches = zero && (positive || allows(form, false)) && (negative || allows(form.negate(), false))
      return (positive ? POSITIVE : 0) | (negative ? NEGATIVE : 0) | (touches ? ZERO : 0)
    })
  }

  /** Over the integers, `x - 1/2 >= 0` and `x > 0` are both `x - 1 >= 0`. The form is primitive. */
  private tightened(form: Linear, strict: boolean): Inequality {
    if (!form.variables.every(this.isInteger)) return { form, strict }
    if (!strict && form.constant.isInteger) return { form, strict }
    const constant = strict ? form.constant.ceiling().minus(Rational.ONE) : form.constant.floor()
    return { form: form.withConstant(constant), strict: false }
  }

  private groupsOf(variables: readonly number[]): Group[] {
    const found: Group[] = []
    for (const variable of variables) {
      const group = this.groups.get(variable)
      if (group && !found.includes(group)) found.push(group)
    }
    return found
  }

  private place(members: readonly Inequality[], group: Group | undefined): void {
    this.spend(members.length)
    for (const { form } of members)
      for (const variable of form.variables)
        if (this.groups.get(variable) !== group) this.trail.set(this.groups, variable, group)
  }
}
