/**
 * Changes a drawn value towards meeting a condition. The next state of a machine is hardly ever hit by chance, but the
 * step relation says what it is: as a whole, in `t = s WITH [...]`, or part by part, as in `` t`count = s`count + 1 ``.
 * The result is only a better guess. It is checked against its type here, and against the formula by the trial.
 */
import { conform } from '../../evaluate/conform'
import type { Evaluator } from '../../evaluate/evaluator'
import { listElements, Search } from '../../evaluate/search'
import { assign } from '../../evaluate/updates'
import { bind, Closure, Data, packed, unlessStuck, type Env, type Value } from '../../evaluate/values'
import { operatorOf } from '../../logic/build'
import type { Application, Binder, Constant, Selector, Term, Variable } from '../../logic/terms'
import { someSubterm } from '../../logic/traverse'
import { typeOf } from '../../logic/typing'
import type { Choices } from './choices'
import type { Drawer } from './draw'

/** A part of the unknown. `keys` has the arguments of the steps that have some. */
interface Place {
  readonly path: readonly Selector[]
  readonly keys: readonly Value[]
}

/** The values of the variables, and the places that those without a value stand for. */
interface Frame {
  readonly env: Env
  readonly places: ReadonlyMap<Term, Place>
  readonly depth: number
}

const WHOLE: Place = { path: [], keys: [] }
const MAX_DEPTH = 8
/** How many values an existential quantifier tries, and how many a universal one may have. */
const [ATTEMPTS, MAX_INSTANCES] = [4, 64]

export class Steerer {
  private value!: Value

  constructor(
    private readonly evaluator: Evaluator,
    private readonly drawer: Drawer,
    private readonly choices: Choices,
    private readonly unknown: Variable | Constant,
  ) {}

  /** A value of the unknown's type that is more likely than the `drawn` one to make the formula false. */
  against(formula: Term, env: Env, drawn: Value): Value {
    this.value = drawn
    if (!this.meets(formula, false, { env, places: new Map([[this.unknown, WHOLE]]), depth: 0 })) return drawn
    if (this.value === drawn) return drawn
    return unlessStuck(() => conform(this.evaluator, this.value, typeOf(this.unknown), env)) ?? drawn
  }

  /** False where the condition cannot have the `wanted` value along this way. What is not understood counts as met. */
  private meets(condition: Term, wanted: boolean, frame: Frame): boolean {
    this.evaluator.step()
    return unlessStuck(() => this.follow(condition, wanted, frame)) ?? true
  }

  private follow(condition: Term, wanted: boolean, frame: Frame): boolean {
    const known = (term: Term): Value => this.evaluator.evaluate(term, frame.env)
    if (!this.involves(condition, frame)) return known(condition) === wanted
    const place = this.placeOf(condition, frame)
    if (place) return this.put(place, wanted)
    if (condition.kind === 'binder') return this.quantified(condition, wanted, frame)
    if (condition.kind === 'if')
      return this.meets(known(condition.test) ? condition.then : condition.otherwise, wanted, frame)
    if (condition.kind === 'cases') {
      const { variant, args } = known(condition.subject) as Data
      const branch = condition.branches.find(({ constructor }) => constructor.decl === variant.decl)
      const env = bind(frame.env, branch?.variables ?? [], args)
      return this.meets(branch?.body ?? condition.otherwise ?? condition.subject, wanted, { ...frame, env })
    }
    if (condition.kind !== 'application') return true
    const [a, b] = condition.args
    const operator = operatorOf(condition)
    if (operator === 'NOT') return this.meets(a, !wanted, frame)
    if (operator === 'AND' || operator === 'OR' || operator === 'IMPLIES') {
      const ways = [() => this.meets(a, wanted !== (operator === 'IMPLIES'), frame), () => this.meets(b, wanted, frame)]
      if (wanted === (operator === 'AND')) return ways.every((way) => way())
      const isFree = [a, b].every((side) => this.involves(side, frame))
      return this.oneOf((isFree ? this.choices.below(2) : this.involves(a, frame)) ? ways.toReversed() : ways)
    }
    if (operator === '=' || operator === 'IFF' || operator === '/=')
      return wanted === (operator === '/=') || this.equate(a, b, frame) || this.equate(b, a, frame) || true
    return operator !== undefined || this.call(condition, wanted, frame)
  }

  private involves(term: Term, frame: Frame): boolean {
    return someSubterm(term, (part) => frame.places.has(part) || this.isUnknownConstant(part))
  }

  private isUnknownConstant(term: Term): boolean {
    return term.kind === 'constant' && this.unknown.kind === 'constant' && term.decl === this.unknown.decl
  }

  private placeOf(term: Term, frame: Frame): Place | undefined {
    const below = (target: Term, step: Selector): Place | undefined => {
      const above = this.placeOf(target, frame)
      if (!above) return undefined
      const key = step.kind === 'args' && packed(step.args.map((arg) => this.evaluator.evaluate(arg, frame.env)))
      return { path: [...above.path, step], keys: [...above.keys, key] }
    }
    if (term.kind === 'field') return below(term.target, { kind: 'field', label: term.label })
    if (term.kind === 'projection') return below(term.target, { kind: 'index', index: term.index })
    if (term.kind === 'application') return below(term.fn, { kind: 'args', args: term.args })
    return this.isUnknownConstant(term) ? WHOLE : frame.places.get(term)
  }

  private put({ path, keys }: Place, value: Value): true {
    this.value = path.length ? assign(this.evaluator, this.value, path, keys, value, 0) : value
    return true
  }

  private equate(part: Term, other: Term, frame: Frame): boolean {
    const place = this.placeOf(part, frame)
    if (!place || this.involves(other, frame)) return false
    return this.put(place, this.evaluator.evaluate(other, frame.env))
  }

  /** The first way that succeeds. One that fails leaves no trace. */
  private oneOf(ways: readonly (() => boolean)[]): boolean {
    const { value } = this
    return ways.some((way) => {
      this.value = value
      return way()
    })
  }

  private quantified({ binder, variables, body }: Binder, wanted: boolean, frame: Frame): boolean {
    const at = (values: readonly Value[]): boolean =>
      this.meets(body, wanted, { ...frame, env: bind(frame.env, variables, values) })
    if (wanted === (binder === 'exists'))
      return this.oneOf(Array(ATTEMPTS).fill(() => at(this.drawer.drawAll(variables, frame.env))))
    const isSmall = variables.every(({ type }) => listElements(this.evaluator, { type, env: frame.env }, MAX_INSTANCES))
    return !isSmall || [...new Search(this.evaluator, 1).combinations(variables, frame.env)].every(at)
  }

  /** Goes on in the body of a definition or a LET, or builds the value that a recognizer asks for. */
  private call({ fn, args }: Application, wanted: boolean, frame: Frame): boolean {
    const places = args.map((arg) => this.placeOf(arg, frame))
    const variant = fn.kind === 'constant' ? fn.decl.recognizes : undefined
    if (variant)
      return !wanted || !places[0] || variant.accessors.length > 0 || this.put(places[0], new Data(variant, []))
    const callee = fn.kind === 'binder' ? undefined : this.evaluator.evaluate(fn, frame.env)
    const [lambda, outer] = callee instanceof Closure ? [callee.lambda, callee.domain.env] : [fn, frame.env]
    if (lambda.kind !== 'binder' || lambda.variables.length !== args.length || frame.depth === MAX_DEPTH) return true
    const values = args.map((arg, i) => (places[i] ? undefined! : this.evaluator.evaluate(arg, frame.env)))
    const inner = new Map(callee ? [] : frame.places)
    lambda.variables.forEach((variable, i) => places[i] && inner.set(variable, places[i]))
    const env = bind(outer, lambda.variables, values)
    return this.meets(lambda.body, wanted, { env, places: inner, depth: frame.depth + 1 })
  }
}
