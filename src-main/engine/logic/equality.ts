/**
 * Terms and types that have the same value wherever both are well typed, as far as a look shows it: `car[nat](l)` and
 * `car[int](l)`, or `below(n + 1)` and `below(1 + n)`. That is enough to close a goal that has both. It is not enough
 * to keep one in place of the other, which takes `identical`.
 */
import { isClosed, mentions } from './free'
import { hashOf } from './hash'
import { Comparison, pairAll, TermTable, type Pairing } from './identity'
import { normalize } from './normalize'
import { compatible } from './sorts'
import { isTerm, type Actual, type Constant, type Term } from './terms'
import type { Type } from './types'
import { ignoresActual, isValue } from './uniform'

export { hashOf }

/** `p` for `LAMBDA x: p(x)`. */
function contracted(predicate: Term): Term {
  if (predicate.kind !== 'binder' || predicate.body.kind !== 'application') return predicate
  const { variables, body } = predicate
  const isEta = body.args.length === 1 && variables.length === 1 && body.args[0] === variables[0]
  return isEta && !mentions(body.fn, variables[0]) ? body.fn : predicate
}

/** `T` for `{x: T | TRUE}`. */
function withoutTruth(type: Type): Type {
  const body = type.kind === 'subtype' && type.predicate.kind === 'binder' ? type.predicate.body : undefined
  return type.kind === 'subtype' && body?.kind === 'constant' && body.decl.builtin === 'TRUE' ? type.base : type
}

class Equality extends Comparison {
  override actual(a: Actual, b: Actual, pairs: Pairing): boolean {
    return isTerm(a) && isTerm(b) ? this.term(normalize(a), normalize(b), pairs) : super.actual(a, b, pairs)
  }

  override type(a: Type, b: Type, pairs: Pairing): boolean {
    return super.type(withoutTruth(a), withoutTruth(b), pairs)
  }

  /** Whether two predicates agree on the elements that both accept. */
  override predicate(first: Term, second: Term, pairs: Pairing): boolean {
    if (first === second && (!pairs || isClosed(first))) return true
    const [a, b] = [contracted(normalize(first)), contracted(normalize(second))]
    if (a.kind === 'constant' && b.kind === 'constant') return this.constant(a, b, pairs, true)
    if (a.kind !== 'binder' || b.kind !== 'binder') return this.term(a, b, pairs)
    if (hashOf(a.body) !== hashOf(b.body) || a.variables.length !== b.variables.length) return false
    return this.term(a.body, b.body, pairAll(a.variables, b.variables, pairs))
  }

  protected override constant(a: Constant, b: Constant, pairs: Pairing, isApplied: boolean): boolean {
    if (a.decl !== b.decl) return false
    return a.actuals.every((actual, i) =>
      actual !== b.actuals[i] && isValue(a, isApplied) && ignoresActual(a.decl, i)
        ? compatible(actual as Type, b.actuals[i] as Type)
        : this.actual(actual, b.actuals[i], pairs),
    )
  }

  protected override annotation(): boolean {
    return true
  }
}

export const EQUALITY: Comparison = new Equality()

export const termsEqual = (a: Term, b: Term): boolean => EQUALITY.term(a, b, undefined)
export const predicatesEqual = (a: Term, b: Term): boolean => EQUALITY.predicate(a, b, undefined)
export const typesEqual = (a: Type, b: Type): boolean => EQUALITY.type(a, b, undefined)

export function actualsEqual(as: readonly Actual[], bs: readonly Actual[]): boolean {
  return as.length === bs.length && as.every((actual, i) => EQUALITY.actual(actual, bs[i], undefined))
}

/** A mutable map whose keys are terms, compared by `termsEqual`. It is for what depends on a term's value alone. */
export class TermMap<V> extends TermTable<V> {
  constructor() {
    super(EQUALITY)
  }
}

/** The first of each group of equal terms. */
export function distinctTerms(terms: readonly Term[]): Term[] {
  return terms.filter((term, i) => terms.findIndex((other) => termsEqual(term, other)) === i)
}
