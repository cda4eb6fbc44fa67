/** What the generator may use at one place of a theory. */
import type { Dice } from './dice'
import { mentions, named, rebuilt, type Binder, type Constructor, type Source, type Term, type Type } from './syntax'

/** A type without its predicates. A `function` takes some integers to integers; a `record` has the fields a and b. */
export type Sort = 'bool' | 'int' | 'function' | 'record' | 'data'

/** Each case has only some features, so that they meet each other often. Here is how many in a hundred have each. */
export const FEATURES = {
  functions: 35,
  records: 35,
  datatypes: 40,
  lift: 25,
  updates: 50,
  recursion: 25,
  judgements: 25,
  uninterpreted: 25,
  parameters: 30,
  copies: 15,
  /** Types with parameters. */
  families: 25,
  /** Several theories that have little besides parameters, assumptions and imports. */
  chains: 30,
}
export type Feature = keyof typeof FEATURES

/** A declared constant or type. `params` has a list for each pair of parentheses. */
export interface Entry {
  name: string
  params: Sort[][]
  sort: Sort
  /** The first parameter, whose type tells what a guard has to say. */
  first?: Binder
  /** Draws the instance for a name of another theory. */
  from?: (scope: Scope) => Source
}

export interface Scope {
  dice: Dice
  features: ReadonlySet<Feature>
  constants: Entry[]
  types: Entry[]
  /** Variables, and terms that a guard has made well defined. */
  terms: { term: Term; sort: Sort }[]
  /** What the guards and the variables' types say. */
  facts: Term[]
  /** The constructors of the sort `data`, whose fields are integers. */
  datatype?: { constructors: Constructor[]; from?: Entry['from'] }
  /** The sort of a record's field b. */
  second: Sort
}

/** The weight, if the case has the feature. */
export const given = (scope: Scope, feature: Feature, weight: number) => (scope.features.has(feature) ? weight : 0)

export function compoundSorts({ features, datatype }: Scope): Sort[] {
  const sorts = [features.has('functions') && 'function', datatype && 'data', features.has('records') && 'record']
  return sorts.filter(Boolean) as Sort[]
}

export function someSort(scope: Scope): Sort {
  const compound = compoundSorts(scope)
  if (compound.length && scope.dice.chance(45)) return scope.dice.pick(compound)
  return scope.dice.chance(85) ? 'int' : 'bool'
}

/** There are few names, so that binders hide each other and substitutions could capture. */
const VARIABLES = { bool: 'pq', int: 'xyzw', function: 'gh', record: 'rs', data: 'de' }
export const someVariable = ({ dice }: Scope, sort: Sort): string => dice.pick([...VARIABLES[sort]])

/** What the type says of the term, where it says so outright. */
export function conditionOf(type: Type, term: Term): Term | undefined {
  if (type.is !== 'subtype') return undefined
  return rebuilt(type.predicate, (node) => (node.is === 'name' && node.name === type.binder.name ? term : undefined))
}

export const withTerm = (scope: Scope, term: Term, sort: Sort): Scope => ({
  ...scope,
  terms: [...scope.terms, { term, sort }],
})

export const withFact = (scope: Scope, fact?: Term): Scope =>
  fact ? { ...scope, facts: [...scope.facts, fact] } : scope

export function withVariable(scope: Scope, name: string, sort: Sort, type?: Type): Scope {
  const terms = scope.terms.filter(({ term }) => !mentions(term, name))
  const facts = scope.facts.filter((fact) => !mentions(fact, name))
  return withFact(withTerm({ ...scope, terms, facts }, named(name), sort), type && conditionOf(type, named(name)))
}
