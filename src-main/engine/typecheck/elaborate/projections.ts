/** `PROJ_1` and `` `1 `` on their own, as functions. */
import { Binder, Projection, Variable } from '../../logic/terms'
import { functionType, structureOf, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { SourceError, type Name } from '../../syntax/tree'
import { NEARNESS } from '../context'
import { isOpen, UNKNOWN } from '../unify'
import { settled, type Draft } from './draft'
import { isBare } from './names'
import type { Reader } from './reader'
import { readActualType } from './types'

/** The part, counted from 1, that a name such as `PROJ_2` takes. */
export function projectedBy({ id }: Name): number | undefined {
  const digits = id[4] === '_' ? /^PROJ_(\d+)$/i.exec(id)?.[1] : undefined
  return digits === undefined ? undefined : Number(digits)
}

/** Its tuple type is its actual, or else the domain of the type expected. */
export function projectorDraft(reader: Reader, name: Name, position: number): Draft {
  const { id, actuals, span } = name
  const on = (tuple: Type | undefined): Binder => {
    const shape = tuple && structureOf(tuple)
    if (shape?.kind !== 'tuple-type' || isOpen(tuple!) || !shape.parts[position - 1])
      throw new SourceError(`${id} needs a tuple type with a part ${position}, as in ${id}[[A, B]]`, span)
    const x = new Variable('x', tuple!)
    return reader.notes.locate(new Binder('lambda', [x], new Projection(x, position - 1)), span)
  }
  if (!isBare(name)) {
    const isLone = actuals?.length === 1 && isBare({ ...name, actuals: undefined })
    const fn = on(isLone ? readActualType(reader, actuals[0]) : undefined)
    return settled(fn, typeOf(fn), span)
  }
  return {
    span,
    options: [{ type: functionType(UNKNOWN, UNKNOWN), nearness: NEARNESS.prelude }],
    build(expected) {
      const shape = expected && structureOf(expected)
      return on(shape?.kind === 'function-type' ? shape.domain : undefined)
    },
  }
}
