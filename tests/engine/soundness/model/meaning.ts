/**
 * What terms and types mean, by brute force. Guards are read from left to right, and all else is strict: a function is
 * tabled over its whole domain and a quantifier visits each value, so that whatever is ill defined comes to light.
 */
import type { Assignment, Binder, Source, Term, Type } from './syntax'
import { applied, areEqual, demand, integers, keyOf, keyOfAll, lookUp, product, setOf } from './values'
import type { Carrier, Structure, Table, Value } from './values'

/** The declarations of one instance of a theory. */
export interface Names {
  constant(name: string): Value
  type(name: string, args: Deferred[]): Carrier
  other(source: Source, env: Env): Names
  /** Counts a step, and gives up where there are too many. */
  step(): void
}

/** As in PVS, a type's arguments need not fit its parameters. They are read only where its definition uses them. */
export type Deferred = () => Value
export type Env = { names: Names; variables: Record<string, Value | Deferred> }

export const bind = (env: Env, name: string, value: Value | Deferred): Env => ({
  names: env.names,
  variables: { ...env.variables, [name]: value },
})

/** Each way to give values to the binders, whose types may depend on those before them. */
export function bindings(binders: Binder[], env: Env): { values: Value[]; env: Env }[] {
  if (!binders.length) return [{ values: [], env }]
  const [{ name, type }, ...rest] = binders
  return carrierOf(type, env)
    .values()
    .flatMap((value) =>
      bindings(rest, bind(env, name, value)).map((later) => ({ ...later, values: [value, ...later.values] })),
    )
}

export const tableOf = (binders: Binder[], env: Env, result: (env: Env, args: Value[]) => Value): Table =>
  new Map(bindings(binders, env).map((row) => [keyOfAll(row.values), result(row.env, row.values)]))

export const fieldsOf = (binders: Binder[], values: Value[]) =>
  Object.fromEntries(binders.map(({ name }, i) => [name, values[i]]))

/** Fits each value to its binder's type in turn, and binds it. */
const bindAll = (binders: Binder[], values: Value[], env: Env): Env =>
  binders.reduce((inner, { name, type }, i) => bind(inner, name, carrierOf(type, inner).fit(values[i])), env)

export function carrierOf(type: Type, env: Env): Carrier {
  switch (type.is) {
    case 'bool':
      return setOf([false, true])
    case 'int':
      return { values: () => integers(-1, 3), fit: (value) => value }
    case 'below':
      return setOf(integers(0, (valueOf(type.bound, env) as number) - 1))
    case 'subrange':
      return setOf(integers(type.low, type.high))
    case 'subtype': {
      const base = carrierOf(type.binder.type, env)
      const holds = (value: Value) => valueOf(type.predicate, bind(env, type.binder.name, value))
      const values = base.values().filter(holds)
      const fit = (value: Value) => (demand(holds(value), `${keyOf(value)} is outside its subtype`), value)
      return { values: () => values, fit: (value) => fit(base.fit(value)) }
    }
    case 'functions': {
      const rows = bindings([type.domain], env)
      const points = rows.map((row) => ({ key: keyOfAll(row.values), range: carrierOf(type.range, row.env) }))
      const table = (results: Value[]) => new Map(points.map(({ key }, i) => [key, results[i]]))
      return {
        values: () => product(points.map(({ range }) => range.values())).map(table),
        fit: (value) => table(points.map(({ key, range }) => range.fit(lookUp(value, key)))),
      }
    }
    case 'records': {
      const values = bindings(type.fields, env).map((row) => ({ fields: fieldsOf(type.fields, row.values) }))
      const fit = (value: Value) => {
        const parts = (fields: Env['variables']) => type.fields.map(({ name }) => fields[name] as Value)
        const { variables } = bindAll(type.fields, parts((value as Structure).fields), env)
        return { fields: fieldsOf(type.fields, parts(variables)) }
      }
      return { values: () => values, fit }
    }
    case 'typename': {
      const args = type.args.map((arg) => () => valueOf(arg, env))
      return (type.from ? env.names.other(type.from, env) : env.names).type(type.name, args)
    }
  }
}

/** The right operand is a function, so that a connective can leave it unread. */
const OPERATORS = {
  AND: (a, b) => a && b(),
  OR: (a, b) => a || b(),
  IMPLIES: (a, b) => !a || b(),
  IFF: (a, b) => a === b(),
  '=': (a, b) => areEqual(a, b()),
  '/=': (a, b) => !areEqual(a, b()),
  '<': (a, b) => a < b(),
  '<=': (a, b) => a <= b(),
  '>': (a, b) => a > b(),
  '+': (a, b) => a + b(),
  '-': (a, b) => a - b(),
  '*': (a, b) => a * b(),
  '/': (a, b) => (demand(b() !== 0, 'a divisor is zero'), Math.floor(a / b())),
}

function updated(target: Value, { path, arrow, value }: Assignment, env: Env): Value {
  if (!path.length) return valueOf(value, env)
  const [step, ...rest] = path
  const inner = (old: Value) => updated(old, { path: rest, arrow, value }, env)
  if (typeof step === 'string') {
    const { tag, fields } = target as Structure
    demand(step in fields, `${tag} has no field ${step}`)
    return { tag, fields: { ...fields, [step]: inner(fields[step]) } }
  }
  const key = keyOf(valueOf(step, env))
  return new Map(target as Table).set(key, arrow === '|->' ? valueOf(value, env) : inner(lookUp(target, key)))
}

export function valueOf(term: Term, env: Env): Value {
  env.names.step()
  const value = (part: Term) => valueOf(part, env)
  const fitted = (part: Term, type: Type | undefined, inner = env) =>
    type ? carrierOf(type, inner).fit(valueOf(part, inner)) : valueOf(part, inner)
  switch (term.is) {
    case 'literal':
      return term.value
    case 'name': {
      if (term.from) return env.names.other(term.from, env).constant(term.name)
      const found = env.variables[term.name] ?? env.names.constant(term.name)
      return typeof found === 'function' ? found() : found
    }
    case 'not':
      return !value(term.operand)
    case 'infix':
      return OPERATORS[term.operator](value(term.left), () => value(term.right))
    case 'if':
      return value(value(term.test) ? term.yes : term.no)
    case 'let':
      return valueOf(term.body, bind(env, term.name, fitted(term.value, term.type)))
    case 'quantified': {
      const results = bindings([term.binder], env).map((row) => valueOf(term.body, row.env))
      return term.quantifier === 'FORALL' ? results.every(Boolean) : results.some(Boolean)
    }
    case 'lambda':
      return tableOf([term.binder], env, (inner) => fitted(term.body, term.range, inner))
    case 'apply':
      return applied(value(term.fn), term.args.map(value))
    case 'record':
      return { fields: Object.fromEntries(term.fields.map((field) => [field.name, value(field.value)])) }
    case 'field':
      return (value(term.record) as Structure).fields[term.name]
    case 'update':
      return term.assignments.reduce((target, assignment) => updated(target, assignment, env), value(term.target))
    case 'cases': {
      const { tag, fields } = value(term.subject) as Structure
      const branch = term.branches.find((it) => it.tag === tag)
      demand(branch, `CASES has no branch for ${tag}`)
      const inner = Object.values(fields).reduce((outer: Env, part, i) => bind(outer, branch.names[i], part), env)
      return valueOf(branch.body, inner)
    }
    case 'coerced':
      return fitted(term.term, term.type)
  }
}
