/** Tuples, records, their parts, and literals. */
import { apply, lambda, numeral, disjunction } from '../../logic/build'
import { BOOL, NAT, REAL } from '../../logic/builtins'
import { isClosed } from '../../logic/free'
import { Rational } from '../../logic/rational'
import { fieldTypeOf, partTypeOf, substitute } from '../../logic/substitution'
import { isDependent, maximalType } from '../../logic/subtypes'
import {
  Binder,
  Conditional,
  FieldAccess,
  Numeral,
  Projection,
  RecordLiteral,
  Tuple,
  Variable,
  type Hint,
  type Term,
} from '../../logic/terms'
import { withHint } from '../../logic/traverse'
import {
  BaseType,
  functionType,
  RecordType,
  structureOf,
  Subtype,
  tupleType,
  type FunctionType,
  type TupleType,
  type Type,
} from '../../logic/types'
import { checkedAt, equation, functionTypeOf, typeOf } from '../../logic/typing'
import { operation } from '../../logic/build'
import { printType } from '../../logic/printer'
import { SourceError, type ExprOf, type Ident, type Span } from '../../syntax/tree'
import { NEARNESS } from '../context'
import { fits, isOpen, isUnknown, UNKNOWN, widen } from '../unify'
import { dependency, nameDraft } from './application'
import { accepting, conversionsAt, finish } from './conversions'
import {
  combinations,
  describeOptions,
  distinctOptions,
  mismatch,
  refine,
  settled,
  type Draft,
  type Option,
} from './draft'
import { draftOf } from './expressions'
import { nameReadings, notation, plainReading } from './heads'
import type { Reader } from './reader'

export function tupleDraft(reader: Reader, items: readonly Draft[], span: Span): Draft {
  if (!items.length) throw new SourceError('A tuple needs at least two items', span)
  const options = combinations(items, tupleType)
  return {
    span,
    options,
    build(expected) {
      const shape = expected && structureOf(expected)
      if (shape?.kind !== 'tuple-type')
        return reader.notes.locate(new Tuple(items.map((item) => item.build(undefined))), span)
      const terms: Term[] = []
      for (const [i, item] of items.entries())
        terms.push(finish(reader, item, substitute(shape.parts[i].type, shape.parts.slice(0, i), terms)))
      return reader.notes.locate(new Tuple(terms, isDependent(shape) && !isOpen(shape) ? shape : undefined), span)
    },
  }
}

export function recordDraft(reader: Reader, { assignments, span }: ExprOf<'record'>): Draft {
  const labels = assignments.map(({ path, span }, i) => {
    const [step] = path
    if (path.length > 1 || step.kind !== 'field')
      throw new SourceError('A record needs a field name before each :=', span)
    const isRepeated = assignments
      .slice(0, i)
      .some(({ path: [other] }) => other.kind === 'field' && other.label === step.label)
    if (isRepeated) throw new SourceError(`The field ${step.label} is given twice`, step.span)
    return step.label
  })
  const values = assignments.map(({ value }) => draftOf(reader, value))
  const options = combinations(values, (types) => new RecordType(types.map((type, i) => new Variable(labels[i], type))))
  return {
    span,
    options,
    transparent: true,
    build(expected) {
      const shape = expected && structureOf(expected)
      const terms = new Map<string, Term>()
      if (shape?.kind === 'record-type') {
        const missing = shape.fields.filter(({ name }) => !labels.includes(name)).map(({ name }) => name)
        const extra = labels.filter((label) => !shape.field(label))
        if (missing.length || extra.length) {
          const problem = missing.length
            ? `lacks the field ${missing.join(', ')} of`
            : `has the field ${extra.join(', ')}, which is not in`
          throw new SourceError(`This record ${problem} ${printType(expected!)}`, span)
        }
        assignments.forEach(({ path }, i) => reader.referToField(path[0].span, labels[i], shape))
        for (const [i, { name, type }] of shape.fields.entries()) {
          terms.set(
            name,
            finish(
              reader,
              values[labels.indexOf(name)],
              substitute(type, shape.fields.slice(0, i), [...terms.values()]),
            ),
          )
        }
      } else if (shape && !isUnknown(shape)) {
        return finish(reader, { span, options, build: () => this.build(undefined) }, expected)
      }
      const fields = labels.map((label, i) => ({ label, value: terms.get(label) ?? values[i].build(undefined) }))
      const declared = shape?.kind === 'record-type' && isDependent(shape) && !isOpen(shape) ? shape : undefined
      return reader.notes.locate(new RecordLiteral(fields, declared), span)
    },
  }
}

/** The draft of one part of `target`, for each of its options whose type has that part. */
function partDraft(
  reader: Reader,
  target: Draft,
  span: Span,
  partOf: (type: Type, target: () => Term) => Type | undefined,
  make: (target: Term) => Term,
): Draft | undefined {
  const optionsFor = (wholes: readonly Option[], whole: (type: Type) => Term): (Option & { whole: Type })[] =>
    wholes.flatMap(({ type, nearness }) => {
      const part = partOf(structureOf(type), () => whole(type))
      return part ? [{ type: part, nearness, whole: type }] : []
    })
  let options = optionsFor(target.options, (type) => dependency(target, type))
  if (!options.length) {
    const results = conversionsAt(reader).flatMap((conversion) =>
      target.options.flatMap(({ type, nearness }) => {
        const unifier = accepting(conversion, type)
        return unifier?.isComplete ? [{ type: unifier.instantiate(conversion.type.range), nearness }] : []
      }),
    )
    options = optionsFor(results, (type) => finish(reader, target, type)).slice(0, 1)
  }
  if (!options.length) return undefined
  return {
    span,
    options,
    build(expected) {
      const { whole } = options.find(({ type }) => !expected || fits(type, expected)) ?? options[0]
      return reader.notes.locate(make(finish(reader, target, whole)), span)
    },
  }
}

export function hasField({ options }: Draft, label: string): boolean {
  return options.some(
    ({ type }) =>
      (structureOf(type) as RecordType).kind === 'record-type' && (structureOf(type) as RecordType).field(label),
  )
}

export function fieldDraft(reader: Reader, target: Draft, label: Ident, span: Span, hint?: Hint): Draft {
  const partOf = (type: Type, whole: () => Term): Type | undefined => {
    const field = type.kind === 'record-type' ? type.field(label.id) : undefined
    return field && (isClosed(field.type) ? field.type : fieldTypeOf(type as RecordType, label.id, whole()))
  }
  const draft = partDraft(reader, target, span, partOf, (whole) => {
    if (reader.session.references) reader.referToField(label.span, label.id, structureOf(typeOf(whole)))
    return new FieldAccess(whole, label.id, hint)
  })
  if (draft) return draft
  const shape = structureOf(target.options[0].type)
  if (shape.kind !== 'record-type') throw mismatch(target, `a record with the field ${label.id}`)
  throw new SourceError(
    `${describeOptions(target)} has no field ${label.id}: its fields are ${shape.fields.map(({ name }) => name).join(', ')}`,
    label.span,
  )
}

/** `position` counts from 1. */
export function projectionDraft(reader: Reader, target: Draft, position: number, span: Span, hint?: Hint): Draft {
  const partOf = (type: Type, whole: () => Term): Type | undefined => {
    const part = type.kind === 'tuple-type' ? type.parts[position - 1] : undefined
    return part && (isClosed(part.type) ? part.type : partTypeOf(type as TupleType, position - 1, whole()))
  }
  const draft = partDraft(reader, target, span, partOf, (whole) => new Projection(whole, position - 1, hint))
  if (draft) return draft
  throw new SourceError(`Expected a tuple with a part ${position}, found ${describeOptions(target)}`, span)
}

export function numberDraft(reader: Reader, { numerator, denominator, text, span }: ExprOf<'number'>): Draft {
  const term = reader.notes.locate(
    new Numeral(Rational.of(numerator, denominator), denominator > 1n ? { spelling: text } : undefined),
    span,
  )
  if (!reader.place.lookup(text).length) return settled(term, REAL, span, NEARNESS.prelude)
  const name = { id: text, span }
  return nameDraft(reader, name, [plainReading(REAL, 0.75, () => term), ...nameReadings(reader, name)])
}

/** The types that all the items may have. */
export function commonOptions(items: readonly Draft[]): Option[] {
  let common: Option[] = [{ type: UNKNOWN, nearness: 0 }]
  for (const { options } of items) {
    const joined = common.flatMap((a) =>
      options.flatMap((b) =>
        fits(a.type, b.type) ? [{ type: widen(a.type, b.type), nearness: Math.max(a.nearness, b.nearness) }] : [],
      ),
    )
    common = distinctOptions(joined)
  }
  return common
}

/** A literal of items of one type: `wrap` gives its type, `unwrap` the items' type back, and `make` the term. */
function collectionDraft(
  reader: Reader,
  { items, span }: ExprOf<'list' | 'set-list' | 'array'>,
  form: { wrap(item: Type): Type; unwrap(whole: Type): Type; make(items: Term[], item: Type): Term },
): Draft {
  const drafts = items.map((item) => draftOf(reader, item))
  const common = commonOptions(drafts)
  const options = (common.length ? common : [{ type: UNKNOWN, nearness: 0 }]).map(({ type, nearness }) => ({
    type: form.wrap(type),
    nearness,
  }))
  return {
    span,
    options,
    build(expected) {
      const whole = structureOf(refine(options, expected)!)
      const item = isUnknown(whole) ? whole : form.unwrap(whole)
      if (!common.length && isOpen(item)) throw new SourceError('The items here do not have one type', span)
      if (isOpen(item)) throw new SourceError('Cannot tell the type of the items here. Add a type with ::', span)
      return reader.notes.locate(
        form.make(
          drafts.map((draft) => finish(reader, draft, item)),
          item,
        ),
        span,
      )
    },
  }
}

function listOf(reader: Reader, span: Span, items: readonly Term[], type: Type): Term {
  const [cons, empty] = ['cons', 'null'].map((name) => notation(reader, span, 'list_adt', name))
  const hint: Hint = { style: 'list' }
  const link = cons([type])
  return items.reduceRight((rest, item) => apply(link, [item, rest], hint), withHint(empty([type]), hint))
}

export function listDraft(reader: Reader, expr: ExprOf<'list'>): Draft {
  const list = reader.place.preludeType('list_adt', 'list')
  if (!list) throw new SourceError('The prelude has not declared lists yet', expr.span)
  const draft = collectionDraft(reader, expr, {
    wrap: (item) => new BaseType(list, [item]),
    unwrap: (whole) => (whole as BaseType).actuals[0] as Type,
    make: (items, item) => listOf(reader, expr.span, items, item),
  })
  return { ...draft, isList: true }
}

export function setListDraft(reader: Reader, expr: ExprOf<'set-list'>): Draft {
  return collectionDraft(reader, expr, {
    wrap: (item) => functionType(item, BOOL),
    unwrap: (whole) => (whole as FunctionType).domain,
    make(items, item) {
      const x = new Variable('x', item)
      return new Binder('lambda', [x], disjunction(items.map((member) => equation(x, member))), { style: 'set' })
    },
  })
}

export function arrayDraft(reader: Reader, expr: ExprOf<'array'>): Draft {
  if (!expr.items.length) throw new SourceError('An array literal needs at least one item', expr.span)
  const [s, size] = [new Variable('s', NAT), numeral(expr.items.length)]
  const below = new Subtype(NAT, new Binder('lambda', [s], operation('<', s, size), { style: 'set' }), {
    name: 'below',
    actuals: [],
    args: [size],
  })
  const i = new Variable('i', below)
  return collectionDraft(reader, expr, {
    wrap: (item) => functionType(below, item),
    unwrap: (whole) => (whole as FunctionType).range,
    make: (items, type) =>
      lambda(
        [i],
        items.reduceRight(
          (rest, item, k) =>
            new Conditional(equation(i, numeral(k)), item, rest, checkedAt(type), k ? { style: 'elsif' } : undefined),
        ),
      ),
  })
}

export function characterOf(reader: Reader, code: number, span: Span): Term {
  return withHint(notation(reader, span, 'character_adt', 'char')([], numeral(code)), { style: 'char' })
}

export function stringDraft(reader: Reader, { value, span }: ExprOf<'string'>): Draft {
  const character = maximalType(typeOf(characterOf(reader, 0, span)))
  const declared = reader.place.preludeType('strings', 'char') ?? reader.place.preludeType('char_type', 'char')
  const item = declared?.definition ?? character
  const characters = [...value].map((letter) => characterOf(reader, letter.codePointAt(0)!, span))
  const convert = notation(reader, span, 'list2finseq', 'list2finseq')([item])
  const term = apply(convert, [listOf(reader, span, characters, item)], { style: 'string' })
  return settled(reader.notes.locate(term, span), functionTypeOf(convert).range, span)
}
