/** `WITH`: reading the places against the target's type, and finding the type of the whole. */
import { apply, lambda, numeral, select } from '../../logic/build'
import { typesEqual } from '../../logic/equality'
import { fieldTypeOf, partTypeOf } from '../../logic/substitution'
import { commonSupertype, isDependent, isSubtype } from '../../logic/subtypes'
import { Constant, Update, Variable, type Assignment, type Selector, type Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import {
  functionType,
  FunctionType,
  RecordType,
  structureOf,
  TupleType,
  UNNAMED,
  type BaseType,
  type Type,
} from '../../logic/types'
import { functionTypeOf, rangeAt, typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import {
  SourceError,
  type Assignment as AssignmentNode,
  type ExprOf,
  type Selector as SelectorNode,
} from '../../syntax/tree'
import { extendedDomain } from '../obligations/updates'
import { judgementsAt } from '../strict/derivation'
import { fits, isOpen, UNKNOWN } from '../unify'
import { finishArguments } from './application'
import { datatypeOf } from './branches'
import { finish } from './conversions'
import { settled, type Draft } from './draft'
import { draftOf } from './expressions'
import { isBare } from './names'
import type { Reader } from './reader'

/** An assignment with its value's draft, and the steps that are still to be read. */
interface Pending {
  readonly node: AssignmentNode
  readonly steps: readonly SelectorNode[]
  readonly value: Draft
}

function argumentDrafts(reader: Reader, step: SelectorNode): Draft[] {
  if (step.kind === 'args') return step.args.map((arg) => draftOf(reader, arg))
  if (step.kind === 'index') return [settled(numeral(step.index), typeOf(numeral(0)), step.span)]
  return [draftOf(reader, { kind: 'name', name: { id: step.label, span: step.span }, span: step.span })]
}

/** The label or position that a step names, also where it is written `(a)` or `(1)`. */
function keyOf(step: SelectorNode): string | number | undefined {
  if (step.kind !== 'args') return step.kind === 'field' ? step.label : step.index
  const [arg] = step.args
  if (step.args.length > 1) return undefined
  if (arg.kind === 'name') return isBare(arg.name) ? arg.name.id : undefined
  return arg.kind === 'number' && arg.denominator === 1n ? Number(arg.numerator) : undefined
}

/** One step into `base` of this type, with the type there; no type where `|->` makes a new part. */
function readStep(
  reader: Reader,
  base: Term,
  type: Type,
  step: SelectorNode,
  isNew: boolean,
): [Selector, Type | undefined] {
  const shape = structureOf(type)
  const key = keyOf(step)
  const quoted = step.kind !== 'args' && step.quoted
  if (shape.kind === 'function-type') {
    const args = finishArguments(reader, argumentDrafts(reader, step), shape.domain, step.span)
    return [
      { kind: 'args', args: args[0].kind === 'tuple' && args.length === 1 ? args[0].items : args },
      rangeAt(shape, args),
    ]
  }
  if (shape.kind === 'record-type' && typeof key === 'string' && (isNew || shape.field(key))) {
    reader.referToField(step.span, key, shape)
    return [{ kind: 'field', label: key, quoted }, shape.field(key) && fieldTypeOf(shape, key, base)]
  }
  if (shape.kind === 'tuple-type' && typeof key === 'number' && key >= 1 && key <= shape.parts.length + Number(isNew)) {
    return [{ kind: 'index', index: key - 1, quoted }, shape.parts[key - 1] && partTypeOf(shape, key - 1, base)]
  }
  throw new SourceError(`${printType(type)} has no such part to update`, step.span)
}

/** A value that is overwritten stays in the term, so that it is checked. */
const overwriting = (old: Term, type: Type, value: Term): Term =>
  apply(lambda([new Variable('overwritten', type)], value), [old])

/** A datatype's value is updated by building it again. */
function rebuilt(reader: Reader, base: Term, type: BaseType, pending: readonly Pending[]): Term {
  const labels = pending.map(({ steps }) => keyOf(steps[0]))
  const owners = type.decl.datatype!.constructors.filter(({ accessors }) =>
    labels.every((label) => accessors.some(({ name }) => name === label)),
  )
  if (owners.length !== 1) {
    throw new SourceError(
      `The accessors of an update must belong to exactly one constructor of ${printType(type)}`,
      pending[0].node.span,
    )
  }
  const args = owners[0].accessors.map((accessor) => {
    const old = apply(new Constant(accessor, type.actuals), [base])
    const here = pending
      .filter((_, i) => labels[i] === accessor.name)
      .map((one) => ({ ...one, steps: one.steps.slice(1) }))
    return here.reduce((value, one) => {
      if (one.steps.length) return updated(reader, value, [one], undefined)
      const whole = finish(reader, one.value, typeOf(old))
      return value === old ? whole : overwriting(value, typeOf(old), whole)
    }, old)
  })
  const result = apply(new Constant(owners[0].decl, type.actuals), args)
  const isKept = (part: Term): boolean => part === base || childrenOf(part).some(isKept)
  const isPlain = base.kind === 'variable' || (base.kind === 'constant' && !base.actuals.length)
  return isPlain || isKept(result) ? result : overwriting(base, typeOf(base), result)
}

/** `earlier` gives the target with the assignments before this one, of which a datatype's value is built again. */
function readAssignment(
  reader: Reader,
  base: Term,
  earlier: (path: readonly Selector[]) => Term,
  type: Type,
  { node, steps, value }: Pending,
  dependsOnOthers: boolean,
): Assignment {
  const path: Selector[] = []
  let place: Type | undefined = type
  for (const [i, step] of steps.entries()) {
    const datatype = datatypeOf(place!)
    if (datatype)
      return {
        path,
        value: rebuilt(reader, path.reduce(select, earlier(path)), datatype, [{ node, steps: steps.slice(i), value }]),
      }
    const [selector, inner] = readStep(reader, base, place!, step, node.maplet && i === steps.length - 1)
    path.push(selector)
    ;[base, place] = [select(base, selector), inner]
  }
  const shape = place && structureOf(place)
  const expected = dependsOnOthers && shape?.kind === 'function-type' ? functionType(UNKNOWN, shape.range) : place
  return { path, value: finish(reader, value, expected), maplet: node.maplet || undefined }
}

/** The type with the place of the assignment made wide enough for it. */
function widened(reader: Reader, type: Type, assignment: Assignment, keepsRange: boolean): Type {
  const { path, value, maplet } = assignment
  if (!path.length) {
    const judgements = judgementsAt(reader.place)
    if (keepsRange || judgements.hasType(value, type)) return type
    return judgements
      .typesOf(value)
      .map((judged) => commonSupertype(type, judged.type))
      .reduce((a, b) => (isSubtype(b, a) ? b : a))
  }
  const shape = structureOf(type)
  const [step] = path
  const inner = (part: Type): Type =>
    widened(reader, part, { ...assignment, path: path.slice(1) }, keepsRange || isDependent(shape))
  if (shape.kind === 'function-type') {
    const [domain, range] = [maplet ? extendedDomain(shape.domain, [assignment]) : shape.domain, inner(shape.range)]
    if (domain === shape.domain) return range === shape.range ? shape : new FunctionType(shape.param, range)
    const param = new Variable(shape.param.name, domain)
    return new FunctionType(param, rangeAt(new FunctionType(shape.param, range), [param]))
  }
  const parts = [...(shape.kind === 'record-type' ? shape.fields : (shape as TupleType).parts)]
  const label = step.kind === 'field' ? step.label : UNNAMED
  const index = step.kind === 'index' ? step.index : parts.findIndex(({ name }) => name === label)
  if (!parts[index]) parts.push(new Variable(label, typeOf(value)))
  else if (isDependent(shape) || inner(parts[index].type) === parts[index].type) return shape
  else parts[index] = new Variable(parts[index].name, inner(parts[index].type))
  return shape.kind === 'record-type' ? new RecordType(parts) : new TupleType(parts)
}

/** Two places are apart only where they go into different fields or parts. */
function mayOverlap(a: readonly Selector[], b: readonly Selector[]): boolean {
  const partOf = (step: Selector): unknown =>
    step.kind === 'args' ? undefined : step.kind === 'field' ? step.label : step.index
  return a.every((step, i) => !b[i] || partOf(step) === partOf(b[i]))
}

function updated(reader: Reader, target: Term, pending: readonly Pending[], expected: Type | undefined): Term {
  const own = structureOf(typeOf(target))
  const datatype = datatypeOf(own)
  if (datatype) return rebuilt(reader, target, datatype, pending)
  const wanted = expected && !isOpen(expected) && fits(own, expected) ? structureOf(expected) : undefined
  const extending = pending.some(({ node }) => node.maplet)
  const otherDomain = wanted?.kind === 'function-type' && !typesEqual(wanted.domain, functionTypeOf(target).domain)
  const takesExpected =
    wanted && (extending || (!otherDomain && (isSubtype(wanted, own) || (isDependent(wanted) && !isDependent(own)))))
  const type = takesExpected && !extending ? wanted : own
  const isChained = pending.length > 1 && type.kind !== 'function-type' && isDependent(type)
  const typeAfter = (some: readonly Assignment[]): Type =>
    some.reduce((whole: Type, one) => widened(reader, whole, one, false), own)
  const assignments: Assignment[] = []
  const earlier = (path: readonly Selector[]): Term =>
    assignments.some((other) => mayOverlap(other.path, path))
      ? new Update(target, [...assignments], typeAfter(assignments))
      : target
  for (const one of pending) assignments.push(readAssignment(reader, target, earlier, type, one, isChained))
  return new Update(target, assignments, takesExpected ? wanted : typeAfter(assignments))
}

export function updateDraft(reader: Reader, { target: node, assignments, span }: ExprOf<'update'>): Draft {
  const target = draftOf(reader, node)
  const pending = assignments.map((one) => ({ node: one, steps: one.path, value: draftOf(reader, one.value) }))
  const build = (expected: Type | undefined): Term => {
    const isGuide = expected && target.options.some(({ type }) => fits(type, expected))
    return reader.notes.locate(updated(reader, target.build(isGuide ? expected : undefined), pending, expected), span)
  }
  if (target.options.length > 1 || isOpen(target.options[0].type)) return { span, options: target.options, build }
  return { span, options: [{ type: typeOf(build(undefined)), nearness: target.options[0].nearness }], build }
}
