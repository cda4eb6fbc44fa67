/** Random declarations, each with the scope that follows it. */
import { given, someSort, someVariable, withTerm, withVariable, type Entry, type Scope, type Sort } from './scope'
import { apply, infix, INT, literal, named, type Binder, type Declaration, type Term, type Type } from './syntax'
import { comparison, nameOf, someBinder, someNumber, someRange, someTerm, someType } from './terms'

export type Declared = [Declaration, Scope]

const withConstant = (scope: Scope, entry: Entry): Scope => ({ ...scope, constants: [...scope.constants, entry] })
const withType = (scope: Scope, entry: Entry): Scope => ({ ...scope, types: [...scope.types, entry] })

/** Parameters with distinct names, of which each may depend on those before it. */
function someParams(scope: Scope, sorts: Sort[]): [Binder[], Scope] {
  const params: Binder[] = []
  for (const sort of sorts) {
    let name = someVariable(scope, sort)
    while (params.some((it) => it.name === name)) name = someVariable(scope, sort)
    const [binder, inner] = someBinder(scope, sort, params.length ? 2 : scope.dice.between(1, 2), name)
    params.push(binder)
    scope = inner
  }
  return [params, scope]
}

function definition(scope: Scope, name: string): Declared {
  const { dice } = scope
  const sorts = dice.several(0, 2, () => someSort(scope))
  const [binders, inner] = someParams(scope, sorts)
  const isCurried = dice.chance(60)
  const grouped = <T>(items: T[]) => (isCurried || !items.length ? items.map((item) => [item]) : [items])
  const sort = dice.chance(20) ? 'bool' : someSort(scope)
  const [type, body] = [someRange(inner, sort, 1), someTerm(inner, sort, dice.between(0, 2))]
  const mode = dice.chance(8) ? 'MACRO' : undefined
  const entry = { name, params: grouped(sorts), sort, first: binders[0] }
  return [{ is: 'constant', name, params: grouped(binders), type, body, mode }, withConstant(scope, entry)]
}

/** A function on some of a range of integers, whose result type often tells of its argument. */
export function partialFunction(scope: Scope, name: string): Declared {
  const binder = { name: 'x', type: someType(scope, 'int', -1) }
  const predicate = infix(named('x'), comparison(scope), literal(scope.dice.between(0, 1)))
  const first: Binder = { name: 'x', type: { is: 'subtype', binder, predicate } }
  const inner = withVariable(scope, 'x', 'int', first.type)
  const told: Type = { is: 'subtype', binder: { name: 'y', type: INT }, predicate: inner.facts.at(-1)! }
  const type = scope.dice.chance(70) ? told : someRange(inner, 'int', 0)
  const body = someTerm(inner, 'int', 0)
  const entry: Entry = { name, params: [['int']], sort: 'int', first }
  return [{ is: 'constant', name, params: [[first]], type, body }, withConstant(scope, entry)]
}

export function number(scope: Scope, name: string): Declared {
  const after = withConstant(scope, { name, params: [], sort: 'int' })
  return [{ is: 'constant', name, params: [], type: INT, body: someNumber(scope) }, after]
}

export function uninterpreted(scope: Scope, name: string, sort = someSort(scope)): Declared {
  const type = someType(scope, sort, 1)
  return [{ is: 'constant', name, params: [], type }, withConstant(scope, { name, params: [], sort })]
}

function recursive(scope: Scope, name: string): Declared {
  const { dice } = scope
  const sort = dice.pick<Sort>(['int', 'int', 'bool'])
  const n: Binder = { name: 'n', type: { is: 'below', bound: literal(3) } }
  const inner = withVariable(scope, 'n', 'int')
  const again = apply(named(name), dice.chance(80) ? infix(named('n'), '-', literal(1)) : someTerm(inner, 'int', 0))
  const step = someTerm(withTerm(inner, again, sort), sort, 2)
  const test = infix(named('n'), '=', literal(0))
  const body: Term = dice.chance(80) ? { is: 'if', test, yes: someTerm(inner, sort, 0), no: step } : step
  const type = someRange(inner, sort, 0)
  const after = withConstant(scope, { name, params: [['int']], sort })
  return [{ is: 'constant', name, params: [[n]], type, body, mode: 'RECURSIVE' }, after]
}

function typeDeclaration(scope: Scope, name: string): Declared {
  const { dice } = scope
  const sorts: Sort[] = dice.chance(given(scope, 'families', 70)) ? ['int'] : []
  const [params, inner] = someParams(scope, sorts)
  const sort = someSort(scope)
  const witness = !params.length && dice.chance(40) ? someTerm(inner, sort, 0) : undefined
  const nonempty = !params.length && dice.chance(25)
  const type = someType(inner, sort, 2)
  return [{ is: 'type', name, params, type, nonempty, witness }, withType(scope, { name, params: [sorts], sort })]
}

export function datatype(scope: Scope, name: string): Declared {
  const constructors = [0, 1, 2].slice(scope.dice.between(0, 1)).map((count) => ({
    tag: `${name}_of${count}`,
    fields: [...'uv'.slice(0, count)].map((it) => ({ name: `${name}_${it}${count}`, type: someType(scope, 'int', 1) })),
  }))
  const second = scope.features.has('records') && scope.dice.chance(70) ? 'data' : scope.second
  const after = withType({ ...scope, datatype: { constructors }, second }, { name, params: [], sort: 'data' })
  return [{ is: 'datatype', name, constructors }, after]
}

function judgement(scope: Scope, name: string): Declared {
  const subjects = scope.constants.filter(({ params }) => params.length < 2)
  if (!subjects.length || scope.dice.chance(25))
    return [{ is: 'inclusion', name, subtype: someType(scope, 'int', 1), type: someRange(scope, 'int', 1) }, scope]
  const entry = scope.dice.recent(subjects)
  const [params, inner] = someParams(scope, entry.params.flat())
  return [
    { is: 'judgement', name, subject: nameOf(scope, entry), params, type: someRange(inner, entry.sort, 1) },
    scope,
  ]
}

/** Draws the kind once, and gives a function that draws declarations of it. */
export function someKind(scope: Scope): (scope: Scope, name: string) => Declared {
  return scope.dice.weighted(
    [6, () => definition],
    [1, () => partialFunction],
    [3 + given(scope, 'families', 3), () => typeDeclaration],
    [given(scope, 'uninterpreted', 2), () => uninterpreted],
    [given(scope, 'recursion', 3), () => recursive],
    [given(scope, 'judgements', 3), () => judgement],
  )
}
