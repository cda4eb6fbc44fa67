/** Nodes for equations, and for building, reading and updating records, tuples, datatype values and functions. */
import { BOOLEAN } from '../logic/builtins'
import type { ConstDecl, Constructor } from '../logic/declarations'
import { sortKey } from '../logic/sorts'
import { Constant } from '../logic/terms'
import type { BaseType, FunctionType, Type } from '../logic/types'
import { functionTypeOf } from '../logic/typing'
import { Level, type Node, type NodeTable } from './nodes'
import type { Polynomials } from './polynomials'
import { ZERO } from './signs'

/** The field name of an accessor. A record's are its labels, and a tuple's are its indexes. */
export const accessorField = (accessor: ConstDecl): string => `#${accessor.id}`

export class Structures {
  constructor(
    private readonly nodes: NodeTable,
    private readonly polynomials: Polynomials,
  ) {}

  equal(a: Node, b: Node): Node {
    if (a === b) return this.nodes.true
    if (a.isNumeric) return this.polynomials.hasSign(a.form.minus(b.form), ZERO)
    if (b.variant && b.operator === 'construct' && !b.args.length) return this.recognize(b.variant, a)
    if (a.variant && a.operator === 'construct' && !a.args.length) return this.recognize(a.variant, b)
    return this.nodes.make('equal', a.id < b.id ? [a, b] : [b, a], BOOLEAN)
  }

  /** That two lists of one length agree. Each equation guards the next, as the types may depend on each other. */
  allEqual(as: readonly Node[], bs: readonly Node[]): Node {
    return as.reduceRight((rest, a, i) => this.nodes.and(this.equal(a, bs[i]), rest), this.nodes.true)
  }

  recognize(variant: Constructor, node: Node): Node {
    return this.nodes.make('recognize', [node], BOOLEAN, { label: variant.decl.id, variant })
  }

  construct(variant: Constructor, args: readonly Node[], type: Type): Node {
    const fields = variant.accessors.map(accessorField)
    // The arguments need not show the sort: `null` has none, and `IN_1(a)` says nothing of the second part.
    const twin = variant.decl.formals.length ? sortKey(type) : undefined
    return this.nodes.make('construct', args, type, { label: variant.decl.id, fields, variant, twin })
  }

  /** A record or a tuple. */
  aggregate(parts: ReadonlyMap<string, Node>, type: Type): Node {
    const fields = [...parts.keys()].sort()
    const args = fields.map((field) => parts.get(field)!)
    return this.nodes.make('construct', args, type, { label: `(${fields})`, fields })
  }

  select(node: Node, field: string, type: Type, level: number = Level.number): Node {
    return node.args[node.fields.indexOf(field)] ?? this.nodes.make('select', [node], type, { label: field, level })
  }

  /** The parts of a record or a tuple, by field name. */
  partsOf(node: Node): Map<string, Node> | undefined {
    const { type } = node
    if (type.kind !== 'record-type' && type.kind !== 'tuple-type') return undefined
    if (node.operator === 'construct') return new Map(node.fields.map((field, i) => [field, node.args[i]]))
    const types: [string, Type][] =
      type.kind === 'record-type'
        ? type.fields.map((field) => [field.name, field.type])
        : type.parts.map((part, i) => [`${i}`, part.type])
    return new Map(types.map(([field, partType]) => [field, this.select(node, field, partType)]))
  }

  /** The constructor applied to its accessors of a node that it is known to build. */
  rebuilt(variant: Constructor, node: Node): Node {
    const { actuals } = node.type as BaseType
    const args = variant.accessors.map((accessor) =>
      this.select(node, accessorField(accessor), functionTypeOf(new Constant(accessor, actuals)).range),
    )
    return this.construct(variant, args, node.type)
  }

  /** The arguments as functions take them, so that `f(p)` and ``f(p`1, p`2)`` are one node. */
  spread(args: readonly Node[]): readonly Node[] {
    if (args.length > 1 || args[0].type.kind !== 'tuple-type') return args
    const parts = this.partsOf(args[0])!
    return args[0].type.parts.map((_, i) => parts.get(`${i}`)!)
  }

  /** For spread arguments. */
  read(fn: Node, args: readonly Node[]): Node {
    return this.nodes.make('apply', [fn, ...args], (fn.type as FunctionType).range)
  }
}
