/** The known inequalities, in groups that share no variable, so that a question only costs what concerns it. */
import { Rational } from '../logic/rational'
import { remember } from '../logic/tables'
import { conclusionOf, type FarkasSum, type Inequality } from './farkas'
import type { Linear } from './linear'
import { NEGATIVE, NONZERO, POSITIVE, ZERO, type Signs } from './signs'
import { essentialPart, Tableau } from './simplex'
import { CONFLICT, type Trail } from './trail'

/** A group never changes, so what it has answered stays true. */
interface Group {
  readonly id: number
  readonly members: readonly Inequality[]
  answers?: Map<string, Signs>
  /** Solved systems of inequalities that the members imply: one as they stand, and one for a point inside them all. */
  readonly tableaux: [plain: Tableau, inside: Tableau]
}

const UNSOLVED = [Tableau.empty(false), Tableau.empty(true)] as const
/** Up to this many inequalities are solved afresh, which costs less than keeping a tableau for the whole group. */
const SMALL_SYSTEM = 24

const largest = (groups: readonly Group[], kind: number): Tableau =>
  groups.reduce(
    (best, { tableaux }) => (tableaux[kind].system.length > best.system.length ? tableaux[kind] : best),
    UNSOLVED[kind],
  )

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
    const parents = this.groupsOf(form.variables)
    const old = parents.flatMap((group) => group.members)
    if (old.some((member) => implies(member, added))) return
    const members = [...old.filter((member) => !implies(added, member)), added]
    const group: Group = { id: this.groupCount++, members, tableaux: [largest(parents, 0), largest(parents, 1)] }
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
      const reason = this.reasonAgainst([group], [], true)
      if (!reason) continue
      if (conclusionOf(reason) === 'contradictory') throw CONFLICT
      return reason[0][1].form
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
        const reason = this.reasonAgainst(groups, [this.tightened(side, strict)], false)
        return !reason || conclusionOf(reason) !== 'contradictory'
      }
      const [positive, negative] = [allows(form, true), allows(form.negate(), true)]
      const touches = zero && (positive || allows(form, false)) && (negative || allows(form.negate(), false))
      return (positive ? POSITIVE : 0) | (negative ? NEGATIVE : 0) | (touches ? ZERO : 0)
    })
  }

  /** Why the groups and the `extra` inequalities have no common solution, or with `allStrict` none inside them all. */
  private reasonAgainst(
    groups: readonly Group[],
    extra: readonly Inequality[],
    allStrict: boolean,
  ): FarkasSum | undefined {
    const kind = Number(allStrict)
    const members = groups.flatMap((group) => group.members)
    const essential = essentialPart([...members, ...extra])
    if (essential.length <= SMALL_SYSTEM) return UNSOLVED[kind].with(essential, this.spend).reason
    const start = largest(groups, kind)
    const known = new Set([...start.system, ...extra])
    const missing = essential.filter((member) => !known.has(member))
    const solved = start.with(missing, this.spend)
    if (groups.length === 1) groups[0].tableaux[kind] = solved
    return solved.with(extra, this.spend).reason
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
