/** Names and applications: overloading, fields used as functions, conversions of operators and arguments, macros. */
import { apply, headOf, tupleOf } from '../../logic/build'
import { forEachPart, isGeneric, mentions } from '../../logic/free'
import { applyReduced, instantiate, substitute } from '../../logic/substitution'
import { maximalType } from '../../logic/subtypes'
import { Binder, Constant, Variable, type Actual, type Hint, type Term } from '../../logic/terms'
import { functionType, structureOf, type FunctionType, type Type } from '../../logic/types'
import { functionTypeOf, rangeAt, typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { INFIX } from '../../syntax/operators'
import { lastLink } from './chains'
import { SourceError, type Expr, type ExprOf, type Name, type Span } from '../../syntax/tree'
import { NEARNESS } from '../context'
import { fits, isOpen, UNKNOWN, type Unifier } from '../unify'
import { BOOL, REAL, UNKNOWN_TERM } from '../../logic/builtins'
import { bestOfEachInstance } from './preferences'
import { spine, type Spine } from './choice'
import { accepting, conversionsAt, converted, findConversion, finish, isLambdaConversion } from './conversions'
import { describeOptions, mismatch, settled, type Draft, type Option } from './draft'
import { draftOf } from './expressions'
import { nameReadings, plainReading, type Reading } from './heads'
import { expandMacro } from './macros'
import { isBare, undeclared } from './names'
import { projectedBy } from './projections'
import type { Reader } from './reader'
import { usualSpelling } from './spellings'
import { fieldDraft, hasField, projectionDraft, tupleDraft } from './structures'

export function nameDraft(reader: Reader, name: Name, readings = nameReadings(reader, name)): Spine {
  return spine(readings, name.id, name.span, (term) => expandMacro(reader, term))
}

/** The term for an argument that a later type depends on, where its place cannot change it. */
export function dependency(draft: Draft, type: Type): Term {
  if (isOpen(type)) return UNKNOWN_TERM
  try {
    return draft.build(type)
  } catch (error) {
    if (error instanceof SourceError) return UNKNOWN_TERM
    throw error
  }
}

/** A lambda's body cannot take in the terms of a pattern whose types are still the formals. */
function inPattern(value: Term, pattern: Type, variable: Variable, { holes }: Unifier): Term {
  const isCalled = (node: Actual): boolean => {
    if (!mentions(node, variable)) return false
    const head = node.kind === 'application' ? headOf(node) : undefined
    let found = !!head && mentions(head, variable) && head.kind !== 'constant' && isGeneric(node)
    forEachPart(node, (part) => (found ||= node.kind !== 'variable' && isCalled(part)))
    return found
  }

  return value.kind === 'binder' && holes.length && isCalled(pattern) ? UNKNOWN_TERM : value
}

/** The types that a domain expects of `count` arguments, as parts that may depend on each other. */
function partsOf(domain: Type, count: number): readonly Variable[] | undefined {
  const shape = structureOf(domain)
  return count > 1 && shape.kind === 'tuple-type' && shape.parts.length === count ? shape.parts : undefined
}

export function finishArguments(reader: Reader, drafts: readonly Draft[], domain: Type, span: Span): Term[] {
  const parts = partsOf(domain, drafts.length)
  if (!parts) return [finish(reader, drafts.length === 1 ? drafts[0] : tupleDraft(reader, drafts, span), domain)]
  const args: Term[] = []
  for (const [i, draft] of drafts.entries())
    args.push(finish(reader, draft, substitute(parts[i].type, parts.slice(0, i), args)))
  return args
}

/** The two sides of `=` are compared in the largest type; a side that cannot tell its own type takes the other's. */
function finishEquality(reader: Reader, fn: Constant, sides: Reading['args'], hint: Hint | undefined): Term {
  const common = fn.actuals[0] as Type
  const type = fn.hint?.showActuals ? common : maximalType(common)
  const args = sides.map((side) =>
    finish(reader, side.draft, isOpen(side.type) && !side.draft.transparent ? common : type),
  )
  return apply(new Constant(fn.decl, [type], fn.hint), args, hint)
}

class Call {
  constructor(
    private readonly reader: Reader,
    private readonly drafts: readonly Draft[],
    private readonly span: Span,
    private readonly hint: Hint | undefined,
  ) {}

  /** The readings of the call where `operator` is read this way. With `converting`, arguments may be converted. */
  readings(operator: Reading, converting: boolean): Reading[] {
    let shape = structureOf(operator.pattern)
    if (shape.kind !== 'function-type') shape = structureOf(operator.unifier.instantiate(operator.pattern))
    if (shape.kind !== 'function-type') return []
    const domain =
      structureOf(shape.domain).kind === 'tuple-type' ? shape.domain : operator.unifier.instantiate(shape.domain)
    const parts = partsOf(domain, this.drafts.length)
    const drafts = parts || this.drafts.length === 1 ? this.drafts : [tupleDraft(this.reader, this.drafts, this.span)]
    let partial = [operator]
    for (const [i, draft] of drafts.entries()) {
      partial = partial.flatMap((reading) => {
        const earlier = reading.args.slice(operator.args.length)
        const pattern = parts
          ? this.substituted(parts[i].type, parts.slice(0, i), earlier, reading.unifier)
          : shape.domain
        return this.extended(reading, draft, pattern, converting)
      })
      if (partial.length > 1) partial = bestOfEachInstance(partial)
    }
    return partial.map((reading) => this.completed(operator, reading, shape))
  }

  /** The readings in which the last argument gives the instance, and the others are converted to fit it. */
  byLastArgument(operator: Reading): Reading[] {
    const shape = structureOf(operator.pattern)
    const parts = shape.kind === 'function-type' ? partsOf(shape.domain, this.drafts.length) : undefined
    if (!parts || operator.unifier.isComplete) return []
    return this.drafts.at(-1)!.options.flatMap(({ type }) => {
      const unifier = operator.unifier.copy()
      return unifier.type(parts.at(-1)!.type, type) ? this.readings({ ...operator, unifier }, true) : []
    })
  }

  private substituted(type: Type, variables: readonly Variable[], args: Reading['args'], unifier: Unifier): Type {
    const valueOf = (variable: Variable, i: number): Term =>
      mentions(type, variable) ? inPattern(dependency(args[i].draft, args[i].type), type, variable, unifier) : variable
    return variables.some((variable) => mentions(type, variable))
      ? substitute(type, variables, variables.map(valueOf))
      : type
  }

  private extended(reading: Reading, draft: Draft, pattern: Type, converting: boolean): Reading[] {
    const results: Reading[] = []
    const add = (unifier: Unifier, { type, nearness }: Option, conversions: number): number =>
      results.push({
        pattern: reading.pattern,
        unifier,
        nearness: reading.nearness,
        meaning: reading.meaning,
        args: [...reading.args, { draft, pattern, type, nearness }],
        isSettledEarly: reading.isSettledEarly,
        conversions: reading.conversions + conversions,
        build: reading.build,
      })
    for (const option of draft.options) {
      const unifier = reading.unifier.copy()
      if (unifier.type(pattern, option.type)) add(unifier, option, 0)
    }
    if (results.length || !converting) return results
    for (const option of draft.options) {
      const fn = findConversion(this.reader, option.type, reading.unifier.instantiate(pattern))
      const unifier = reading.unifier.copy()
      const type = fn && rangeAt(functionTypeOf(fn), [dependency(draft, option.type)])
      if (type && unifier.type(pattern, type)) add(unifier, { type, nearness: option.nearness }, 1)
    }
    if (results.length || !draft.transparent) return results
    // A record, a LET or a conditional may fit once its own parts are converted.
    const type = reading.unifier.instantiate(pattern)
    if (!isOpen(dependency(draft, type))) add(reading.unifier.copy(), { type, nearness: draft.options[0].nearness }, 1)
    return results
  }

  private completed(operator: Reading, reading: Reading, shape: FunctionType): Reading {
    const { reader, drafts, span, hint } = this
    const args = reading.args.slice(operator.args.length)
    const isDependent = mentions(shape.range, shape.param)
    const pattern = isDependent
      ? rangeAt(shape, [
          tupleOf(
            args.map(({ draft, type }) =>
              inPattern(dependency(draft, type), shape.range, shape.param, reading.unifier),
            ),
          ),
        ])
      : shape.range
    return {
      pattern,
      unifier: reading.unifier,
      nearness: reading.nearness,
      meaning: reading.meaning,
      args: reading.args,
      isSettledEarly: operator.args.length
        ? operator.isSettledEarly
        : reading.unifier.isComplete && !(reading.unifier.holes.length && args.every(({ type }) => type === REAL)),
      conversions: reading.conversions,
      build(actuals) {
        const fn = operator.build(actuals)
        const isEquality =
          fn.kind === 'constant' && (fn.decl.builtin === '=' || fn.decl.builtin === '/=') && args.length === 2
        if (isEquality) return reader.notes.locate(finishEquality(reader, fn, args, hint), span)
        return reader.notes.locate(
          apply(fn, finishArguments(reader, drafts, functionTypeOf(fn).domain, span), hint),
          span,
        )
      },
    }
  }

  /** Readings in which a conversion makes a function of the operator, as of a finite sequence. */
  throughConversion(operator: Draft): Reading[] {
    const { reader } = this
    return conversionsAt(reader).flatMap((conversion) => {
      if (isLambdaConversion(conversion) || fits(conversion.type.domain, conversion.type.range)) return []
      return operator.options.flatMap(({ type, nearness }) => {
        const unifier = accepting(conversion, type)
        if (!unifier) return []
        const convert = (source: Term, actuals: readonly Actual[]): Term =>
          converted(reader, instantiate(conversion.fn, conversion.holes, actuals), source)
        const build = (): Term => {
          const source = operator.build(type)
          return convert(source, accepting(conversion, typeOf(source))!.actuals)
        }
        const { domain, range, param } = conversion.type
        // Where the operator does not give its own type, as `null` does not, the arguments have to.
        const buildLate = (actuals: readonly Actual[]): Term =>
          convert(operator.build(instantiate(domain, conversion.holes, actuals)), actuals)
        const result = dependency({ ...settled(UNKNOWN_TERM, type, operator.span), build }, type)
        const reading = !isOpen(result)
          ? plainReading(typeOf(result), nearness, () => result)
          : isOpen(type) &&
            conversion.holes.length &&
            !mentions(range, param) &&
            plainReading(range, nearness, buildLate, unifier)
        return reading ? this.readings({ ...reading, conversions: 1 }, true) : []
      })
    })
  }
}

/** With K_conversion in force, `f(a, b)` over functions of a state is `LAMBDA s: f(a(s), b(s))`. */
function liftedDraft(
  reader: Reader,
  operator: Draft,
  drafts: readonly Draft[],
  span: Span,
  hint: Hint | undefined,
): Draft | undefined {
  if (!conversionsAt(reader).some(isLambdaConversion)) return undefined
  const shapes = [...drafts, operator].map(({ options }) => structureOf(options[0].type))
  const state = shapes.find((shape) => shape.kind === 'function-type' && !isOpen(shape.domain)) as
    FunctionType | undefined
  if (!state) return undefined
  const s = new Variable('s', state.domain)
  const atState = (draft: Draft): Draft => {
    if (!draft.options.some(({ type }) => fits(type, functionType(state.domain, UNKNOWN)))) return draft
    const lowered = callDraft(reader, draft, [settled(s, s.type, draft.span)], {
      span: draft.span,
      what: 'This function',
    })
    const build = (expected: Type | undefined): Term => {
      const isLowered = !expected || lowered.options.some(({ type }) => fits(type, expected))
      if (!isLowered) return draft.build(expected)
      const term = lowered.build(expected)
      return term.kind === 'application' && term.fn.hint?.style === 'conversion'
        ? applyReduced(term.fn, term.args)
        : term
    }
    return { span: draft.span, options: [...lowered.options, ...draft.options], build }
  }
  const call = new Call(reader, drafts.map(atState), span, hint)
  const readings = readingsOf(atState(operator), operator).flatMap((reading) => call.readings(reading, false))
  if (!readings.length) return undefined
  const body = spine(readings, 'This operator', span, (term) => term)
  return {
    span,
    options: body.options.map(({ type, nearness }) => ({ type: functionType(s.type, type), nearness })),
    build(expected) {
      const value = finish(reader, body, expected && (structureOf(expected) as FunctionType).range)
      return new Binder('lambda', [s], value, { style: 'conversion' })
    },
  }
}

function readingsOf(operator: Draft, named: Draft = operator): readonly Reading[] {
  if ('readings' in named) return (named as Spine).readings
  return operator.options.map(({ type, nearness }) => plainReading(type, nearness, () => operator.build(type)))
}

function explain(operator: Draft, drafts: readonly Draft[], { span, what }: Site): SourceError {
  const functions = operator.options
    .map(({ type }) => structureOf(type))
    .filter((shape) => shape.kind === 'function-type')
  if (!functions.length)
    return new SourceError(`${what} is applied to arguments, but has type ${describeOptions(operator)}`, operator.span)
  if ((what === '=' || what === '/=') && drafts.length === 2) {
    return new SourceError(
      `The two sides of ${what} have different types: ${drafts.map(describeOptions).join(' and ')}`,
      span,
    )
  }
  const arityOf = ({ domain }: FunctionType): number => {
    const shape = structureOf(domain)
    return shape.kind === 'tuple-type' ? shape.parts.length : 1
  }
  const suited = functions.filter((type) => arityOf(type) === drafts.length)
  if (!suited.length) {
    const counts = [...new Set(functions.map(arityOf))].sort().join(' or ')
    return new SourceError(`${what} takes ${counts} argument${counts === '1' ? '' : 's'}, not ${drafts.length}`, span)
  }
  const misses = suited.map(({ domain }) => {
    const wanted = partsOf(domain, drafts.length)?.map(({ type }) => type) ?? [domain]
    const culprits = [...drafts.keys()].filter((i) => !drafts[i].options.some(({ type }) => fits(type, wanted[i])))
    return { wanted, culprits }
  })
  // Where just one of the meanings takes any of the arguments, that is the one that was meant.
  const near = suited.length === 1 ? misses : misses.filter(({ culprits }) => culprits.length < drafts.length)
  const culprit = near.length === 1 ? near[0].culprits[0] : undefined
  if (culprit !== undefined)
    return mismatch(drafts[culprit], `type ${printType(near[0].wanted[culprit])} for this argument of ${what}`)
  const domains = suited
    .slice(0, 6)
    .map(({ domain }) => printType(domain))
    .join(', or ')
  return new SourceError(
    `${what} cannot be applied to ${drafts.map(describeOptions).join(', ')}: it takes ${domains}`,
    span,
  )
}

interface Site {
  readonly span: Span
  /** The operator's name, for messages. */
  readonly what: string
  readonly hint?: Hint
  /** Readings that do not come from the operator, such as a field's. */
  readonly others?: readonly Reading[]
}

export function callDraft(reader: Reader, operator: Draft, drafts: readonly Draft[], site: Site): Draft {
  const { span, what, hint, others = [] } = site
  const call = new Call(reader, drafts, span, hint)
  const operators = readingsOf(operator)
  const draftFor = (readings: readonly Reading[]): Spine =>
    spine(readings, what, span, (term) => expandMacro(reader, term))
  const direct = [...others, ...operators.flatMap((reading) => call.readings(reading, false))]
  if (direct.length) return draftFor(direct)
  let readings = operators.flatMap((reading) => call.readings(reading, true))
  const isClear = readings.some(({ meaning, unifier }) => meaning?.decl.builtin !== '=' && unifier.isComplete)
  const lifted = isClear ? undefined : liftedDraft(reader, operator, drafts, span, hint)
  if (lifted) return lifted
  if (!readings.length) readings = operators.flatMap((reading) => call.byLastArgument(reading))
  readings.push(...call.throughConversion(operator))
  if (!readings.length) throw explain(operator, drafts, site)
  return draftFor(readings)
}

function nameOfOperator(fn: Expr): string {
  return fn.kind === 'name' ? fn.name.id : fn.kind === 'apply' ? nameOfOperator(fn.fn) : 'This expression'
}

export function applicationDraft(reader: Reader, expr: ExprOf<'apply'>): Draft {
  const { fn, args, span, form } = expr
  if (!args.length) throw new SourceError('An application needs at least one argument', span)
  const first = draftOf(reader, args[0])
  const link = lastLink(expr)
  if (link && first.options.some(({ type }) => fits(type, BOOL)))
    return callDraft(reader, nameDraft(reader, { id: 'AND', span }), [first, draftOf(reader, link)], {
      span,
      what: 'AND',
    })
  const drafts = [first, ...args.slice(1).map((arg) => draftOf(reader, arg))]
  const site = { span, what: nameOfOperator(fn) }
  if (fn.kind !== 'name') return callDraft(reader, draftOf(reader, fn), drafts, site)
  const name = usualSpelling(reader, fn.name, drafts)
  const [only] = drafts.length === 1 && isBare(name) ? drafts : []
  const position = isBare(name) ? projectedBy(name) : undefined
  if (position !== undefined)
    return projectionDraft(reader, only ?? tupleDraft(reader, drafts, span), position, span, PREFIX)
  if (projectedBy(name) !== undefined) return callDraft(reader, draftOf(reader, fn), drafts, site)
  const field = only && hasField(only, name.id) ? fieldDraft(reader, only, name, span, PREFIX) : undefined
  const others = field?.options.map(({ type }) => plainReading(type, NEARNESS.field, () => field.build(type)))
  const readings = nameReadings(reader, name, !!only)
  if (readings.length || field)
    return callDraft(reader, nameDraft(reader, name, readings), drafts, {
      span,
      what: name.id,
      others,
      hint: form === 'prefix' && INFIX.has(name.id) && args.length === 2 ? PREFIX : undefined,
    })
  try {
    return fieldDraft(reader, only, name, span, PREFIX)
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    nameReadings(reader, name)
    throw undeclared(reader, name, 'a function')
  }
}

const PREFIX: Hint = { style: 'prefix' }
