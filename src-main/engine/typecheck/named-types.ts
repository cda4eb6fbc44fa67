/** Reading a type as the use of a name. Its alias only suggests one, and is believed once it has been verified. */
import { isFormal, type Decl, type TypeDecl } from '../logic/declarations'
import { collectDeclarations, freeVariables, mentions } from '../logic/free'
import { identical } from '../logic/identity'
import { formalAsActual, Substitution } from '../logic/substitution'
import type { Actual, Term } from '../logic/terms'
import type { Type } from '../logic/types'
import type { Place } from './place'

/** `decl[actuals](args)`, where `params` are the types that the arguments need. None of them is known to be legal. */
export interface Named {
  readonly decl: TypeDecl
  readonly actuals: readonly Actual[]
  readonly args: readonly Term[]
  readonly params: readonly Type[]
}

const isLocal = (decl: Decl): boolean => isFormal(decl) || (decl.kind === 'const' && decl.role === 'skolem')

/**
 * Substitution passes by an alias, so what only the alias mentions may have been carried out of its scope, and then
 * stands for a value that need not exist.
 */
function isInScope(value: Actual, type: Type, place: Place): boolean {
  if (!freeVariables(value).every((variable) => mentions(type, variable))) return false
  const isSeen = (decl: Decl): boolean =>
    decl.generatedBy
      ? isSeen(decl.generatedBy)
      : place.locals.includes(decl as TypeDecl) || place.context.theory.formals.includes(decl as TypeDecl)
  return [...collectDeclarations(value, new Set())].every((decl) => !isLocal(decl) || isSeen(decl))
}

/** The defined type, declared before the place, that this one is identical to. */
export function namedBy(type: Type, place: Place): Named | undefined {
  const decl = type.alias?.decl
  if (!decl?.definition || decl.isFormal) return undefined
  if (decl.theory === place.context.theory && !place.sees(decl)) return undefined
  const { args, actuals: shown } = type.alias!
  // Inside its own theory a name is shown without the theory's actuals.
  const actuals = shown.length ? shown : decl.formals.map(formalAsActual)
  if (actuals.length !== decl.formals.length || args.length !== decl.params.length) return undefined
  if (!actuals.length && !args.length)
    return identical(decl.definition, type) ? { decl, actuals, args, params: [] } : undefined
  if (![...actuals, ...args].every((value) => isInScope(value, type, place))) return undefined
  const instance = new Substitution().bindAll(decl.formals, actuals).bindAll(decl.params, args)
  if (!identical(instance.type(decl.definition), type)) return undefined
  return { decl, actuals, args, params: decl.params.map((param) => instance.type(param.type)) }
}
