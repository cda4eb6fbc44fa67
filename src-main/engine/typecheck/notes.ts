/** What reading a declaration tells the TCC walk, beyond the terms themselves. */
import { normalize } from '../logic/normalize'
import { withHint } from '../logic/traverse'
import type { TypeDecl } from '../logic/declarations'
import type { Actual, Term, Variable } from '../logic/terms'
import type { Type } from '../logic/types'
import type { Span } from '../syntax/tree'

/** A type's name as it was written, such as `below(n - 1)` or `set[T]`. */
export interface TypeUse {
  readonly decl: TypeDecl
  readonly actuals: readonly Actual[]
  readonly args: readonly Term[]
}

export interface CondUse {
  readonly branches: readonly { readonly test: Term; readonly value: Term }[]
  readonly otherwise?: Term
}

export class Notes {
  /** Without text, nothing says which types and actuals have been checked before, so the walk checks them all. */
  constructor(readonly hasText = true) {}

  readonly spans = new Map<Term, Span>()
  /** A variable is one object wherever it occurs. */
  readonly occurrences = new Map<Variable, Span[]>()
  /** The types and actuals that the text spells out. The others come from declarations that have been checked. */
  readonly written = new Set<Actual>()
  readonly typeUses = new Map<Type, TypeUse>()
  /** A function type as written, before its range was put in terms of one parameter. */
  readonly signatures = new Map<Type, { readonly parts: readonly Variable[]; readonly range: Type }>()
  readonly conds = new Map<Term, CondUse>()
  /** What was written for an actual in normal form. */
  readonly beforeNormalizing = new Map<Term, Term>()
  /** The range that a lambda was declared with. */
  readonly ranges = new Map<Term, Type>()

  needsCheck(actual: Actual): boolean {
    return !this.hasText || this.written.has(actual)
  }

  locate<T extends Term>(term: T, span: Span): T {
    if (term.kind !== 'variable') this.spans.set(term, span)
    else if (this.occurrences.has(term)) this.occurrences.get(term)!.push(span)
    else this.occurrences.set(term, [span])
    return term
  }

  /** Where the term stands, inside `around`. */
  spanOf(term: Term, around: Span | undefined): Span | undefined {
    if (term.kind !== 'variable') return this.spans.get(term) ?? around
    const inside = (span: Span): boolean => !around || (span.start >= around.start && span.end <= around.end)
    return this.occurrences.get(term)?.findLast(inside) ?? around
  }

  /** An actual in normal form; the walk checks it as it was written. */
  normalized(term: Term): Term {
    const normal = normalize(term)
    const actual = normal === term || normal.kind === 'variable' ? term : withHint(normal, normal.hint)
    if (actual !== term) this.beforeNormalizing.set(actual, term)
    this.written.add(actual)
    return actual
  }

  /** Lets `copy`, the same term with another hint, stand for `term`. */
  transfer(term: Term, copy: Term): Term {
    const carry = <V>(table: Map<Term, V>): unknown => table.has(term) && table.set(copy, table.get(term)!)
    carry(this.spans)
    carry(this.conds)
    carry(this.beforeNormalizing)
    carry(this.ranges)
    return copy
  }
}
