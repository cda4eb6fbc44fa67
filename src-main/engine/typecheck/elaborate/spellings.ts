/** Operators that no prelude declares in the sense that people write them in. */
import { BOOL } from '../../logic/builtins'
import type { Name } from '../../syntax/tree'
import { fits } from '../unify'
import type { Draft } from './draft'
import { isBare } from './names'
import type { Reader } from './reader'

const USUAL = new Map(Object.entries({ '≤': '<=', '≥': '>=', '/\\': 'AND', '\\/': 'OR', '~': 'NOT' }))

/** The operator under its usual name, unless a theory gives it a meaning of its own. */
export function usualSpelling(reader: Reader, name: Name, operands: readonly Draft[]): Name {
  const id = USUAL.get(name.id)
  if (!id || !isBare(name) || reader.place.lookup(name.id).some(({ decl }) => !decl.theory.isPrelude)) return name
  for (let bound = reader.bound; bound; bound = bound.outer) if (bound.variable.name === name.id) return name
  const isNegation = operands.length === 1 && operands[0].options.some(({ type }) => fits(type, BOOL))
  return id === 'NOT' && !isNegation ? name : { ...name, id }
}
