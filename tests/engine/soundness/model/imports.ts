/** Random ways for one theory to use another, each with the scope that has the other's names. */
import type { Declared } from './declarations'
import type { Entry, Scope } from './scope'
import { LIFT, type Actual, type Source, type Theory } from './syntax'
import { someNumber, someTerm, someType } from './terms'

/** A finished theory, with the scope at its end. */
export type Written = { theory: Theory; scope: Scope }

/** They mention nothing of other theories, which would need actuals in turn. */
export function someActuals(scope: Scope, { formals }: Theory): Actual[] {
  const own = { ...scope, constants: scope.constants.filter(({ from }) => !from), types: [] }
  return formals.map(({ subtype }) =>
    subtype ? someType(own, 'int', own.dice.between(0, 1)) : someTerm(own, 'int', 0),
  )
}

/** Each theory has its own datatype and records, so names with those sorts stay at home. */
function withNamesOf({ theory, scope: theirs }: Written, scope: Scope, from: Entry['from']): Scope {
  const isShared = ({ name, params, sort }: Entry) =>
    theory.declarations.some((it) => it.name === name) &&
    [sort, ...params.flat()].every((it) => it !== 'data' && it !== 'record')
  const shared = (entries: Entry[]) => entries.filter(isShared).map((it) => ({ ...it, from }))
  const constants = [...scope.constants, ...shared(theirs.constants)]
  return { ...scope, constants, types: [...scope.types, ...shared(theirs.types)] }
}

/** Imports the theory generically, so that each use has its own actuals, or as one instance. */
export function someImport(other: Written, scope: Scope, name: string): Declared {
  const { theory } = other
  const actuals = theory.formals.length && scope.dice.chance(50) ? undefined : someActuals(scope, theory)
  const from = (inner: Scope) => ({ theory: theory.name, actuals: actuals ?? someActuals(inner, theory) })
  return [{ is: 'import', name, theory: theory.name, actuals }, withNamesOf(other, scope, from)]
}

/** A theory declaration, which interprets some of the uninterpreted integers. */
export function someCopy(other: Written, scope: Scope, name: string): Declared {
  const { theory } = other
  const isInteger = (name: string) => other.scope.constants.some((it) => it.name === name && it.sort === 'int')
  const mappings = theory.declarations
    .filter((it) => it.is === 'constant' && !it.body && isInteger(it.name) && scope.dice.chance(35))
    .map((it) => ({ name: it.name, value: someNumber(scope) }))
  const actuals = someActuals(scope, theory)
  return [
    { is: 'copy', name, theory: theory.name, actuals, mappings },
    withNamesOf(other, scope, () => ({ copy: name })),
  ]
}

/** Makes the prelude's `lift` the scope's datatype. Most uses have the same actual. */
export function withLift(scope: Scope): Scope {
  const usual = someActuals(scope, LIFT)
  const from = (inner: Scope): Source => {
    return { theory: 'lift', actuals: scope.dice.chance(70) ? usual : someActuals(inner, LIFT), unqualified: true }
  }
  const types: Entry[] = [...scope.types, { name: 'lift', params: [], sort: 'data', from }]
  return { ...scope, types, datatype: { constructors: LIFT.declarations[0].constructors, from } }
}
