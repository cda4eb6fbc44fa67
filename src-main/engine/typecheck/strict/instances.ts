/** When an instance of a declaration or a theory is legal: its actuals fit, and its assumptions hold. */
import { conjunction, forall } from '../../logic/build'
import {
  isFormal,
  type Decl,
  type FormalDecl,
  type FormulaDecl,
  type Theory,
  type TypeDecl,
} from '../../logic/declarations'
import { typesEqual } from '../../logic/equality'
import { allIdentical } from '../../logic/identity'
import { printType } from '../../logic/printer'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { compatible, isDependent } from '../../logic/subtypes'
import { Constant, isTerm, Variable, type Actual } from '../../logic/terms'
import { RecordType, type Subtype, type Type } from '../../logic/types'
import { contextOf } from '../context'
import { isAnswered } from '../obligations/assumptions'
import type { Conditions } from '../obligations/conditions'
import { malformed, type Derivation } from './derivation'
import { requireInScope } from './formals'
import { importedInstance } from './imported'

/** Whatever has formals: a declaration, or a whole theory. */
export type Parametric = Decl | { readonly theory: Theory; readonly formals: readonly FormalDecl[] }

/** What a declaration may have used. It cannot have used an assumption that comes after it. */
export function assumptionsOf(owner: Parametric): readonly FormulaDecl[] {
  const { assumptions, formals } = owner.theory
  if (!assumptions.length || formals.some((formal, i) => formal !== owner.formals[i])) return []
  const { positions } = contextOf(owner.theory)
  const position = positions.get(owner as Decl) ?? Infinity
  return assumptions.filter((assumption) => (positions.get(assumption) ?? -1) <= position)
}

/** Why an axiom or assumption is well typed, without the claim that it holds. */
export const groundsOfStatement = ({ tccs, reliesOn }: Decl): Decl[] => [...tccs, ...reliesOn]

/** The message for a type that cannot stand for the formal `T: TYPE <: R`, whatever is proved. */
export function structuralFault(formal: TypeDecl, actual: Type, instance: (type: Type) => Type): string | undefined {
  const wanted = (formal.definition as RecordType).fields.slice(0, -1)
  const has = ({ name, type }: Variable): boolean => {
    const field = actual.kind === 'record-type' && !isDependent(actual) ? actual.field(name) : undefined
    return !!field && typesEqual(field.type, instance(type))
  }
  if (wanted.every(has)) return undefined
  return `a record type with the fields of ${printType(new RecordType(wanted))}, and none that depends on another`
}

export function deriveActual(
  derivation: Derivation,
  { formals }: Parametric,
  actuals: readonly Actual[],
  index: number,
  conditions: Conditions,
): void {
  const [formal, actual] = [formals[index], actuals[index]]
  const instance = (type: Type): Type => instantiate(type, formals, actuals.slice(0, index))
  const refuse = (problem: string): never => malformed(`The actual for ${formal.name} must be ${problem}`)
  if (formal.kind === 'const')
    return isTerm(actual) ? derivation.term(actual, instance(formal.type), conditions) : refuse('an expression')
  if (isTerm(actual)) return refuse('a type')
  derivation.type(actual, conditions)
  const fault = formal.isStructural && structuralFault(formal, actual, instance)
  if (fault) refuse(fault)
  if (formal.predicate) {
    const [above, x] = [instance((formal.definition as Subtype).base), new Variable('x', actual)]
    if (!compatible(actual, above)) refuse(`a subtype of ${printType(above)}, which ${printType(actual)} is not`)
    const missing = derivation.subtyping.missing(x, above)
    const origin = { kind: 'subtype', subject: printType(actual), expected: above } as const
    if (missing.length) derivation.raise([forall([x], conjunction(missing))], conditions, origin)
  }
  if (formal.nonempty) derivation.requireNonempty(actual, conditions)
}

export function deriveInstance(
  derivation: Derivation,
  owner: Parametric,
  actuals: readonly Actual[],
  conditions: Conditions,
): void {
  const { theory, formals } = owner
  if (actuals.length !== formals.length) malformed(`An instance of ${theory.name} needs ${formals.length} actuals`)
  const { place } = derivation
  if ('kind' in owner && owner.kind === 'const' && isFormal(owner)) requireInScope(new Constant(owner), place)
  if (!formals.length && !theory.assumptions.length) return
  for (const actual of actuals) requireInScope(actual, place)
  const from = (first: number, part = derivation): void => {
    for (let i = first; i < formals.length; i++) deriveActual(part, owner, actuals, i, conditions)
  }
  const shared = actuals.slice(0, theory.formals.filter((formal, i) => formal === formals[i]).length)
  // Inside a theory its own formals are legal. A proof is kept from assumptions that come after it by their position.
  if (theory === place.context.theory && allIdentical(shared, formals.slice(0, shared.length).map(formalAsActual)))
    return from(shared.length)

  const anew = (part: Derivation): void => {
    from(0, part)
    for (const assumption of assumptionsOf(owner)) {
      part.place.rely(groundsOfStatement(assumption))
      const formula = instantiate(assumption.statement, formals, actuals)
      if (isAnswered(part.place, formula, part.judgements.checks.instance)) continue
      part.raise([formula], conditions, { kind: 'assuming', subject: `${theory.name}.${assumption.name}` })
    }
  }
  const direct = theory.assumptions.length ? undefined : derivation.attempt(anew)
  if (direct && !direct.asked) return derivation.adopt(direct)
  const imported = shared.length === theory.formals.length ? importedInstance(place, theory, shared) : undefined
  if (!imported) return direct ? derivation.adopt(direct) : anew(derivation)
  place.rely(imported.via)
  // An equal instance is legal, but these actuals may still have a part that is ill typed.
  for (const actual of allIdentical(shared, imported.actuals) ? [] : shared) {
    if (isTerm(actual)) derivation.term(actual, undefined, conditions)
    else derivation.type(actual, conditions)
  }
  from(shared.length)
}
