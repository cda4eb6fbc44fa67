/** Type declarations, and the formal parameters of theories and declarations. */
import { exists } from '../../logic/build'
import { BOOL, builtinTheory, TRUE } from '../../logic/builtins'
import { ConstDecl, FormulaDecl, TypeDecl, type FormalDecl, type VarDecl } from '../../logic/declarations'
import { formalAsActual } from '../../logic/substitution'
import { compatible, isDependent } from '../../logic/subtypes'
import { Constant, Variable } from '../../logic/terms'
import { BaseType, functionType, RecordType, REST, Subtype, type Type } from '../../logic/types'
import { SourceError, type DeclarationOf, type Formal } from '../../syntax/tree'
import { KEYS } from '../context'
import { readBindings } from '../elaborate/binders'
import { readTerm } from '../elaborate/expressions'
import { readType } from '../elaborate/types'
import { Inhabitation } from '../nonempty'
import { binding } from '../obligations/conditions'
import { checkSignature } from '../obligations/types'
import { judgementsAt } from '../strict/derivation'
import type { Place } from '../place'
import type { TheoryBuilder, Work } from './builder'
import { enterAsBuiltin } from './builtins'

export function isNonempty(place: Place, type: Type): boolean {
  return new Inhabitation(place, judgementsAt(place)).holds(type)
}

/** The type that the declaration introduces, inside its own theory. */
function ownType(decl: TypeDecl, formals: readonly FormalDecl[]): Type {
  const alias = { name: decl.name, decl, actuals: [], args: [] }
  return decl.definition ?? new BaseType(decl, formals.map(formalAsActual), decl.isFormal ? alias : undefined)
}

/** Makes `decl` an unspecified subtype of `base`, the elements that satisfy a new constant `decl_pred`. */
function carveOut(decl: TypeDecl, base: Type, formals: readonly FormalDecl[]): void {
  const role = decl.isFormal ? 'formal' : 'uninterpreted'
  decl.predicate = new ConstDecl(`${decl.name}_pred`, decl.theory, functionType(base, BOOL), role)
  Object.assign(decl.predicate, { generatedBy: decl, formals })
  const alias = { name: decl.name, decl, actuals: formals.map(formalAsActual), args: [] }
  decl.define(new Subtype(base, new Constant(decl.predicate, alias.actuals), alias))
}

/** Makes `decl` a record type with the fields of `base`, and others that are unknown: those are of the type `rest`. */
function leaveOpen(decl: TypeDecl, base: Type, rest: BaseType, span: Formal['span']): void {
  if (base.kind !== 'record-type' || isDependent(base) || base.field(REST))
    throw new SourceError(
      'A structural subtype (<:) needs a record type whose fields do not depend on each other',
      span,
    )
  decl.isStructural = decl.isFormal
  const alias = { name: decl.name, decl, actuals: rest.actuals, args: [] }
  decl.define(new RecordType([...base.fields, new Variable(REST, rest)], alias))
}

/** A new type, whose name no text can spell, for the unknown fields of a declared structural subtype. */
function declareRest(builder: TheoryBuilder, owner: TypeDecl, work: Work): BaseType {
  const decl = Object.assign(new TypeDecl(owner.name + REST, owner.theory), { nonempty: true, inhabited: true })
  builder.generate(decl, owner, work, [])
  return new BaseType(decl, work.formals.map(formalAsActual))
}

function generateCompanions(builder: TheoryBuilder, decl: TypeDecl, work: Work): void {
  if (decl.predicate) builder.generate(decl.predicate, decl, work)
  if (!decl.nonempty || builder.context.formulaNames.has(`${decl.name}_nonempty`)) return
  const statement = exists([new Variable('x', ownType(decl, decl.formals))], TRUE)
  builder.generate(new FormulaDecl(`${decl.name}_nonempty`, decl.theory, 'AXIOM', statement), decl, work)
}

function readMeaning(builder: TheoryBuilder, decl: TypeDecl, node: DeclarationOf<'type'>, work: Work): void {
  const { walk, reader, formals } = work
  const { variables, inner } = readBindings(reader, node.params)
  if (variables.length && !node.definition) throw new SourceError('A type with arguments needs a definition', node.span)
  const written = node.definition ?? node.from
  const type = written && readType(inner, written)
  if (walk && type) {
    const takesSame = ({ params }: TypeDecl): boolean =>
      params.length === variables.length && params.every(({ type }, i) => compatible(type, variables[i].type))
    builder.requireNew(node.name, (other) => other.kind === 'type' && takesSame(other), 'a type')
    walk.span = written.span
    const conditions = binding(variables, undefined)
    checkSignature(walk, variables, type)
    if (node.containing) walk.term((decl.witness = readTerm(inner, node.containing, type)), type, conditions)
    else if (node.nonempty) walk.requireNonempty(type, conditions, true)
  }
  if (node.structural) leaveOpen(decl, type!, declareRest(builder, decl, work), node.span)
  else if (node.from) carveOut(decl, type!, formals)
  else decl.define(type, variables)
  decl.inhabited ||= !!node.definition && isNonempty(reader.place, type!)
}

export function declareType(builder: TheoryBuilder, node: DeclarationOf<'type'>): void {
  const work = beginWith(builder, node.formals)
  const decl = new TypeDecl(node.name.id, builder.theory)
  if (node.containing && !node.definition && (!node.from || node.structural))
    throw new SourceError('CONTAINING needs a type to be defined', node.containing.span)
  if (!node.definition)
    builder.requireNew(node.name, (other) => other.kind === 'type' && !other.params.length, 'a type')
  if (node.containing && node.from) {
    const message = `CONTAINING does not put this value into ${decl.name}. State that as an axiom, with ${decl.name}_pred`
    builder.diagnostics.push({ message, span: node.containing.span, severity: 'warning' })
  }
  decl.nonempty = node.nonempty
  decl.inhabited = node.nonempty || (!!node.containing && !node.from)
  if (builder.lazy && node.definition) decl.readLater(() => readMeaning(builder, decl, node, work))
  else readMeaning(builder, decl, node, work)
  if (enterAsBuiltin(builder, decl, work, node)) return
  builder.commit(decl, work, node)
  if (!node.definition) generateCompanions(builder, decl, work)
}

function readFormal(
  builder: TheoryBuilder,
  { reader, walk }: Work,
  node: Formal & { kind: 'type' | 'const' },
): FormalDecl {
  const written = node.kind === 'const' ? node.type : node.from
  const type = written && readType(reader, written)
  if (type) walk?.type(type, undefined)
  if (node.kind === 'const') return new ConstDecl(node.name.id, builder.theory, type!, 'formal')
  const decl = new TypeDecl(node.name.id, builder.theory)
  Object.assign(decl, { isFormal: true, nonempty: node.nonempty, inhabited: node.nonempty })
  if (node.structural) leaveOpen(decl, type!, new BaseType(decl), node.span)
  else if (type) carveOut(decl, type, [])
  return decl
}

/** Begins a declaration that has these formals of its own. */
export function beginWith(builder: TheoryBuilder, nodes: readonly Formal[], free?: Map<VarDecl, Variable>): Work {
  const own: FormalDecl[] = []
  for (const node of nodes) {
    if (node.kind !== 'type' || node.from)
      throw new SourceError('A declaration can only take plain type parameters', node.span)
    if (own.some(({ name }) => name === node.name.id))
      throw new SourceError(`${node.name.id} is declared twice here`, node.name.span)
    own.push(
      Object.assign(readFormal(builder, builder.begin(own), node), { span: node.span, nameSpan: node.name.span }),
    )
  }
  return builder.begin(own, free)
}

export function declareFormal(builder: TheoryBuilder, node: Formal & { kind: 'type' | 'const' }): FormalDecl {
  const { theory, context } = builder
  const builtin = theory.isPrelude ? builtinTheory(theory.name)?.formals[theory.formals.length] : undefined
  if (builtin) {
    theory.formals.push(builtin)
    context.enter(builtin, [node.name.id])
    return builtin
  }
  if (node.kind === 'type') builder.requireNew(node.name, (other) => other.kind === 'type', 'a type')
  const work = builder.begin()
  const decl = readFormal(builder, work, node)
  const isWitness = decl.kind === 'const'
  theory.formals.push(decl)
  builder.commit(decl, work, { ...node, keys: isWitness ? [decl.name, KEYS.witnesses] : undefined })
  if (decl.kind === 'type') generateCompanions(builder, decl, builder.begin())
  return decl
}
