/** What the tableau adds to a goal, in a form that can be turned into commands. */
import type { ConstDecl, FormulaDecl } from '../../../logic/declarations'
import type { Actual, Constant, Term, Variable } from '../../../logic/terms'

export interface LemmaMove {
  readonly kind: 'lemma'
  readonly decl: FormulaDecl | ConstDecl
  /** Empty where the lemma is of the goal's own theory. */
  readonly actuals: readonly Actual[]
  readonly variables: readonly Variable[]
  readonly values: readonly Term[]
}

export type Move =
  | LemmaMove
  /** The definition of `constant`, which is the head of `term`. */
  | { readonly kind: 'unfold'; readonly term: Term; readonly constant: Constant; readonly body: Term }
  | { readonly kind: 'typepred'; readonly term: Term; readonly body: Term }
  /** `term` is the quantified formula. */
  | { readonly kind: 'instance'; readonly term: Term; readonly values: readonly Term[] }
  /** `term` is the quantified formula, or the equation between functions that the constants are a witness against. */
  | { readonly kind: 'skolem' | 'extensionality'; readonly term: Term; readonly constants: readonly Constant[] }
  | { readonly kind: 'case'; readonly term: Term }

/** A formula that a move brings in. */
export interface Addition {
  readonly move: Move
  readonly formula: Term
  /** The TCCs of the move, without which the formula is not to be had. */
  obligations(): readonly Term[]
}
