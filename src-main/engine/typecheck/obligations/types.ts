/** The TCCs of the terms inside a type that the text spells out. */
import { BOOL, INT, INTEGER, NAT, NUMBER } from '../../logic/builtins'
import { mentions } from '../../logic/free'
import { instantiate, substitute } from '../../logic/substitution'
import { isDependent } from '../../logic/subtypes'
import { isTerm, type Variable } from '../../logic/terms'
import type { Type } from '../../logic/types'
import type { TypeUse } from '../notes'
import { binding, type Conditions } from './conditions'
import { checkInstance, isPlain } from './instances'
import type { Walk } from './walk'

/**
 * With `lenient`, the arguments of a type such as `upto(n - 1)` are not checked, as PVS does not check them in the
 * binders of an expression or in actuals.
 */
export function checkType(walk: Walk, type: Type, conditions: Conditions, lenient = false): void {
  if (!walk.notes.hasText) return checkUnwritten(walk, type, conditions)
  const use = walk.notes.typeUses.get(type)
  if (use && !lenient) return checkUse(walk, use, conditions)
  if (use)
    return use.args.length && takesValuesOnly(use) ? undefined : checkInstance(walk, use.decl, use.actuals, conditions)
  // Parts that do not depend on each other can still be named in an argument that a type's definition ignores.
  const inParts = (parts: readonly Variable[], dependent: boolean, range?: Type): void => {
    if (dependent) {
      const inner = checkBindings(walk, parts, conditions, lenient)
      return range && checkType(walk, range, inner, lenient)
    }
    const types = [...parts.map((part) => part.type), ...(range ? [range] : [])]
    for (const one of types) {
      const { args = [], actuals = [] } = walk.notes.typeUses.get(one) ?? {}
      const named = parts.filter((part) => [...args, ...actuals].some((arg) => mentions(arg, part)))
      checkType(walk, one, binding(named, conditions), lenient)
    }
  }
  const signature = walk.notes.signatures.get(type)
  if (signature) {
    const { parts, range } = signature
    const dependent = parts.some((part) => mentions(range, part) || parts.some((other) => mentions(other.type, part)))
    return inParts(parts, dependent, range)
  }
  if (!walk.notes.written.has(type)) return
  if (type.kind === 'subtype') walk.term(type.predicate, undefined, conditions)
  else if (type.kind === 'tuple-type') inParts(type.parts, isDependent(type))
  else if (type.kind === 'record-type') inParts(type.fields, isDependent(type))
  else if (type.kind === 'base-type')
    for (const actual of type.actuals) checkType(walk, actual as Type, conditions, lenient)
}

/** Of a type with arguments that stands as an actual, PVS checks the predicate that it stands for. */
export function checkTypeActual(walk: Walk, type: Type, conditions: Conditions): void {
  checkType(walk, type, conditions, true)
  if (type.kind === 'subtype' && walk.notes.typeUses.get(type)?.args.length)
    walk.term(type.predicate, undefined, conditions)
}

/** Checks the types of the variables, and gives the conditions under them. */
export function checkBindings(
  walk: Walk,
  variables: readonly Variable[],
  conditions: Conditions,
  lenient = false,
): Conditions {
  variables.forEach((variable, i) => {
    if (variable.type !== variables[i - 1]?.type) checkType(walk, variable.type, conditions, lenient)
    conditions = binding([variable], conditions)
  })
  return conditions
}

/** Checks the types of a declaration's parameters and of its value. Their TCCs bind only the parameters they need. */
export function checkSignature(walk: Walk, params: readonly Variable[], range?: Type, lenient = false): void {
  walk.withOpen(params, () => {
    params.forEach(({ type }, i) => type !== params[i - 1]?.type && checkType(walk, type, undefined))
    if (range) checkType(walk, range, undefined, lenient)
  })
}

/** Whether it is a defined type that takes values, and asks nothing of its instances but the types of those. */
function takesValuesOnly({ decl, actuals, args }: TypeUse): boolean {
  if (!decl.definition || decl.predicate || !(args.length || actuals.some(isTerm))) return false
  return !decl.theory.assumptions.length && decl.formals.every((formal) => formal.kind === 'const' || isPlain(formal))
}

function checkUse(walk: Walk, { decl, actuals, args }: TypeUse, conditions: Conditions): void {
  checkInstance(walk, decl, actuals, conditions)
  for (const [i, arg] of args.entries())
    walk.term(arg, substitute(instantiate(decl.params[i].type, decl.formals, actuals), decl.params, args), conditions)
}

/** Checks what a name stands for, and that its arguments are well typed, whether or not they fit. */
function checkLoosely(walk: Walk, { actuals, args }: TypeUse, type: Type, conditions: Conditions): void {
  for (const value of [...actuals, ...args]) if (isTerm(value)) walk.term(value, undefined, conditions)
  checkExpansion(walk, type, conditions)
}

const PLAIN = new Set<Type>([BOOL, NUMBER, INTEGER, INT, NAT])

/** Checks a type that comes without its text. What a name with legal arguments stands for has been checked. */
function checkUnwritten(walk: Walk, type: Type, conditions: Conditions): void {
  if (PLAIN.has(type)) return
  const { decl, actuals, args } = type.alias ?? {}
  if (!decl || !args || actuals?.length !== decl.formals.length) return checkExpansion(walk, type, conditions)
  const use = { decl, actuals, args }
  walk.place.rely([decl])
  if (!takesValuesOnly(use)) checkUse(walk, use, conditions)
  else if (!walk.needsNoProof((trial) => checkUse(trial, use, conditions))) checkLoosely(walk, use, type, conditions)
}

/** Checks every term in the type, whoever wrote it. */
function checkExpansion(walk: Walk, type: Type, conditions: Conditions): void {
  const checkPart = walk.notes.hasText ? checkExpansion : checkUnwritten
  const under = (parts: readonly Variable[]): Conditions =>
    parts.reduce((outer: Conditions, part) => (checkPart(walk, part.type, outer), binding([part], outer)), conditions)
  switch (type.kind) {
    case 'base-type':
      for (const actual of walk.notes.hasText ? type.actuals : []) {
        if (isTerm(actual)) walk.term(actual, undefined, conditions)
        else checkExpansion(walk, actual, conditions)
      }
      return checkInstance(walk, type.decl, type.actuals, conditions)
    case 'subtype':
      checkPart(walk, type.base, conditions)
      return walk.term(type.predicate, undefined, conditions)
    case 'function-type':
      return checkPart(walk, type.range, under([type.param]))
    default:
      under(type.kind === 'tuple-type' ? type.parts : type.fields)
  }
}
