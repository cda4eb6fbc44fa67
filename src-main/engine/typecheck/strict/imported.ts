/**
 * The theory instances that IMPORTINGs have shown to be legal. An instance inside an imported theory is legal only if
 * that theory has a legal instance itself, so an IMPORTING without actuals passes on less than it makes visible.
 */
import { builtinTheory, NO_THEORY } from '../../logic/builtins'
import type { Decl, ImportDecl, Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { isGeneric } from '../../logic/free'
import { formalNamedBy, Substitution } from '../../logic/substitution'
import { remember } from '../../logic/tables'
import type { Actual } from '../../logic/terms'
import type { Subtype, Type } from '../../logic/types'
import { contextOf } from '../context'
import { Inhabitation } from '../nonempty'
import { Place } from '../place'
import { judgementsAt } from './derivation'

export interface Imported {
  readonly actuals: readonly Actual[]
  /** The IMPORTINGs whose obligations show it, and whatever else that rests on. */
  readonly via: readonly Decl[]
  /** Whether it is legal whatever the parameters and assumptions of the importing theory are. */
  readonly standsAlone: boolean
}

const possible = new WeakMap<Theory, readonly Decl[] | undefined>()

/** Why the theory has some legal instance, where its formals' types show that. */
function whyPossible(theory: Theory): readonly Decl[] | undefined {
  if (theory.assumptions.length) return undefined
  const [context, relied] = [contextOf(theory), new Set<Decl>()]
  const isPossible = theory.formals.every((formal) => {
    const place = new Place(context, context.positions.get(formal) ?? 0, [], relied)
    // A type formal may be given a type with elements, or for `S: TYPE FROM T` all of T.
    const mayHaveElement = (type: Type): boolean => {
      const named = formalNamedBy(type)
      if (named?.kind === 'type' && !named.isStructural)
        return !named.definition || mayHaveElement((named.definition as Subtype).base)
      if (type.kind === 'function-type') return mayHaveElement(type.range)
      return new Inhabitation(place, judgementsAt(place)).holds(type)
    }
    if (formal.kind === 'const') return mayHaveElement(formal.type)
    return !formal.nonempty || !formal.definition || (!formal.isStructural && mayHaveElement(formal.definition))
  })
  return isPossible ? [...relied] : undefined
}

/** The instances of `target` that one IMPORTING shows to be legal. */
function shownBy(decl: ImportDecl, target: Theory): Imported[] {
  return decl.legalizes.flatMap(({ imported: { theory, actuals }, inner = [] }) => {
    const via = [decl, ...inner]
    if (theory === target) return actuals ? [{ actuals, via, standsAlone: false }] : []
    if (!contextOf(theory).instances.has(contextOf(target))) return []
    const instance = actuals && new Substitution().bindAll(theory.formals, actuals)
    return within(theory, target).flatMap((found): Imported[] => {
      if (found.standsAlone) return [found]
      return instance
        ? [{ actuals: instance.actuals(found.actuals), via: [...via, ...found.via], standsAlone: false }]
        : []
    })
  })
}

const finished = new WeakMap<Theory, Map<Theory, readonly Imported[]>>()

/** The distinct instances of `target` that are legal at the end of an imported theory. */
function within(theory: Theory, target: Theory): readonly Imported[] {
  return remember(
    remember(finished, theory, () => new Map()),
    target,
    () => {
      const all = importsOf(theory)
        .flatMap((decl) => shownBy(decl, target))
        .map((found) => {
          const why =
            found.standsAlone || found.actuals.some(isGeneric) ? undefined : remember(possible, theory, whyPossible)
          return why ? { ...found, via: [...found.via, ...why], standsAlone: true } : found
        })
      const best = all.toSorted((a, b) => Number(b.standsAlone) - Number(a.standsAlone))
      return best.filter((found, i) => best.findIndex((other) => actualsEqual(other.actuals, found.actuals)) === i)
    },
  )
}

const importsOf = (theory: Theory): ImportDecl[] => theory.declarations.filter((decl) => decl.kind === 'import')

const shown = new WeakMap<ImportDecl, Map<Theory, readonly Imported[]>>()

/** An instance equal to this one that an IMPORTING before the place has shown to be legal. */
export function importedInstance(place: Place, theory: Theory, actuals: readonly Actual[]): Imported | undefined {
  if (theory === NO_THEORY || theory === builtinTheory(theory.name)) return undefined
  for (const decl of importsOf(place.context.theory)) {
    if (!place.sees(decl)) break
    const instances = remember(
      remember(shown, decl, () => new Map<Theory, readonly Imported[]>()),
      theory,
      () => shownBy(decl, theory),
    )
    const found = instances.find((other) => actualsEqual(other.actuals, actuals))
    if (found) return found
  }
  return undefined
}
