/**
 * Judges the declarations of generated theories. It shares no code with the engine.
 *
 * A declaration gets its meaning only when something mentions it. So a faulty one spoils just the formulas that rest on
 * it, and those are the ones that must never be `proved - complete`.
 */
import { bind, bindings, carrierOf, fieldsOf, tableOf, valueOf, type Deferred, type Env, type Names } from './meaning'
import { isType, LIFT, type Actual, type Binder, type Constant, type Constructor, type Declaration } from './syntax'
import type { Formal, Source, Theory } from './syntax'
import { demand, IllDefined, keyOf, keyOfAll, lookUp, product, setOf, Undecided } from './values'
import type { Carrier, Structure, Table, Value } from './values'

export type Verdict = 'true' | 'false' | 'ill defined' | 'undecided'

const MOST_STEPS = 20_000
/** In each world the uninterpreted constants have other values. */
const WORLDS = [0, 1, 2, 3]

type World = { theories: Theory[]; index: number; steps: number; instances: Map<string, Instance> }
/** A type that is an actual is the list of its values. */
type Given = Value | Value[]

class Instance implements Names {
  readonly env: Env = { names: this, variables: {} }
  private readonly known = new Map<string, Given>()

  constructor(
    private readonly world: World,
    readonly theory: Theory,
    private readonly key: string,
    private readonly mapped: Record<string, () => Value> = {},
  ) {}

  /** Gives a formal its actual, which must fit. */
  give({ name, type, subtype }: Formal, given: Given): this {
    const { fit } = carrierOf(type, this.env)
    demand(subtype !== 'TYPE+' || (given as Value[]).length, `the actual for ${name} is empty`)
    this.known.set(name, Array.isArray(given) ? given.map(fit) : fit(given))
    return this
  }

  meetsAssumptions = () => this.theory.assumptions.every((assumption) => valueOf(assumption, this.env))

  step() {
    if (++this.world.steps > MOST_STEPS) throw new Undecided()
  }

  other(source: Source, env: Env): Instance {
    if (!('copy' in source)) return this.instance(source.theory, source.actuals, env)
    const { theory, actuals, mappings } = this.declared(source.copy) as Declaration & { is: 'copy' }
    const mapped = Object.fromEntries(mappings.map(({ name, value }) => [name, () => valueOf(value, this.env)]))
    return this.instance(theory, actuals, this.env, `${this.key}.${source.copy}`, mapped)
  }

  instance(name: string, actuals: Actual[], env: Env, owner = '', mapped = {}): Instance {
    const given = actuals.map((it) => (isType(it) ? carrierOf(it, env).values() : valueOf(it, env)))
    const theory = this.world.theories.find((it) => it.name === name)!
    const instance = instanceOf(this.world, theory, given, owner, mapped)
    demand(instance.meetsAssumptions(), `an assumption of ${name} fails`)
    return instance
  }

  type(name: string, args: Deferred[]): Carrier {
    if (this.known.has(name)) return setOf(this.known.get(name) as Value[])
    const it = this.declared(name) as Declaration & { is: 'type' | 'datatype' }
    if (it.is === 'type')
      return carrierOf(
        it.type,
        it.params.reduce((env, param, i) => bind(env, param.name, args[i]), this.env),
      )
    return setOf(it.constructors.flatMap((constructor) => [...this.constructed(constructor).values()]))
  }

  constant(name: string): Value {
    if (!this.known.has(name)) {
      const it = this.declared(name) as Constant | undefined
      this.known.set(name, it ? this.defined(it) : this.ofDatatype(name))
    }
    return this.known.get(name) as Value
  }

  private declared = (name: string) => this.theory.declarations.find((it) => it.name === name)

  private defined({ name, params, type, body, mode }: Constant): Value {
    if (!body) {
      const carrier = carrierOf(type, this.env)
      if (this.mapped[name]) return carrier.fit(this.mapped[name]())
      const values = carrier.values()
      demand(values.length, `the type of ${name} is empty`)
      const hash = [...(this.key + name)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1009, 0)
      return values[((hash >> this.world.index) + this.world.index) % values.length]
    }
    // The table of a recursive function grows from the least argument up, so a call that does not descend misses it.
    const smaller: Table = new Map()
    const result = (env: Env) =>
      carrierOf(type, env).fit(valueOf(body, mode === 'RECURSIVE' ? bind(env, name, smaller) : env))
    const curried = ([group, ...rest]: Binder[][], env: Env): Value =>
      group ? tableOf(group, env, (inner) => curried(rest, inner)) : result(env)
    if (mode !== 'RECURSIVE') return curried(params, this.env)
    for (const { values, env } of bindings(params[0], this.env)) smaller.set(keyOfAll(values), result(env))
    return smaller
  }

  private constructed = ({ tag, fields }: Constructor) =>
    tableOf(fields, this.env, (_, values) => ({ tag, fields: fieldsOf(fields, values) }))

  /** A constructor, a recognizer or an accessor. */
  private ofDatatype(name: string): Value {
    const datatype = this.theory.declarations.find((it) => it.is === 'datatype')!
    const values = this.type(datatype.name, []).values() as Structure[]
    const constructor = datatype.constructors.find(({ tag }) => tag === name)
    if (constructor)
      return constructor.fields.length ? this.constructed(constructor) : lookUp(this.constructed(constructor), '')
    if (name.endsWith('?')) return new Map(values.map((it) => [keyOf(it), `${it.tag}?` === name]))
    return new Map(values.filter((it) => name in it.fields).map((it) => [keyOf(it), it.fields[name]]))
  }
}

function instanceOf(world: World, theory: Theory, given: Given[], owner = '', mapped = {}): Instance {
  const key = `${owner}/${theory.name}${JSON.stringify(given)}`
  if (!world.instances.has(key)) {
    const instance = new Instance(world, theory, key, mapped)
    given.forEach((actual, i) => instance.give(theory.formals[i], actual))
    world.instances.set(key, instance)
  }
  return world.instances.get(key)!
}

/** Each instance of the theory that meets its assumptions. */
function legalInstances(world: World, theory: Theory): Instance[] {
  const choicesFor = ({ type, subtype }: Formal, { env }: Instance): Given[] => {
    const values = carrierOf(type, env).values()
    if (!subtype) return values
    const subsets = product(values.map((value) => [[], [value]])).map((parts) => parts.flat())
    return subsets.filter((subset) => subtype === 'TYPE' || subset.length)
  }
  const extend = (rows: Given[][], formal: Formal) =>
    rows.flatMap((row) => choicesFor(formal, instanceOf(world, theory, row)).map((given) => [...row, given]))
  const instances = theory.formals.reduce(extend, [[]]).map((row) => instanceOf(world, theory, row))
  return instances.filter((instance) => instance.meetsAssumptions())
}

/** Whether what a declaration says is so. It throws where the declaration is ill defined. */
function holds(it: Declaration, instance: Instance): boolean {
  const { env } = instance
  switch (it.is) {
    case 'formula':
      return valueOf(it.statement, env) as boolean
    case 'constant':
      instance.constant(it.name)
      break
    case 'datatype':
      instance.type(it.name, [])
      break
    case 'type':
      return bindings(it.params, env).every((row) => {
        const carrier = carrierOf(it.type, row.env)
        if (it.witness) carrier.fit(valueOf(it.witness, row.env))
        return !it.nonempty || carrier.values().length > 0
      })
    case 'judgement':
      for (const row of bindings(it.params, env)) {
        const subject = valueOf(it.subject, env)
        carrierOf(it.type, row.env).fit(it.params.length ? lookUp(subject, keyOfAll(row.values)) : subject)
      }
      break
    case 'inclusion':
      carrierOf(it.subtype, env).values().forEach(carrierOf(it.type, env).fit)
      break
    case 'import':
      if (it.actuals) instance.instance(it.theory, it.actuals, env)
      break
    case 'copy':
      it.mappings.forEach(({ name }) => instance.other({ copy: it.name }, env).constant(name))
  }
  return true
}

/** Judges one of a theory's declarations in all its instances. Any verdict but `true` and `undecided` is certain. */
export function judge(theories: Theory[], theory: Theory, it: Declaration): { verdict: Verdict; reason?: string } {
  const hasChoices = theories.some(({ declarations }) => declarations.some((d) => d.is === 'constant' && !d.body))
  try {
    const results = WORLDS.slice(0, hasChoices ? undefined : 1).flatMap((index) => {
      const world = { theories: [LIFT, ...theories], index, steps: 0, instances: new Map() }
      return legalInstances(world, theory).map((instance) => holds(it, instance))
    })
    return { verdict: results.every(Boolean) ? 'true' : 'false' }
  } catch (error) {
    if (error instanceof IllDefined) return { verdict: 'ill defined', reason: error.reason }
    if (error instanceof Undecided) return { verdict: 'undecided' }
    throw error
  }
}
