/** Choosing among the readings of an overloaded name, and completing its theory instance. */
import { actualsEqual, termsEqual } from '../../logic/equality'
import { isGeneric } from '../../logic/free'
import { isSubtype, maximalType } from '../../logic/subtypes'
import { remember } from '../../logic/tables'
import type { Actual, Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { SourceError, type Span } from '../../syntax/tree'
import { fits, isOpen, Unifier } from '../unify'
import { distinctOptions, mismatch, type Draft } from './draft'
import { describeReading, type Reading } from './heads'
import { preferred } from './preferences'

export interface Spine extends Draft {
  readonly readings: readonly Reading[]
}

/**
 * The first argument list decides the instance if it can. Where it cannot, for a constructor, and where only list
 * literals would decide, the expected type comes first, so that the arguments are checked against it one by one.
 */
function followsExpected({ meaning, unifier, args, isSettledEarly }: Reading): boolean {
  if (!isSettledEarly) return true
  if (!unifier.holes.length) return false
  const deciding = args.filter(({ pattern }) => isGeneric(pattern))
  return !!meaning?.decl.constructs || (deciding.length > 0 && deciding.every(({ draft }) => draft.isList))
}

function narrowed({ unifier, pattern }: Reading, expected: Type): Unifier {
  const wanted = new Unifier(unifier.holes)
  if (!wanted.type(pattern, expected)) return unifier
  return unifier.narrowedBy(wanted, (own, narrower) => isSubtype(narrower, own) || maximalType(narrower) !== narrower)
}

function instanceOf(
  reading: Reading,
  expected: Type | undefined,
  what: string,
  span: Span,
): readonly Actual[] | SourceError {
  if (!reading.unifier.holes.length) return []
  let unifier = (expected && followsExpected(reading) ? narrowed(reading, expected) : reading.unifier).settled()
  if (expected && !unifier.isComplete) unifier.type(reading.pattern, expected)
  for (const { draft, pattern, type } of reading.args) {
    if (unifier.isComplete) break
    if (!isOpen(type)) continue
    try {
      const built = typeOf(draft.build(unifier.instantiate(pattern)))
      ;(unifier = unifier.settled()).type(pattern, built)
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
    }
  }
  if (!unifier.isComplete) (unifier = unifier.settled()).defaultSupertypes()
  if (unifier.isComplete) return unifier.actuals
  const unknown = unifier.holes.filter((_, i) => !unifier.isKnown(i)).map(({ name }) => name)
  const formals = unifier.holes.map(({ name }) => name).join(', ')
  return new SourceError(
    `Cannot tell which instance of ${what} is meant: nothing here gives ${unknown.join(', ')}. Write ${what}[${formals}] with actuals`,
    span,
  )
}

type Choice = { readonly reading: Reading; readonly actuals: readonly Actual[] }

/** The best readings among those whose instance can be told. */
function choose(readings: readonly Reading[], expected: Type | undefined, what: string, span: Span): Choice[] {
  let failure: SourceError | undefined
  while (readings.length) {
    const best = preferred(readings, expected)
    const choices = best.flatMap((reading) => {
      const actuals = instanceOf(reading, expected, what, span)
      if (!(actuals instanceof SourceError)) return [{ reading, actuals }]
      failure ??= actuals
      return []
    })
    if (choices.length) return choices
    readings = readings.filter((reading) => !best.includes(reading))
  }
  throw failure!
}

const isSameHead = ({ meaning: a }: Reading, { meaning: b }: Reading): boolean =>
  a?.decl === b?.decl && actualsEqual(a?.actuals ?? [], b?.actuals ?? [])

function ambiguity(choices: readonly Choice[], what: string, span: Span): SourceError {
  const names = [...new Set(choices.map(({ reading }) => describeReading(reading)))]
  const how = names.length > 1 ? `Write one of ${names.join(', ')}` : `Add a type with ::, as in ${what}::T`
  return new SourceError(`${what} is ambiguous. ${how}`, span)
}

/** The draft of a name, or of an application, with these readings. `what` is the name, for messages. */
export function spine(readings: readonly Reading[], what: string, span: Span, after: (term: Term) => Term): Spine {
  const candidates = readings.map((reading) => ({
    reading,
    type: reading.unifier.instantiate(reading.pattern),
    nearness: reading.nearness + reading.conversions * 10,
  }))
  const built = new Map<Reading, Term>()
  const termOf = ({ reading, actuals }: Choice): Term => {
    const make = (): Term => after(reading.build(actuals))
    return followsExpected(reading) ? make() : remember(built, reading, make)
  }
  const options = distinctOptions(candidates)
  return {
    span,
    readings,
    options,
    build(expected) {
      const fitting = expected ? candidates.filter(({ type }) => fits(type, expected)) : candidates
      if (!fitting.length) throw mismatch({ span, options }, expected!)
      const choices = choose(
        fitting.map(({ reading }) => reading),
        expected,
        what,
        span,
      )
      const [first] = choices
      // Rivals that come to the same term, as a macro and its expansion do, leave no doubt.
      const rivals = choices.filter(({ reading }) => !isSameHead(reading, first.reading)).map(termOf)
      const term = termOf(first)
      if (rivals.some((rival) => !termsEqual(rival, term))) throw ambiguity(choices, what, span)
      return term
    },
  }
}
