/** Which of several readings that all typecheck is meant. */
import { actualsEqual, typesEqual } from '../../logic/equality'
import { isSubtype } from '../../logic/subtypes'
import { type Type } from '../../logic/types'
import { NEARNESS } from '../context'
import { isOpen, isUnknown, sameDomains } from '../unify'
import type { Reading } from './heads'

/** A type that something has, and the type that its place asks for. */
type Placed = readonly [own: Type, wanted: Type]

/** The arguments of a reading, and its value where a type is expected. */
function placements({ args, unifier, pattern }: Reading, expected: Type | undefined): Placed[] {
  const given = args.map(({ type, pattern }): Placed => [type, unifier.instantiate(pattern)])
  return expected ? [...given, [unifier.instantiate(pattern), expected]] : given
}

/** Whether a function has to be restricted or extended. */
const changesDomain = ([own, wanted]: Placed): boolean => !sameDomains(own, wanted)

/**
 * Whether a parameter of a function type gets a function with another domain. An inferred instance has to do better:
 * it changes no domain at all, and no range of such a parameter. Without arguments it is the value's domain that counts.
 */
function alters(reading: Reading, expected: Type | undefined): boolean {
  if (!reading.args.length) return placements(reading, expected).some(changesDomain)
  const isInferred = reading.unifier.holes.length > 0
  return placements(reading, undefined).some(([own, wanted]) => {
    if (wanted.kind !== 'function-type') return isInferred && changesDomain([own, wanted])
    return isInferred ? !typesEqual(own, wanted) : isUnknown(own) || changesDomain([own, wanted])
  })
}

/** Another domain weighs more than a TCC, a TCC more than a subtype, and an argument more than the value. */
function looseness(reading: Reading, expected: Type | undefined): number {
  const weigh = (placed: Placed, i: number): number => {
    const [own, wanted] = placed
    if (changesDomain(placed)) return 1e9
    const degree = isOpen(own) || isOpen(wanted) ? 1 : typesEqual(own, wanted) ? 0 : isSubtype(own, wanted) ? 1 : 99
    return i < reading.args.length ? 100 * degree : degree
  }
  return sum(placements(reading, expected).map(weigh))
}

/** A function of the prelude that has just the types of its arguments is as near as one of a library. */
function nearnessOf(reading: Reading): number {
  const { nearness, args } = reading
  if (nearness <= NEARNESS.library || !args.length) return nearness
  return placements(reading, undefined).every(([own, wanted]) => typesEqual(own, wanted)) ? NEARNESS.library : nearness
}

/**
 * An inferred instance yields to an imported one, unless that is of another declaration and changes a domain. Of three
 * or more instances of one declaration, the others yield to those that this theory imports by name.
 */
function yields({ meaning }: Reading, _: Type | undefined, all: readonly Reading[]): number {
  if (!meaning) return 0
  const isImported = (other: Reading): boolean => !other.meaning || other.meaning.imports !== undefined
  const isRival = (other: Reading): boolean =>
    other.meaning?.decl === meaning.decl || !placements(other, undefined).some(changesDomain)
  if (meaning.imports === undefined) return all.some((other) => isImported(other) && isRival(other)) ? 2 : 0
  const instances = new Set(all.map((other) => other.meaning).filter((other) => other?.decl === meaning.decl))
  return Number(instances.size > 2 && meaning.imports !== 1 && [...instances].some((other) => other!.imports === 1))
}

const sum = (numbers: readonly (number | boolean)[]): number => numbers.reduce<number>((a, b) => a + Number(b), 0)

type Rule = (reading: Reading, expected: Type | undefined, all: readonly Reading[]) => number

/** Each rule decides among the readings that those before it find equally good. Less is better. */
const RULES: readonly Rule[] = [
  // 1. What needs no conversion, and then a variable before a constant, also among the arguments.
  ({ conversions, nearness, args }) =>
    1000 * (2 * conversions + Number(nearness >= NEARNESS.field)) +
    sum(args.map((arg) => arg.nearness >= NEARNESS.field)),
  // 2. What takes functions as they are.
  (reading, expected) => Number(alters(reading, expected)),
  // 3. The nearest declaration, and then the nearest arguments.
  (reading) => 1000 * nearnessOf(reading) + sum(reading.args.map((arg) => arg.nearness)),
  // 4. An instance that has been imported, before one that has to be inferred.
  yields,
  // 5. The closest types.
  looseness,
  // 6. A library before the prelude, the fewest parameters, and a declaration before the name that `f := f` gives it.
  ({ nearness, meaning }) =>
    1000 * nearness + 2 * (meaning?.decl.formals.length ?? 0) + Number(!!meaning?.decl.original),
]

function takesAllOf(wide: Reading, narrow: Reading): boolean {
  const [above, below] = [wide, narrow].map((reading) => placements(reading, undefined))
  return above.length === below.length && below.every(([, type], i) => isSubtype(type, above[i][1]))
}

function byRules(readings: readonly Reading[], expected: Type | undefined): readonly Reading[] {
  for (const rule of RULES) {
    if (readings.length === 1) break
    const scores = readings.map((reading, _, all) => rule(reading, expected, all))
    const best = Math.min(...scores)
    readings = readings.filter((_, i) => scores[i] === best)
  }
  return readings
}

/** The readings that no rule tells apart from the best. Of those, one that takes all the arguments of another wins. */
export function preferred(readings: readonly Reading[], expected: Type | undefined): readonly Reading[] {
  const best = byRules(readings, expected)
  if (best.length === 1) return best
  return best.filter((one) => !best.some((other) => takesAllOf(other, one) && !takesAllOf(one, other)))
}

/** Of the readings of one function that differ only in how the arguments are read, the best for each instance. */
export function bestOfEachInstance(readings: readonly Reading[]): Reading[] {
  const groups: Reading[][] = []
  for (const reading of readings) {
    const group = groups.find(([other]) => actualsEqual(other.unifier.actuals, reading.unifier.actuals))
    if (group) group.push(reading)
    else groups.push([reading])
  }
  return groups.map((group) => byRules(group, undefined)[0])
}
