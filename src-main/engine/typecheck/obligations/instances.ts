/** The TCCs of a theory instance: its actuals' types, their nonemptiness, and the ASSUMING part. */
import { conjunction, forall } from '../../logic/build'
import { builtinTheory } from '../../logic/builtins'
import type { FormalDecl, Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { compatible } from '../../logic/subtypes'
import { isTerm, Variable, type Actual } from '../../logic/terms'
import type { Subtype, Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError } from '../../syntax/tree'
import { contextOf } from '../context'
import type { Place } from '../place'
import { judgementsAt } from '../strict/derivation'
import { structuralFault, type Parametric } from '../strict/instances'
import { isAnswered } from './assumptions'
import type { Conditions } from './conditions'
import { checkTypeActual } from './types'
import { hasUsed, recordUse } from './used-instances'
import type { Walk } from './walk'

export const isPlain = (formal: FormalDecl): boolean => formal.kind === 'type' && !formal.nonempty && !formal.definition

/** Whether the theory's instance is the one being declared, or one that an IMPORTING has answered for. */
function isEstablished(place: Place, theory: Theory, actuals: readonly Actual[]): boolean {
  if (theory === place.context.theory)
    return actualsEqual(actuals, theory.formals.slice(0, actuals.length).map(formalAsActual))
  const visible = place
    .instancesOf(contextOf(theory))
    .find((other) => other.actuals && actualsEqual(other.actuals, actuals))
  if (visible) place.rely(visible.via)
  return visible !== undefined
}

const hasGuard = (conditions: Conditions): boolean => !!conditions && (!!conditions.guard || hasGuard(conditions.outer))

function checkActual(
  walk: Walk,
  { formals }: Parametric,
  actuals: readonly Actual[],
  index: number,
  conditions: Conditions,
): void {
  const [formal, actual] = [formals[index], actuals[index]]
  const refuse = (problem: string): never => {
    throw new SourceError(`The actual for ${formal.name} must be ${problem}`, walk.span ?? { start: 0, end: 0 })
  }
  if (formal.kind === 'const') {
    const expected = instantiate(formal.type, formals, actuals)
    if (!isTerm(actual)) return refuse('an expression')
    if (walk.notes.needsCheck(actual)) walk.term(actual, expected, conditions)
    else walk.requireOfParts(actual, expected, conditions)
    return
  }
  if (isTerm(actual)) return refuse('a type')
  const earlier = (type: Type): Type => instantiate(type, formals, actuals.slice(0, index))
  const fault = formal.isStructural && structuralFault(formal, actual, earlier)
  if (fault) refuse(fault)
  if (formal.predicate) {
    const above = instantiate((formal.definition as Subtype).base, formals, actuals)
    if (!compatible(actual, above)) refuse(`a subtype of ${printType(above)}, which ${printType(actual)} is not`)
    const x = new Variable('x', actual)
    const missing = walk.subtyping.missing(x, above)
    if (missing.length)
      walk.raise([forall([x], conjunction(missing))], conditions, {
        kind: 'subtype',
        subject: printType(actual),
        expected: above,
      })
  }
  if (formal.nonempty) walk.requireNonempty(actual, conditions)
}

export function checkInstance(
  walk: Walk,
  owner: Parametric,
  actuals: readonly Actual[],
  conditions: Conditions,
  withAssumptions = true,
): void {
  const { theory, formals } = owner
  if (actuals.length !== formals.length)
    throw new Error(`An instance of ${theory.name} needs ${formals.length} actuals`)
  if (!formals.length && !theory.assumptions.length) return
  const shared = formals.filter((formal, i) => formal === theory.formals[i]).length
  const assumptions = withAssumptions && shared === theory.formals.length ? theory.assumptions : []
  const isFree = theory === builtinTheory(theory.name) || (!assumptions.length && formals.every(isPlain))
  const established =
    !isFree && shared === theory.formals.length && isEstablished(walk.place, theory, actuals.slice(0, shared))
  actuals.forEach((actual, i) => {
    if (!isTerm(actual)) checkTypeActual(walk, actual as Type, conditions)
    if (!isFree && (!established || i >= shared)) checkActual(walk, owner, actuals, i, conditions)
    else if (isTerm(actual) && walk.notes.needsCheck(actual)) walk.term(actual, typeOf(actual), conditions)
  })
  const [user, instance] = [walk.place.context.theory, actuals.slice(0, shared)]
  if (!assumptions.length || established) return
  if (!walk.inProof) {
    if (hasUsed(user, theory, instance)) return
    if (!hasGuard(conditions)) recordUse(user, theory, instance)
  }
  for (const assumption of assumptions) {
    const formula = instantiate(assumption.statement, formals, actuals)
    // A declaration raises it even where it has been answered for, as in PVS.
    if (walk.inProof && isAnswered(walk.place, formula, judgementsAt(walk.place).checks.instance)) continue
    walk.raise([formula], conditions, { kind: 'assuming', subject: `${theory.name}.${assumption.name}` })
  }
}
