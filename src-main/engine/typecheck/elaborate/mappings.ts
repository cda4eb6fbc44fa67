/** Reading `{{T := int, c := 0}}`, after an IMPORTING or inside a name. */
import { TypeDecl, type ConstDecl, type Decl, type FormalDecl, type ImportDecl } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { compatible } from '../../logic/subtypes'
import type { Actual } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { isTypeExpr, SourceError, type Expr, type Mapping, type Name } from '../../syntax/tree'
import { KEYS, type Found } from '../context'
import { readTerm } from './expressions'
import { readActuals } from './names'
import type { Reader } from './reader'
import { readActualType, readType } from './types'

/** Whether it is an uninterpreted type or constant. */
export function isMappable(decl: Decl): decl is TypeDecl | ConstDecl {
  if (decl.kind === 'const') return decl.role === 'uninterpreted' && !decl.generatedBy
  return decl.kind === 'type' && !decl.isFormal && !decl.datatype && (!decl.definition || !!decl.predicate)
}

/** Whether the left side names the declaration. For a constant, `typeOf` gives its type in the interpretation. */
export function isMeantBy(reader: Reader, { name, qualifier }: Mapping, decl: Decl, typeOf?: () => Type): boolean {
  if (name.id !== decl.name || qualifier === 'theory') return false
  if (!qualifier) return true
  return qualifier === 'type' ? decl.kind === 'type' : !!typeOf && compatible(readType(reader, qualifier), typeOf())
}

/** The right side, as a term of `type` or else as a type. `own` are the type parameters of the declaration itself. */
export function readMappedValue(
  outer: Reader,
  mapping: Mapping,
  own: readonly FormalDecl[],
  type: Type | undefined,
): Actual {
  const { name, declFormals, params, value, span } = mapping
  const names = declFormals.flatMap((formal) => (formal.kind === 'type' && !formal.from ? [formal.name.id] : []))
  if (declFormals.length && (names.length !== declFormals.length || names.length !== own.length))
    throw new SourceError(`${name.id} has ${own.length} type parameters`, span)
  // The mapping may give the parameters other names.
  const shown = own.map((formal, i) =>
    names[i] ? Object.assign(new TypeDecl(names[i], formal.theory), { isFormal: true }) : formal,
  )
  const reader = outer.at(shown.reduce((place, formal) => place.withLocal(formal), outer.place))
  const overOwn = (read: Actual): Actual => instantiate(read, shown, own.map(formalAsActual))
  if (!type) {
    if (params.length) throw new SourceError(`The type ${name.id} takes no arguments`, span)
    return overOwn(readActualType(reader, value))
  }
  if (isTypeExpr(value)) throw new SourceError(`${name.id} is a constant, and cannot be mapped to a type`, span)
  const lambda = (body: Expr, bindings: Mapping['params'][number]): Expr => ({
    kind: 'binder',
    binder: 'lambda',
    bindings,
    body,
    span,
  })
  return overOwn(readTerm(reader, params.reduceRight(lambda, value), instantiate(type, own, shown.map(formalAsActual))))
}

/** Whether the interpretation, seen with the actuals `outer`, has just the actuals and mappings that the name spells out. */
function isSpelledBy(reader: Reader, name: Name, by: ImportDecl, outer: readonly Actual[]): boolean {
  const { theory, actuals = [] } = by.imported
  const seen = <T extends Actual>(node: T): Actual => instantiate(node, by.formals, outer)
  const mapped = by.copies.filter((copy) => isMappable(copy.original!) && !isMappable(copy)) as (TypeDecl | ConstDecl)[]
  const isGeneric = by.formals.length > outer.length
  if (theory.name !== name.theory || mapped.length !== name.mappings!.length) return false
  if (name.actuals ? isGeneric || name.actuals.length !== actuals.length : !isGeneric && actuals.length) return false
  const isGiven = (copy: TypeDecl | ConstDecl, mapping: Mapping): boolean => {
    const type = copy.kind === 'const' ? (seen(copy.type) as Type) : undefined
    if (mapping.operator === '::=' || !isMeantBy(reader, mapping, copy, type && (() => type))) return false
    const value = readMappedValue(reader, mapping, copy.formals.slice(outer.length), type)
    return actualsEqual([value], [seen(copy.definition!)])
  }
  return (
    (!name.actuals || actualsEqual(readActuals(reader, name.actuals, theory.formals), actuals.map(seen))) &&
    mapped.every((copy) => name.mappings!.some((mapping) => isGiven(copy, mapping)))
  )
}

/** What `theory[actuals]{{mappings}}.id` may mean: the copies that the earliest interpretation of that form has made. */
export function interpretedAs(reader: Reader, name: Name): Found[] {
  const { place } = reader
  const copies = [name.id, KEYS.mapped(name.id)].flatMap((key) => place.lookup(key))
  const first = copies
    .toSorted((a, b) => a.position - b.position)
    .find(({ decl: { copiedBy }, actuals }) => {
      try {
        return !!copiedBy && !!actuals && isSpelledBy(reader, name, copiedBy, actuals)
      } catch (error) {
        if (error instanceof SourceError) return false
        throw error
      }
    })
  return copies.filter(
    ({ decl, actuals }) =>
      first && decl.copiedBy === first.decl.copiedBy && actuals && actualsEqual(actuals, first.actuals!),
  )
}
