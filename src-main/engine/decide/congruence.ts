/** Classes of equal nodes, closed under congruence. Constructors are injective and differ from each other. */
import type { Node } from './nodes'
import { CONFLICT, type Trail } from './trail'

function signatureOf(symbol: string, args: readonly Node[]): string {
  for (const arg of args) symbol += `,${arg.root.id}`
  return symbol
}

export class Congruence {
  /** An entry goes stale once an argument's root changes, and is then never looked up. */
  private readonly bySignature = new Map<string, Node>()
  private readonly queue: Node[] = []

  constructor(
    private readonly trail: Trail,
    private readonly onEqualNumbers: (a: Node, b: Node) => void,
  ) {}

  /** From now on, the node joins those that have its symbol and equal arguments. */
  add(node: Node): void {
    for (const arg of node.args) this.trail.push(arg.root.uses, node)
    this.index(node)
  }

  /** An added node with this symbol and equal arguments. */
  find(symbol: string, args: readonly Node[]): Node | undefined {
    return this.bySignature.get(signatureOf(symbol, args))
  }

  /** Takes effect in `close`. */
  merge(a: Node, b: Node): void {
    if (a.root !== b.root) this.queue.push(a, b)
  }

  close(): void {
    while (this.queue.length) {
      const [a, b] = [this.queue.pop()!.root, this.queue.pop()!.root]
      if (a === b) continue
      if (a.size + a.uses.length < b.size + b.uses.length) this.union(a, b)
      else this.union(b, a)
    }
  }

  /** Forgets the merges that a conflict cut short. */
  abandon(): void {
    this.queue.length = 0
  }

  private index(node: Node): void {
    const signature = signatureOf(node.symbol, node.args)
    const twin = this.bySignature.get(signature)
    if (twin) this.merge(node, twin)
    else this.trail.set(this.bySignature, signature, node)
  }

  private union(small: Node, large: Node): void {
    const [a, b] = [small.shape, large.shape]
    if (a && b) {
      if (a.symbol !== b.symbol) throw CONFLICT
      a.args.forEach((arg, i) => this.merge(arg, b.args[i]))
    } else if (a) this.trail.assign(large, 'shape', a)
    if (small.builtBy && small.builtBy !== large.builtBy) {
      if (large.builtBy) throw CONFLICT
      this.trail.assign(large, 'builtBy', small.builtBy)
    }
    this.trail.assign(small, 'parent', large)
    this.trail.assign(large, 'size', large.size + small.size)
    for (const use of small.uses) {
      this.index(use)
      this.trail.push(large.uses, use)
    }
    if (small.isNumeric) this.onEqualNumbers(small, large)
  }
}
