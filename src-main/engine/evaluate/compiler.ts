/**
 * Translates a term into a JavaScript function of its free variables. The generated text holds no text of the user's
 * but record labels, as quoted strings: variables get numbered names, and all else is passed in the array `K`.
 */
import { argumentListsOf, headOf, operandsOf, operatorOf } from '../logic/build'
import type { Builtin, Decl } from '../logic/declarations'
import { actualsEqual } from '../logic/equality'
import { freeVariables, isClosed } from '../logic/free'
import { isLambda } from '../logic/shape'
import type { Application, Binder, Cases, Constant, Term, Update, Variable } from '../logic/terms'
import type { Evaluator } from './evaluator'
import { numberOf, NUMERIC } from './numbers'
import { assign, retyped } from './updates'
import { Closure, Data, envOf, keyOfLabel, Stuck, type Value } from './values'

/** A compiled term. It belongs to no evaluator, so the many trials of a refutation share it. */
export interface Unit {
  link(evaluator: Evaluator): (...free: Value[]) => Value
  /** The constructors, recognizers and accessors that the code uses without asking the evaluator for them. */
  readonly inlined: ReadonlySet<Decl>
}

/** The JavaScript names of the variables in scope. */
type Names = ReadonlyMap<Variable, string>

/** The lambda being compiled ends `constant(outer...)(params)`; a tail call of that form is a jump to its start. */
interface Loop {
  readonly outer: readonly (readonly string[])[]
  readonly params: readonly string[]
}

/** Where a value goes: into the variable of this name, or out of the function. */
type Sink = string | { readonly loop?: Loop }

/** The result that one operand settles, and the value of the first operand that does so. */
const JUNCTIONS: Partial<Record<Builtin, readonly [boolean, boolean]>> = {
  AND: [false, false],
  OR: [true, true],
  IMPLIES: [true, false],
  WHEN: [true, false],
}

/** What arithmetic on long numbers costs, in calls. */
const LONG_COST = 64
const SAFE = Number.MAX_SAFE_INTEGER

function access(accessor: Constant['decl'], { variant, args }: Data): Value {
  const index = variant.accessors.indexOf(accessor)
  if (index < 0) throw new Stuck(() => `It applies ${accessor.name} to a value built by ${variant.decl.name}.`)
  return args[index]
}

/** A safe integer has one form, so identity decides an equation with one. Tables written with IF are full of these. */
function isSmallEquation(term: Term): boolean {
  const sides = operandsOf(term, '=') ?? []
  return sides.some((side) => side.kind === 'numeral' && typeof numberOf(side.value) === 'number')
}

const RUNTIME = { access, assign, Closure, Data, envOf, retyped }
const quoted = (label: string): string => JSON.stringify(keyOfLabel(label))

class Compiler {
  private readonly lines: string[] = []
  private readonly statics: unknown[] = []
  private readonly inlined = new Set<Decl>()
  private count = 0

  constructor(private readonly self: Constant | undefined) {}

  unit(term: Term): Unit {
    const free = freeVariables(term)
    const params = free.map(() => this.fresh())
    const names = new Map(free.map((variable, i) => [variable, params[i]]))
    if (isLambda(term)) this.emit(`return ${this.lambda(term, names, this.self && [])};`)
    else this.into(term, names, {})
    const body = `'use strict'; const C = []; return (${params}) => {\n${this.lines.join('\n')}\n}`
    const factory = new Function('E', 'K', ...Object.keys(RUNTIME), body)
    const { statics, inlined } = this
    return { link: (evaluator) => factory(evaluator, statics, ...Object.values(RUNTIME)), inlined }
  }

  private fresh(): string {
    return `v${this.count++}`
  }

  private emit(line: string): void {
    this.lines.push(line)
  }

  private keep(thing: unknown): string {
    return `K[${this.statics.push(thing) - 1}]`
  }

  /** Evaluates the expression here and now, which fixes the order of evaluation. */
  private define(expression: string): string {
    const name = this.fresh()
    this.emit(`const ${name} = ${expression};`)
    return name
  }

  private captured(term: Term, names: Names): string {
    return `[${freeVariables(term).map((variable) => names.get(variable) ?? 'undefined')}]`
  }

  private bound(names: Names, variables: readonly Variable[], values: readonly string[]): Names {
    return new Map([...names, ...variables.map((variable, i) => [variable, values[i]] as const)])
  }

  /** Emits the statements that compute the term, and gives an expression without effects for its value. */
  private value(term: Term, names: Names): string {
    const of = (part: Term): string => this.value(part, names)
    switch (term.kind) {
      case 'numeral': {
        const number = numberOf(term.value)
        return typeof number === 'number' ? `(${number})` : this.keep(number)
      }
      case 'variable':
        return names.get(term)!
      case 'constant':
        return this.constant(term, names)
      case 'binder':
        return this.define(isLambda(term) ? this.lambda(term, names) : this.quantifier(term, names))
      case 'tuple':
        return this.define(`[${term.items.map(of)}]`)
      case 'projection':
        return this.define(`${of(term.target)}[${term.index}]`)
      case 'record':
        return this.define(`{${term.fields.map(({ label, value }) => `${quoted(label)}: ${of(value)}`)}}`)
      case 'field':
        return this.define(`${of(term.target)}[${quoted(term.label)}]`)
      case 'update':
        return this.update(term, names)
      case 'application':
        if (!isLambda(term.fn)) return this.application(term, names)
    }
    const result = this.fresh()
    this.emit(`let ${result}; {`)
    this.into(term, names, result)
    this.emit('}')
    return result
  }

  private into(term: Term, names: Names, sink: Sink): void {
    if (term.kind === 'if') {
      this.emit(`if (${this.value(term.test, names)}) {`)
      this.into(term.then, names, sink)
      this.emit('} else {')
      this.into(term.otherwise, names, sink)
      return this.emit('}')
    }
    if (term.kind === 'cases') return this.cases(term, names, sink)
    if (term.kind === 'application' && isLambda(term.fn)) {
      const { variables, body } = term.fn
      return this.into(body, this.bound(names, variables, this.arguments(term.args, variables.length, names)), sink)
    }
    if (typeof sink === 'string') return this.emit(`${sink} = ${this.value(term, names)};`)
    if (!sink.loop || !this.isTailCall(term, names, sink.loop)) return this.emit(`return ${this.value(term, names)};`)
    const { params } = sink.loop
    const values = this.arguments(term.args, params.length, names)
    this.emit(`${params.map((param, i) => `${param} = ${values[i]};`).join(' ')} continue;`)
  }

  /** One value for each of `count` parameters, whether the arguments are written one by one or as a tuple. */
  private arguments(args: readonly Term[], count: number, names: Names): string[] {
    const values = args.map((arg) => this.value(arg, names))
    if (values.length === count) return values
    if (count === 1) return [this.define(`[${values}]`)]
    return Array.from({ length: count }, (_, i) => this.define(`${values[0]}[${i}]`))
  }

  private isTailCall(term: Term, names: Names, { outer }: Loop): term is Application {
    const [head, lists] = [headOf(term), argumentListsOf(term)]
    if (head.kind !== 'constant' || head.decl !== this.self!.decl || lists.length !== outer.length + 1) return false
    const passesOn = (list: readonly string[], i: number): boolean =>
      list.join() === lists[i].map((arg) => arg.kind === 'variable' && names.get(arg)).join()
    return isClosed(head) && actualsEqual(head.actuals, this.self!.actuals) && outer.every(passesOn)
  }

  /** `outer` is given for the lambdas that begin a definition: it has the parameters of those around this one. */
  private lambda(lambda: Binder, names: Names, outer?: Loop['outer']): string {
    const { variables, body } = lambda
    const [code, params] = [this.fresh(), variables.map(() => this.fresh())]
    this.emit(`const ${code} = (${params}) => { for (;;) { if (--E.fuel < 0) E.refuel();`)
    // A closure made in one turn of the loop must not see the arguments of the next, so each turn has its own copies.
    const copies = params.map((param) => this.define(param))
    const inner = this.bound(names, variables, copies)
    if (isLambda(body)) this.emit(`return ${this.lambda(body, inner, outer && [...outer, copies])};`)
    else this.into(body, inner, { loop: outer && { outer, params } })
    this.emit('} };')
    return `new Closure(${this.keep(lambda)}, ${this.captured(lambda, names)}, ${code})`
  }

  private quantifier(quantifier: Binder, names: Names): string {
    const [code, params] = [this.fresh(), quantifier.variables.map(() => this.fresh())]
    this.emit(`const ${code} = (${params}) => {`)
    this.into(quantifier.body, this.bound(names, quantifier.variables, params), {})
    this.emit('};')
    const term = this.keep(quantifier)
    return `E.quantifier(${term}, envOf(${term}, ${this.captured(quantifier, names)}), ${code})`
  }

  private constant(constant: Constant, names: Names): string {
    const { builtin } = constant.decl
    if (builtin === 'TRUE' || builtin === 'FALSE') return `${builtin === 'TRUE'}`
    const [slot, term] = [this.statics.length, this.keep(constant)]
    if (isClosed(constant)) return this.define(`C[${slot}] ?? E.load(${term}, C, ${slot})`)
    return this.define(`E.meaning(${term}, envOf(${term}, ${this.captured(constant, names)}))`)
  }

  private application(term: Application, names: Names): string {
    const { fn, args } = term
    const operator = operatorOf(term)
    if (operator && JUNCTIONS[operator])
      return this.junction(JUNCTIONS[operator], operator === 'WHEN' ? args.toReversed() : args, names)
    if (isSmallEquation(term)) return this.define(this.arguments(args, 2, names).join(' === '))
    if (operator) return this.define(this.operation(operator, ...this.arguments(args, args.length, names)))
    const decl = fn.kind === 'constant' ? fn.decl : undefined
    if (decl?.constructs || decl?.recognizes || decl?.accesses) {
      this.inlined.add(decl)
      const values = this.arguments(args, decl.constructs?.accessors.length ?? 1, names)
      if (decl.constructs) return this.define(`new Data(${this.keep(decl.constructs)}, [${values}])`)
      if (decl.recognizes) return this.define(`${values}.variant === ${this.keep(decl.recognizes)}`)
      return this.define(`access(${this.keep(decl)}, ${values})`)
    }
    const callee = this.value(fn, names)
    const values = this.arguments(args, args.length, names)
    const [whole, parts] = values.length === 1 ? [`${values}`, `...${values}`] : [`[${values}]`, `${values}`]
    return this.define(`${callee}.arity === 1 ? ${callee}.code(${whole}) : ${callee}.code(${parts})`)
  }

  private operation(operator: Builtin, a?: string, b?: string): string {
    if (operator === 'NOT') return `!${a}`
    if (operator === 'IFF') return `${a} === ${b}`
    if (operator === '=' || operator === '/=')
      return `${operator === '=' ? '' : '!'}(${a} === ${b} || (typeof ${a} === 'object' && E.equal(${a}, ${b})))`
    const general = `${this.keep(NUMERIC[operator])}(${a}, ${b})`
    const long = `(E.fuel -= ${LONG_COST}, ${general})`
    if (!b || operator === '/') return b ? long : general
    const areSafe = `typeof ${a} === 'number' && typeof ${b} === 'number'`
    if (!'+-*'.includes(operator)) return `${areSafe} ? ${a} ${operator} ${b} : ${long}`
    // Floating point is exact where the result is a safe integer. Adding 0 turns -0 into 0.
    const result = this.define(`${areSafe} ? ${a} ${operator} ${b} + 0 : NaN`)
    return `${result} <= ${SAFE} && ${result} >= -${SAFE} ? ${result} : ${long}`
  }

  /**
   * Where the first operand is stuck, the second is tried although its guard may fail. Only a value that settles the
   * whole is kept, and that is the right one in both cases: if the guard fails, the first operand settles it the same way.
   */
  private junction([result, decisive]: readonly [boolean, boolean], operands: readonly Term[], names: Names): string {
    const [value, stuck] = [this.fresh(), this.fresh()]
    const mayStick =
      !isSmallEquation(operands[0]) ||
      (operands[0] as Application).args.some(({ kind }) => kind !== 'variable' && kind !== 'numeral')
    this.emit(`let ${value}, ${stuck}; ${mayStick ? 'try' : ''} {`)
    this.into(operands[0], names, value)
    this.emit(mayStick ? `} catch (thrown) { ${stuck} = E.lookPast(thrown); }` : '}')
    this.emit(`if (${value} === ${decisive}) ${value} = ${result}; else {`)
    this.into(operands[1], names, value)
    this.emit(mayStick ? `if (${stuck} && ${value} !== ${result}) throw ${stuck}; }` : '}')
    return value
  }

  private cases({ subject, branches, otherwise }: Cases, names: Names, sink: Sink): void {
    const data = this.value(subject, names)
    for (const { constructor, variables, body } of branches) {
      this.emit(`if (${data}.variant === ${this.keep(constructor.decl.constructs)}) {`)
      const parts = variables.map((_, i) => this.define(`${data}.args[${i}]`))
      this.into(body, this.bound(names, variables, parts), sink)
      this.emit('} else')
    }
    this.emit('{')
    if (otherwise) this.into(otherwise, names, sink)
    else this.emit(`throw ${this.keep(new Stuck(() => 'A CASES has no branch for its subject.'))};`)
    this.emit('}')
  }

  private update(update: Update, names: Names): string {
    const { target, assignments, declared } = update
    let result = this.value(target, names)
    for (const { path, value } of assignments) {
      const keys = path.map((step) => (step.kind === 'args' ? this.arguments(step.args, 1, names) : 0))
      result = this.define(`assign(E, ${result}, ${this.keep(path)}, [${keys}], ${this.value(value, names)}, 0)`)
    }
    if (!assignments.some(({ maplet, path }) => maplet || (path.length > 1 && assignments.length > 1))) return result
    const env = `envOf(${this.keep(update)}, ${this.captured(update, names)})`
    return this.define(`retyped(${result}, ${this.keep(declared)}, ${env})`)
  }
}

const units = new WeakMap<Term, Unit>()

/** `self` is the constant that the term is the definition of, if it is one. */
export function compile(term: Term, self?: Constant): Unit {
  let unit = units.get(term)
  if (!unit) units.set(term, (unit = new Compiler(self).unit(term)))
  return unit
}
