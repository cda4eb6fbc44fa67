/** Constants, definitions of every form, VARs and formulas. */
import { lambda } from '../../logic/build'
import { BOOL } from '../../logic/builtins'
import { ConstDecl, FormulaDecl, VarDecl, type ConstRole } from '../../logic/declarations'
import { typesEqual } from '../../logic/equality'
import { formalAsActual, substitute } from '../../logic/substitution'
import { Constant, Variable, type Term } from '../../logic/terms'
import { structureOf, type Type } from '../../logic/types'
import { dependentFunctionType } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError, type DeclarationOf } from '../../syntax/tree'
import { KEYS } from '../context'
import { readParameters } from '../elaborate/binders'
import { readTerm } from '../elaborate/expressions'
import type { Reader } from '../elaborate/reader'
import { readType } from '../elaborate/types'
import { universalClosure, type Conditions } from '../obligations/conditions'
import { Recursion } from '../obligations/recursion'
import type { TheoryBuilder, Work } from './builder'
import { enterAsBuiltin } from './builtins'
import { generateInductionRules, requireMonotone } from './inductive'
import { checkDescent, leadingParameters, readDescent } from './measures'
import { beginWith, isNonempty } from './types'

/** A definition's left side. */
interface Signature {
  readonly lists: readonly (readonly Variable[])[]
  readonly range: Type
  /** The reader under the parameters. */
  readonly inner: Reader
  readonly conditions: Conditions
}

const abstracted = (lists: Signature['lists'], body: Term): Term => lists.reduceRight((inner, list) => lambda(list, inner), body)

function readDefinition(decl: ConstDecl, node: DeclarationOf<'const'>, { walk, formals }: Work, signature: Signature): Term {
  const { lists, range, conditions } = signature
  if (decl.role === 'defined' || decl.role === 'macro') {
    const body = readTerm(signature.inner, node.body!, range)
    walk?.term(body, range, conditions)
    return abstracted(lists, body)
  }
  const self = new Variable(decl.name, decl.type)
  const body = readTerm(signature.inner.bind(self, node.name.span, decl), node.body!, range)
  const definition = abstracted(lists, body)
  if (decl.role === 'recursive') {
    const { descent, params } = readDescent(signature.inner, node, leadingParameters(definition), lists.length)
    decl.measure = { fn: descent.measure, order: descent.order }
    if (walk) {
      checkDescent(walk, descent, params, !!node.order)
      walk.recursion = new Recursion(self, params, descent)
    }
  } else if (walk) {
    walk.recursion = new Recursion(self, lists)
  }
  walk?.term(body, range, conditions)
  if (walk && decl.role !== 'recursive') requireMonotone(walk, self, definition, node.name.span)
  return substitute(definition, [self], [new Constant(decl, formals.map(formalAsActual))])
}

function roleOf({ form, body, span }: DeclarationOf<'const'>): ConstRole {
  if (form === 'corecursive') throw new SourceError('CORECURSIVE is not supported. Define the function with coreduce', span)
  return !body ? 'uninterpreted' : form === 'plain' ? 'defined' : form
}

export function declareConstant(builder: TheoryBuilder, node: DeclarationOf<'const'>): void {
  const work = beginWith(builder, node.formals)
  const { walk, reader } = work
  const { lists, inner } = readParameters(reader, node.params)
  const range = readType(inner, node.type)
  const type = lists.reduceRight((result: Type, list) => dependentFunctionType(list, result), range)
  builder.requireNew(node.name, (other) => other.kind === 'const' && typesEqual(other.type, type), `a constant of type ${printType(type)}`)
  const decl = new ConstDecl(node.name.id, builder.theory, type, roleOf(node))
  Object.assign(decl, { arity: node.body ? lists.length : 0, formals: work.formals })
  if (walk) walk.span = node.span
  const conditions = walk?.bindings(lists.flat(), undefined)
  walk?.type(range, conditions)
  const isWitness = (!node.body || structureOf(type).kind !== 'function-type') && !isNonempty(reader.place.recording(undefined), type)
  const filing = { ...node, keys: isWitness ? [decl.name, KEYS.witnesses] : undefined }
  try {
    if (node.body) decl.define(builder.defer(() => readDefinition(decl, node, work, { lists, range, inner, conditions })))
    else walk?.requireNonempty(type, undefined)
  } catch (error) {
    // Its type is enough to check the declarations after it.
    decl.role = 'uninterpreted'
    walk?.obligations.splice(0)
    builder.commit(decl, work, node)
    throw error
  }
  if (enterAsBuiltin(builder, decl, work, node)) return
  builder.commit(decl, work, filing)
  if (decl.role === 'inductive' || decl.role === 'coinductive') generateInductionRules(builder, decl, work)
}

export function declareVariable(builder: TheoryBuilder, node: DeclarationOf<'var'>): void {
  if (node.formals.length) throw new SourceError('A VAR cannot have type parameters of its own', node.span)
  const work = builder.begin()
  const type = readType(work.reader, node.type)
  if (work.walk) work.walk.span = node.span
  work.walk?.type(type, undefined)
  builder.commit(new VarDecl(node.name.id, builder.theory, type), work, node)
}

export function declareFormula(builder: TheoryBuilder, node: DeclarationOf<'formula'>, isAssuming: boolean): void {
  if (node.keyword === 'ASSUMPTION' && (!isAssuming || node.formals.length)) {
    throw new SourceError('An ASSUMPTION stands between ASSUMING and ENDASSUMING, and has no type parameters', node.name.span)
  }
  builder.requireNew(node.name, (other) => other.kind === 'formula', 'a formula')
  const free = new Map<VarDecl, Variable>()
  const work = beginWith(builder, node.formals, free)
  const statement = builder.defer(() => {
    const body = readTerm(work.reader, node.body, BOOL)
    work.walk?.term(body, BOOL, undefined)
    return universalClosure(body, [...free.values()])
  })
  const decl = new FormulaDecl(node.name.id, builder.theory, node.keyword, statement)
  builder.commit(decl, work, node)
  if (node.keyword === 'ASSUMPTION') builder.theory.assumptions.push(decl)
}
