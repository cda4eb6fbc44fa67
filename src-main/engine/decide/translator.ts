/** From terms to nodes. A term and its node have the same value wherever the term is well typed. */
import { operandsOf, operatorOf } from '../logic/build'
import { BOOLEAN, NUMBER } from '../logic/builtins'
import type { Builtin } from '../logic/declarations'
import { TermMap } from '../logic/equality'
import { TermTable } from '../logic/identity'
import { applyReduced, substitute } from '../logic/substitution'
import { maximalType } from '../logic/subtypes'
import { remember } from '../logic/tables'
import {
  Constant,
  type Application,
  type Binder,
  type Cases,
  type Selector,
  type Term,
  type Update,
} from '../logic/terms'
import type { Type } from '../logic/types'
import { branchValues, typeOf } from '../logic/typing'
import { ignoresActual } from '../logic/uniform'
import { Linear } from './linear'
import { Level, type Node, type NodeTable } from './nodes'
import type { Polynomials } from './polynomials'
import { NEGATIVE, POSITIVE } from './signs'
import { accessorField, type Structures } from './structures'

const LEVELS: Partial<Record<Builtin, number>> = {
  number_field_pred: Level.field,
  real_pred: Level.real,
  rational_pred: Level.rational,
  integer_pred: Level.integer,
}

function levelOfType(type: Type): number {
  for (; type.kind === 'subtype'; type = type.base) {
    const builtin = type.predicate.kind === 'constant' ? type.predicate.decl.builtin : undefined
    if (builtin && LEVELS[builtin]) return LEVELS[builtin]
  }
  return Level.number
}

export class Translator {
  private readonly translated = new WeakMap<Term, Node>()
  private readonly opaque = new TermMap<Node>()
  private readonly unions = new TermMap<Node>()
  private readonly ofBinders = new TermTable<Node>()
  /** The lambda or quantifier that a node stands for. */
  readonly binders = new Map<Node, Binder>()

  constructor(
    private readonly nodes: NodeTable,
    private readonly polynomials: Polynomials,
    private readonly structures: Structures,
  ) {}

  readonly nodeOf = (term: Term): Node => {
    let node = this.translated.get(term)
    if (!node) this.translated.set(term, (node = this.translate(term)))
    return node
  }

  private translate(term: Term): Node {
    const { nodes, structures, nodeOf } = this
    switch (term.kind) {
      case 'constant': {
        const { builtin, constructs } = term.decl
        if (builtin === 'TRUE' || builtin === 'FALSE') return nodes.truth(builtin === 'TRUE')
        if (constructs && !constructs.accessors.length) return structures.construct(constructs, [], typeOf(term))
        return this.atom(term, levelOfType(typeOf(term)))
      }
      case 'variable':
        return this.atom(term, levelOfType(term.type))
      case 'binder':
        return remember(this.ofBinders, term, () => this.binder(term))
      case 'numeral':
        return this.polynomials.nodeOf(Linear.constant(term.value))
      case 'application':
        return this.builtin(term) ?? this.application(term)
      case 'if':
        return nodes.conditional(nodeOf(term.test), nodeOf(term.then), nodeOf(term.otherwise))
      case 'cases':
        return this.cases(term)
      case 'tuple':
        return structures.aggregate(new Map(term.items.map((item, i) => [`${i}`, nodeOf(item)])), typeOf(term))
      case 'record':
        return structures.aggregate(new Map(term.fields.map((f) => [f.label, nodeOf(f.value)])), typeOf(term))
      case 'projection':
        return this.selection(term, term.target, `${term.index}`)
      case 'field':
        return this.selection(term, term.target, term.label)
      case 'update':
        return this.update(term) ?? this.atom(term, Level.number)
    }
  }

  /** Equal terms are joined once both are known to be well typed. Until then each has only the level of its own type. */
  private atom(term: Term, level: number): Node {
    const first = remember(this.opaque, term, () => this.nodes.fresh(typeOf(term), level))
    return first.level === level ? first : this.nodes.twinOf(first, level)
  }

  /**
   * The solver may look into a binder's body, so only identical binders share a node. The first of those that are
   * equal has the atom, and each other one is joined to that once it is known to be well typed.
   */
  private binder(term: Binder): Node {
    const first = this.opaque.get(term)
    const node = first ? this.nodes.twinOf(first, Level.number) : this.atom(term, Level.number)
    this.binders.set(node, term)
    return node
  }

  private selection(term: Term, target: Term, field: string): Node {
    return this.structures.select(this.nodeOf(target), field, typeOf(term), levelOfType(typeOf(term)))
  }

  private application(term: Application): Node {
    const { fn } = term
    if (fn.kind === 'binder') return this.nodeOf(applyReduced(fn, term.args))
    const decl = fn.kind === 'constant' ? fn.decl : undefined
    if (decl?.accesses) return this.selection(term, term.args[0], accessorField(decl))
    const type = typeOf(term)
    const args = term.args.map(this.nodeOf)
    if (decl?.recognizes) return this.structures.recognize(decl.recognizes, args[0])
    if (decl?.constructs?.accessors.length === args.length)
      return this.structures.construct(decl.constructs, args, type)
    const all = [this.calledAs(fn), ...this.structures.spread(args)]
    return this.nodes.make('apply', all, type, { level: levelOfType(type) })
  }

  /**
   * The calls of all instances that differ only in ignored actuals are calls of one function, the union of those
   * instances. It has a node of its own, since it need not equal any one of them.
   */
  private calledAs(fn: Term): Node {
    if (fn.kind !== 'constant' || fn.decl.builtin || !fn.actuals.some((_, i) => ignoresActual(fn.decl, i)))
      return this.nodeOf(fn)
    const widest = fn.actuals.map((actual, i) => (ignoresActual(fn.decl, i) ? maximalType(actual as Type) : actual))
    return remember(this.unions, new Constant(fn.decl, widest), () => this.nodes.fresh(typeOf(fn), Level.number))
  }

  private builtin(term: Application): Node | undefined {
    const operator = operatorOf(term)
    if (!operator) return undefined
    const { nodes, polynomials, structures } = this
    const [a, b] = term.args.map(this.nodeOf)
    switch (operator) {
      case 'NOT':
        return nodes.not(a)
      case 'AND':
        return nodes.and(a, b)
      case 'OR':
        return nodes.conditional(a, nodes.true, b)
      case 'IMPLIES':
        return nodes.conditional(a, b, nodes.true)
      case 'WHEN':
        return nodes.conditional(b, a, nodes.true)
      case 'IFF':
      case '=':
        return structures.equal(a, b)
      case '/=':
        return nodes.not(structures.equal(a, b))
      case '<':
      case '>':
        return polynomials.hasSign(a.form.minus(b.form), operator === '<' ? NEGATIVE : POSITIVE)
      case '>=':
      case '<=':
        return nodes.not(polynomials.hasSign(a.form.minus(b.form), operator === '>=' ? NEGATIVE : POSITIVE))
      case '+':
        return polynomials.nodeOf(a.form.plus(b.form))
      case '-':
        return polynomials.nodeOf(a.form.minus(b.form))
      case 'negate':
        return polynomials.nodeOf(a.form.negate())
      case '*':
      case '/': {
        const form = polynomials.productOf([a.form, operator === '*' ? b.form : this.inverse(term.args[1])])
        const level = Math.min(a.level, b.level, operator === '*' ? Level.integer : Level.rational)
        return form ? polynomials.nodeOf(form) : nodes.make('opaque', [a, b], NUMBER, { label: operator, level })
      }
      default: {
        const level = LEVELS[operator]!
        return a.level >= level ? nodes.true : nodes.make('member', [a], BOOLEAN, { label: level })
      }
    }
  }

  /** A divisor is inverted factor by factor, as its factors are hard to find once it is multiplied out. */
  private inverse(term: Term): Linear | undefined {
    const product = operandsOf(term, '*')
    if (product) return this.polynomials.productOf(product.map((factor) => this.inverse(factor)))
    const quotient = operandsOf(term, '/')
    if (quotient) return this.polynomials.productOf([this.inverse(quotient[0]), this.nodeOf(quotient[1]).form])
    return this.polynomials.inverse(this.nodeOf(term).form)
  }

  private cases({ subject, branches, otherwise }: Cases): Node {
    let rest = otherwise && this.nodeOf(otherwise)
    for (const branch of branches.toReversed()) {
      const value = this.nodeOf(substitute(branch.body, branch.variables, branchValues(branch, subject)))
      const test = this.structures.recognize(branch.constructor.decl.constructs!, this.nodeOf(subject))
      rest = rest ? this.nodes.conditional(test, value, rest) : value
    }
    return rest!
  }

  /** Nothing for an update of a datatype's value, or one that adds a field. */
  private update({ target, assignments }: Update): Node | undefined {
    let node: Node | undefined = this.nodeOf(target)
    for (const { path, value } of assignments) node &&= this.assign(node, path, this.nodeOf(value))
    return node
  }

  private assign(target: Node, [step, ...rest]: readonly Selector[], value: Node): Node | undefined {
    if (!step) return value
    const { structures } = this
    if (step.kind === 'args') {
      if (target.type.kind !== 'function-type') return undefined
      const args = structures.spread(step.args.map(this.nodeOf))
      const inner = this.assign(structures.read(target, args), rest, value)
      return inner && this.nodes.make('store', [target, inner, ...args], target.type)
    }
    const field = step.kind === 'field' ? step.label : `${step.index}`
    const parts = structures.partsOf(target)
    const inner = parts?.has(field) ? this.assign(parts.get(field)!, rest, value) : undefined
    return inner && structures.aggregate(parts!.set(field, inner), target.type)
  }
}
