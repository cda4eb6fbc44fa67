/** Evaluation of well-typed terms. A value that it gives is the term's value; where it cannot be sure, it is stuck. */
import { operatorOf } from '../logic/build'
import type { Builtin, Decl } from '../logic/declarations'
import { TermMap } from '../logic/equality'
import { isClosed } from '../logic/free'
import { Rational } from '../logic/rational'
import { definitionOf } from '../logic/substitution'
import type { Application, Binder, Cases, Constant, Term, Variable } from '../logic/terms'
import { structureOf, TupleType, type BaseType, type FunctionType, type Type } from '../logic/types'
import { functionTypeOf } from '../logic/typing'
import { LimitFinder } from './limits'
import { NUMERIC, preludeFunction } from './primitives'
import { Search } from './search'
import { evaluateUpdate } from './updates'
import { bind, Data, Fn, packed, Stuck, unlessStuck, unpacked, type Env, type Value } from './values'

/** Meanings for what a specification leaves open. Each method may be stuck. */
export interface Model {
  constant(constant: Constant): Value
  elements(type: BaseType): readonly Value[]
  /** The element that `epsilon` takes from these. */
  choose(elements: readonly Value[]): Value
}

export interface EvaluatorOptions {
  /** Called at every step. It may throw. */
  readonly poll: () => void
  /** How many elements of an infinite type are tried in the hope of a witness. */
  readonly reach: number
  /** Gets the declarations that a value rests on. */
  readonly relied?: Set<Decl>
  readonly model?: Model
}

const MIN_REACH = 6

export class Evaluator {
  readonly limits = new LimitFinder(this)
  readonly step: () => void
  private readonly constants = new TermMap<Value>()
  private reach: number

  constructor(private readonly options: EvaluatorOptions) {
    this.step = options.poll
    this.reach = options.reach
  }

  evaluate(term: Term, env: Env): Value {
    switch (term.kind) {
      case 'numeral':
        return term.value
      case 'variable':
        return lookUp(term, env)
      case 'constant':
        return this.constant(term, env)
      case 'application':
        return this.application(term, env)
      case 'binder':
        return term.binder === 'lambda' ? this.lambda(term, env) : this.quantifier(term, env)
      case 'if':
        return this.evaluate(this.evaluate(term.test, env) ? term.then : term.otherwise, env)
      case 'cases':
        return this.cases(term, env)
      case 'tuple':
        return term.items.map((item) => this.evaluate(item, env))
      case 'projection':
        return (this.evaluate(term.target, env) as readonly Value[])[term.index]
      case 'record':
        return new Map(term.fields.map(({ label, value }) => [label, this.evaluate(value, env)]))
      case 'field':
        return (this.evaluate(term.target, env) as ReadonlyMap<string, Value>).get(term.label)!
      case 'update':
        return evaluateUpdate(this, term, env)
    }
  }

  /** For two values of one type. */
  equal(a: Value, b: Value): boolean {
    if (a === b) return true
    if (a instanceof Rational) return a.equals(b as Rational)
    if (a instanceof Data) return a.variant === (b as Data).variant && this.equal(a.args, (b as Data).args)
    if (a instanceof Fn) return this.equalFunctions(a, b as Fn)
    const parts = Array.isArray(a) || a instanceof Map ? [...a.keys()] : undefined
    if (!parts) return false
    const at = (whole: Value, key: string | number): Value =>
      whole instanceof Map ? whole.get(key) : (whole as readonly Value[])[key as number]
    // A function's domain may depend on the other parts, so those are compared first.
    const differs = (key: string | number): boolean => !this.equal(at(a, key), at(b, key))
    const isFunction = (key: string | number): boolean => at(a, key) instanceof Fn
    return (
      !parts.some((key) => !isFunction(key) && differs(key)) && !parts.some((key) => isFunction(key) && differs(key))
    )
  }

  /** All that a set contains. */
  members(set: Fn): Value[] {
    const search = new Search(this, 1)
    const candidates = [...search.elements(set.domain.type, set.domain.env, this.limits.ofPredicate(set, true))]
    if (search.gap) throw search.gap
    return candidates.filter(set.apply)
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

  private application(term: Application, env: Env): Value {
    const operator = operatorOf(term)
    const { args } = term
    if (operator === 'AND') return this.junction(false, args[0], false, args[1], env)
    if (operator === 'OR') return this.junction(true, args[0], true, args[1], env)
    if (operator === 'IMPLIES') return this.junction(true, args[0], false, args[1], env)
    if (operator === 'WHEN') return this.junction(true, args[1], false, args[0], env)
    if (operator) return this.operation(operator, this.evaluate(args[0], env), args[1] && this.evaluate(args[1], env))
    const fn = this.evaluate(term.fn, env) as Fn
    return fn.apply(packed(args.map((arg) => this.evaluate(arg, env))))
  }

  /** It is `result` if `first` is `decisive` or `second` is `result`; the second may tell where the first is stuck. */
  private junction(result: boolean, first: Term, decisive: boolean, second: Term, env: Env): boolean {
    let stuck: Stuck | undefined
    const value = unlessStuck(
      () => this.evaluate(first, env),
      (reason) => (stuck = reason),
    )
    if (value === decisive) return result
    if (!stuck) return this.evaluate(second, env) as boolean
    if (unlessStuck(() => this.evaluate(second, env)) === result) return result
    throw stuck
  }

  private operation(operator: Builtin, a: Value, b: Value): Value {
    switch (operator) {
      case 'NOT':
        return !a
      case 'AND':
        return a && b
      case 'OR':
        return a || b
      case 'IMPLIES':
        return !a || b
      case 'WHEN':
        return a || !b
      case 'IFF':
      case '=':
        return this.equal(a, b)
      case '/=':
        return !this.equal(a, b)
      default:
        return NUMERIC[operator]!(a as Rational, b as Rational)
    }
  }

  private constant(constant: Constant, env: Env): Value {
    if (!isClosed(constant)) return this.meaning(constant, env)
    let value = this.constants.get(constant)
    if (value === undefined) this.constants.set(constant, (value = this.meaning(constant, undefined)))
    return value
  }

  private meaning(constant: Constant, env: Env): Value {
    const { decl } = constant
    const { builtin, constructs, recognizes, accesses } = decl
    const fn = (apply: (argument: Value) => Value): Fn => new Fn({ type: functionTypeOf(constant).domain, env }, apply)
    if (builtin === 'TRUE' || builtin === 'FALSE') return builtin === 'TRUE'
    if (builtin) {
      const count = structureOf((decl.type as FunctionType).domain).kind === 'tuple-type' ? 2 : 1
      return fn((argument) => this.operation(builtin, ...(unpacked(argument, count) as [Value, Value])))
    }
    this.options.relied?.add(decl)
    if (constructs?.accessors.length === 0) return new Data(constructs, [])
    if (constructs) return fn((argument) => new Data(constructs, unpacked(argument, constructs.accessors.length)))
    if (recognizes) return fn((argument) => (argument as Data).variant === recognizes)
    if (accesses) return fn((argument) => access(constant, argument as Data))
    const primitive = preludeFunction(constant, this, env)
    if (primitive) return primitive
    if (decl.isDefined) return this.evaluate(definitionOf(constant)!, env)
    if (this.options.model) return this.options.model.constant(constant)
    throw new Stuck(() => `${decl.name} has no definition.`)
  }

  private lambda(lambda: Binder, env: Env): Fn {
    const { variables, body } = lambda
    const type = variables.length === 1 ? variables[0].type : new TupleType(variables)
    const apply = (argument: Value): Value => {
      this.step()
      return this.evaluate(body, bind(env, variables, unpacked(argument, variables.length)))
    }
    return new Fn({ type, env }, apply, { lambda })
  }

  private cases({ subject, branches, otherwise }: Cases, env: Env): Value {
    const { variant, args } = this.evaluate(subject, env) as Data
    const branch = branches.find(({ constructor }) => constructor.decl === variant.decl)
    if (branch) return this.evaluate(branch.body, bind(env, branch.variables, args))
    if (otherwise) return this.evaluate(otherwise, env)
    throw new Stuck(() => `A CASES has no branch for ${variant.decl.name}.`)
  }

  private quantifier({ binder, variables, body }: Binder, env: Env): boolean {
    const decisive = binder === 'exists'
    const found = this.finds(
      (search) => search.combinations(variables, env, (x, inner) => this.limits.ofCondition(body, decisive, x, inner)),
      (values) => this.evaluate(body, bind(env, variables, values)) === decisive,
      variables.length,
    )
    return found === decisive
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

function access({ decl }: Constant, { variant, args }: Data): Value {
  const index = variant.accessors.indexOf(decl)
  if (index < 0) throw new Stuck(() => `It applies ${decl.name} to a value built by ${variant.decl.name}.`)
  return args[index]
}
