/** Termination TCCs, and the stand-in that a function has in the TCCs of its own definition. */
import { apply, argumentListsOf, conjunction, headOf, lambda, spread } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { forEachPart, mentions } from '../../logic/free'
import { allIdentical } from '../../logic/identity'
import { applyReduced, LiteralSubstitution, substitute } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import { Binder, Variable, type Actual, type Constant, type Term } from '../../logic/terms'
import { FunctionType, structureOf, Subtype, type Type } from '../../logic/types'
import { equation, functionTypeOf, rangeAt } from '../../logic/typing'
import { SourceError } from '../../syntax/tree'
import { binding, generalize, type Conditions } from './conditions'
import type { Visitor } from './visitor'
import { nameApart } from './wording'

export interface Descent {
  /** A lambda over the first `params.length` parameter lists. */
  readonly measure: Term
  readonly order: Term
  /** The order depends on the parameters, and is a lambda over them too. No recursive call may change it. */
  readonly varies?: boolean
}

export class Recursion {
  private readonly standIn: Variable

  /**
   * `self` stands for the function in its body, and `params` are the parameter lists that the measure takes.
   * An inductive definition has no `descent`. In a recursive judgement, `self` is the function `judged`, which is
   * known to terminate.
   */
  constructor(
    readonly self: Variable,
    private readonly params: readonly (readonly Variable[])[],
    private readonly descent?: Descent,
    private readonly judged?: Term,
  ) {
    this.standIn = new Variable('v', descent ? this.restricted(self.type, []) : self.type)
  }

  get isDefinition(): boolean {
    return !!this.descent && !this.judged
  }

  /** Whether the term calls the function with just the arguments that the measure takes, or restricts it. */
  isCall(term: Term): boolean {
    if (!this.descent) return false
    return (
      this.restrictedBy(term) !== undefined ||
      (headOf(term) === this.self && argumentListsOf(term).length <= this.params.length)
    )
  }

  /** Checks a call's arguments, and that the measure falls for them and for every value of those that it lacks. */
  call(walk: Visitor, call: Term, conditions: Conditions): void {
    if (!this.descent) return
    const inner = this.restrictedBy(call) ?? call
    let fn: Term = this.self
    for (const args of argumentListsOf(inner)) {
      walk.arguments(args, functionTypeOf(fn).domain, conditions)
      fn = apply(fn, args)
    }
    if (inner !== call && call.kind === 'application' && call.fn.kind === 'constant') {
      walk.instance(call.fn.decl, call.fn.actuals, conditions)
      walk.require(inner, functionTypeOf(call.fn).domain, conditions)
    }
    if (this.judged) return
    const lists = argumentListsOf(inner)
    for (let rest = call; lists.length < this.params.length; rest = apply(rest, lists.at(-1)!)) {
      const x = new Variable('x', functionTypeOf(rest).domain)
      conditions = binding([x], conditions)
      lists.push([x])
    }
    walk.raise([this.falls(lists)], conditions, { kind: 'termination', subject: call })
  }

  /** The TCC for any function on the smaller arguments: the function itself is not defined yet. */
  generalize(formula: Term, conditions: Conditions): { formula: Term; conditions: Conditions } {
    const params = this.params.flat()
    const after = params.findLast((param) => mentions(this.standIn.type, param)) ?? params.at(-1)
    if (!after)
      return generalize(formula, withOutermost(conditions, this.self), this.self, {
        variable: this.standIn,
        after: this.self,
      })
    const guard = this.judged && equalsOnDomain(this.standIn, this.judged, this.params.length)
    return generalize(formula, conditions, this.self, { variable: this.standIn, after, guard })
  }

  /** The partial call in `restrict(f(a))`, which is used on the smaller domain alone. */
  private restrictedBy(term: Term): Term | undefined {
    if (term.kind !== 'application' || term.fn.kind !== 'constant') return undefined
    const { name, theory } = term.fn.decl
    const [inner] = term.args
    const isRestrict = name === 'restrict' && theory.name === 'restrict' && theory.isPrelude
    return isRestrict && headOf(inner) === this.self && argumentListsOf(inner).length < this.params.length
      ? inner
      : undefined
  }

  private falls(lists: readonly (readonly Term[])[]): Term {
    const { measure, order, varies } = this.descent!
    const [called, own] = [lists, this.params].map((args) => (fn: Term) => args.reduce<Term>(applyReduced, fn))
    const falls = applyReduced(varies ? own(order) : order, [called(measure), own(measure)])
    if (!varies || termsEqual(called(order), own(order))) return falls
    return conjunction([equation(called(order), own(order)), falls])
  }

  private restricted(type: Type, earlier: readonly (readonly Term[])[]): Type {
    const shape = structureOf(type) as FunctionType
    const taken = new Set([shape.param, ...earlier.flat()].map((variable) => (variable as Variable).name))
    const name = nameApart(mentions(shape.range, shape.param) ? shape.param.name : 'z', taken)
    if (earlier.length + 1 < this.params.length) {
      const outer = new Variable(name, shape.domain)
      return new FunctionType(outer, this.restricted(rangeAt(shape, [outer]), [...earlier, [outer]]))
    }
    const z = new Variable(
      nameApart('z', new Set([...taken, ...this.params.flat().map(({ name }) => name)])),
      shape.domain,
    )
    const lists = [...earlier, [z]]
    const smaller = new Subtype(shape.domain, new Binder('lambda', [z], this.falls(lists), { style: 'set' }))
    const param = new Variable(name, smaller)
    return new FunctionType(param, substitute(shape.range, [shape.param], [param]))
  }
}

/** Puts `self` for a constant, inside types and actuals too, and changes nothing else. */
class Abstraction extends LiteralSubstitution {
  private readonly mentioning = new Map<Actual, boolean>()

  constructor(
    private readonly constant: Constant,
    private readonly self: Variable,
  ) {
    super()
  }

  protected override touches(node: Actual): boolean {
    return super.touches(node) || this.isMentionedIn(node)
  }

  protected override rebuildTerm(term: Term): Term {
    if (term.kind !== 'constant' || term.decl !== this.constant.decl) return super.rebuildTerm(term)
    if (allIdentical(term.actuals, this.constant.actuals)) return this.self
    throw new SourceError(`${term.decl.name} is defined by another instance of itself`, { start: 0, end: 0 })
  }

  private isMentionedIn(node: Actual): boolean {
    return remember(this.mentioning, node, () => {
      let found = node.kind === 'constant' && node.decl === this.constant.decl
      forEachPart(node, (part) => (found ||= this.isMentionedIn(part)))
      return found
    })
  }
}

/** A definition with a variable for the constant that it defines; this very term where it has no such call. */
export const withSelf = (definition: Term, constant: Constant, self: Variable): Term =>
  new Abstraction(constant, self).term(definition)

function withOutermost(conditions: Conditions, variable: Variable): Conditions {
  return conditions
    ? { ...conditions, outer: withOutermost(conditions.outer, variable) }
    : binding([variable], undefined)
}

/** `v = LAMBDA z: f(z)`, on the domain of `v`. */
function equalsOnDomain(v: Term, f: Term, depth: number): Term {
  const restrict = (left: Term, right: Term, remaining: number): Term => {
    if (!remaining) return right
    const z = new Variable('z', functionTypeOf(left).domain)
    const { domain } = functionTypeOf(right)
    const shape = structureOf(domain)
    const args = spread([z], shape.kind === 'tuple-type' ? shape.parts.length : 1)
    return lambda([z], restrict(apply(left, [z]), apply(right, args), remaining - 1))
  }
  return equation(v, restrict(v, f, depth))
}
