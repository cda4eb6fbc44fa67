/** From a name as written to the declarations and theory instances that it may mean. */
import { closest, distance } from 'fastest-levenshtein'
import type { Decl, FormalDecl, Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, instantiate } from '../../logic/substitution'
import type { Actual } from '../../logic/terms'
import { printTerm, printType } from '../../logic/printer'
import { isTerm } from '../../logic/terms'
import { lookalikeAdvice } from '../../syntax/operators'
import { isTypeExpr, SourceError, type Actual as ActualNode, type Name, type Span } from '../../syntax/tree'
import { contextOf, isLocal, type Found, type TheoryContext } from '../context'
import { readTerm } from './expressions'
import { interpretedAs } from './mappings'
import type { Reader } from './reader'
import { readActualType } from './types'

/** A declaration with the actuals that are known; the formals past them are still to be matched. */
export interface Meaning<D extends Decl = Decl> {
  readonly decl: D
  readonly actuals: readonly Actual[]
  readonly nearness: number
  /** How many IMPORTINGs lead to this instance; absent where none does. */
  readonly imports?: number
}

/** The use of a name whose declaration had an error, which has been reported there. */
export class FollowUpError extends SourceError {}

/** The span of the identifier itself in `theory[actuals].id`. */
export function idSpan({ span, id, theory, library }: Name): Span {
  if (theory && !/[\]}]$/.test(id)) return { start: span.end - id.length, end: span.end }
  const start = span.start + (library ? library.length + 1 : 0)
  return { start, end: Math.min(span.end, start + id.length) }
}

/** Reads actuals for the formals that follow those of `known`. */
export function readActuals(
  reader: Reader,
  nodes: readonly ActualNode[],
  formals: readonly FormalDecl[],
  known: readonly Actual[] = [],
): Actual[] {
  const actuals = [...known]
  for (const node of nodes) {
    const formal = formals[actuals.length]
    if (formal.kind === 'type') {
      actuals.push(readActualType(reader, node))
    } else {
      if (isTypeExpr(node))
        throw new SourceError(`The actual for ${formal.name} must be an expression, not a type`, node.span)
      const term = readTerm(reader, node, instantiate(formal.type, formals, actuals))

      actuals.push(reader.notes.normalized(term))
    }
  }
  return actuals
}

export function wrongActualCount(name: Name, theory: Theory, formals: readonly FormalDecl[]): SourceError {
  const wanted = formals.length ? `${formals.length} (${formals.map((formal) => formal.name).join(', ')})` : 'none'
  return new SourceError(
    `Wrong number of actuals for ${name.id}: ${theory.name} takes ${wanted}, not ${name.actuals!.length}`,
    name.span,
  )
}

/** Keeps what the prefix `theory.` or `abbreviation.` admits. */
function qualify(reader: Reader, name: Name, found: readonly Found[]): Found[] {
  const prefix = name.theory!
  const abbreviation = reader.place.lookup(prefix).find(({ decl }) => decl.kind === 'import')
  const copies = found.filter(({ entry }) => entry.qualifiers?.includes(prefix))
  if (copies.length) return copies
  if (abbreviation?.decl.kind !== 'import') {
    const isNamed = ({ name }: Theory): boolean =>
      name === prefix || name.replace(/_adt(_map|_reduce)?$/, '') === prefix
    return found.filter(({ entry }) => isNamed(entry.home.theory))
  }
  const { theory, actuals: own } = abbreviation.decl.imported
  const outer = abbreviation.actuals
  const actuals = outer && own?.map((actual) => instantiate(actual, abbreviation.decl.formals, outer))
  const via = [...abbreviation.via, abbreviation.decl]
  return found.filter(({ entry }) => entry.home === contextOf(theory)).map((one) => ({ ...one, actuals, via }))
}

/** A parameter, or a function inside its own definition, exists only in the instance that is being declared. */
export function requireOwnActuals(reader: Reader, name: Name, formals: readonly FormalDecl[]): void {
  const { theory } = reader.place.context
  const written = [...(name.actuals ?? []), ...(name.declActuals ?? [])]
  if (!written.length) return
  const skipped = name.actuals && (name.theory || name.declActuals) ? 0 : theory.formals.length
  const from = name.actuals && written.length !== formals.length - skipped ? 0 : skipped
  const own = formals.map(formalAsActual)
  const isOwn =
    (from + written.length === formals.length || written.length === theory.formals.length) &&
    actualsEqual(readActuals(reader, written, formals, own.slice(0, from)), own.slice(0, from + written.length))
  if (!isOwn) throw new SourceError(`Here ${name.id} can have no other actuals than its own parameters`, name.span)
}

/** Whether the actuals written in the name are those of the interpretation that has copied the declaration. */
function namesInterpretation(reader: Reader, { actuals: given }: Name, { decl, actuals: outer }: Found): boolean {
  const by = decl.copiedBy
  const { theory, actuals } = by!.imported
  if (!actuals || !outer || given!.length !== actuals.length || by!.formals.length > outer.length) return false
  const instance = actuals.map((actual) => instantiate(actual, by!.formals, outer))
  return actualsEqual(readActuals(reader, given!, theory.formals), instance)
}

function withActuals(reader: Reader, name: Name, found: Found): Meaning {
  const { decl, entry, actuals, nearness, via } = found
  const { formals } = decl
  const shared = Math.min(entry.home.theory.formals.length, formals.length)
  const given = entry.qualifiers && name.actuals && namesInterpretation(reader, name, found) ? undefined : name.actuals
  let known = actuals ?? []
  if (isLocal(decl)) {
    requireOwnActuals(reader, name, entry.home.theory.formals)
    return { decl, actuals: known, nearness, imports: 0 }
  }
  if (given && name.theory && entry.qualifiers?.includes(name.theory)) {
    // An interpretation that was given no actuals has left the parameters to its copies.
    if (!actuals || given.length !== decl.copiedBy!.formals.length - shared)
      throw new SourceError(`${name.theory} is not interpreted here with these actuals`, name.span)
    known = readActuals(reader, given, formals, known)
  } else if (given) {
    const areOwn = !name.theory && !name.declActuals && given.length === formals.length - shared
    if (areOwn && (actuals || !shared)) known = readActuals(reader, given, formals, known)
    else if (given.length === shared) known = readActuals(reader, given, formals)
    else throw wrongActualCount(name, entry.home.theory, formals)
  }
  if (name.declActuals) {
    if (known.length + name.declActuals.length !== formals.length) {
      throw new SourceError(`Wrong number of actuals for ${name.id}`, name.span)
    }
    known = readActuals(reader, name.declActuals, formals, known)
  }
  return { decl, actuals: known, nearness, imports: actuals && (shared ? via.length : 0) }
}

/** Whether the declaration, or one that it is a copy of, belongs to the library. */
function comesFrom(reader: Reader, decl: Decl | undefined, library: string): boolean {
  return !!decl && (reader.place.context.isInLibrary(decl.theory, library) || comesFrom(reader, decl.original, library))
}

/** The declarations of the wanted kinds that the name may mean, the latest first. */
export function meaningsOf<D extends Decl>(
  reader: Reader,
  written: Name,
  wanted: (decl: Decl) => decl is D,
): Meaning<D>[] {
  const { library, mappings } = written
  if (written.target || (mappings && !written.theory))
    throw new SourceError(
      'An interpretation stands after IMPORTING, or before a name as in t{{c := 0}}.f',
      written.span,
    )
  const candidates = mappings ? interpretedAs(reader, written) : reader.place.lookup(written.id)
  if (mappings && !candidates.length)
    throw new SourceError(
      `No interpretation of ${written.theory} with these mappings declares ${written.id} here`,
      written.span,
    )
  const name: Name = mappings ? { id: written.id, declActuals: written.declActuals, span: written.span } : written
  const all = candidates.filter(({ decl }) => wanted(decl) && (!library || comesFrom(reader, decl, library)))
  const found = name.theory ? qualify(reader, name, all) : all
  const meanings: Meaning[] = []
  let failure: SourceError | undefined
  for (const one of found) {
    if (name.actuals && meanings.some(({ decl }) => decl === one.decl)) continue
    try {
      let meaning = withActuals(reader, name, one)
      const isSame = (other: Pick<Found, 'decl' | 'actuals'>): boolean =>
        other.decl === meaning.decl && actualsEqual(other.actuals ?? [], meaning.actuals)
      if (name.actuals && meaning.imports !== 0) meaning = { ...meaning, imports: found.find(isSame)?.via.length }
      if (!meanings.some(isSame)) meanings.push(meaning)
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      if (!failure || failure.message.startsWith('Wrong number')) failure = error
    }
  }
  if (failure && !meanings.length) throw failure
  return meanings as Meaning<D>[]
}

/** Whether nothing is written but the identifier. */
export const isBare = ({ library, theory, actuals, declActuals, mappings, target }: Name): boolean =>
  !(library || theory || actuals || declActuals || mappings || target)

/** As the user would have to write it to mean just this. */
export function fullName({ decl, actuals }: Meaning): string {
  const shown = actuals.map((actual) => (isTerm(actual) ? printTerm(actual) : printType(actual)))
  return `${decl.theory.name}${shown.length ? `[${shown.join(', ')}]` : ''}.${decl.name}`
}

const KIND_NAMES: Partial<Record<Decl['kind'], string>> = {
  type: 'a type',
  const: 'a constant',
  var: 'a variable',
  formula: 'a formula',
  import: 'a theory',
}

/** Whether an error that is already reported may be why nothing has this name. */
export const isLostToError = ({ place: { context } }: Reader, id: string): boolean =>
  context.broken.has(id) || context.importFaults.size > 0

export function undeclared(reader: Reader, name: Name, wanted: string): SourceError {
  const { context } = reader.place
  const { id, theory, library, span } = name
  if (isLostToError(reader, id)) return new FollowUpError(`${id} is not declared`, span)
  const isOfLibrary = (other: TheoryContext): boolean => context.isInLibrary(other.theory, library!)
  if (library && !(theory && reader.place.theoriesNamed(theory).some(isOfLibrary)))
    return new SourceError(`Nothing called ${library}@${theory ?? id} is imported here`, span)
  if (theory && !reader.place.theoriesNamed(theory).length && !reader.place.lookup(theory).length) {
    return new SourceError(`The theory ${theory} is not imported here`, span)
  }
  if (theory) return new SourceError(`The theory ${theory} does not declare ${wanted} called ${id}`, span)
  const other = KIND_NAMES[reader.place.lookup(id)[0]?.decl.kind]
  if (other) return new SourceError(`${id} is ${other}, but ${wanted} is expected here`, span)
  const homes = context.environment.theoriesDeclaring?.(id) ?? []
  const elsewhere = homes.filter((home) => home !== context.theory.name)
  if (homes.length > elsewhere.length) {
    return new SourceError(`${id} is used before it is declared. A definition that uses itself must be RECURSIVE`, span)
  }
  if (elsewhere.length)
    return new SourceError(`${id} is not declared here. Add IMPORTING ${elsewhere[0]} to use it`, span)
  const advice = lookalikeAdvice(id)
  if (advice) return new SourceError(`${id} is not declared. ${advice}`, span)
  const error = new SourceError('', span)
  // The prover tries many texts that fail, and shows few of the messages.
  return Object.defineProperty(error, 'message', { get: () => `${id} is not declared${suggestion(reader, id)}` })
}

/** Of names that are equally close, one that begins with what was typed. */
function nearest(id: string, names: readonly string[]): string {
  return closest(id, [...names.filter((name) => name.startsWith(id)), ...names])
}

function suggestion(reader: Reader, id: string): string {
  const names = [...reader.place.context.keys()].filter(
    (key) => reader.place.lookup(key).length && !key.startsWith(' '),
  )
  for (let bound = reader.bound; bound; bound = bound.outer) names.unshift(bound.variable.name)
  const guess = names.find((key) => key.toLowerCase() === id.toLowerCase()) ?? nearest(id, names)
  const isClose =
    guess && distance(id.toLowerCase(), guess.toLowerCase()) <= Math.floor(id.length / 4) + Number(id.length === 3)
  return isClose ? `. Did you mean ${guess}?` : ''
}
