/** IMPORTING, theory abbreviations and declarations, LIBRARY and EXPORTING. */
import { ImportDecl, type Decl, type Import, type Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, instantiate } from '../../logic/substitution'
import {
  SourceError,
  type Actual,
  type Declaration,
  type Exporting,
  type Ident,
  type Name,
  type Span,
} from '../../syntax/tree'
import { NOT_FOUND } from '../api'
import { contextOf, type Visible } from '../context'
import { interpretedAs } from '../elaborate/mappings'
import { FollowUpError, idSpan, readActuals, wrongActualCount } from '../elaborate/names'
import type { Reader } from '../elaborate/reader'
import { checkInstance } from '../obligations/instances'
import { recordUse } from '../obligations/used-instances'
import type { TheoryBuilder } from './builder'
import { interpret } from './interpretation'

/** The instance that an abbreviation of this name stands for. */
export function abbreviated({ place }: Reader, name: Name): Import | undefined {
  const found = name.library ? undefined : place.lookup(name.id).find(({ decl }) => decl.kind === 'import')
  if (found?.decl.kind !== 'import') return undefined
  const { imported, formals } = found.decl
  const outer = found.actuals
  return {
    theory: imported.theory,
    actuals: outer && imported.actuals?.map((actual) => instantiate(actual, formals, outer)),
  }
}

/**
 * A theory that an earlier IMPORTING has brought along may be named without its library, or with that of a theory which
 * imports it.
 */
function broughtAlong({ place }: Reader, { id, library }: Name): Theory | undefined {
  const { context } = place
  const importers =
    library && [...context.instances.keys()].filter(({ theory }) => context.isInLibrary(theory, library))
  const seen = place
    .theoriesNamed(id)
    .filter((other) => other !== context && (!importers || importers.some(({ instances }) => instances.has(other))))
  return seen.length === 1 ? seen[0].theory : undefined
}

function findTheory(reader: Reader, name: Name): Import {
  const { context } = reader.place
  if (name.theory || name.declActuals)
    throw new SourceError('A theory is named as theory, theory[actuals] or library@theory[actuals]', name.span)
  const known = abbreviated(reader, name)
  if (known) return known
  const found = context.theory.isPrelude
    ? `The prelude has no theory ${name.id} before this one`
    : context.environment.findTheory(name.id, name.library ? context.library(name.library) : undefined)
  if (typeof found !== 'string') return { theory: found }
  const prelude = name.library
    ? undefined
    : (reader.place.preludeContext(name.id) ?? reader.place.preludeContext(`${name.id}_adt`))
  const theory = prelude?.theory ?? (found.startsWith(NOT_FOUND) ? broughtAlong(reader, name) : undefined)
  if (theory) return { theory }
  // Several imports may lead to one fault.
  const Fault = context.importFaults.has(found) ? FollowUpError : SourceError
  context.importFaults.add(found)
  throw new Fault(found, name.span)
}

/** The theory with the actuals written after its name. */
export function withWrittenActuals(reader: Reader, name: Name, { theory, actuals }: Import): Import {
  if (!name.actuals) return { theory, actuals: theory.formals.length ? actuals : [] }
  if (name.actuals.length !== theory.formals.length) throw wrongActualCount(name, theory, theory.formals)
  return { theory, actuals: readActuals(reader, name.actuals, theory.formals) }
}

export function makeVisible(
  builder: TheoryBuilder,
  { theory, actuals }: Import,
  via: readonly ImportDecl[],
  fromLibrary: boolean,
): void {
  builder.context.import({ context: contextOf(theory), actuals, via, fromLibrary })
}

/** The name of a theory that is given for the parameter or declaration `by`. It is imported where need be. */
function targetFor(builder: TheoryBuilder, owner: Name, by: ImportDecl, given: Actual): Name {
  if (given.kind !== 'name') throw new SourceError(`What is given for ${by.name} must be a theory`, given.span)
  const { name, span } = given
  const isDeclared = !name.mappings && abbreviated(builder.begin().reader, name)
  const alias = name.mappings && { id: `${owner.id}_${by.name}_${builder.context.end}`, span }
  if (!isDeclared) declareImport(builder, name, span, alias)
  return alias ?? name
}

/** The name without its actuals and mappings that are theories, and what is given for each of those. */
function takeTheories(
  builder: TheoryBuilder,
  name: Name,
  theory: Theory,
): { name: Name; targets: Map<ImportDecl, Name> } {
  const { theoryFormals } = contextOf(theory)
  const targets = new Map<ImportDecl, Name>()
  const mappings = name.mappings?.filter((mapping) => {
    const by = theory.declarations.find((decl) => decl.kind === 'import' && decl.name === mapping.name.id)
    const isPlain = !mapping.params.length && !mapping.declFormals.length && mapping.operator !== '::='
    if (by?.kind !== 'import' || !by.copies.length || !isPlain || (mapping.qualifier ?? 'theory') !== 'theory')
      return true
    targets.set(by, targetFor(builder, name, by, mapping.value))
    return false
  })
  if (!name.actuals || !theoryFormals.length) return { name: { ...name, mappings }, targets }
  const count = theory.formals.length + theoryFormals.length
  if (name.actuals.length !== count)
    throw new SourceError(
      `Wrong number of actuals for ${name.id}: it takes ${count}, not ${name.actuals.length}`,
      name.span,
    )
  for (const { position, by } of theoryFormals) targets.set(by, targetFor(builder, name, by, name.actuals[position]))
  const actuals = name.actuals.filter((_, i) => !theoryFormals.some(({ position }) => position === i))
  return { name: { ...name, mappings, actuals: actuals.length ? actuals : undefined }, targets }
}

/** The interpretations that stand inside the names of a declaration, inner ones first. */
function namesWithMappings(node: object, into: Name[] = []): Name[] {
  for (const key in node) {
    const part = node[key as keyof object] as unknown
    if (key !== 'span' && typeof part === 'object' && part) namesWithMappings(part, into)
  }
  if ((node as Name).mappings && (node as Name).theory) into.push(node as Name)
  return into
}

/** `t{{c := 0}}.f` interprets `t` just before its declaration, unless that has been done. */
export function declareInterpretationsIn(builder: TheoryBuilder, node: Declaration): void {
  for (const name of namesWithMappings(node)) {
    if (interpretedAs(builder.begin().reader, name).length) continue
    const theory = { ...name, id: name.theory!, theory: undefined, declActuals: undefined }
    declareImport(builder, theory, node.span, undefined, 'name')
  }
}

/**
 * It stands in an IMPORTING, in `alias: THEORY = name`, whose uninterpreted names are new ones, or inside a name.
 * An interpretation without actuals takes the theory's formals as its own, and so do its copies.
 */
export function declareImport(
  builder: TheoryBuilder,
  written: Name,
  span: Span,
  alias?: Ident,
  form: 'importing' | 'declaration' | 'name' = 'importing',
): ImportDecl {
  const found = findTheory(builder.begin().reader, written)
  if (found.theory === builder.theory) throw new FollowUpError(`${written.id} imports itself`, written.span)
  const { name, targets } = takeTheories(builder, written, found.theory)
  const isMapped = !!(name.mappings || name.target || targets.size)
  const { formals, assumptions } = found.theory
  const isOpen = isMapped && !name.actuals && !found.actuals && formals.length > 0
  if (isOpen && assumptions.length)
    throw new SourceError(`${name.id} has assumptions, so an interpretation of it needs its actuals`, name.span)
  const work = builder.begin(isOpen ? formals : [])
  const { reader, walk } = work
  const imported = isOpen ? { ...found, actuals: formals.map(formalAsActual) } : withWrittenActuals(reader, name, found)
  const { theory, actuals } = imported
  reader.refer(idSpan(name), theory)
  const isInterpreted = isMapped || (form === 'declaration' && !!actuals)
  if (walk && actuals) {
    walk.span = name.span
    // The assumptions of an interpretation are about the interpreted names, so its copies of them are asked for.
    checkInstance(walk, { theory, formals: theory.formals }, actuals, undefined, !isInterpreted)
    if (!isInterpreted) recordUse(builder.theory, theory, actuals)
  }
  const decl = new ImportDecl(alias?.id ?? '', builder.theory, imported)
  const filing = { span, name: alias, keys: alias ? [alias.id] : [], tccRoot: alias?.id ?? `IMP_${name.id}` }
  if (isInterpreted) {
    interpret(builder, work, decl, name, filing, targets, form === 'name')
    return decl
  }
  decl.legalizes.push({ imported })
  builder.settle(decl, work, filing)
  makeVisible(builder, imported, [decl], !!name.library)
  if (name.id !== theory.name) {
    for (const { theory } of contextOf(imported.theory).companions) makeVisible(builder, { theory }, [], !!name.library)
  }
  builder.theory.imports.push(imported)
  builder.commit(decl, work, filing)
  return decl
}

/** Hides from importers what the clause does not export. */
export function applyExporting(builder: TheoryBuilder, { names, but, with: theories }: Exporting): void {
  const { context, theory } = builder
  const listed = names === 'all' ? but : names
  for (const { id, span } of listed) {
    if (!context.ownEntries(id).length && !context.broken.has(id))
      throw new SourceError(`${id} is not declared in ${theory.name}`, span)
  }
  const isListed = (decl: Decl): boolean =>
    listed.some(
      ({ id, qualifier }) =>
        id === decl.name && (!qualifier || decl.kind === (typeof qualifier === 'string' ? qualifier : 'const')),
    ) ||
    (!!decl.generatedBy && isListed(decl.generatedBy))
  for (const decl of theory.declarations) {
    const isNamed = decl.kind === 'type' || decl.kind === 'const' || decl.kind === 'formula'
    if (isNamed && isListed(decl) === (names === 'all')) context.hidden.add(decl)
  }
  if (typeof theories === 'string') return
  const { reader } = builder.begin()
  const kept = theories.flatMap((name) => {
    const { theory, actuals } = withWrittenActuals(reader, name, findTheory(reader, name))
    return context.reachedFrom({ context: contextOf(theory), actuals, via: [], fromLibrary: false })
  })
  for (const visible of [...context.instances.values()].flat()) {
    const covers = ({ context, actuals, named }: Visible): boolean =>
      named && context === visible.context && (!actuals || !visible.actuals || actualsEqual(actuals, visible.actuals))
    if (!kept.some(covers)) context.hidden.add(visible)
  }
}
