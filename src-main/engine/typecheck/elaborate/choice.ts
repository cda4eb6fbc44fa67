/** Choosing among the readings of an overloaded name, and completing its theory instance. */
import { actualsEqual } from '../../logic/equality'
import { isGeneric } from '../../logic/free'
import { isSubtype, maximalType } from '../../logic/subtypes'
import type { Actual, Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { SourceError, type Span } from '../../syntax/tree'
import { fits, isOpen, Unifier } from '../unify'
import { distinctOptions, misfit, mismatch, type Draft, type Option } from './draft'
import { describeReading, type Reading } from './heads'

export interface Spine extends Draft {
  readonly readings: readonly Reading[]
}

interface Candidate extends Option {
  readonly reading: Reading
}

function argumentMisfits({ args, unifier }: Reading): number[] {
  return args.map(({ pattern, type }) => misfit(type, unifier.instantiate(pattern)))
}

/** Whether the arguments and the expected type can give all the actuals. */
function isDetermined({ unifier, pattern, args }: Reading, expected: Type | undefined): boolean {
  if (unifier.isComplete || args.some(({ type }) => isOpen(type))) return true
  const completed = unifier.settled()
  if (expected) completed.type(pattern, expected)
  completed.defaultSupertypes()
  return completed.isComplete
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0)

/** In order: the candidates that do worse than others on one of these are dropped. */
const PREFERENCES: readonly ((candidate: Candidate, expected: Type | undefined) => number)[] = [
  ({ reading }) => reading.conversions,
  ({ reading }, expected) => Number(!isDetermined(reading, expected)),
  ({ reading }) => Number(reading.nearness >= 0.5),
  ({ reading, type }, expected) => Number(!reading.args.length && !!expected && misfit(type, expected) === 3),
  ({ reading }) => reading.nearness,
  ({ reading }) => reading.argNearness,
  ({ reading }) => argumentMisfits(reading).filter((degree) => degree === 3).length,
  ({ type }, expected) => Number(!!expected && misfit(type, expected) === 3),
  ({ reading }) => Number(reading.unifier.holes.length > 0),
  ({ reading }) => argumentMisfits(reading).filter((degree) => degree === 2).length,
  ({ reading }) => sum(argumentMisfits(reading)),
  ({ type }, expected) => (expected ? misfit(type, expected) : 0),
  ({ reading }) => Number(!reading.unifier.isComplete),
  ({ reading }) => reading.meaning?.decl.formals.length ?? 0,
  // After the mapping `f := f`, the interpretation's `f` is only another name for the theory's own.
  ({ reading }) => Number(!!reading.meaning?.decl.original),
]

function hasWiderDomain({ reading: wide }: Candidate, { reading: narrow }: Candidate): boolean {
  const domainOf = ({ args, unifier }: Reading): Type[] => args.map(({ pattern }) => unifier.instantiate(pattern))
  const [above, below] = [domainOf(wide), domainOf(narrow)]
  return above.length === below.length && below.every((type, i) => isSubtype(type, above[i]))
}

function choose(candidates: readonly Candidate[], expected: Type | undefined, what: string, span: Span): Reading {
  for (const preference of PREFERENCES) {
    if (candidates.length === 1) return candidates[0].reading
    const scores = candidates.map((candidate) => preference(candidate, expected))
    const best = Math.min(...scores)
    candidates = candidates.filter((_, i) => scores[i] === best)
  }
  const all = candidates
  const widest = all.filter((one) => !all.some((other) => hasWiderDomain(other, one) && !hasWiderDomain(one, other)))
  const [{ reading }] = widest
  const isSame = ({ reading: { meaning } }: Candidate): boolean =>
    meaning?.decl === reading.meaning?.decl && actualsEqual(meaning?.actuals ?? [], reading.meaning?.actuals ?? [])
  if (widest.every(isSame)) return reading
  const names = [...new Set(widest.map((candidate) => describeReading(candidate.reading)))]
  const how = names.length > 1 ? `Write one of ${names.join(', ')}` : `Add a type with ::, as in ${what}::T`
  throw new SourceError(`${what} is ambiguous. ${how}`, span)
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

function instanceOf(reading: Reading, expected: Type | undefined, what: string, span: Span): readonly Actual[] {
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
  throw new SourceError(
    `Cannot tell which instance of ${what} is meant: nothing here gives ${unknown.join(', ')}. Write ${what}[${formals}] with actuals`,
    span,
  )
}

/** The draft of a name, or of an application, with these readings. `what` is the name, for messages. */
export function spine(readings: readonly Reading[], what: string, span: Span, after: (term: Term) => Term): Spine {
  const candidates = readings.map((reading) => ({
    reading,
    type: reading.unifier.instantiate(reading.pattern),
    nearness: reading.nearness + reading.conversions * 10,
  }))
  const built = new Map<Reading, Term>()
  const options = distinctOptions(candidates)
  return {
    span,
    readings,
    options,
    build(expected) {
      const fitting = expected ? candidates.filter(({ type }) => fits(type, expected)) : candidates
      if (!fitting.length) throw mismatch({ span, options }, expected!)
      const reading = choose(fitting, expected, what, span)
      const isFixed = !followsExpected(reading)
      const term = (isFixed && built.get(reading)) || after(reading.build(instanceOf(reading, expected, what, span)))
      if (isFixed) built.set(reading, term)
      return term
    },
  }
}
