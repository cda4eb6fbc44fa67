/** How a constant of PVSio's theories is given a meaning in TypeScript. */
import type { Value } from '../evaluate/values'
import { structureOf, type Type } from '../logic/types'
import { isStringType, listedType, listValue, stringValue, textOf } from './data'
import type { Program } from './program'

/** What an attachment knows of the constant that it stands for. */
export interface Site {
  readonly program: Program
  /** The last of its actuals, as the `T` of `pvs2str[T]`. */
  readonly actual: Type
  /** The type of its result. */
  readonly range: Type
}

/** A JavaScript string stands for a PVS string, an array for a list or tuple, and nothing for the statement `skip`. */
export type Native = Value | string | void | readonly Native[]

/** Arguments that are declared as strings come as JavaScript strings. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The PVS declaration is what types the arguments.
export type Attachment = (site: Site, ...args: any[]) => Native

/**
 * By theory, and by name without the `_lisp` that PVS's prelude gives to many. So one entry serves both preludes: it
 * is used for whichever constant of that name has no definition.
 */
export type Attachments = Readonly<Record<string, Readonly<Record<string, Attachment>>>>

export const fromValue = (value: Value, declared: Type): Value | string =>
  isStringType(declared) ? textOf(value) : value

/** `declared` is the type before the constant's actuals are put in, so that a value of a type parameter passes as it is. */
export function toValue(result: Native, declared: Type): Value {
  if (result === undefined) return true
  if (typeof result === 'string') return stringValue(declared, result)
  const structure = structureOf(declared)
  if (!Array.isArray(result) || (structure.kind === 'base-type' && structure.decl.isFormal)) return result as Value
  if (structure.kind === 'tuple-type') return result.map((part, i) => toValue(part, structure.parts[i].type))
  return listValue(
    declared,
    result.map((item) => toValue(item, listedType(declared))),
  )
}
