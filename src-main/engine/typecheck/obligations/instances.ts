/** The TCCs of a theory instance: its actuals' types, their nonemptiness, and the ASSUMING part. */
import { conjunction, forall } from '../../logic/build'
import { builtinTheory } from '../../logic/builtins'
import type { Decl, FormalDecl, Theory } from '../../logic/declarations'
import { actualsEqual, typesEqual } from '../../logic/equality'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { compatible, isDependent } from '../../logic/subtypes'
import { isTerm, Variable, type Actual } from '../../logic/terms'
import { RecordType, type Subtype, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError } from '../../syntax/tree'
import { contextOf } from '../context'
import type { Checks } from '../judgements'
import { Notes } from '../notes'
import type { Place } from '../place'
import { isAnswered } from './assumptions'
import type { Conditions } from './conditions'
import { Walk } from './walk'

/** Whatever has formals: a declaration, or a whole theory. */
export interface Parametric {
  readonly theory: Theory
  readonly formals: readonly FormalDecl[]
}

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
  if (formal.isStructural) {
    const wanted = (formal.definition as RecordType).fields.slice(0, -1)
    const has = ({ name, type }: Variable): boolean => {
      const field = actual.kind === 'record-type' && !isDependent(actual) ? actual.field(name) : undefined
      return !!field && typesEqual(field.type, instantiate(type, formals.slice(0, index), actuals.slice(0, index)))
    }
    if (!wanted.every(has))
      refuse(`a record type with the fields of ${printType(new RecordType(wanted))}, and none that depends on another`)
  }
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

/** With `reuses`, an assumption that has been answered for is not raised again. A declaration raises it, as in PVS. */
export function checkInstance(
  walk: Walk,
  owner: Parametric,
  actuals: readonly Actual[],
  conditions: Conditions,
  reuses = walk.inProof,
): void {
  const { theory, formals } = owner
  if (actuals.length !== formals.length)
    throw new Error(`An instance of ${theory.name} needs ${formals.length} actuals`)
  if (!formals.length && !theory.assumptions.length) return
  const shared = formals.filter((formal, i) => formal === theory.formals[i]).length
  const assumptions = shared === theory.formals.length ? theory.assumptions : []
  const isFree = theory === builtinTheory(theory.name) || (!assumptions.length && formals.every(isPlain))
  const established =
    !isFree && shared === theory.formals.length && isEstablished(walk.place, theory, actuals.slice(0, shared))
  actuals.forEach((actual, i) => {
    if (!isTerm(actual)) walk.type(actual as Type, conditions)
    if (!isFree && (!established || i >= shared)) checkActual(walk, owner, actuals, i, conditions)
    else if (isTerm(actual) && walk.notes.needsCheck(actual)) walk.term(actual, typeOf(actual), conditions)
  })
  if (established) return
  for (const assumption of assumptions) {
    const formula = instantiate(assumption.statement, formals, actuals)
    if (reuses && isAnswered(walk.place, formula, isLegal)) continue
    walk.raise([formula], conditions, { kind: 'assuming', subject: `${theory.name}.${assumption.name}` })
  }
}

/** Whether the check raises nothing. */
function passes(walk: Walk, check: (walk: Walk) => void): boolean {
  try {
    check(walk)
  } catch (error) {
    if (error instanceof SourceError) return false
    throw error
  }
  return !walk.obligations.length
}

/** For actuals that were found by matching, and may not even be well typed. */
function isLegal(place: Place, decl: Decl, actuals: readonly Actual[]): boolean {
  return passes(new Walk(place, new Notes(false)), (walk) => checkInstance(walk, decl, actuals, undefined, true))
}

export const NO_PROOF_NEEDED: Checks = {
  instance: (place, decl, actuals) =>
    passes(new Walk(place), (walk) => checkInstance(walk, decl, actuals, undefined, true)),
  term: (place, term) => passes(new Walk(place, new Notes(false)), (walk) => walk.term(term, undefined, undefined)),
}
