/** `[A + B]` is a built-in datatype for each number of parts, with `IN_1`, `IN?_1`, `OUT_1` and so on. */
import { NO_THEORY } from '../../logic/builtins'
import { TypeDecl, type ConstDecl, type Datatype } from '../../logic/declarations'
import { Variable } from '../../logic/terms'
import { BaseType, type Type } from '../../logic/types'
import { NEARNESS } from '../context'
import type { Meaning } from '../elaborate/names'
import { addConstructors, newDatatype, newRecognizer } from './constructors'
import { quantifierFunctions } from './functions'

export const COTUPLE_NAME = /^(IN\??|OUT)_\d+$/i

const bySize = new Map<number, Datatype>()

function cotuple(size: number): Datatype {
  if (bySize.has(size)) return bySize.get(size)!
  const formals = Array.from({ length: size }, (_, i) =>
    Object.assign(new TypeDecl(`T${i + 1}`, NO_THEORY), { isFormal: true }),
  )
  const datatype = newDatatype('+', NO_THEORY, formals, false)
  datatype.positive = formals.map(() => true)
  const specs = formals.map((formal, i) => ({
    name: `IN_${i + 1}`,
    recognizer: newRecognizer(datatype, `IN?_${i + 1}`),
    parts: [new Variable(`OUT_${i + 1}`, new BaseType(formal))],
  }))
  addConstructors(datatype, specs)
  quantifierFunctions(datatype)
  bySize.set(size, datatype)
  return datatype
}

export function cotupleType(parts: readonly Type[]): Type {
  return new BaseType(cotuple(parts.length).decl, parts)
}

/** What a name such as `IN_2` means, in each cotuple type that has been written. */
export function cotupleConstants(id: string): Meaning<ConstDecl>[] {
  return [...bySize.values()]
    .flatMap(({ constructors }) =>
      constructors.flatMap(({ decl, recognizer, accessors }) => [decl, recognizer, ...accessors]),
    )
    .filter(({ name }) => name === id.toUpperCase())
    .map((decl) => ({ decl, actuals: [], nearness: NEARNESS.prelude }))
}
