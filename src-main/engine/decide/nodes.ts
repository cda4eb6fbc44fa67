/** The solver's form of terms: a graph in which equal structures are one node. */
import { BOOLEAN, NUMBER } from '../logic/builtins'
import type { Constructor } from '../logic/declarations'
import { structureOf, type Subtype, type Type } from '../logic/types'
import { Linear } from './linear'

/** The number types, each within the one before. */
export const Level = { number: 0, field: 1, real: 2, rational: 3, integer: 4 } as const

export type Operator =
  /** A constant, variable or binder, or a function of `args` that only congruence knows anything about. */
  | 'opaque'
  /** The function, then its arguments. */
  | 'apply'
  /** The function, the new value, then the arguments at which it has that value. */
  | 'store'
  /** Also the connectives: `a AND b` is `IF a THEN b ELSE FALSE`. */
  | 'if'
  /** Of anything but numbers. */
  | 'equal'
  /** A record, a tuple, a truth value or a constructor's value, with a name in `fields` for each argument. */
  | 'construct'
  /** The field that `label` names. */
  | 'select'
  | 'recognize'
  /** `form`, over the variables in `args`. */
  | 'sum'
  /** Two or more factors in ascending order, none of them a sum or a product. */
  | 'product'
  /** `1 / x`, taken to be 0 where `x` is 0. */
  | 'inverse'
  /** That `form`, over the variables in `args`, has the sign in `label`. */
  | 'sign'
  /** That the argument belongs to the level in `label`. */
  | 'member'

export interface Details {
  readonly label?: string | number
  readonly level?: number
  readonly form?: Linear
  readonly fields?: readonly string[]
  readonly variant?: Constructor
  /** Tells apart nodes that are equal wherever both are well typed, but are not the same. */
  readonly twin?: string | number
}

export class Node {
  /** Nodes with one symbol and equal arguments are equal. */
  readonly symbol: string
  readonly label: string | number
  /** The level that it has wherever it is well typed. */
  readonly level: number
  readonly fields: readonly string[]
  readonly variant: Constructor | undefined
  /** Only its shape counts: predicates and dependencies are never read. */
  readonly type: Exclude<Type, Subtype>
  readonly isNumeric: boolean
  readonly isBoolean: boolean
  private ownForm: Linear | undefined

  // What follows is the solver's current state, changed through its trail.
  /** Whether it is known to be well typed. Nothing is concluded from a node before that. */
  active = false
  /** Whether all that follows from its operator has been drawn. */
  settled = false
  parent: Node | undefined = undefined
  /** For the root of a class: its size, its `construct` node, its constructor, and the active nodes that use it. */
  size = 1
  shape: Node | undefined = undefined
  builtBy: Constructor | undefined = undefined
  readonly uses: Node[] = []

  constructor(
    readonly id: number,
    readonly operator: Operator,
    readonly args: readonly Node[],
    type: Type,
    { label = '', level = Level.number, form, fields = [], variant }: Details,
  ) {
    this.symbol = symbolOf(operator, label, form)
    this.label = label
    this.level = level
    this.fields = fields
    this.variant = variant
    this.ownForm = form
    this.type = structureOf(type)
    this.isNumeric = this.type.kind === 'base-type' && this.type.decl === NUMBER.decl
    this.isBoolean = this.type.kind === 'base-type' && this.type.decl === BOOLEAN.decl
    if (operator !== 'construct') return
    this.shape = this
    this.builtBy = variant
  }

  /** For a number, itself as a linear form; each variable is the `id` of a node that is no sum. */
  get form(): Linear {
    return (this.ownForm ??= Linear.variable(this.id))
  }

  get root(): Node {
    return this.parent ? this.parent.root : this
  }

  /** The factors of a product; any other node is its own one factor. */
  get factors(): readonly Node[] {
    return this.operator === 'product' ? this.args : [this]
  }
}

export function symbolOf(operator: Operator, label: string | number, form?: Linear): string {
  return form ? `${operator} ${label} ${form.key}` : `${operator} ${label}`
}

export class NodeTable {
  private readonly nodes: Node[] = []
  private readonly byStructure = new Map<string, Node>()
  readonly true = this.make('construct', [], BOOLEAN, { label: 'TRUE' })
  readonly false = this.make('construct', [], BOOLEAN, { label: 'FALSE' })

  at(id: number): Node {
    return this.nodes[id]
  }

  /** The level is part of a node's identity, as `car[int](l)` may be ill typed where `car[real](l)` is not. */
  make(operator: Operator, args: readonly Node[], type: Type, details: Details = {}): Node {
    let key = `${symbolOf(operator, details.label ?? '', details.form)}:${details.level ?? Level.number}:${details.twin ?? ''}`
    for (const arg of args) key += `,${arg.id}`
    let node = this.byStructure.get(key)
    if (!node) {
      node = new Node(this.nodes.length, operator, args, type, details)
      this.nodes.push(node)
      this.byStructure.set(key, node)
    }
    return node
  }

  /** A constant that is new. */
  fresh(type: Type, level: number): Node {
    return this.make('opaque', [], type, { label: this.nodes.length, level })
  }

  /** A new constant that equals this one wherever both are well typed. */
  twinOf({ type, label }: Node, level: number): Node {
    return this.make('opaque', [], type, { label, level, twin: this.nodes.length })
  }

  truth(value: boolean): Node {
    return value ? this.true : this.false
  }

  conditional(test: Node, then: Node, otherwise: Node): Node {
    if (test === this.true || then === otherwise) return then
    if (test === this.false) return otherwise
    return this.make('if', [test, then, otherwise], then.type, { level: Math.min(then.level, otherwise.level) })
  }

  not(node: Node): Node {
    return this.negated(node) ?? this.conditional(node, this.false, this.true)
  }

  /** `a`, where the node is `NOT a`. */
  negated({ operator, args }: Node): Node | undefined {
    return operator === 'if' && args[1] === this.false && args[2] === this.true ? args[0] : undefined
  }

  and(a: Node, b: Node): Node {
    return this.conditional(a, b, this.false)
  }
}
