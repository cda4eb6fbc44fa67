/** Reduced ordered binary decision diagrams. Two diagrams of one table are the same function just when they are equal. */
import { Stuck } from '../values'

/** A node's index in its table. */
export type Bdd = number
export const [NEVER, ALWAYS]: readonly Bdd[] = [0, 1]

/** A variable is a number below this one, and the smaller stands nearer to the root. */
export const NO_VARIABLE = 2 ** 31 - 1
const MAX_NODES = 2 ** 24

const hash = (a: number, b: number, c: number): number => {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d)
  return mixed ^ (mixed >>> 15)
}

export class Bdds {
  /** Three numbers for each node: its variable, and the nodes for where that is false and true. */
  private nodes = new Int32Array(3 * 1024)
  private size = 2
  /** The nodes by their hash, with open addressing; 0 is a free slot. */
  private unique = new Int32Array(2 * 1024)
  /** Four numbers for each remembered result: three operands and the result. A newer one overwrites an older. */
  private results = new Int32Array(4 * 1024)
  private steps = 0

  constructor(private readonly poll: () => void) {
    this.nodes[0] = this.nodes[3] = NO_VARIABLE
  }

  variableOf(f: Bdd): number {
    return this.nodes[3 * f]
  }

  /** `f` where a variable that is at or above its root has this value. */
  branch(f: Bdd, variable: number, value: 0 | 1): Bdd {
    return this.nodes[3 * f] === variable ? this.nodes[3 * f + 1 + value] : f
  }

  variable(variable: number): Bdd {
    return this.node(variable, NEVER, ALWAYS)
  }

  readonly not = (f: Bdd): Bdd => this.choose(f, NEVER, ALWAYS)
  readonly and = (f: Bdd, g: Bdd): Bdd => this.choose(Math.min(f, g), Math.max(f, g), NEVER)
  readonly or = (f: Bdd, g: Bdd): Bdd => this.choose(Math.min(f, g), ALWAYS, Math.max(f, g))
  readonly implies = (f: Bdd, g: Bdd): Bdd => this.choose(f, g, ALWAYS)
  readonly iff = (f: Bdd, g: Bdd): Bdd => this.choose(f, g, this.not(g))

  /** If `f` then `g` else `h`. */
  choose(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f === ALWAYS || g === h) return g
    if (f === NEVER) return h
    if (g === ALWAYS && h === NEVER) return f
    const known = this.recall(f, g, h)
    if (known >= 0) return known
    const top = Math.min(this.variableOf(f), this.variableOf(g), this.variableOf(h))
    const low = this.choose(this.branch(f, top, 0), this.branch(g, top, 0), this.branch(h, top, 0))
    const high = this.choose(this.branch(f, top, 1), this.branch(g, top, 1), this.branch(h, top, 1))
    return this.remember(f, g, h, this.node(top, low, high))
  }

  /** Whether both can be true for some values of the variables. It does not build their conjunction. */
  exists(variables: readonly number[], f: Bdd, g: Bdd): Bdd {
    const cube = variables
      .toSorted((a, b) => b - a)
      .reduce((rest, variable) => this.node(variable, NEVER, rest), ALWAYS)
    return this.product(cube, f, g)
  }

  /** `f` with the diagrams put for the variables, all at once. */
  compose(f: Bdd, values: ReadonlyMap<number, Bdd>, done = new Map<Bdd, Bdd>()): Bdd {
    if (f === NEVER || f === ALWAYS) return f
    if (!done.has(f)) {
      const variable = this.variableOf(f)
      const test = values.get(variable) ?? this.variable(variable)
      const low = test === ALWAYS ? NEVER : this.compose(this.branch(f, variable, 0), values, done)
      const high = test === NEVER ? NEVER : this.compose(this.branch(f, variable, 1), values, done)
      done.set(f, this.choose(test, high, low))
    }
    return done.get(f)!
  }

  /** Its results are remembered under a negative third operand, which those of `choose` never have. */
  private product(cube: Bdd, f: Bdd, g: Bdd): Bdd {
    if (f === NEVER || g === NEVER) return NEVER
    const top = Math.min(this.variableOf(f), this.variableOf(g))
    while (this.variableOf(cube) < top) cube = this.nodes[3 * cube + 2]
    if (cube === ALWAYS) return this.and(f, g)
    const known = this.recall(f, g, -cube)
    if (known >= 0) return known
    const isBound = this.variableOf(cube) === top
    const low = this.product(cube, this.branch(f, top, 0), this.branch(g, top, 0))
    const high = isBound && low === ALWAYS ? low : this.product(cube, this.branch(f, top, 1), this.branch(g, top, 1))
    return this.remember(f, g, -cube, isBound ? this.or(low, high) : this.node(top, low, high))
  }

  /** -1 where the result is not known. No first operand is 0, so an empty entry matches none. */
  private recall(a: number, b: number, c: number): Bdd {
    if (++this.steps % 4096 === 0) this.poll()
    const { results } = this
    const at = (4 * hash(a, b, c)) & (results.length - 1)
    return results[at] === a && results[at + 1] === b && results[at + 2] === c ? results[at + 3] : -1
  }

  private remember(a: number, b: number, c: number, result: Bdd): Bdd {
    const { results } = this
    const at = (4 * hash(a, b, c)) & (results.length - 1)
    results[at] = a
    results[at + 1] = b
    results[at + 2] = c
    return (results[at + 3] = result)
  }

  private node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low
    if (3 * this.size === this.nodes.length) this.grow()
    const slot = this.slotOf(variable, low, high)
    if (this.unique[slot]) return this.unique[slot]
    const at = 3 * this.size
    this.nodes[at] = variable
    this.nodes[at + 1] = low
    this.nodes[at + 2] = high
    return (this.unique[slot] = this.size++)
  }

  /** The slot that has this node, or the free one where it belongs. */
  private slotOf(variable: number, low: Bdd, high: Bdd): number {
    const { nodes, unique } = this
    for (let slot = hash(variable, low, high); ; slot++) {
      const at = 3 * unique[(slot &= unique.length - 1)]
      if (!at || (nodes[at] === variable && nodes[at + 1] === low && nodes[at + 2] === high)) return slot
    }
  }

  private grow(): void {
    if (this.size >= MAX_NODES) throw new Stuck(() => `It needs more than ${MAX_NODES} nodes of decision diagrams.`)
    const nodes = new Int32Array(2 * this.nodes.length)
    nodes.set(this.nodes)
    this.nodes = nodes
    this.unique = new Int32Array(4 * this.size)
    this.results = new Int32Array(Math.min(8 * this.size, MAX_NODES))
    for (let f = 2; f < this.size; f++) this.unique[this.slotOf(nodes[3 * f], nodes[3 * f + 1], nodes[3 * f + 2])] = f
  }
}
