/** PVS terms, types and theory instances as Lisp values. */
import { termsEqual, typesEqual } from '../../logic/equality'
import { printTerm, printType } from '../../logic/printer'
import { isTerm, type Actual, type Term } from '../../logic/terms'
import { type Type } from '../../logic/types'
import { NIL, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'
import type { Scope } from '../../typecheck/api'
import { offerTerm } from '../formulas'
import { Handle, listOf, mismatch } from './values'

export class TermValue extends Handle {
  /** `scope` is where a command will read it. */
  constructor(
    readonly term: Term,
    private readonly scope?: Scope,
  ) {
    super()
  }

  /** A command that reads this text as a term gets the term itself. */
  get value(): string {
    if (!this.scope) return this.display
    try {
      if (termsEqual(this.scope.checkTerm(this.display).value, this.term)) return this.display
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
    }
    return offerTerm(this.scope, printTerm(this.term, { explicit: true }), this.term)
  }

  override get display(): string {
    return printTerm(this.term)
  }

  override equals(other: Handle): boolean {
    return other instanceof TermValue && termsEqual(this.term, other.term)
  }
}

export class TypeValue extends Handle {
  constructor(readonly type: Type) {
    super()
  }

  get value(): string {
    return printType(this.type)
  }

  override equals(other: Handle): boolean {
    return other instanceof TypeValue && typesEqual(this.type, other.type)
  }
}

/** An instance of a theory. */
export class TheoryValue extends Handle {
  constructor(
    readonly name: string,
    readonly actuals: readonly Actual[] = [],
  ) {
    super()
  }

  get value(): string {
    return this.actuals.length
      ? `${this.name}[${this.actuals.map((it) => valueOfActual(it).value).join(', ')}]`
      : this.name
  }
}

export const valueOfActual = (actual: Actual): TermValue | TypeValue =>
  isTerm(actual) ? new TermValue(actual) : new TypeValue(actual)

export const termIn = (value: Sexp): Term | undefined => (value instanceof TermValue ? value.term : undefined)
export const asTerm = (value: Sexp): Term => termIn(value) ?? mismatch('a term', value)
export const valueOfTerm = (term: Term | undefined): Sexp => (term ? new TermValue(term) : NIL)
export const termList = (terms: readonly Term[]): Sexp => listOf(terms.map(valueOfTerm))
