/** The typechecker's entry points. */
import type { FormulaDecl, Theory } from '../logic/declarations'
import type { Diagnostic, Unit } from '../syntax/tree'
import type { CheckedUnit, Environment, Prelude, PreludeGuide, QuickProver, Reference, Scope } from './api'
import { contextOf } from './context'
import { checkDatatypeUnit } from './datatypes/declare'
import { checkTheory } from './declarations/theory'
import { Place } from './place'
import { PreludeIndex } from './prelude-index'
import { PlaceScope } from './scope'
import { checkStrictly } from './strict/pass'

function check(unit: Unit, environment: Environment, preludeRank: number, lazy: boolean): CheckedUnit {
  const references = environment.references ? new Map<number, Reference>() : undefined
  const { index: prelude } = environment.prelude as IndexedPrelude
  const shared = { environment, prelude, preludeRank, lazy, diagnostics: [] as Diagnostic[], references }
  const theories = unit.kind === 'theory' ? [checkTheory(shared, unit)] : checkDatatypeUnit(shared, unit)
  const isWhole = !lazy && !environment.focus && shared.diagnostics.every(({ severity }) => severity)
  if (isWhole && !theories.some((theory) => contextOf(theory).hasSyntaxError))
    shared.diagnostics.push(...theories.flatMap(checkStrictly))
  return { unit, theories, diagnostics: shared.diagnostics, references: [...(references?.values() ?? [])] }
}

export interface PreludeOptions {
  /** Gives the `Theory.source` of a unit's theories. */
  sourceOf?(unit: Unit): string
  /** Checks every declaration now, with TCCs. Otherwise the prelude is trusted, and read as far as it is used. */
  readonly thorough?: boolean
  readonly references?: boolean
  readonly proveQuickly?: QuickProver
  /** That of an earlier load of the same units. With it, each unit waits until one of its names is looked up. */
  readonly guide?: PreludeGuide
  onDeclared?(unit: CheckedUnit): void
}

class IndexedPrelude implements Prelude {
  readonly index: PreludeIndex
  private readonly begun = new Set<number>()
  private readonly declared: CheckedUnit[] = []

  constructor(
    private readonly trees: readonly Unit[],
    private readonly options: PreludeOptions,
  ) {
    this.index = new PreludeIndex(options.guide, (position) => this.declare(position))
    if (!options.guide) this.declareAll()
  }

  get units(): readonly CheckedUnit[] {
    this.declareAll()
    return this.declared
  }

  get theories(): readonly Theory[] {
    return this.units.flatMap(({ theories }) => theories)
  }

  get guide(): PreludeGuide {
    return this.index.guide
  }

  private declareAll(): void {
    for (const position of this.trees.keys()) this.declare(position)
  }

  private declare(position: number): void {
    if (this.begun.has(position)) return
    this.begun.add(position)
    const { sourceOf, thorough, references, proveQuickly, onDeclared } = this.options
    const unit = this.trees[position]
    const findTheory = (name: string): string => `The prelude has no theory ${name}`
    const environment = { source: sourceOf?.(unit) ?? 'prelude', prelude: this, findTheory, references, proveQuickly }
    this.declared[position] = check(unit, environment, position, !thorough)
    onDeclared?.(this.declared[position])
  }
}

/** Each unit sees all the units before it. */
export function loadPrelude(units: readonly Unit[], options: PreludeOptions = {}): Prelude {
  return new IndexedPrelude(units, options)
}

export function checkUnit(unit: Unit, environment: Environment): CheckedUnit {
  return check(unit, environment, Infinity, false)
}

/** What precedes a formula, and so what its proof may use. */
export function scopeOf(formula: FormulaDecl): Scope {
  return new PlaceScope(Place.before(formula))
}

export function scopeAtEnd(theory: Theory): Scope {
  const context = contextOf(theory)
  return new PlaceScope(new Place(context, context.end))
}
