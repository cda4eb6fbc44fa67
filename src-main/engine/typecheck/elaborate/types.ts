/** Reading a type expression. */

import { BOOL } from '../../logic/builtins'
import type { Decl, TypeDecl } from '../../logic/declarations'
import { typesEqual } from '../../logic/equality'
import { formalAsActual, instantiate, substitute, Substitution } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import { Binder, Variable, type Term } from '../../logic/terms'
import {
  BaseType,
  functionType,
  RecordType,
  structureOf,
  Subtype,
  TupleType,
  UNNAMED,
  withAlias,
  type Type,
} from '../../logic/types'
import { dependentFunctionType, functionTypeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import {
  isTypeExpr,
  SourceError,
  type Actual,
  type Expr,
  type Name,
  type TypeExpr,
  type TypePart,
} from '../../syntax/tree'
import { cotupleType } from '../datatypes/cotuples'
import { UNKNOWN, Unifier } from '../unify'
import { readBindings } from './binders'
import { finish } from './conversions'
import type { Draft } from './draft'
import { draftOf, readTerm } from './expressions'
import { fullName, idSpan, meaningsOf, undeclared, type Meaning } from './names'
import type { Reader } from './reader'

const isType = (decl: Decl): decl is TypeDecl => decl.kind === 'type'

/** Fills the formals that the arguments of a type such as `below(n)` give, where the arguments fit. */
function withArguments(meaning: Meaning<TypeDecl>, args: readonly Draft[]): Meaning<TypeDecl> | undefined {
  const { decl, actuals } = meaning
  if (decl.params.length !== args.length) return undefined
  const unifier = new Unifier(decl.formals.slice(actuals.length))
  const fitsAt = ({ options }: Draft, i: number): boolean => {
    const pattern = instantiate(decl.params[i].type, decl.formals, actuals)
    const option = options.find(({ type }) => unifier.copy().type(pattern, type))
    return !!option && unifier.type(pattern, option.type)
  }
  if (!args.every(fitsAt)) return undefined
  return unifier.isComplete ? { ...meaning, actuals: [...actuals, ...unifier.actuals] } : meaning
}

/** Inside `f[T: TYPE]`, a type declared as `t[U: TYPE]` and named without actuals is `t[T]`. */
function withOwnFormals({ place }: Reader, meaning: Meaning<TypeDecl>): Meaning<TypeDecl> {
  const { decl, actuals } = meaning
  const own = place.locals.filter((local) => local.kind === 'type').toReversed()
  const isMatch = actuals.length === decl.theory.formals.length && actuals.length + own.length === decl.formals.length
  return isMatch ? { ...meaning, actuals: [...actuals, ...own.map(formalAsActual)] } : meaning
}

function chooseType(reader: Reader, name: Name, args: readonly Draft[]): Meaning<TypeDecl> {
  const all = meaningsOf(reader, name, isType)
  if (!all.length) throw undeclared(reader, name, 'a type')
  const fitting = all
    .flatMap((meaning) => withArguments(meaning, args) ?? [])
    .map((meaning) => withOwnFormals(reader, meaning))
  if (!fitting.length) {
    const { params } = all.find(({ decl }) => decl.params.length === args.length)?.decl ?? all[0].decl
    const wanted = params.length ? `(${params.map(({ type }) => printType(type)).join(', ')})` : 'no arguments'
    throw new SourceError(`The type ${name.id} takes ${wanted}`, name.span)
  }
  const complete = fitting.filter(({ decl, actuals }) => actuals.length === decl.formals.length)
  if (!complete.length) {
    const formals = fitting[0].decl.formals.map((formal) => formal.name).join(', ')
    throw new SourceError(`The type ${name.id} needs actuals, as in ${name.id}[${formals}]`, name.span)
  }
  const nearest = complete.filter(({ nearness }) => complete.every((other) => other.nearness >= nearness))
  const value = (meaning: Meaning<TypeDecl>): Type =>
    instantiate(valueOf(meaning), meaning.decl.formals, meaning.actuals)
  if (args.length || nearest.every((meaning) => typesEqual(value(meaning), value(nearest[0])))) return nearest[0]
  throw new SourceError(`The type ${name.id} is ambiguous. Write one of ${nearest.map(fullName).join(', ')}`, name.span)
}

function valueOf({ decl }: Meaning<TypeDecl>): Type {
  return decl.definition ?? new BaseType(decl, decl.formals.map(formalAsActual))
}

function namedType(reader: Reader, name: Name, nodes: readonly Expr[] = []): Type {
  const drafts = nodes.map((node) => draftOf(reader, node))
  const meaning = chooseType(reader, name, drafts)
  const { decl, actuals } = meaning
  const args: Term[] = []
  for (const [i, draft] of drafts.entries()) {
    args.push(
      finish(
        reader,
        draft,
        substitute(instantiate(decl.params[i].type, decl.formals, actuals), decl.params.slice(0, i), args),
      ),
    )
  }
  const value = new Substitution().bindAll(decl.formals, actuals).bindAll(decl.params, args)
  const isShown = name.actuals || decl.theory !== reader.place.context.theory
  const alias = {
    name: name.id,
    qualifier: name.theory,
    decl,
    actuals: isShown ? actuals : [],
    args,
  }
  const type = withAlias(decl.formals.length || args.length ? value.type(valueOf(meaning)) : valueOf(meaning), alias)
  reader.notes.typeUses.set(type, { decl, actuals, args })
  reader.place.rely([decl])
  reader.refer(idSpan(name), decl, type)
  return type
}

/** The parts of a tuple, record or domain, each read under the named ones before it. */
export function readParts(reader: Reader, nodes: readonly TypePart[]): { parts: Variable[]; inner: Reader } {
  const parts: Variable[] = []
  for (const [i, { name, type }] of nodes.entries()) {
    if (name && nodes.slice(0, i).some((other) => other.name?.id === name.id))
      throw new SourceError(`${name.id} is declared twice here`, name.span)
    parts.push(
      new Variable(name?.id ?? UNNAMED, type === nodes[i - 1]?.type ? parts[i - 1].type : readType(reader, type)),
    )
    if (name) reader = reader.bind(parts[i], name.span)
  }
  return { parts, inner: reader }
}

function predicateType(predicate: Term): Type {
  return new Subtype(functionTypeOf(predicate).domain, predicate)
}

function extendedType(reader: Reader, node: TypeExpr & { kind: 'extended-type' }): Type {
  const base = readType(reader, node.base)
  const shape = structureOf(base)
  const extension = readType(shape.kind === 'record-type' ? reader.bindAll(shape.fields) : reader, node.extension)
  if (base.kind === 'tuple-type' && extension.kind === 'tuple-type')
    return new TupleType([...base.parts, ...extension.parts])
  if (base.kind === 'tuple-type') return new TupleType([...base.parts, new Variable(UNNAMED, extension)])
  if (base.kind !== 'record-type' || extension.kind !== 'record-type') {
    throw new SourceError('WITH extends a record type by a record type, or a tuple type by a tuple type', node.span)
  }
  const clash = extension.fields.find(({ name, type }) => base.field(name) && !typesEqual(base.field(name)!.type, type))
  if (clash) throw new SourceError(`The field ${clash.name} is declared twice here`, node.extension.span)
  return new RecordType([...base.fields, ...extension.fields.filter(({ name }) => !base.field(name))])
}

function constructedType(reader: Reader, node: Exclude<TypeExpr, { kind: 'type-name' }>): Type {
  switch (node.kind) {
    case 'subtype': {
      const { variables, inner } = readBindings(reader, node.bindings, true)
      return predicateType(new Binder('lambda', variables, readTerm(inner, node.predicate, BOOL), { style: 'set' }))
    }
    case 'predicate-type':
      return predicateType(readTerm(reader, { ...node.predicate, parens: false }, functionType(UNKNOWN, BOOL)))
    case 'function-type': {
      const { parts, inner } = readParts(reader, node.domain)
      const range = readType(inner, node.range)
      const plain = dependentFunctionType(parts, range)
      const type = node.keyword ? withAlias(plain, { name: node.keyword, actuals: [], args: [] }) : plain
      reader.notes.signatures.set(type, { parts, range })
      return type
    }
    case 'tuple-type': {
      const { parts } = readParts(reader, node.parts)
      return parts.length === 1 ? parts[0].type : new TupleType(parts)
    }
    case 'record-type':
      return new RecordType(readParts(reader, node.fields).parts)
    case 'cotuple-type':
      return cotupleType(node.parts.map((part) => readType(reader, part)))
    case 'extended-type':
      return extendedType(reader, node)
  }
}

export function readType(reader: Reader, node: TypeExpr): Type {
  if (node.kind === 'type-name') return namedType(reader, node.name, node.args)
  const type = constructedType(reader, node)
  reader.notes.written.add(type)
  return type
}

/** An expression as the type that it spells: `nat`, `below(n)`, `(p)` or `{x: T | p}`. */
function asTypeExpr(reader: Reader, expr: Expr): TypeExpr | undefined {
  const { span } = expr
  const isOnlyType = (id: string): boolean => {
    for (let bound = reader.bound; bound; bound = bound.outer) if (bound.variable.name === id) return false
    const found = reader.place.lookup(id)
    return (
      found.some(({ decl }) => isType(decl)) && !found.some(({ decl }) => decl.kind === 'const' || decl.kind === 'var')
    )
  }
  if (expr.parens && !(expr.kind === 'name' && isOnlyType(expr.name.id)))
    return { kind: 'predicate-type', predicate: expr, span }
  if (expr.kind === 'name') return { kind: 'type-name', name: expr.name, span }
  if (expr.kind === 'apply' && expr.fn.kind === 'name' && expr.form === 'prefix')
    return { kind: 'type-name', name: expr.fn.name, args: expr.args, span }
  return expr.kind === 'binder' && expr.binder === 'set' && !expr.range
    ? { kind: 'subtype', bindings: expr.bindings, predicate: expr.body, span }
    : undefined
}

export function readActualType(reader: Reader, actual: Actual): Type {
  return remember(reader.session.types, actual, () => {
    const node = isTypeExpr(actual) ? actual : asTypeExpr(reader, actual)
    if (!node) throw new SourceError('A type is expected here, not an expression', actual.span)
    return readType(reader, node)
  })
}
