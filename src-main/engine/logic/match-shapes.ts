/** Comparing the shapes of terms and types, for `match.ts`. */
import { apply, lambda } from './build'
import { termsEqual, typesEqual } from './equality'
import { mentions } from './free'
import { maximalType } from './subtypes'
import type { Term, Variable } from './terms'
import type { Type } from './types'
import { functionTypeOf } from './typing'

/** The bound variables around a place in the pattern, and those of the term that they stand for. */
export interface Binders {
  readonly pattern: readonly Variable[]
  readonly term: readonly Variable[]
}

export const TOP: Binders = { pattern: [], term: [] }

export function enter(binders: Binders, pattern: readonly Variable[], term: readonly Variable[]): Binders | undefined {
  if (pattern.length !== term.length) return undefined
  return { pattern: [...binders.pattern, ...pattern], term: [...binders.term, ...term] }
}

/** All that tells two terms apart but for their children. */
export function outline(term: Term): string {
  if (term.kind === 'field') return `.${term.label}`
  if (term.kind === 'projection') return `.${term.index}`
  if (term.kind !== 'update') return term.kind
  const steps = term.assignments.map(({ path }) =>
    path.map((s) => (s.kind === 'args' ? `(${s.args.length})` : s.kind === 'field' ? s.label : s.index)),
  )
  return `with ${steps.join(';')}`
}

/**
 * `LAMBDA (variables): body`, or `f` where the body is `f(variables)` for a name `f` with just that domain. Where the
 * pattern applies its function to only `partOfDomain`, a lambda would not fit, and any `f` is taken.
 */
export function abstract(variables: readonly Variable[], body: Term, partOfDomain: boolean): Term {
  const whole = lambda(variables, body)
  const isName = ({ kind }: Term): boolean => kind === 'constant' || kind === 'variable'
  const isEta =
    body.kind === 'application' &&
    termsEqual(body, apply(body.fn, variables)) &&
    !variables.some((v) => mentions(body.fn, v)) &&
    (partOfDomain || (isName(body.fn) && typesEqual(functionTypeOf(body.fn).domain, functionTypeOf(whole).domain)))
  return isEta ? body.fn : whole
}

export function correspondingParts(pattern: Type, type: Type): [readonly Variable[], readonly Variable[]] | undefined {
  if (pattern.kind === 'tuple-type' && type.kind === 'tuple-type') {
    return pattern.parts.length === type.parts.length ? [pattern.parts, type.parts] : undefined
  }
  if (pattern.kind !== 'record-type' || type.kind !== 'record-type') return undefined
  const fields = pattern.fields.flatMap(({ name }) => type.field(name) ?? [])
  return fields.length === type.fields.length && fields.length === pattern.fields.length
    ? [pattern.fields, fields]
    : undefined
}

/** The least supertype that mentions none of the variables, as far as dropping predicates gets there. */
export function independentOf(variables: readonly Variable[], type: Type): Type {
  const depends = (): boolean => variables.some((variable) => mentions(type, variable))
  while (type.kind === 'subtype' && depends()) type = type.base
  return depends() ? maximalType(type) : type
}

/** What stands for `T` in a type that is to fit `(p)`, for a predicate `p` on `T`. */
export function unwrapLike(pattern: Type & { kind: 'subtype' }, type: Type): Type {
  return type.kind === 'subtype' &&
    type.predicate.kind !== 'binder' &&
    pattern.predicate.kind !== 'binder' &&
    !type.alias
    ? type.base
    : type
}
