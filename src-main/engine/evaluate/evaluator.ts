/** Evaluation of well-typed terms. A value that it gives is the term's value; where it cannot be sure, it is stuck. */
import { apply, lambda, project } from '../logic/build'
import type { ConstDecl, Decl } from '../logic/declarations'
import { actualsEqual } from '../logic/equality'
import { freeVariables } from '../logic/free'
import { Rational } from '../logic/rational'
import { definitionOf } from '../logic/substitution'
import { Variable, type Binder, type Constant, type Term } from '../logic/terms'
import { structureOf, type BaseType, type Type } from '../logic/types'
import { functionTypeOf, typeOf } from '../logic/typing'
import { compile } from './compiler'
import { LimitFinder, type Limits } from './limits'
import { numberOf } from './numbers'
import { preludeFunction } from './primitives'
import { Search } from './search'
import { Data, Fn, isRecord, Stuck, unlessStuck, type Env, type Fields, type Value } from './values'

/** Meanings for what a specification leaves open. Each method may be stuck. */
export interface Model {
  constant(constant: Constant): Value
  elements(type: BaseType): readonly Value[]
  /** The element that `epsilon` takes from these. */
  choose(elements: readonly Value[]): Value
}

/** What a constant means in a program with effects, in place of its definition. */
export type Attach = (constant: Constant, evaluator: Evaluator) => Value | undefined

export interface EvaluatorOptions {
  /** Called once in every `stride` steps, or at each. It may throw. */
  readonly poll: () => void
  readonly stride?: number
  /** How many elements of an infinite type are tried in the hope of a witness. */
  readonly reach: number
  /** Gets the declarations that a value rests on. */
  readonly relied?: Set<Decl>
  readonly model?: Model
  /** Never given for a proof. */
  readonly attach?: Attach
}

/** One instance of a declaration: the first term that named it, and its value if it has no free variables. */
interface Instance {
  readonly constant: Constant
  value?: Value
}

const MIN_REACH = 6

export class Evaluator {
  readonly limits = new LimitFinder(this)
  /** The steps until the next poll. Compiled code counts it down. */
  fuel = 0
  /** Attachments count their effects here. A constant that had any is computed anew at each mention. */
  effects = 0
  private readonly instances = new Map<ConstDecl, Instance[]>()
  private readonly linked = new Map<Term, (...free: Value[]) => Value>()
  private reach: number

  constructor(private readonly options: EvaluatorOptions) {
    this.reach = options.reach
  }

  step(): void {
    if (--this.fuel < 0) this.refuel()
  }

  refuel(): void {
    this.fuel = (this.options.stride ?? 1) - 1
    this.options.poll()
  }

  /** `self` is the constant that the term is the definition of, if it is one. */
  evaluate(term: Term, env: Env, self?: Constant): Value {
    if (term.kind === 'numeral') return numberOf(term.value)
    if (term.kind === 'variable') return lookUp(term, env)
    let code = this.linked.get(term)
    if (!code) {
      const unit = compile(term, self)
      for (const decl of unit.inlined) this.options.relied?.add(decl)
      this.linked.set(term, (code = unit.link(this)))
    }
    return code(...freeVariables(term).map((variable) => lookUp(variable, env)))
  }

  /** For two values of one type. */
  equal(a: Value, b: Value): boolean {
    if (a === b || typeof a !== 'object') return a === b
    if (a instanceof Rational) return b instanceof Rational && a.equals(b)
    if (a instanceof Data) return a.variant === (b as Data).variant && this.equalParts(a.args, (b as Data).args)
    if (a instanceof Fn) return this.equalFunctions(a, b as Fn)
    if (Array.isArray(a)) return this.equalParts(a, b as readonly Value[])
    if (!isRecord(a)) return false
    const others = Object.keys(a).map((key) => (b as Fields)[key as keyof Fields])
    return this.equalParts(Object.values(a), others)
  }

  /** A function's domain may depend on the other parts, so those are compared first. */
  private equalParts(as: readonly Value[], bs: readonly Value[]): boolean {
    return (
      as.every((a, i) => a instanceof Fn || this.equal(a, bs[i])) &&
      as.every((a, i) => !(a instanceof Fn) || this.equal(a, bs[i]))
    )
  }

  /** All that a set contains. */
  members(set: Fn): Value[] {
    const search = new Search(this, 1)
    const candidates = [...search.elements(set.domain.type, set.domain.env, this.limits.ofPredicate(set, true))]
    if (search.gap) throw search.gap
    return candidates.filter((candidate) => set.apply(candidate))
  }

  someElement(type: Type, env: Env): Value {
    const search = new Search(this, this.reach)
    for (const value of search.elements(type, env)) return value
    throw search.gap ?? new Stuck(() => 'It needs an element of an empty type.')
  }

  choose(set: Fn): Value {
    const members = this.members(set)
    if (members.length === 1) return members[0]
    if (!this.options.model) throw new Stuck(() => 'It does not say which element of a set is chosen.')
    return this.options.model.choose(members.length ? members : this.members(new Fn(set.domain, () => true)))
  }

  elementsOfUninterpreted(type: BaseType): readonly Value[] {
    if (!this.options.model) throw new Stuck(() => `It ranges over the uninterpreted type ${type.decl.name}.`)
    return this.options.model.elements(type)
  }

  /** Compiled code calls this when the first operand of a connective has thrown, before it tries the second. */
  lookPast(thrown: unknown): Stuck {
    if (thrown instanceof Stuck && !this.options.attach) return thrown
    throw thrown
  }

  /** The value of a constant without free variables. Compiled code finds it in its `cache` from then on. */
  load(constant: Constant, cache: Value[], slot: number): Value {
    const instance = this.instanceOf(constant)
    const { effects } = this
    const value = instance.value ?? this.meaning(constant, undefined)
    if (this.effects === effects) cache[slot] = instance.value = value
    return value
  }

  meaning(mention: Constant, env: Env): Value {
    // Each unfolding makes new terms for the same instance. Going by the first of them compiles its definition once.
    const { constant } = this.instanceOf(mention)
    const { decl } = constant
    if (decl.builtin) return this.evaluate(expanded(constant), env)
    this.options.relied?.add(decl)
    if (decl.constructs?.accessors.length === 0) return new Data(decl.constructs, [])
    if (decl.constructs || decl.recognizes || decl.accesses) return this.evaluate(expanded(constant), env)
    const given = this.options.attach?.(constant, this) ?? preludeFunction(constant, this, env)
    if (given !== undefined) return given
    try {
      if (decl.isDefined) return this.evaluate(definitionOf(constant)!, env, constant)
      if (this.options.model) return this.options.model.constant(constant)
      throw new Stuck(() => `${decl.name} has no definition.`)
    } catch (thrown) {
      // A function that cannot be run can still be passed around, as long as nobody calls it.
      const type = structureOf(typeOf(constant))
      if (!(thrown instanceof Stuck) || type.kind !== 'function-type' || this.options.model) throw thrown
      return new Fn({ type: type.domain, env }, () => {
        throw thrown
      })
    }
  }

  private instanceOf(constant: Constant): Instance {
    let instances = this.instances.get(constant.decl)
    if (!instances) this.instances.set(constant.decl, (instances = []))
    const known = instances.find((other) => other.constant === constant || isSameInstance(other.constant, constant))
    return known ?? instances[instances.push({ constant }) - 1]
  }

  /** `test` is the compiled body. */
  quantifier({ binder, variables, body }: Binder, env: Env, test: (...values: Value[]) => Value): boolean {
    const decisive = binder === 'exists'
    const limitsOf = (x: Variable, inner: Env): Limits => this.limits.ofCondition(body, decisive, x, inner)
    // In a program, a quantifier over a finite type is a loop, which must not skip the turns that cannot decide it.
    const isLoop = this.options.attach && this.areFinite(variables, env)
    const found = this.finds(
      (search) => search.combinations(variables, env, isLoop ? undefined : limitsOf),
      (values) => test(...values) === decisive,
      variables.length,
    )
    return found === decisive
  }

  private areFinite(variables: readonly Variable[], env: Env): boolean {
    const search = new Search(this, 1)
    unlessStuck(() => search.combinations(variables, env)[Symbol.iterator]().next())
    return !search.gap
  }

  /** Whether a candidate passes the test. The more searches through infinite types enclose one, the less it tries. */
  private finds<T>(candidates: (search: Search) => Iterable<T>, test: (candidate: T) => boolean, width = 1): boolean {
    const { reach } = this
    const search = new Search(this, Math.max(MIN_REACH, Math.floor(reach ** (1 / width))))
    try {
      for (const candidate of candidates(search)) {
        if (search.gap) this.reach = Math.sqrt(reach)
        if (search.attempt(() => test(candidate))) return true
      }
    } finally {
      this.reach = reach
    }
    if (search.gap) throw search.gap
    return false
  }

  private equalFunctions(f: Fn, g: Fn): boolean {
    const differs = (argument: Value): boolean => !this.equal(f.apply(argument), g.apply(argument))
    const [a, b] = [f.exceptions, g.exceptions]
    if ([...a.keys, ...b.keys].some(differs)) return false
    if (a.fallback === b.fallback) return true
    if ('value' in a.fallback && 'value' in b.fallback && this.equal(a.fallback.value, b.fallback.value)) return true
    return !this.finds((search) => search.elements(f.domain.type, f.domain.env), differs)
  }
}

function lookUp(variable: Variable, env: Env): Value {
  while (env && env.variable !== variable) env = env.outer
  if (env?.value === undefined) throw new Stuck(() => `The variable ${variable.name} has no value.`)
  return env.value
}

function isSameInstance(a: Constant, b: Constant): boolean {
  const [mine, theirs] = [freeVariables(a), freeVariables(b)]
  return mine.every((variable) => theirs.includes(variable)) && actualsEqual(a.actuals, b.actuals)
}

const expansions = new WeakMap<Constant, Term>()

/** `LAMBDA (x, y): f(x, y)`, for an operator, constructor, recognizer or accessor `f` that is used as a value. */
export function expanded(constant: Constant): Term {
  if (!expansions.has(constant)) {
    const { domain } = functionTypeOf(constant)
    const structure = structureOf(domain)
    const argument = new Variable('x', domain)
    const isBinary = constant.decl.builtin && structure.kind === 'tuple-type'
    const args = isBinary ? [project(argument, 0), project(argument, 1)] : [argument]
    expansions.set(constant, lambda([argument], apply(constant, args)))
  }
  return expansions.get(constant)!
}
