/** The things that a name in an expression may be: bound variables, VARs and constants. */
import { apply } from '../../logic/build'
import type { ConstDecl, Decl, VarDecl } from '../../logic/declarations'
import { instantiate } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import { Constant, Variable, type Actual, type Hint, type Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { SourceError, type Name } from '../../syntax/tree'
import { NEARNESS } from '../context'
import { COTUPLE_NAME, cotupleConstants, cotupleType } from '../datatypes/cotuples'
import { fits, Unifier } from '../unify'
import type { Draft, Option } from './draft'
import { fullName, idSpan, isBare, meaningsOf, requireOwnActuals, undeclared, type Meaning } from './names'
import type { Reader } from './reader'
import { readActualType } from './types'

/** One way to read a name with the argument lists that have been applied to it so far. */
export interface Reading {
  /** Its type, in terms of the unifier's holes. */
  readonly pattern: Type
  readonly unifier: Unifier
  readonly nearness: number
  /** The constant at its head. */
  readonly meaning: Meaning<ConstDecl> | undefined
  /** The arguments so far, each with the option that it is read in and the type that it has to have. */
  readonly args: readonly (Option & { readonly draft: Draft; readonly pattern: Type })[]
  /** Whether its actuals were known by the end of its first argument list. */
  readonly isSettledEarly: boolean
  /** How many conversions it needs. */
  readonly conversions: number
  build(actuals: readonly Actual[]): Term
}

const NO_HOLES = new Unifier([])

export function plainReading(
  pattern: Type,
  nearness: number,
  build: Reading['build'],
  unifier = NO_HOLES,
  meaning?: Meaning<ConstDecl>,
): Reading {
  return {
    pattern,
    unifier,
    nearness,
    meaning,
    args: [],
    isSettledEarly: !unifier.holes.length,
    conversions: 0,
    build,
  }
}

function constantReading(meaning: Meaning<ConstDecl>, made: (constant: Constant) => Term, hint?: Hint): Reading {
  const { decl, actuals: known, nearness } = meaning
  const unifier = known.length < decl.formals.length ? new Unifier(decl.formals.slice(known.length)) : NO_HOLES
  const build = (actuals: readonly Actual[]): Term =>
    made(new Constant(decl, actuals.length ? [...known, ...actuals] : known, hint))
  return plainReading(instantiate(decl.type, decl.formals, known), nearness, build, unifier, meaning)
}

export function describeReading({ meaning, unifier }: Reading): string {
  if (!meaning) return 'a variable or field'
  return fullName(unifier.isComplete ? { ...meaning, actuals: [...meaning.actuals, ...unifier.actuals] } : meaning)
}

function hintOf(name: Name, decl: ConstDecl): Hint | undefined {
  const spelling = name.id === decl.name ? undefined : name.id
  if (!spelling && !name.actuals && !name.theory) return undefined
  const qualifier = name.theory && (name.library ? `${name.library}@${name.theory}` : name.theory)
  return { spelling, showActuals: !!name.actuals, qualifier }
}

const isValue = (decl: Decl): decl is ConstDecl | VarDecl => decl.kind === 'const' || decl.kind === 'var'

function namesOwnTheory({ place: { context } }: Reader, { theory, library, mappings, target }: Name): boolean {
  if (mappings || target || (theory && theory !== context.theory.name)) return false
  return !library || context.isInLibrary(context.theory, library)
}

function boundReadings(reader: Reader, name: Name): Reading[] {
  const readings: Reading[] = []
  for (let bound = reader.bound; bound; bound = bound.outer) {
    const { variable, span, target } = bound
    if (variable.name !== name.id) continue
    const isSelf = target !== undefined
    if (!isBare(name) && !(isSelf && namesOwnTheory(reader, name))) continue
    if (isSelf) requireOwnActuals(reader, name, (target as Decl).formals)
    const nearness = isSelf ? NEARNESS.theory - 0.25 : readings.length / 100
    readings.push(
      plainReading(variable.type, nearness, () => {
        if (span) reader.refer(idSpan(name), target ?? { kind: 'bound', name: name.id, span }, variable.type)
        return reader.notes.locate(variable, name.span)
      }),
    )
  }
  return readings
}

function freeReading(
  reader: Reader,
  name: Name,
  decl: VarDecl,
  free: Map<VarDecl, Variable>,
  nearness: number,
): Reading {
  return plainReading(decl.type, nearness, () => {
    const variable = remember(free, decl, () => new Variable(decl.name, decl.type))
    reader.place.rely([decl])
    reader.refer(idSpan(name), decl, decl.type)
    return reader.notes.locate(variable, name.span)
  })
}

/** `IN_1` and its kin take the cotuple type, or its parts, as actuals. */
function cotupleMeanings(reader: Reader, name: Name): Meaning<ConstDecl>[] {
  if (!COTUPLE_NAME.test(name.id) || !isBare({ ...name, actuals: undefined })) return []
  const types = name.actuals?.map((actual) => readActualType(reader, actual))
  if (!types) return cotupleConstants(name.id)
  const whole = types.length > 1 ? cotupleType(types) : types[0]
  return cotupleConstants(name.id).flatMap((meaning) =>
    whole?.kind === 'base-type' && meaning.decl.generatedBy === whole.decl
      ? { ...meaning, actuals: whole.actuals }
      : [],
  )
}

/** All the readings of a name on its own; `lenient` gives none in place of an error. */
export function nameReadings(reader: Reader, name: Name, lenient = false): Reading[] {
  let failure: SourceError | undefined
  const attempt = <T>(find: () => T[]): T[] => {
    try {
      return find()
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      failure ??= error
      return []
    }
  }
  const readings = attempt(() => boundReadings(reader, name))
  const isBound = readings.some(({ nearness }) => nearness < NEARNESS.field)
  const meanings = attempt(() => meaningsOf(reader, name, isValue))
  const variables = meanings.map(({ decl }) => decl).filter((decl) => decl.kind === 'var')
  const { free } = reader.session
  if (free && !isBound) {
    // A VAR that is declared again keeps its earlier meaning only where the later one has no use.
    const distinct = variables.filter((decl, i) => !variables.slice(0, i).some(({ type }) => fits(type, decl.type)))
    readings.push(...distinct.map((decl, i) => freeReading(reader, name, decl, free, NEARNESS.variable + i / 100)))
  }
  const constants = [...meanings, ...cotupleMeanings(reader, name)].filter(
    ({ decl }) => decl.kind === 'const',
  ) as Meaning<ConstDecl>[]
  for (const meaning of constants) {
    const made = (constant: Constant): Term => {
      if (reader.session.references) reader.refer(idSpan(name), meaning.decl, typeOf(constant))
      return reader.notes.locate(constant, name.span)
    }
    readings.push(constantReading(meaning, made, hintOf(name, meaning.decl)))
  }
  if (failure && !readings.length) throw failure
  if (readings.length || lenient) return readings
  if (!variables.length) throw undeclared(reader, name, 'a constant or variable')
  throw new SourceError(
    `The variable ${name.id} is free here: make it a parameter, or bind it with a quantifier`,
    name.span,
  )
}

/** A constant of the prelude that a notation stands for, applied to the arguments if there are any. */
export function notation(
  reader: Reader,
  at: Draft['span'],
  theory: string,
  name: string,
): (actuals: readonly Actual[], ...args: Term[]) => Term {
  const decl = reader.place.preludeConstant(theory, name)
  if (!decl) throw new SourceError(`This notation needs ${theory}.${name}, which the prelude has not declared yet`, at)
  return (actuals, ...args) => (args.length ? apply(new Constant(decl, actuals), args) : new Constant(decl, actuals))
}
