/** The laws of `WITH`: reading from an update, and folding an update into its target. */
import { apply, select, spread } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { mentions } from '../../logic/free'
import { substitute } from '../../logic/substitution'
import {
  RecordLiteral,
  Tuple,
  Update,
  type Assignment,
  type FieldAccess,
  type Projection,
  type Selector,
  type Term,
} from '../../logic/terms'
import { structureOf, type RecordType, type TupleType, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { writtenConstructor } from '../../logic/shape'

/** Whether two terms are equal, where that is known. */
export type EqualityTest = (a: Term, b: Term) => boolean | undefined

function samePlace(a: Selector, b: Selector, equal: EqualityTest): boolean | undefined {
  if (a.kind === 'field') return b.kind === 'field' ? a.label === b.label : undefined
  if (a.kind === 'index') return b.kind === 'index' ? a.index === b.index : undefined
  if (b.kind !== 'args') return undefined
  const count = Math.min(a.args.length, b.args.length)
  const [left, right] = [spread(a.args, count), spread(b.args, count)]
  for (let i = 0; i < count; i++) {
    const same = equal(left[i], right[i])
    if (!same) return same
  }
  return true
}

/** Whether the type of the selected part mentions another part that the update changes. */
function typeShifts({ declared, assignments }: Update, selector: Selector): boolean {
  const type = structureOf(declared)
  const partAt = (step: Selector) =>
    type.kind === 'record-type' && step.kind === 'field'
      ? type.field(step.label)
      : type.kind === 'tuple-type' && step.kind === 'index'
        ? type.parts[step.index]
        : undefined
  const part = partAt(selector)
  return assignments.some(({ path }) => {
    const changed = partAt(path[0])
    return part && changed && mentions(part.type, changed)
  })
}

/**
 * One part of an update. `before` gives that part of its target, and `typeOfPart` the part's type. Nothing where it is
 * not known which assignments reach the part.
 */
export function readUpdate(
  update: Update,
  selector: Selector,
  equal: EqualityTest,
  before: () => Term,
  typeOfPart: () => Type,
): Term | undefined {
  const deeper: Assignment[] = []
  let whole: Term | undefined
  for (const { path, value, maplet } of update.assignments.toReversed()) {
    const same = samePlace(path[0], selector, equal)
    if (same === undefined) return undefined
    if (!same) continue
    if (path.length === 1) {
      whole = value
      break
    }
    const widens = path[1].kind === 'args' && typeShifts(update, selector)
    deeper.unshift({ path: path.slice(1), value, maplet: maplet || widens })
  }
  whole ??= before()
  return deeper.length ? new Update(whole, deeper, typeOfPart()) : whole
}

const written: EqualityTest = (a, b) => termsEqual(a, b) || undefined

/** The field or projection that `access` takes, of a target that is a literal or an update. */
export function reduceAccess(access: FieldAccess | Projection, target: Term): Term | undefined {
  if (target.kind !== 'record' && target.kind !== 'tuple' && target.kind !== 'update') return undefined
  return readPart(
    target,
    access.kind === 'field' ? { kind: 'field', label: access.label } : { kind: 'index', index: access.index },
  )
}

function readPart(target: Term, selector: Exclude<Selector, { kind: 'args' }>): Term {
  if (target.kind !== 'update') return select(target, selector)
  const before = (): Term => readPart(target.target, selector)
  const plain = select(target, selector)
  return readUpdate(target, selector, written, before, () => typeOf(plain)) ?? plain
}

function overrides(later: Assignment, earlier: Assignment): boolean {
  return later.path.every((step, i) => i < earlier.path.length && samePlace(step, earlier.path[i], written))
}

function withoutOverridden(assignments: readonly Assignment[]): Assignment[] {
  const isOverridden = (earlier: Assignment, i: number): boolean =>
    assignments.some((later, j) => j > i && overrides(later, earlier) && (!earlier.maplet || later.maplet))
  return assignments.filter((assignment, i) => !isOverridden(assignment, i))
}

function foldIntoPart(update: Update, selector: Selector, old: Term, type: () => Type): Term {
  const part = readUpdate(update, selector, written, () => old, type)!
  return part !== old && part.kind === 'update' ? foldUpdate(part) : part
}

function foldIntoRecord(update: Update, literal: RecordLiteral): Term {
  const type = structureOf(update.declared) as RecordType
  if (type.fields.length !== literal.fields.length) return update
  const values: Term[] = []
  for (const { name, type: fieldType } of type.fields) {
    const typeOfField = (): Type => substitute(fieldType, type.fields.slice(0, values.length), values)
    values.push(foldIntoPart(update, { kind: 'field', label: name }, literal.get(name)!, typeOfField))
  }
  const valueOf = (label: string): Term => values[type.fields.indexOf(type.field(label)!)]
  return new RecordLiteral(
    literal.fields.map(({ label }) => ({ label, value: valueOf(label) })),
    type,
  )
}

function foldIntoTuple(update: Update, { items }: Tuple): Term {
  const type = structureOf(update.declared) as TupleType
  if (type.parts.length !== items.length || update.assignments.some(({ path }) => path[0].kind !== 'index'))
    return update
  const values: Term[] = []
  for (const [index, part] of type.parts.entries()) {
    const typeOfPart = (): Type => substitute(part.type, type.parts.slice(0, index), values)
    values.push(foldIntoPart(update, { kind: 'index', index }, items[index], typeOfPart))
  }
  return new Tuple(values, type)
}

/** An equal term in which an update of an update is one update, and an update of a literal is a literal. */
export function foldUpdate(update: Update): Term {
  const { target, assignments, declared } = update
  if (target.kind === 'update')
    return new Update(target.target, withoutOverridden([...target.assignments, ...assignments]), declared)
  if (target.kind === 'tuple') return foldIntoTuple(update, target)
  if (assignments.some(({ path }) => path[0].kind !== 'field')) return update
  if (target.kind === 'record') return foldIntoRecord(update, target)
  const accessors = writtenConstructor(target)?.accessors
  if (target.kind !== 'application' || !accessors || assignments.some(({ path }) => path.length > 1)) return update
  const fold = (old: Term, i: number): Term =>
    foldIntoPart(update, { kind: 'field', label: accessors[i].name }, old, () => typeOf(old))
  return apply(target.fn, spread(target.args, accessors.length).map(fold))
}
