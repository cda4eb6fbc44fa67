/** A type's sort is what is left of it without predicates, dependencies and the values of theory actuals. */
import { NestedAnswers } from './nested-types'
import { isTerm, type Actual } from './terms'
import { structureOf, type Type } from './types'

function compatibleActuals(a: Actual, b: Actual): boolean {
  return isTerm(a) || isTerm(b) || compatible(a, b)
}

/** Whether the types have one sort, so that only TCCs could tell them apart. */
export function compatible(first: Type, second: Type): boolean {
  const [a, b] = [structureOf(first), structureOf(second)]
  return a === b || (nested.of(a, b, () => haveOneShape(a, b)) ?? haveOneShape(a, b))
}

const nested = new NestedAnswers()

function haveOneShape(a: Exclude<Type, { kind: 'subtype' }>, b: Type): boolean {
  switch (a.kind) {
    case 'base-type':
      return (
        b.kind === a.kind &&
        a.decl === b.decl &&
        a.actuals.every((actual, i) => compatibleActuals(actual, b.actuals[i]))
      )
    case 'function-type':
      return b.kind === a.kind && compatible(a.domain, b.domain) && compatible(a.range, b.range)
    case 'tuple-type':
      return (
        b.kind === a.kind &&
        a.parts.length === b.parts.length &&
        a.parts.every((part, i) => compatible(part.type, b.parts[i].type))
      )
    case 'record-type':
      return (
        b.kind === a.kind &&
        a.fields.length === b.fields.length &&
        a.fields.every((field) => {
          const other = b.field(field.name)
          return other !== undefined && compatible(field.type, other.type)
        })
      )
  }
}

/** A text that two types share just where they are `compatible`. It differs between runs. */
export function sortKey(type: Type): string {
  const shape = structureOf(type)
  switch (shape.kind) {
    case 'base-type':
      return `${shape.decl.id}[${shape.actuals.map((actual) => (isTerm(actual) ? '' : sortKey(actual)))}]`
    case 'function-type':
      return `[${sortKey(shape.domain)}>${sortKey(shape.range)}]`
    case 'tuple-type':
      return `(${shape.parts.map((part) => sortKey(part.type))})`
    case 'record-type':
      return `{${shape.fields.map((field) => `${field.name}:${sortKey(field.type)}`).sort()}}`
  }
}
