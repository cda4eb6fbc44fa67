/** When a type is well formed. */
import { apply } from '../../logic/build'
import { BOOL, INT, INTEGER, NAT, NUMBER, REAL } from '../../logic/builtins'
import type { Decl } from '../../logic/declarations'
import { mentions } from '../../logic/free'
import { identical } from '../../logic/identity'
import { printType } from '../../logic/printer'
import { LiteralSubstitution } from '../../logic/substitution'
import { compatible, isDependent } from '../../logic/subtypes'
import { remember } from '../../logic/tables'
import { Tuple } from '../../logic/terms'
import { structureOf, type FunctionType, type Subtype, type Type } from '../../logic/types'
import { functionTypeOf, isBoolean, typeOf } from '../../logic/typing'
import type { Judgements } from '../judgements'
import { namedBy, type Named } from '../named-types'
import { binding, type Conditions } from '../obligations/conditions'
import { typeEquality } from '../obligations/subtyping'
import { malformed, type Derivation } from './derivation'

const PLAIN = new Set<Type>([BOOL, NUMBER, REAL, INTEGER, INT, NAT])

/** The types that asked for nothing, with what that rests on and the position from which on it is known. */
const faultless = new WeakMap<Judgements, WeakMap<Type, { grounds: readonly Decl[]; position: number }>>()

export function deriveType(derivation: Derivation, type: Type, conditions: Conditions): void {
  if (PLAIN.has(type) || (type.kind === 'base-type' && !type.actuals.length && !type.decl.theory.assumptions.length))
    return
  const { place } = derivation
  const table = remember(faultless, derivation.judgements, () => new WeakMap())
  const known = table.get(type)
  if (known && known.position <= place.position) return place.rely(known.grounds)
  const chosen = choose(derivation, type, conditions)
  derivation.adopt(chosen)
  if (!chosen.asked) table.set(type, { grounds: chosen.grounds, position: place.position })
}

/**
 * A type with a name is well formed if the name's arguments are legal, and also if what it stands for is well formed,
 * as `upto(n - 1)` is for `n = 0`. The name is only a hint of which declaration to try.
 */
function choose(derivation: Derivation, type: Type, conditions: Conditions): Derivation {
  const named = namedBy(type, derivation.place)
  const byName = named && derivation.attempt((part) => deriveNamed(part, named, conditions))
  if (byName && !byName.asked) return byName
  const byParts = derivation.attempt((part) => deriveParts(part, type, conditions))
  return byName && byParts.demands.length && byName.demands.every(derivation.choices.isEasy) ? byName : byParts
}

/** A type that was declared to have an element has one for all legal arguments. Gives whether these are easily seen to be. */
export function deriveInhabited(derivation: Derivation, type: Type, conditions: Conditions): boolean {
  const named = namedBy(type, derivation.place)
  const legality = named?.decl.inhabited && derivation.attempt((part) => deriveNamed(part, named, conditions))
  if (!legality || !legality.demands.every(derivation.choices.isEasy)) return false
  derivation.adopt(legality)
  return true
}

function deriveNamed(derivation: Derivation, { decl, actuals, args, params }: Named, conditions: Conditions): void {
  derivation.place.rely([decl])
  derivation.instance(decl, actuals, conditions)
  args.forEach((arg, i) => derivation.term(arg, params[i], conditions))
}

function deriveParts(derivation: Derivation, type: Type, conditions: Conditions): void {
  switch (type.kind) {
    case 'base-type':
      return derivation.instance(type.decl, type.actuals, conditions)
    case 'subtype':
      return deriveSubtype(derivation, type, conditions)
    case 'function-type':
      return deriveFunctionType(derivation, type, conditions)
    default: {
      const parts = type.kind === 'tuple-type' ? type.parts : type.fields
      if (isDependent(type)) derivation.bind(derivation.apart(parts, conditions), conditions)
      else for (const part of parts) derivation.type(part.type, conditions)
    }
  }
}

function deriveSubtype(derivation: Derivation, { base, predicate }: Subtype, conditions: Conditions): void {
  const shape = structureOf(typeOf(predicate))
  if (shape.kind !== 'function-type' || !compatible(shape.domain, base) || !isBoolean(apply(predicate, [shape.param])))
    malformed(`The predicate of a subtype of ${printType(base)} has another type`)
  derivation.term(predicate, undefined, conditions)
  const { domain } = functionTypeOf(predicate)
  if (identical(domain, base)) return
  derivation.type(base, conditions)
  derivation.raise(typeEquality(domain, base), conditions, { kind: 'subtype', subject: predicate, expected: base })
}

function deriveFunctionType(derivation: Derivation, type: FunctionType, conditions: Conditions): void {
  const { param, domain, range } = type
  derivation.type(domain, conditions)
  if (!mentions(range, param)) return derivation.type(range, conditions)
  // With a variable for each of several arguments, the demands read as the declaration does.
  const variables = derivation.apart(domain.kind === 'tuple-type' ? domain.parts : [param], conditions)
  const value = domain.kind === 'tuple-type' ? new Tuple(variables, domain) : variables[0]
  derivation.type(
    value === param ? range : new LiteralSubstitution().bind(param, value).type(range),
    binding(variables, conditions),
  )
}
