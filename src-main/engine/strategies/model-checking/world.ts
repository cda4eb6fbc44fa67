/** One assignment that makes a goal false, and concrete values within it. */
import { isNumber } from '../../evaluate/numbers'
import { ALWAYS, NEVER, type Bdd } from '../../evaluate/symbolic/bdd'
import type { Symbolic } from '../../evaluate/symbolic/evaluator'
import { Table } from '../../evaluate/symbolic/unknowns'
import { Choice, Parts, single, type Frame, type Sym } from '../../evaluate/symbolic/values'
import type { Type } from '../../logic/types'

/** The variables that are true. */
type Assignment = ReadonlySet<number>

export class World {
  /** The value of each constant that has no definition. */
  readonly constants: (readonly [name: string, value: Sym])[]
  private readonly spelling = new Map<number, Bdd>()

  constructor(
    private readonly symbolic: Symbolic,
    models: Bdd,
  ) {
    const assignment = this.satisfying(models)
    this.constants = symbolic.constants.free.map(([{ decl }, { value, spell }]) => {
      const settled = this.settled(value, assignment)
      spell(settled, this.spelling)
      return [decl.name, settled]
    })
  }

  holds(truth: Bdd): boolean {
    return this.symbolic.bdds.compose(truth, this.spelling) === ALWAYS
  }

  /** An element of the type that passes the test here. */
  pick(type: Type, frame: Frame, test: (element: Sym) => Bdd): Sym {
    const { bdds, unknowns } = this.symbolic
    return unknowns.during(type, frame, ({ value, isValid }) => {
      const passing = bdds.compose(bdds.and(isValid, test(value)), this.spelling)
      return passing === NEVER ? undefined : this.settled(value, this.satisfying(passing))
    })
  }

  /** It prefers false, which stands for the first constructor and the least number. */
  private satisfying(truth: Bdd): Assignment {
    const { bdds } = this.symbolic
    const assignment = new Set<number>()
    while (truth !== ALWAYS) {
      const variable = bdds.variableOf(truth)
      if (bdds.branch(truth, variable, 0) === NEVER) assignment.add(variable)
      truth = bdds.branch(truth, variable, assignment.has(variable) ? 1 : 0)
    }
    return assignment
  }

  private settled(value: Sym, assignment: Assignment): Sym {
    const { bdds } = this.symbolic
    const settle = (part: Sym): Sym => this.settled(part, assignment)
    if (value instanceof Parts) return new Parts(new Map([...value.parts].map(([key, part]) => [key, settle(part)])))
    if (value instanceof Table)
      return new Table(
        value.entries.map(([at, result]) => [at, settle(result)]),
        value.matches,
        bdds,
      )
    if (value instanceof Choice) {
      const option = value.options.find(({ when }) => settle(when) === ALWAYS)
      return option && single(option.head, option.args.map(settle))
    }
    while (typeof value === 'number' && value !== ALWAYS && value !== NEVER)
      value = bdds.branch(value, bdds.variableOf(value), assignment.has(bdds.variableOf(value)) ? 1 : 0)
    return value
  }
}

export function show(value: Sym): string {
  if (value instanceof Table)
    return `[${value.entries.map(([at, result]) => `${show(at)} -> ${show(result)}`).join(', ')}]`
  if (value instanceof Parts) {
    if (value.parts.has(0)) return `(${[...value.parts.values()].map(show).join(', ')})`
    return `(# ${[...value.parts].map(([label, part]) => `${label} := ${show(part)}`).join(', ')} #)`
  }
  if (!(value instanceof Choice)) return value === ALWAYS ? 'TRUE' : value === NEVER ? 'FALSE' : '?'
  const [{ head, args }] = value.options
  return isNumber(head) ? `${head}` : args.length ? `${head.decl.name}(${args.map(show).join(', ')})` : head.decl.name
}

/** The assignments that would make the second value of the first, as `WITH` takes them. */
export function changes(old: Sym, now: Sym, path = ''): string[] {
  if (old instanceof Parts && now instanceof Parts)
    return [...now.parts].flatMap(([key, part]) =>
      changes(old.parts.get(key), part, `${path}\`${typeof key === 'number' ? key + 1 : key}`),
    )
  if (old instanceof Table && now instanceof Table)
    return now.entries.flatMap(([at, result]) =>
      changes(old.apply(at), result, `${path}(${show(at).replace(/^\((?!#)(.*)\)$/, '$1')})`),
    )
  return show(old) === show(now) ? [] : [path ? `${path} := ${show(now)}` : show(now)]
}
