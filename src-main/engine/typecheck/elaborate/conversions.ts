/** Making an expression fit its place: CONVERSION declarations, also applied to the parts of a structure. */
import { apply, fieldOf, lambda, project } from '../../logic/build'
import type { ConversionDecl, FormalDecl } from '../../logic/declarations'
import { termsEqual, typesEqual } from '../../logic/equality'
import { isLambda } from '../../logic/shape'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { isDependent } from '../../logic/subtypes'
import { remember } from '../../logic/tables'
import { Constant, RecordLiteral, Tuple, Variable, type Actual, type Term } from '../../logic/terms'
import { structureOf, type FunctionType, type Subtype, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { KEYS, type Found } from '../context'
import { judgementsAt } from '../strict/derivation'
import { fits, isOpen, isUnknown, sameDomains, Unifier } from '../unify'
import { mismatch, type Draft } from './draft'
import { expandMacro } from './macros'
import type { Reader } from './reader'

/** A conversion in force: a function, in terms of the formals that are still to be matched. */
export interface Conversion {
  readonly fn: Term
  readonly type: FunctionType
  readonly holes: readonly FormalDecl[]
}

const prepared = new WeakMap<Found, Conversion>()

function prepare(found: Found): Conversion {
  const { conversion, formals } = found.decl as ConversionDecl
  const isGenericName = 'decl' in conversion && !('kind' in conversion)
  const own = isGenericName ? (conversion.actuals ?? []) : []
  const inner = isGenericName ? conversion.decl.formals.slice(own.length) : []
  const written = isGenericName
    ? new Constant(conversion.decl, [...own, ...inner.map(formalAsActual)])
    : (conversion as Term)
  const fn = found.actuals ? instantiate(written, formals, found.actuals) : written
  const holes = [...(found.actuals || (isGenericName && !own.length) ? [] : formals), ...inner]
  return { fn, type: structureOf(typeOf(fn)) as FunctionType, holes }
}

/** The latest first. `CONVERSION- c` switches off the earlier ones: all instances, or the one that it names. */
export function conversionsAt({ place }: Reader): Conversion[] {
  const [enabled, disabled]: Conversion[][] = [[], []]
  for (const found of place.lookup(KEYS.conversions)) {
    const conversion = remember(prepared, found, prepare)
    if (found.decl.tccs.length) place.rely([found.decl])
    const { fn } = conversion
    const switchesOff = (off: Conversion): boolean =>
      off.fn.kind === 'constant' && fn.kind === 'constant' && off.holes.length
        ? off.fn.decl === fn.decl
        : termsEqual(off.fn, fn)
    if (!(found.decl as ConversionDecl).enabled) disabled.push(conversion)
    else if (!disabled.some(switchesOff)) enabled.push(conversion)
  }
  return enabled
}

/** Whether it makes a constant function of a value, as `K_conversion` does. */
export function isLambdaConversion({ fn }: Conversion): boolean {
  const outer = fn.kind === 'constant' && fn.decl.role === 'defined' ? fn.decl.definition : undefined
  if (!outer || !isLambda(outer) || !isLambda(outer.body)) return false
  return outer.variables.length === 1 && outer.body.body === outer.variables[0]
}

/** The conversion's holes as a value of type `from` fills them, where that fits its domain. */
export function accepting({ type, holes }: Conversion, from: Type): Unifier | undefined {
  const unifier = new Unifier(holes)
  return !isUnknown(structureOf(from)) && unifier.type(type.domain, from) ? unifier : undefined
}

/** Whether the actuals for `S: TYPE FROM T` are subtypes by their declarations and by judgements. */
function respectsBounds(reader: Reader, holes: readonly FormalDecl[], actuals: readonly Actual[]): boolean {
  return holes.every((hole, i) => {
    if (hole.kind !== 'type' || !hole.predicate || isOpen(actuals[i])) return true
    const above = instantiate((hole.definition as Subtype).base, holes, actuals)
    return isOpen(above) || judgementsAt(reader.place).subtype(actuals[i] as Type, above, false) !== undefined
  })
}

/** The function that converts `from` to `to`, in which actuals that neither type gives are unknown. */
function declaredConversion(reader: Reader, from: Type, to: Type, strict: boolean): Term | undefined {
  for (const conversion of conversionsAt(reader)) {
    const accepted = accepting(conversion, from)
    const unifier = accepted?.settled()
    if (!unifier?.type(conversion.type.range, to)) continue
    const { holes } = conversion
    const fn = instantiate(conversion.fn, holes, unifier.actuals)
    const { domain, range } = structureOf(typeOf(fn)) as FunctionType
    if (strict ? !sameDomains(from, domain) || !sameDomains(range, to) : fits(domain, range)) continue
    if (respectsBounds(reader, holes, unifier.actuals)) return fn
  }
  return undefined
}

export function converted(reader: Reader, fn: Term, term: Term): Term {
  const shown =
    fn.kind === 'constant' && fn.actuals.length ? new Constant(fn.decl, fn.actuals, { showActuals: true }) : fn
  const result = apply(shown, [term], { style: 'conversion' })
  const span = reader.notes.spans.get(term)
  return expandMacro(reader, span ? reader.notes.locate(result, span) : result)
}

/** A function that converts a tuple, record or function part by part. */
function partwiseConversion(reader: Reader, from: Type, to: Type): Term | undefined {
  const [a, b] = [structureOf(from), structureOf(to)]
  if (a.kind !== b.kind || isOpen(a) || isOpen(b) || isDependent(a) || isDependent(b)) return undefined
  const x = new Variable('x', a)
  const convert = (term: Term | undefined, type: Type | undefined): Term | undefined => {
    if (!term || !type) return undefined
    if (fits(typeOf(term), type)) return term
    const fn = findConversion(reader, typeOf(term), type)
    return fn && !isOpen(fn) ? converted(reader, fn, term) : undefined
  }
  const convertAll = (parts: readonly (readonly [Term, Type | undefined])[]): Term[] | undefined => {
    const values: Term[] = []
    for (const [term, type] of parts) {
      const value = convert(term, type)
      if (!value) return undefined
      values.push(value)
    }
    return values
  }
  let body: Term | undefined
  if (a.kind === 'tuple-type' && b.kind === a.kind && a.parts.length === b.parts.length) {
    const items = convertAll(b.parts.map((part, i) => [project(x, i), part.type]))
    body = items && new Tuple(items)
  } else if (a.kind === 'record-type' && b.kind === a.kind && a.fields.length === b.fields.length) {
    const values = convertAll(a.fields.map(({ name }) => [fieldOf(x, name), b.field(name)?.type]))
    body = values && new RecordLiteral(a.fields.map(({ name }, i) => ({ label: name, value: values[i] })))
  } else if (a.kind === 'function-type' && b.kind === a.kind) {
    const y = new Variable('y', b.domain)
    const argument = convert(y, a.domain)
    const value = convert(argument && apply(x, [argument]), b.range)
    body = value && lambda([y], value)
  }
  return body && lambda([x], body)
}

/** A conversion between types that do not fit each other. */
export function findConversion(reader: Reader, from: Type, to: Type): Term | undefined {
  return declaredConversion(reader, from, to, false) ?? partwiseConversion(reader, from, to)
}

/** Restricts or extends a function whose domain is not the expected one, where a conversion does that. */
export function adapt(reader: Reader, term: Term, expected: Type): Term {
  const wanted = structureOf(expected)
  if (wanted.kind !== 'function-type' || isOpen(wanted.domain)) return term
  const type = typeOf(term)
  const own = structureOf(type)
  if (own.kind !== 'function-type' || typesEqual(own.domain, wanted.domain)) return term
  const fn = declaredConversion(reader, type, expected, true)
  return fn && !isOpen(fn) ? converted(reader, fn, term) : term
}

/** The term of a draft at a place that expects this type. */
export function finish(reader: Reader, draft: Draft, expected: Type | undefined): Term {
  if (!expected) return draft.build(undefined)
  if (draft.options.some(({ type }) => fits(type, expected))) return adapt(reader, draft.build(expected), expected)
  if (draft.transparent) return draft.build(expected)
  for (const { type } of draft.options) {
    const guess = findConversion(reader, type, expected)
    if (!guess) continue
    const source = draft.build((structureOf(typeOf(guess)) as FunctionType).domain)
    const fn = findConversion(reader, typeOf(source), expected)
    if (!fn || isOpen(fn)) continue
    const { domain } = structureOf(typeOf(fn)) as FunctionType
    return adapt(reader, converted(reader, fn, adapt(reader, source, domain)), expected)
  }
  throw mismatch(draft, expected)
}
