/** Typechecks units on demand, and again only when their text or something that they import has changed. */
import { basename, dirname } from 'node:path'
import { messageOf } from '../../shared/text'
import type { Theory } from '../engine/logic/declarations'
import { remember } from '../engine/logic/tables'
import { proveQuickly } from '../engine/proof/quick'
import type { Diagnostic, Span, Unit } from '../engine/syntax/tree'
import { checkUnit, loadPrelude } from '../engine/typecheck'
import type { CheckedUnit, Prelude } from '../engine/typecheck/api'
import type { Context } from './context'
import { stampOf } from './files/digest'
import { Snapshot } from './files/disk'
import { isFolder, type Layout, type TheoryName } from './layout'
import { readImage, writeImage } from './prelude-image'
import { SourceFile } from './source-file'

/** The answer to an IMPORTING: the theory with its unit, or a message. */
type Found = { readonly theory: Theory; readonly from: UnitResult } | string

export interface UnitResult extends CheckedUnit {
  readonly source: SourceFile
  /** The first error, syntax errors included. No proof over a unit that has one counts. */
  readonly error?: Diagnostic
  readonly lookups: readonly { readonly asked: TheoryName; readonly found: Found }[]
  /** The theories that it sees without importing them, besides the prelude. */
  readonly preludeLibrary: readonly Theory[]
  /** Names its file's text together with that of all it imports. */
  readonly stamp: string
}

export interface LoadedPrelude {
  readonly version: string
  readonly prelude: Prelude
  /** Of the units that have been declared. */
  readonly results: ReadonlyMap<Unit, UnitResult>
  /** Its first error. */
  readonly fault?: { readonly source: SourceFile; readonly error: Diagnostic }
}

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity !== 'warning'

const answerOf = (found: Found): Theory | string => (typeof found === 'string' ? found : found.theory)

function failure(unit: Unit, message: string): CheckedUnit {
  return { unit, theories: [], references: [], diagnostics: [{ message, span: unit.name.span }] }
}

export class Checker {
  /** The files that have been typechecked, each after those that it imports. */
  readonly checkedFiles = new Set<string>()
  private readonly sources = new Map<string, SourceFile>()
  private readonly results = new WeakMap<Unit, { result: UnitResult; generation: number; prelude: LoadedPrelude }>()
  private readonly homes = new WeakMap<Theory, UnitResult>()
  /** The units that are being checked, each waiting for the next. */
  private readonly active = new Set<Unit>()
  private loaded?: { prelude: LoadedPrelude; generation: number }

  constructor(private readonly layout: Layout) {}

  source(path: string): SourceFile {
    const missing = `Cannot read ${path}: there is no such file.`
    const snapshot = this.layout.contextOf(path).source(path) ?? new Snapshot('', missing)
    if (this.sources.get(path)?.snapshot.version !== snapshot.version)
      this.sources.set(path, new SourceFile(path, snapshot))
    return this.sources.get(path)!
  }

  unitsOf(path: string): readonly UnitResult[] {
    if (this.layout.isPreludeFile(path)) {
      const { prelude, results } = this.prelude()
      return prelude.units.map(({ unit }) => results.get(unit)!).filter(({ source }) => source.path === path)
    }
    const source = this.source(path)
    return source.parsed.units.map((unit) => this.check(source, unit))
  }

  /** The errors and warnings of a file within the spans, found quickly. Nothing of it is kept, so no proof rests on it. */
  glance(path: string, focus: readonly Span[]): Diagnostic[] {
    const [source, context] = [this.source(path), this.layout.contextOf(path)]
    const library = this.preludeLibraryOf(context)
    const own: Theory[] = []
    const look = (asked: TheoryName): Theory | string =>
      (asked.library ? undefined : own.find(({ name }) => name === asked.name)) ??
      answerOf(this.find(asked, context, source))
    return source.parsed.units.flatMap((unit) => {
      const checked = this.typecheck(source, unit, library, look, focus)
      own.push(...checked.theories)
      return checked.diagnostics
    })
  }

  /** The unit that declares a theory. A copy made by an interpretation has none. */
  homeOf(theory: Theory): UnitResult | undefined {
    return this.homes.get(theory)
  }

  prelude(): LoadedPrelude {
    const { generation } = this.layout.disk
    if (this.loaded?.generation === generation) return this.loaded.prelude
    const version = this.layout.preludeVersion()
    const prelude = this.loaded?.prelude.version === version ? this.loaded.prelude : this.loadPrelude(version)
    this.loaded = { prelude, generation }
    return prelude
  }

  /** Looks in the file itself, then in its context, then in the prelude libraries. */
  find(asked: TheoryName, context: Context, file?: SourceFile): Found {
    const isLocal = file && !asked.library && file.unit(asked.name)
    const place = isLocal ? { file: file.path, unit: asked.name } : this.layout.locate(asked, context)
    if (typeof place === 'string') return place
    const source = this.source(place.file)
    const unit = source.unit(place.unit)
    if (!unit) {
      const [error] = source.parsed.errors
      return error ? this.faulty(asked.name, source, error) : `${place.file} does not declare the theory ${asked.name}.`
    }
    const found = this.usable(source, unit)
    if (typeof found === 'string') return found
    const theory = found.theories.find(({ name }) => name === asked.name)
    if (theory || place.unit === asked.name) return { theory: theory ?? found.theories[0], from: found }
    return `Cannot find the theory ${asked.name}: ${place.unit} in ${place.file} does not generate it.`
  }

  private usable(source: SourceFile, unit: Unit): UnitResult | string {
    if (this.active.has(unit)) {
      const waiting = [...this.active]
      const cycle = [...waiting.slice(waiting.indexOf(unit)), unit].map(({ name }) => name.id)
      return `The imports form a cycle: ${cycle.join(' -> ')}.`
    }
    const isPrelude = this.layout.isPreludeFile(source.path)
    const result = isPrelude ? this.unitsOf(source.path).find((own) => own.unit === unit)! : this.check(source, unit)
    if (!result.error) return result
    const inherited = result.lookups.find(({ found }) => found === result.error!.message)
    return inherited ? result.error.message : this.faulty(unit.name.id, source, result.error)
  }

  private faulty(name: string, source: SourceFile, { span, message }: Diagnostic): string {
    const { line, column } = source.position(span.start)
    const { folder } = this.layout.root
    const file = dirname(source.path) === folder ? basename(source.path) : source.path
    return `The imported theory ${name} has an error at ${file}:${line}:${column}: ${message}`
  }

  private check(source: SourceFile, unit: Unit): UnitResult {
    const { generation } = this.layout.disk
    const prelude = this.prelude()
    const old = this.results.get(unit)
    if (old?.generation === generation) return old.result
    this.active.add(unit)
    try {
      const library = this.preludeLibraryOf(this.layout.contextOf(source.path))
      const isKept = old?.prelude === prelude && this.stillHolds(old.result, library)
      const result = isKept ? old.result : this.checkAnew(source, unit, library)
      this.results.set(unit, { result, generation, prelude })
      return result
    } finally {
      this.active.delete(unit)
    }
  }

  private stillHolds({ source, lookups, preludeLibrary, theories }: UnitResult, library: Theory[] | string): boolean {
    const context = this.layout.contextOf(source.path)
    return (
      theories.length > 0 &&
      typeof library !== 'string' &&
      library.length === preludeLibrary.length &&
      library.every((theory, index) => theory === preludeLibrary[index]) &&
      lookups.every(({ asked, found }) => answerOf(this.find(asked, context, source)) === answerOf(found))
    )
  }

  private checkAnew(source: SourceFile, unit: Unit, library: Theory[] | string): UnitResult {
    const context = this.layout.contextOf(source.path)
    const lookups = new Map<string, UnitResult['lookups'][number]>()
    const look = (asked: TheoryName): Theory | string =>
      answerOf(
        remember(lookups, JSON.stringify(asked), () => ({ asked, found: this.find(asked, context, source) })).found,
      )
    const checked = this.typecheck(source, unit, library, look)
    return this.adopt(source, checked, [...lookups.values()], typeof library === 'string' ? [] : library)
  }

  private typecheck(
    source: SourceFile,
    unit: Unit,
    library: Theory[] | string,
    look: (asked: TheoryName) => Theory | string,
    focus?: readonly Span[],
  ): CheckedUnit {
    if (typeof library === 'string') return failure(unit, library)
    if (source.unit(unit.name.id) !== unit) return failure(unit, `This file already declares a theory ${unit.name.id}.`)
    const context = this.layout.contextOf(source.path)
    try {
      return checkUnit(unit, {
        source: source.path,
        prelude: this.prelude().prelude,
        preludeLibrary: library,
        references: !focus && this.layout.options.references,
        focus,
        proveQuickly,
        findTheory: (name, from) => look({ name, library: from && this.layout.seenFrom(from, context) }),
        isInLibrary: (theory, from) => this.layout.holds(this.layout.seenFrom(from, context), theory.source, context),
        theoriesDeclaring: (id) => this.theoriesDeclaring(id, context),
      })
    } catch (error) {
      return failure(unit, `Internal error in the typechecker: ${messageOf(error)}`)
    }
  }

  private adopt(
    source: SourceFile,
    checked: CheckedUnit,
    lookups: UnitResult['lookups'] = [],
    preludeLibrary: readonly Theory[] = [],
  ): UnitResult {
    const imported = lookups.map(({ found }) => (typeof found === 'string' ? found : found.from.stamp))
    const stamp = stampOf(source.snapshot.version, [...imported, ...preludeLibrary.map((t) => this.homeOf(t)!.stamp)])
    const error = source.syntaxErrorsOf(checked.unit).find(isError) ?? checked.diagnostics.find(isError)
    const result = { ...checked, source, error, lookups, preludeLibrary, stamp }
    for (const theory of checked.theories) this.homes.set(theory, result)
    this.checkedFiles.add(source.path)
    return result
  }

  private preludeLibraryOf(context: Context): Theory[] | string {
    const theories: Theory[] = []
    for (const library of this.layout.preludeLibrariesOf(context)) {
      if (!isFolder(library.folder)) return `Cannot find the prelude library ${library.folder}.`
      for (const source of library.files().map((file) => this.source(file))) {
        for (const unit of source.parsed.units) {
          const result = this.usable(source, unit)
          if (typeof result === 'string') return `The prelude library ${library.folder} cannot be loaded. ${result}`
          theories.push(...result.theories)
        }
      }
    }
    return theories
  }

  private theoriesDeclaring(id: string, context: Context): string[] {
    const declares = (unit: Unit): boolean =>
      unit.kind === 'theory'
        ? unit.body.some((node) => 'name' in node && node.name?.id === id)
        : [unit.name, ...unit.constructors.flatMap(({ name, recognizer }) => [name, recognizer])].some(
            (name) => name.id === id,
          )
    const sources = context.files().map((file) => this.source(file))
    const units = sources.filter(({ text }) => text.includes(id)).flatMap(({ parsed }) => parsed.units)
    return units.filter(declares).map(({ name }) => name.id)
  }

  private loadPrelude(version: string): LoadedPrelude {
    const sources = this.layout.preludeFiles().map((file) => this.source(file))
    const thorough = this.layout.checksPrelude
    const imagePath = this.layout.preludeImagePath()
    const image = thorough ? undefined : readImage(imagePath, version)
    image?.files.forEach((tree, i) => (sources[i].parsed = tree))
    const sourceOf = new Map(sources.flatMap((source) => source.parsed.units.map((unit) => [unit, source] as const)))
    const results = new Map<Unit, UnitResult>()
    const prelude = loadPrelude([...sourceOf.keys()], {
      thorough,
      proveQuickly,
      references: thorough && this.layout.options.references,
      guide: image?.guide,
      sourceOf: (unit) => sourceOf.get(unit)!.path,
      onDeclared: (checked) => results.set(checked.unit, this.adopt(sourceOf.get(checked.unit)!, checked)),
    })
    const [fault] = sources.flatMap((source) => {
      const { errors, units } = source.parsed
      const error = errors.find(isError) ?? units.map((unit) => results.get(unit)?.error).find(Boolean)
      return error ? [{ source, error }] : []
    })
    if (!thorough && !image && !fault)
      writeImage(imagePath, version, { files: sources.map(({ parsed }) => parsed), guide: prelude.guide })
    return { version, prelude, results, fault }
  }
}
