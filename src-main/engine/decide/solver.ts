/**
 * The decision procedures combined, in one state that can be taken back.
 *
 * An assumed or tested formula is taken to be well typed, and so are its parts, but for the branches of a conditional
 * and the right sides of connectives. Those become active only once their guard is known to hold.
 */
import { Arithmetic } from './arithmetic'
import { Congruence } from './congruence'
import { NodeTable, symbolOf, type Node, type Operator } from './nodes'
import { Polynomials } from './polynomials'
import { Products } from './products'
import { ANY_SIGN, ZERO } from './signs'
import { Structures } from './structures'
import { CONFLICT, Trail } from './trail'
import { Translator } from './translator'

/** The operators whose nodes are looked at again after each change, until they are settled. */
const WATCHED = new Set<Operator>(['if', 'equal', 'select', 'recognize', 'store', 'sign', 'member'])
/** The operators of which arithmetic knows more than congruence would. */
const ARITHMETIC = new Set<Operator>(['sum', 'product', 'sign'])

export class Solver {
  /** Told of the work done, in rough units. It may throw to stop the solver. */
  onWork: (work: number) => void = () => {}
  readonly spend = (work: number): void => this.onWork(work)

  readonly trail = new Trail()
  readonly nodes = new NodeTable()
  readonly polynomials = new Polynomials(this.nodes)
  readonly structures = new Structures(this.nodes, this.polynomials)
  readonly translator = new Translator(this.nodes, this.polynomials, this.structures)
  private readonly congruence: Congruence = new Congruence(this.trail, (a, b) =>
    this.arithmetic.restrict(a.form.minus(b.form), ZERO),
  )
  readonly arithmetic: Arithmetic = new Arithmetic(
    this.trail,
    this.nodes,
    this.polynomials,
    (a, b) => this.congruence.merge(a, b),
    this.spend,
  )
  readonly products = new Products(this.trail, this.polynomials, this.arithmetic, (node) => this.activate(node))
  /** The signs of products are drawn only while this is set, as PVS simplifies without them. */
  drawsSigns = false
  readonly active: Node[] = []
  readonly watched: Node[] = []
  private readonly reads = new Set<string>()

  constructor() {
    this.nodes.true.active = this.nodes.false.active = true
  }

  /** Runs `change` and draws the consequences. After a conflict it gives false, and the state is as before. */
  attempt(change: () => void): boolean {
    const size = this.trail.size
    const version = this.arithmetic.version
    try {
      change()
      this.propagate(version)
      return true
    } catch (thrown) {
      this.congruence.abandon()
      this.arithmetic.inequalities.abandon()
      this.trail.undoTo(size)
      if (thrown === CONFLICT) return false
      throw thrown
    }
  }

  /** Takes back whatever `inside` changes. */
  temporarily<T>(inside: () => T): T {
    const size = this.trail.size
    try {
      return inside()
    } finally {
      this.trail.undoTo(size)
    }
  }

  truthOf(node: Node): boolean | undefined {
    const { shape } = node.root
    return shape && shape === this.nodes.true
  }

  assume(node: Node, value: boolean): void {
    const negated = this.nodes.negated(node)
    if (negated && !node.active) this.assume(negated, !value)
    else this.merge(node, this.nodes.truth(value))
  }

  merge(a: Node, b: Node): void {
    this.activate(a)
    this.activate(b)
    this.congruence.merge(a, b)
  }

  activate(node: Node): void {
    if (node.active) return
    const { operator, args } = node
    this.trail.assign(node, 'active', true)
    if (operator === 'if') this.activate(args[0])
    else for (const arg of args) this.activate(arg)
    this.trail.push(this.active, node)
    if (args.length ? !ARITHMETIC.has(operator) : operator === 'opaque') this.congruence.add(node)
    if (operator === 'sum') this.arithmetic.addSum(node)
    else if (operator === 'product' || operator === 'inverse') this.products.add(node)
    else if (WATCHED.has(operator)) this.trail.push(this.watched, node)
  }

  /** The cheap steps run until they find nothing, before each round of the costly ones. */
  private propagate(seenVersion: number): void {
    const { arithmetic, trail } = this
    let signsVersion = seenVersion
    for (;;) {
      this.congruence.close()
      const size = trail.size
      this.spend(1 + (this.watched.length >> 3))
      for (const node of this.watched) if (!node.settled && this.examine(node)) trail.assign(node, 'settled', true)
      this.congruence.close()
      if (trail.size > size) continue
      if (seenVersion !== arithmetic.version) {
        seenVersion = arithmetic.version
        this.products.rewrite()
        arithmetic.propagate()
      } else if (this.drawsSigns && signsVersion !== arithmetic.version) {
        signsVersion = arithmetic.version
        this.products.propagateSigns()
      } else return
    }
  }

  /** Draws what follows from a node's operator, and tells whether that is all there will be. */
  private examine(node: Node): boolean {
    switch (node.operator) {
      case 'if':
        return this.examineConditional(node)
      case 'equal':
        return this.examineEquation(node)
      case 'recognize':
        return this.examineRecognizer(node)
      case 'store':
        return this.examineStore(node)
      case 'sign':
        return this.examineSign(node)
      case 'member':
        return this.examineMembership(node)
      default: {
        const { shape } = node.args[0].root
        const part = shape?.args[shape.fields.indexOf(node.label as string)]
        if (part) this.merge(node, part)
        return shape !== undefined
      }
    }
  }

  /** Whether two nodes are built by different constructors. */
  private clash(a: Node, b: Node): boolean {
    if (!a.active || !b.active) return false
    const [left, right] = [a.root, b.root]
    if (left.builtBy && right.builtBy) return left.builtBy !== right.builtBy
    return !!left.shape && !!right.shape && left.shape.symbol !== right.shape.symbol
  }

  private examineConditional(node: Node): boolean {
    const [test, then, otherwise] = node.args
    let value = this.truthOf(test)
    if (value === undefined) {
      if (this.clash(node, then)) value = false
      else if (this.clash(node, otherwise)) value = true
      else if (then.root === otherwise.root) this.merge(node, then)
    }
    if (value === undefined) return false
    this.assume(test, value)
    this.merge(node, value ? then : otherwise)
    return true
  }

  private examineEquation(node: Node): boolean {
    const [a, b] = node.args
    const value = this.truthOf(node)
    if (value || a.root === b.root) {
      this.assume(node, true)
      this.merge(a, b)
      return true
    }
    if (this.clash(a, b)) {
      this.assume(node, false)
      return true
    }
    const mirrored = this.congruence.find(node.symbol, [b, a])
    if (mirrored) this.merge(node, mirrored)
    if (value === false) {
      this.excludeValue(a, b)
      this.excludeValue(b, a)
    }
    return false
  }

  /** The node differs from `other`, which may be a constructor without arguments. */
  private excludeValue(node: Node, other: Node): void {
    const { shape } = other.root
    if (shape?.variant && !shape.args.length) this.assume(this.structures.recognize(shape.variant, node), false)
  }

  private examineRecognizer(node: Node): boolean {
    const [subject] = node.args
    const variant = node.variant!
    const { builtBy } = subject.root
    const value = this.truthOf(node)
    if (builtBy) this.assume(node, builtBy === variant)
    else if (value && variant.accessors.length) this.trail.assign(subject.root, 'builtBy', variant)
    else if (value) this.merge(subject, this.structures.rebuilt(variant, subject))
    else if (value === false) {
      let remaining
      for (const other of variant.datatype.constructors) {
        const test = this.congruence.find(symbolOf('recognize', other.decl.id), [subject])
        if (test && this.truthOf(test) === false) continue
        if (remaining) return false
        remaining = other
      }
      if (!remaining) throw CONFLICT
      this.assume(this.structures.recognize(remaining, subject), true)
    }
    return builtBy !== undefined || value !== undefined
  }

  /** Where `g` equals `f WITH [(i) := v]`, each `g(j)` is `IF j = i THEN v ELSE f(j) ENDIF`. If `v` is `f(i)`, `g` is `f`. */
  private examineStore(node: Node): boolean {
    const { structures } = this
    const [fn, value, ...place] = node.args
    this.activate(structures.read(node, place))
    if (this.congruence.find(symbolOf('apply', ''), [fn, ...place])?.root === value.root) this.merge(node, fn)
    for (const use of node.root.uses) {
      if (use.operator !== 'apply' || use.args[0].root !== node.root || use.args.length !== place.length + 1) continue
      if (!this.trail.add(this.reads, `${node.id} ${use.id}`)) continue
      const args = use.args.slice(1)
      this.merge(use, this.nodes.conditional(structures.allEqual(args, place), value, structures.read(fn, args)))
    }
    return false
  }

  private examineSign(node: Node): boolean {
    const sign = node.label as number
    let value = this.truthOf(node)
    if (value === undefined) {
      const signs = this.arithmetic.signs(node.form)
      if (signs & sign && signs !== sign) return false
      this.assume(node, (value = signs === sign))
    }
    this.arithmetic.restrict(node.form, value ? sign : ANY_SIGN & ~sign)
    return true
  }

  private examineMembership(node: Node): boolean {
    const [subject] = node.args
    const level = node.label as number
    if (this.truthOf(node)) this.arithmetic.raise(subject, level)
    else if (this.arithmetic.levelOf(subject) >= level) this.assume(node, true)
    else return false
    return true
  }
}
