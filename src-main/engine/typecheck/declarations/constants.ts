/** Constants, definitions of every form, VARs and formulas. */
import { lambda } from '../../logic/build'
import { BOOL } from '../../logic/builtins'
import { ConstDecl, FormulaDecl, VarDecl, type ConstRole } from '../../logic/declarations'
import { typesEqual } from '../../logic/equality'
import { formalAsActual, substitute } from '../../logic/substitution'
import { Constant, Variable, type Term } from '../../logic/terms'
import { structureOf, type Type } from '../../logic/types'
import { dependentFunctionType } from '../../logic/typing'
import { SourceError, type DeclarationOf } from '../../syntax/tree'
import { KEYS } from '../context'
import { readParameters } from '../elaborate/binders'
import { readTerm } from '../elaborate/expressions'
import type { Reader } from '../elaborate/reader'
import { readType } from '../elaborate/types'
import { binding, universalClosure, type Conditions } from '../obligations/conditions'
import { Recursion } from '../obligations/recursion'
import { checkSignature } from '../obligations/types'
import { withParamApart } from '../obligations/wording'
import type { TheoryBuilder, Work } from './builder'
import { enterAsBuiltin } from './builtins'
import { requireGuarded } from './corecursive'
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

const abstracted = (lists: Signature['lists'], body: Term): Term =>
  lists.reduceRight((inner, list) => lambda(list, inner), body)

function readDefinition(
  decl: ConstDecl,
  node: DeclarationOf<'const'>,
  { walk, formals }: Work,
  signature: Signature,
): Term {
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
    decl.measure = { fn: descent.measure, depth: params.length, order: descent.order, varies: descent.varies }
    if (walk) {
      checkDescent(walk, descent, params, !!node.order)
      walk.recursion = new Recursion(self, params, descent)
    }
  } else if (walk) {
    walk.recursion = new Recursion(self, lists)
  }
  if (decl.role === 'corecursive') requireGuarded(self, lists.flat(), range, body, node.name.span)
  walk?.term(body, range, conditions)
  if (walk && isInductive(decl)) requireMonotone(walk, self, definition, node.name.span)
  return substitute(definition, [self], [new Constant(decl, formals.map(formalAsActual))])
}

const roleOf = ({ body, form }: DeclarationOf<'const'>): ConstRole =>
  !body ? 'uninterpreted' : form === 'plain' ? 'defined' : form

const isInductive = ({ role }: ConstDecl): boolean => role === 'inductive' || role === 'coinductive'

function readSignature(decl: ConstDecl, node: DeclarationOf<'const'>, { walk, reader }: Work): Signature {
  const { lists, inner } = readParameters(reader, node.params)
  const range = readType(inner, node.type)
  decl.type = lists.reduceRight((result: Type, list) => withParamApart(dependentFunctionType(list, result)), range)
  if (walk) {
    walk.span = node.span
    checkSignature(walk, lists.flat(), range, decl.role === 'recursive')
  }
  return { lists, range, inner, conditions: binding(lists.flat(), undefined) }
}

/** Reads it all now. Gives the keys to file it under: a constant may show that its type has an element. */
function checkConstant(builder: TheoryBuilder, decl: ConstDecl, node: DeclarationOf<'const'>, work: Work): string[] {
  const signature = readSignature(decl, node, work)
  const { type } = decl
  builder.requireNew(
    node.name,
    (other) => other.kind === 'const' && typesEqual(other.type, type),
    'a constant of the same type',
  )
  const mayWitness = !node.body || structureOf(type).kind !== 'function-type'
  const isWitness = mayWitness && !isNonempty(work.reader.place.recording(undefined), type)
  try {
    if (node.body) decl.define(readDefinition(decl, node, work, signature))
    else work.walk!.requireNonempty(type, undefined)
  } catch (error) {
    // Its type is enough to check the declarations after it.
    decl.role = 'uninterpreted'
    work.walk!.obligations.splice(0)
    builder.commit(decl, work, node)
    throw error
  }
  if (!node.body && isWitness && type.kind === 'base-type' && !type.decl.datatype) {
    const message = `Nothing says that ${type.decl.name} has an element, so the existence TCC of ${decl.name} may be unprovable. Declare it as ${type.decl.name}: TYPE+`
    builder.diagnostics.push({ message, span: node.name.span, severity: 'warning' })
  }
  return isWitness ? [decl.name, KEYS.witnesses] : [decl.name]
}

export function declareConstant(builder: TheoryBuilder, node: DeclarationOf<'const'>): void {
  const work = beginWith(builder, node.formals)
  const decl = new ConstDecl(node.name.id, builder.theory, undefined, roleOf(node))
  const isDefined = decl.role !== 'uninterpreted'
  decl.arity = isDefined ? node.params.length : 0
  decl.formals = work.formals
  if (builder.lazy) {
    let signature: Signature | undefined
    const read = (): Signature => (signature ??= readSignature(decl, node, work))
    decl.readLater(read)
    if (isDefined) decl.define(() => readDefinition(decl, node, work, read()))
  }
  const filing = {
    span: node.span,
    name: node.name,
    keys: builder.lazy ? undefined : checkConstant(builder, decl, node, work),
  }
  if (enterAsBuiltin(builder, decl, work, filing)) return
  builder.commit(decl, work, filing)
  if (isInductive(decl)) generateInductionRules(builder, decl, work)
}

export function declareVariable(builder: TheoryBuilder, node: DeclarationOf<'var'>): void {
  if (node.formals.length) throw new SourceError('A VAR cannot have type parameters of its own', node.span)
  const work = builder.begin()
  const type = builder.defer(() => {
    const read = readType(work.reader, node.type)
    if (work.walk) work.walk.span = node.span
    work.walk?.type(read, undefined)
    return read
  })
  builder.commit(new VarDecl(node.name.id, builder.theory, type), work, node)
}

export function declareFormula(builder: TheoryBuilder, node: DeclarationOf<'formula'>, isAssuming: boolean): void {
  if (node.keyword === 'ASSUMPTION' && (!isAssuming || node.formals.length)) {
    throw new SourceError(
      'An ASSUMPTION stands between ASSUMING and ENDASSUMING, and has no type parameters',
      node.name.span,
    )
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
