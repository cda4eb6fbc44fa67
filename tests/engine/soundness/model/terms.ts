/** Random terms and types. Their sorts always agree, but nothing here makes them well defined. */
import { conditionOf, given, someSort, someVariable, withFact, withTerm, withVariable } from './scope'
import type { Entry, Scope, Sort } from './scope'
import { apply, BOOL, infix, INT, literal, named, not } from './syntax'
import type { Assignment, Binder, Term, Type } from './syntax'

type Option<T> = [weight: unknown, make: () => T]

export const someNumber = ({ dice }: Scope) => literal(dice.pick([-1, 0, 0, 0, 1, 1, 2, 3]))
export const comparison = ({ dice }: Scope) => dice.pick(['=', '=', '/=', '<', '<=', '>'])
export const nameOf = (scope: Scope, { name, from }: Entry) => named(name, from?.(scope))
export const unaryFunctions = ({ constants }: Scope) =>
  constants.filter(({ sort, params }) => sort === 'int' && params.join(';') === 'int')
const ofDatatype = (scope: Scope, name: string) => named(name, scope.datatype!.from?.(scope))
const withFields = (scope: Scope) => scope.dice.pick(scope.datatype!.constructors.filter((it) => it.fields.length))

export function someBinder(scope: Scope, sort: Sort, depth: number, name = someVariable(scope, sort)): [Binder, Scope] {
  const type = someType(scope, sort, depth)
  return [{ name, type }, withVariable(scope, name, sort, type)]
}

function someSubtype(scope: Scope, sort: Sort, base: Type, depth: number): Type {
  const name = someVariable(scope, sort)
  const inner = withVariable(scope, name, sort, base)
  const predicate = scope.dice.weighted(
    [sort === 'int' && 4, () => infix(named(name), comparison(scope), someNumber(scope))],
    [4, () => infix(named(name), sort === 'int' ? comparison(scope) : '=', someTerm(scope, sort, depth))],
    [inner.facts.length && 6, () => scope.dice.recent(inner.facts)],
    [1, () => literal(false)],
    [2, () => someTerm(inner, 'bool', depth)],
  )
  return { is: 'subtype', binder: { name, type: base }, predicate }
}

/** A type with few values, so that a variable may range over it. */
export function someType(scope: Scope, sort: Sort, depth: number): Type {
  const { dice } = scope
  const declared = scope.types.filter((it) => it.sort === sort)
  const typename = ({ name, from, params }: Entry): Type => {
    const args = params.flat().map((it) => someTerm(scope, it, depth - 1))
    return { is: 'typename', name, from: from?.(scope), args }
  }
  const dependent = (first: string, second: Sort, make: (binder: Binder, type: Type) => Type) => () => {
    const [binder, inner] = someBinder(scope, 'int', depth - 1, first)
    return make(binder, someType(inner, second, depth - 1))
  }
  const own: Record<Sort, Option<Type>[]> = {
    bool: [[8, () => BOOL]],
    int: [
      [2, () => ({ is: 'below', bound: depth > 0 ? someTerm(scope, 'int', 0) : literal(dice.between(2, 3)) })],
      [2, () => ({ is: 'subrange', low: dice.between(-1, 0), high: 1 })],
    ],
    function: [
      [4, dependent(someVariable(scope, 'int'), 'int', (domain, range) => ({ is: 'functions', domain, range }))],
    ],
    record: [[4, dependent('a', scope.second, (a, type) => ({ is: 'records', fields: [a, { name: 'b', type }] }))]],
    data: [],
  }
  return dice.weighted(
    ...own[sort],
    [declared.length && (depth >= 0 || sort === 'data') && 5, () => typename(dice.recent(declared))],
    [
      depth > 0 && (sort === 'int' ? 6 : 1),
      () => someSubtype(scope, sort, someType(scope, sort, depth - 1), depth - 1),
    ],
  )
}

/** A type for a result, which need not be finite. */
export function someRange(scope: Scope, sort: Sort, depth: number): Type {
  return scope.dice.weighted(
    [2, () => someType(scope, sort, depth)],
    [sort === 'int' && 1, () => INT],
    [sort === 'int' && 4, () => someSubtype(scope, sort, INT, depth)],
  )
}

export function call(scope: Scope, entry: Entry, depth: number, first?: Term): Term {
  const args = (sorts: Sort[], i: number) => sorts.map((sort, j) => (!i && !j && first) || someTerm(scope, sort, depth))
  return entry.params.reduce((fn, sorts, i) => apply(fn, ...args(sorts, i)), nameOf(scope, entry))
}

/** A partial operation, with the condition under which it is defined. */
function somePartial(scope: Scope, depth: number): { guard: Term; term: Term; sort: Sort } {
  const partial = scope.constants.filter(({ first, from }) => !from && first?.type.is === 'subtype')
  const declared = () => {
    const entry = scope.dice.recent(partial)
    const arg = someTerm(scope, entry.params[0][0], depth)
    return { guard: conditionOf(entry.first!.type, arg)!, term: call(scope, entry, depth, arg), sort: entry.sort }
  }
  const accessor = () => {
    const [{ tag, fields }, arg] = [withFields(scope), someTerm(scope, 'data', depth)]
    const term = apply(ofDatatype(scope, scope.dice.pick(fields).name), arg)
    return { guard: apply(ofDatatype(scope, `${tag}?`), arg), term, sort: 'int' as const }
  }
  const division = () => {
    const divisor = someTerm(scope, 'int', depth)
    const term = infix(someTerm(scope, 'int', depth), '/', divisor)
    return { guard: infix(divisor, '/=', literal(0)), term, sort: 'int' as const }
  }
  return scope.dice.weighted([partial.length && 8, declared], [scope.datatype && 4, accessor], [1, division])
}

/** A partial operation under its guard, or now and then on the wrong side of it. */
function guarded(scope: Scope, sort: Sort, depth: number): Term {
  const { dice } = scope
  const { guard, term, sort: result } = somePartial(scope, depth - 1)
  const inner = withFact(withTerm(scope, term, result), guard)
  const compared = () => infix(term, result === 'int' ? comparison(scope) : '=', someTerm(inner, result, depth - 1))
  const use = sort === 'bool' ? compared() : sort === result ? term : someTerm(inner, sort, depth)
  const other = () => someTerm(scope, sort, depth)
  const order = (a: Term, b: Term) => (dice.chance(10) ? [b, a] : [a, b])
  const joined = (test: Term, operator: string) => {
    const [left, right] = order(test, use)
    return infix(left, operator, right)
  }
  const connective = sort === 'bool' && 1
  return dice.weighted<Term>(
    [connective, () => joined(guard, dice.pick(['AND', 'IMPLIES']))],
    [connective, () => joined(not(guard), 'OR')],
    [
      connective && 2,
      () => infix(joined(guard, 'AND'), dice.pick(['AND', 'IMPLIES']), someTerm(inner, sort, depth + 1)),
    ],
    [1, () => (([yes, no]) => ({ is: 'if', test: guard, yes, no }))(order(use, other()))],
  )
}

function cases(scope: Scope, sort: Sort, depth: number): Term {
  const branches = scope.datatype!.constructors.map(({ tag, fields }) => {
    const names = fields.map((_, i) => 'xy'[i])
    const inner = names.reduce((outer, name) => withVariable(outer, name, 'int'), scope)
    return { tag, names, body: someTerm(inner, sort, depth) }
  })
  return {
    is: 'cases',
    subject: someTerm(scope, 'data', depth),
    branches: branches.slice(scope.dice.chance(15) ? 1 : 0),
  }
}

export function update(scope: Scope, sort: Sort, depth: number): Term {
  const { dice } = scope
  const place = (within: Sort): [Assignment['path'], Sort] => {
    if (within === 'function') return [[someTerm(scope, 'int', 0)], 'int']
    if (within === 'data') return [[dice.pick(scope.datatype!.constructors.at(-1)!.fields).name], 'int']
    if (dice.chance(25)) return [['a'], 'int']
    const [path, leaf] = scope.second !== 'int' && dice.chance(80) ? place(scope.second) : [[], scope.second]
    return [['b', ...path], leaf]
  }
  const assignments = dice.several(1, 3, (): Assignment => {
    const [path, leaf] = place(sort)
    return { path, arrow: sort === 'function' && dice.chance(50) ? '|->' : ':=', value: someTerm(scope, leaf, depth) }
  })
  return { is: 'update', target: someTerm(scope, sort, depth), assignments }
}

/** The terms that only this sort has. Those without `deep` end the descent. */
function formsOf(scope: Scope, sort: Sort, deep: boolean, depth: number): Option<Term>[] {
  const { dice } = scope
  const part = (it: Sort) => someTerm(scope, it, depth)
  const binary = (it: Sort, operator: string) => infix(part(it), operator, part(it))
  const field = (name: string): Term => ({ is: 'field', record: part('record'), name })
  const unary = unaryFunctions(scope)
  const quantified = (): Term => {
    const [binder, inner] = someBinder(scope, someSort(scope), depth + 1)
    const body = dice.chance(20) ? literal(dice.chance(70)) : someTerm(inner, 'bool', depth + 1)
    return { is: 'quantified', quantifier: dice.pick(['FORALL', 'EXISTS']), binder, body }
  }
  const lambda = (): Term => {
    const [binder, inner] = someBinder(scope, 'int', depth + 1)
    const range = deep && dice.chance(35) ? someRange(inner, 'int', 1) : undefined
    return { is: 'lambda', binder, range, body: someTerm(inner, 'int', depth) }
  }
  const constructed = () => {
    const { tag, fields } = dice.recent(scope.datatype!.constructors)
    return fields.length ? apply(ofDatatype(scope, tag), ...fields.map(() => part('int'))) : ofDatatype(scope, tag)
  }
  switch (sort) {
    case 'bool':
      return [
        [!deep && 1, () => literal(dice.chance(50))],
        [8, () => binary('int', comparison(scope))],
        [deep && 4, () => binary(someSort(scope), dice.pick(['=', '/=']))],
        [deep && 3, () => binary('bool', dice.pick(['AND', 'OR', 'IMPLIES', 'IFF']))],
        [deep && 1, () => not(part('bool'))],
        [deep && 4, quantified],
        [deep && scope.datatype && 2, () => apply(ofDatatype(scope, `${withFields(scope).tag}?`), part('data'))],
      ]
    case 'int':
      return [
        [deep ? 1 : 7, () => someNumber(scope)],
        [deep && 2, () => binary('int', dice.pick(['+', '-', '*']))],
        [deep && given(scope, 'functions', 6), () => apply(someTerm(scope, 'function', depth + 1), part('int'))],
        [deep && given(scope, 'records', 4), () => field(scope.second === 'int' ? dice.pick(['a', 'b']) : 'a')],
        [
          deep && scope.datatype && 4,
          () => apply(ofDatatype(scope, dice.pick(withFields(scope).fields).name), part('data')),
        ],
      ]
    case 'function':
      return [
        [3, lambda],
        [unary.length && 5, () => nameOf(scope, dice.recent(unary))],
        [deep && scope.second === sort && 3, () => field('b')],
      ]
    case 'record': {
      const fields = () => [
        { name: 'a', value: part('int') },
        { name: 'b', value: part(scope.second) },
      ]
      return [[3, () => ({ is: 'record', fields: fields() })]]
    }
    case 'data':
      return [
        [4, constructed],
        [deep && scope.second === sort && 3, () => field('b')],
      ]
  }
}

/** An integer or a truth value that is read from the term. */
export function observed(scope: Scope, term: Term, sort: Sort): [Term, Sort] {
  const { dice } = scope
  if (sort === 'function') return [apply(term, someNumber(scope)), 'int']
  if (sort === 'data') return [apply(ofDatatype(scope, dice.pick(withFields(scope).fields).name), term), 'int']
  if (sort !== 'record') return [term, sort]
  const name = dice.chance(25) ? 'a' : 'b'
  return observed(scope, { is: 'field', record: term, name }, name === 'a' ? 'int' : scope.second)
}

export function someTerm(scope: Scope, sort: Sort, size: number): Term {
  const { dice } = scope
  const [deep, depth] = [size > 0, size - (dice.chance(25) ? 2 : 1)]
  const ready = scope.terms.filter((it) => it.sort === sort)
  const declared = scope.constants.filter((it) => it.sort === sort && (deep || (!it.params.length && size > -2)))
  const part = (it: Sort) => someTerm(scope, it, depth)
  const bound = (): Term => {
    const inner = someSort(scope)
    const [name, type] = [someVariable(scope, inner), dice.chance(40) ? someRange(scope, inner, depth) : undefined]
    const body = someTerm(withVariable(scope, name, inner, type), sort, depth)
    return { is: 'let', name, type, value: part(inner), body }
  }
  return dice.weighted<Term>(
    ...formsOf(scope, sort, deep, depth),
    [ready.length && (deep ? 3 : 8), () => dice.recent(ready).term],
    [declared.length && (deep ? 10 : 3), () => call(scope, dice.recent(declared), depth)],
    [deep && 1, () => ({ is: 'if', test: part('bool'), yes: part(sort), no: part(sort) })],
    [deep && 1, bound],
    [deep && (sort === 'bool' ? 5 : 1), () => guarded(scope, sort, depth)],
    [deep && scope.datatype && 1, () => cases(scope, sort, depth)],
    [deep && sort === 'int' && 1, () => ({ is: 'coerced', term: part(sort), type: someRange(scope, sort, depth) })],
    [deep && sort !== 'int' && sort !== 'bool' && given(scope, 'updates', 8), () => update(scope, sort, depth)],
  )
}
