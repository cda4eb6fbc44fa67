/** Bound variables, and the expressions that bind them: quantifiers, lambdas and LET. */
import { apply, project } from '../../logic/build'
import { BOOL } from '../../logic/builtins'
import type { VarDecl } from '../../logic/declarations'
import { termsEqual } from '../../logic/equality'
import { freeVariables } from '../../logic/free'
import { substitute } from '../../logic/substitution'
import { isSubtype, membership } from '../../logic/subtypes'
import { Binder, Variable, type BindingStyle, type Hint, type Term } from '../../logic/terms'
import { structureOf, Subtype, tupleType, type Type } from '../../logic/types'
import { dependentFunctionType, rangeAt, typeOf } from '../../logic/typing'
import { SourceError, type Binding, type Expr, type ExprOf, type LetBinding } from '../../syntax/tree'
import { judgementsAt } from '../strict/derivation'
import { fits, isOpen, UNKNOWN } from '../unify'
import { callDraft, nameDraft } from './application'
import { finish } from './conversions'
import { mismatch, settled, type Draft } from './draft'
import { draftOf, readTerm } from './expressions'
import { FollowUpError, isLostToError } from './names'
import type { Reader } from './reader'
import { readType } from './types'

export interface Bindings {
  readonly variables: Variable[]
  /** The reader under them. */
  readonly inner: Reader
}

function varNamed(reader: Reader, id: string): VarDecl | undefined {
  return reader.place.lookup(id).find(({ decl }) => decl.kind === 'var')?.decl as VarDecl | undefined
}

/** `{x: base | predicate}` */
function comprehension(reader: Reader, { name, predicate }: Binding, base: Type): Type {
  const x = new Variable(name.id, base)
  const body = readTerm(reader.bind(x, name.span), predicate!, BOOL)
  const type = new Subtype(base, new Binder('lambda', [x], body, { style: 'set', spelling: '|' }))
  reader.notes.written.add(type)
  return type
}

function styleOf({ type, chained, bare, predicate }: Binding, next: Binding | undefined): BindingStyle {
  if (predicate) return 'explicit'
  if (!type) return bare ? 'bare' : 'implicit'
  return chained && !next?.predicate ? 'chained' : 'explicit'
}

/** With `explicit`, each variable is shown with its type however it was written. */
export function readBindings(reader: Reader, bindings: readonly Binding[], explicit = false): Bindings {
  const variables: Variable[] = []
  let inner = reader
  let shared: Type | undefined
  for (const [i, binding] of bindings.entries()) {
    const { name, type, predicate } = binding
    const declared = type ? undefined : varNamed(reader, name.id)
    if (!type && !declared) {
      const Fault = isLostToError(reader, name.id) ? FollowUpError : SourceError
      throw new Fault(`${name.id} needs a type: write (${name.id}: T), or declare ${name.id}: VAR T`, name.span)
    }
    if (declared) reader.place.rely([declared])
    shared = !type ? declared!.type : bindings[i - 1]?.chained ? shared! : readType(inner, type)
    const style = explicit && !type ? 'explicit' : styleOf(binding, bindings[i + 1])
    variables.push(new Variable(name.id, predicate ? comprehension(inner, binding, shared) : shared, style))
    inner = inner.bind(variables[i], name.span)
  }
  return { variables, inner }
}

/** The lists of `f(a, b)(c)`, each under the ones before it. */
export function readParameters(
  reader: Reader,
  lists: readonly (readonly Binding[])[],
): { lists: Variable[][]; inner: Reader } {
  const read = lists.map((list) => {
    const { variables, inner } = readBindings(reader, list)
    reader = inner
    return variables
  })
  return { lists: read, inner: reader }
}

export function binderDraft(reader: Reader, expr: ExprOf<'binder'>): Draft {
  const { binder, span } = expr
  const { variables, inner } = readBindings(reader, expr.bindings)
  const hint: Hint | undefined = binder === 'set' ? { style: 'set' } : expr.curried ? { style: 'curried' } : undefined
  const make = (body: Term): Binder =>
    reader.notes.locate(new Binder(binder === 'set' ? 'lambda' : binder, variables, body, hint), span)
  if (expr.range && (binder === 'forall' || binder === 'exists'))
    throw new SourceError('Only a LAMBDA has a range after ->', expr.range.span)
  const range = expr.range && readType(inner, expr.range)
  if (binder !== 'lambda' || range) {
    const term = make(readTerm(inner, expr.body, range ?? BOOL))
    if (range) reader.notes.ranges.set(term, range)
    return settled(
      term,
      binder === 'forall' || binder === 'exists' ? BOOL : dependentFunctionType(variables, range ?? BOOL),
      span,
    )
  }
  const body = draftOf(inner, expr.body)
  const options = body.options.map(({ type, nearness }) => ({ type: dependentFunctionType(variables, type), nearness }))
  const domain = tupleType(variables.map(({ type }) => type))
  return {
    span,
    options,
    transparent: true,
    build(expected) {
      const shape = expected && structureOf(expected)
      if (!shape || shape === UNKNOWN) return make(body.build(undefined))
      if (shape.kind !== 'function-type' || !fits(shape.domain, domain)) {
        return finish(reader, { span, options, build: (type) => this.build(type) }, expected)
      }
      return make(finish(inner, body, rangeAt(shape, variables)))
    },
  }
}

export function namedBinderDraft(reader: Reader, { name, bindings, body, span }: ExprOf<'named-binder'>): Draft {
  const fn = binderDraft(reader, { kind: 'binder', binder: 'lambda', bindings, body, span })
  return callDraft(reader, nameDraft(reader, name), [fn], { span, what: name.id, hint: { style: 'binder' } })
}

/** The type that a LET gives a variable: all that judgements say of its value. */
function judgedType(reader: Reader, value: Term): Type {
  const [first, ...others] = judgementsAt(reader.place)
    .typesOf(value)
    .map(({ type }) => type)
  if (value.kind === 'numeral') return typeOf(value)
  return others.reduce((type, other) => {
    if (isSubtype(type, other) || structureOf(type).kind !== 'base-type') return type
    const x = new Variable('x1', type)
    const conditions = membership(x, other, type)
    const known = membership(x, type, structureOf(type))
    return conditions
      .filter((condition) => !known.some((fact) => termsEqual(fact, condition)))
      .reduce((base, condition) => {
        const y = new Variable('x1', base)
        return new Subtype(base, new Binder('lambda', [y], substitute(condition, [x], [y]), { style: 'set' }))
      }, type)
  }, first)
}

function letValue({ targets, params, value, span }: LetBinding): Expr {
  const [{ type }] = targets
  return params.reduceRight(
    (body: Expr, bindings, i): Expr => ({
      kind: 'binder',
      binder: 'lambda',
      bindings,
      body,
      span,
      range: i === params.length - 1 ? type : undefined,
    }),
    value,
  )
}

function readLetBinding(reader: Reader, binding: LetBinding): Bindings & { value: Term } {
  const targets = binding.params.length ? [{ ...binding.targets[0], type: undefined }] : binding.targets
  const draft = draftOf(reader, letValue(binding))
  if (targets.every(({ type }) => type)) {
    const bindings = readBindings(reader, targets)
    return { ...bindings, value: finish(reader, draft, dependentFunctionType(bindings.variables, BOOL).domain) }
  }
  const isClear = draft.options.length === 1 && !isOpen(draft.options[0].type)
  const hinted = targets.map(({ name, type }) =>
    type ? readType(reader, type) : ((isClear ? undefined : varNamed(reader, name.id)?.type) ?? UNKNOWN),
  )
  const shape = tupleType(hinted)
  if (targets.length > 1 && !draft.options.some(({ type }) => fits(type, shape)))
    throw mismatch(draft, `a tuple of ${targets.length} parts`)
  const value = draft.build(
    draft.options.some(({ type }) => fits(type, shape)) && shape !== UNKNOWN ? shape : undefined,
  )
  const own = structureOf(typeOf(value))
  const variables: Variable[] = []
  let inner = reader
  for (const [i, { name, type }] of targets.entries()) {
    const isDependent =
      own.kind === 'tuple-type' &&
      targets.length > 1 &&
      freeVariables(own.parts[i].type).some((v) => own.parts.includes(v))
    const inferred = (): Type =>
      isDependent
        ? substitute(own.parts[i].type, own.parts.slice(0, i), variables)
        : judgedType(reader, targets.length > 1 ? project(value, i) : value)
    const declared = binding.params.length
      ? binding.targets[0].type && draft.options[0].type
      : type && readType(inner, type)
    variables.push(new Variable(name.id, declared ?? inferred(), type ? 'explicit' : 'implicit'))
    inner = inner.bind(variables[i], name.span)
  }
  return { variables, inner, value }
}

export function letDraft(reader: Reader, expr: ExprOf<'let'>, index = 0): Draft {
  const { span } = expr
  const { variables, inner, value } = readLetBinding(reader, expr.bindings[index])
  const body = index + 1 < expr.bindings.length ? letDraft(inner, expr, index + 1) : draftOf(inner, expr.body)
  const outside = (type: Type): Type => rangeAt(dependentFunctionType(variables, type), [value])
  return {
    span,
    options: body.options.map(({ type, nearness }) => ({ type: outside(type), nearness })),
    transparent: true,
    build(expected) {
      const fn = new Binder('lambda', variables, finish(inner, body, expected))
      return reader.notes.locate(apply(fn, [value], { style: expr.where ? 'where' : 'let' }), span)
    },
  }
}

export function coercionDraft(reader: Reader, { target, type: node, span }: ExprOf<'coerce'>): Draft {
  const x = new Variable('x', readType(reader, node))
  const term = apply(new Binder('lambda', [x], x), [readTerm(reader, target, x.type)], { style: 'coercion' })
  return settled(reader.notes.locate(term, span), x.type, span)
}
