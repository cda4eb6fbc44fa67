/** The typechecker's entry points. */
import type { FormulaDecl, Theory } from '../logic/declarations'
import type { Unit } from '../syntax/tree'
import type { CheckedUnit, Environment, Prelude, Reference, Scope } from './api'
import { contextOf, PreludeIndex } from './context'
import { checkDatatypeUnit } from './datatypes/declare'
import { placeOf } from './declarations/builder'
import { checkTheory } from './declarations/theory'
import { Place } from './place'
import { PlaceScope } from './scope'

const indexes = new WeakMap<Prelude, PreludeIndex>()

function check(unit: Unit, environment: Environment, isPrelude: boolean, lazy: boolean): CheckedUnit {
  const references = environment.references ? new Map<number, Reference>() : undefined
  const shared = {
    environment,
    prelude: indexes.get(environment.prelude)!,
    isPrelude,
    lazy,
    diagnostics: [],
    references,
  }
  const theories = unit.kind === 'theory' ? [checkTheory(shared, unit)] : checkDatatypeUnit(shared, unit)
  return { unit, theories, diagnostics: shared.diagnostics, references: [...(references?.values() ?? [])] }
}

export interface PreludeOptions {
  /** Becomes `Theory.source`; a function gives it for each unit. */
  readonly source?: string | ((unit: Unit) => string)
  /** Checks every declaration now, with TCCs. Otherwise the prelude is trusted, and read as far as it is used. */
  readonly thorough?: boolean
  readonly references?: boolean
}

/** Each unit sees all the units before it. */
export function loadPrelude(
  units: readonly Unit[],
  options: PreludeOptions = {},
): { prelude: Prelude; units: CheckedUnit[] } {
  const { source = 'prelude', thorough = false, references } = options
  const theories: Theory[] = []
  const prelude = { theories }
  indexes.set(prelude, new PreludeIndex())
  const findTheory = (name: string): string => `The prelude has no theory ${name}`
  const checked = units.map((unit) => {
    const environment = { source: typeof source === 'string' ? source : source(unit), prelude, findTheory, references }
    const result = check(unit, environment, true, !thorough)
    theories.push(...result.theories)
    return result
  })
  return { prelude, units: checked }
}

export function checkUnit(unit: Unit, environment: Environment): CheckedUnit {
  return check(unit, environment, false, false)
}

/** What precedes a formula, and so what its proof may use. */
export function scopeOf(formula: FormulaDecl): Scope {
  const context = contextOf(formula.theory)
  return new PlaceScope(placeOf(formula) ?? new Place(context, context.positions.get(formula) ?? 0))
}

export function scopeAtEnd(theory: Theory): Scope {
  const context = contextOf(theory)
  return new PlaceScope(new Place(context, context.end))
}
