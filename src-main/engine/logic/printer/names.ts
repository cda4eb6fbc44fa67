/** The names under which bound variables are printed. */
import { compatible } from '../subtypes'
import type { Constant, Variable } from '../terms'
import { typeOf } from '../typing'

interface Entry {
  readonly variable: Variable
  readonly name: string
  /** A record's field, whose name cannot change. */
  readonly isLabel: boolean
}

/**
 * Follows the scopes while a term is printed, and notes each variable whose name hides something that is used in its
 * scope. If there is one, the term is printed again with `renaming()`.
 */
export class Names {
  /** The variables that have been printed. */
  readonly used = new Set<Variable>()
  private readonly scope: Entry[] = []
  private readonly taken = new Set<string>()
  private readonly clashing = new Set<Variable>()

  constructor(private readonly earlier?: Names) {}

  get hasClashes(): boolean {
    return this.clashing.size > 0
  }

  renaming(): Names {
    return new Names(this)
  }

  /** Runs `print`, and then ends the scope of the variables that it has bound. */
  scoped<T>(print: () => T): T {
    const depth = this.scope.length
    const result = print()
    this.scope.length = depth
    return result
  }

  /** Brings a variable into scope, and gives its name. It must not be called like one of its `siblings`. */
  bind(variable: Variable, siblings: readonly Variable[] = [], isLabel = false): string {
    if (siblings.find(({ name }) => name === variable.name) !== variable && siblings.length) this.clashing.add(variable)
    const name = this.nameFor(variable)
    this.taken.add(name)
    this.scope.push({ variable, name, isLabel })
    return name
  }

  /** The name that it would get if it were bound here. */
  nameFor(variable: Variable): string {
    const { earlier } = this
    if (!earlier?.clashing.has(variable)) return variable.name
    const stem = /^[\w\P{ASCII}]/u.test(variable.name) ? variable.name.replace(/(_\d+|!\d+)+$/, '') : 'op'
    for (let i = 1; ; i++) {
      const name = `${stem}_${i}`
      if (!earlier.taken.has(name) && !this.scope.some((entry) => entry.name === name)) return name
    }
  }

  isBound(variable: Variable): boolean {
    return this.scope.some((entry) => entry.variable === variable)
  }

  useVariable(variable: Variable): string {
    this.used.add(variable)
    for (let i = this.scope.length - 1; i >= 0; i--) {
      const entry = this.scope[i]
      if (entry.variable === variable) return entry.name
      if (entry.name === variable.name) this.clashing.add(entry.isLabel ? variable : entry.variable)
    }
    this.taken.add(variable.name)
    return variable.name
  }

  /** A variable of another type hides no constant, since names are overloaded. */
  useConstant(constant: Constant, name: string): void {
    this.taken.add(name)
    for (const { variable, name: bound, isLabel } of this.scope) {
      if (bound === name && !isLabel && compatible(variable.type, typeOf(constant))) this.clashing.add(variable)
    }
  }
}
