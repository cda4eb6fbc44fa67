/** Goals. Anyone may make one; only an `Inference` says that one follows from others. */
import { isFalse, isTrue, not, operandsOf } from '../logic/build'
import type { Constant, Term } from '../logic/terms'
import type { Sexp } from '../syntax/sexp'
import { withHint } from '../logic/traverse'
import type { Obligation, Scope } from '../typecheck/api'
import { refuse, type Monitor } from './monitor'
import { EMPTY_STATE, type SimplifierState } from './simplify/state'

/** A formula of a sequent. It is never a negation: `NOT a` stands as `a` on the other side. */
export class Formula {
  readonly term: Term
  readonly isAntecedent: boolean

  constructor(
    term: Term,
    isAntecedent: boolean,
    readonly labels: readonly string[] = [],
  ) {
    for (let inner = operandsOf(term, 'NOT'); inner; inner = operandsOf(term, 'NOT')) {
      term = inner[0]
      isAntecedent = !isAntecedent
    }
    this.term = term.hint?.parens ? withHint(term, { ...term.hint, parens: false }) : term
    this.isAntecedent = isAntecedent
  }

  /** Another term on the same side, under the same labels; this very formula for its own term. */
  with(term: Term): Formula {
    return term === this.term ? this : new Formula(term, this.isAntecedent, this.labels)
  }

  /** Another term on the other side, under the same labels. */
  opposite(term: Term): Formula {
    return new Formula(term, !this.isAntecedent, this.labels)
  }

  /** What it says as a consequent: `NOT a` for the antecedent `a`. */
  get asConsequent(): Term {
    return this.isAntecedent ? not(this.term) : this.term
  }

  /** TRUE as an antecedent, or FALSE as a consequent. */
  get isVacuous(): boolean {
    return this.isAntecedent ? isTrue(this.term) : isFalse(this.term)
  }
}

/** Formula numbers, labels, `-` for the antecedents, `+` for the consequents and `*` for all. */
export type Fnums = number | string | readonly (number | string)[]

export interface SequentParts {
  /** What the whole proof is about. The kernel never reads it. */
  readonly statement: Term
  /** Both sides in one list, whose order decides which formula a command finds first. */
  readonly formulas: readonly Formula[]
  /** The most recently hidden first. They remain part of what the sequent says. */
  readonly hidden: readonly Formula[]
  readonly scope: Scope
  /** The constants that the proof has introduced on this branch, oldest first. */
  readonly skolems: readonly Constant[]
  /** What the decision procedures have recorded, and the auto-rewrites. */
  readonly simplifier: SimplifierState
  /** What earlier steps of this branch have left to other goals: TCCs, and the conjuncts before one that was split off. */
  readonly settled: readonly Term[]
  /** The TCC that this branch is about, where it is about one. */
  readonly tcc?: Obligation
  readonly comment?: string
  /** The definitions that `deftactic` has made on this branch. */
  readonly tactics?: readonly Sexp[]
  readonly monitor: Monitor
}

export interface Origin {
  readonly parent: Sequent
  /** Counted from 1. */
  readonly number: number
  readonly siblings: number
}

export class Sequent implements SequentParts {
  readonly statement: Term
  readonly formulas: readonly Formula[]
  readonly hidden: readonly Formula[]
  readonly scope: Scope
  readonly skolems: readonly Constant[]
  readonly simplifier: SimplifierState
  readonly settled: readonly Term[]
  readonly tcc?: Obligation
  readonly comment?: string
  readonly tactics?: readonly Sexp[]
  readonly monitor: Monitor
  /** Noted for strategies that ask for a goal's parent or number. The kernel never reads it. */
  origin: Origin | undefined = undefined

  private constructor(parts: SequentParts) {
    const { formulas } = parts
    this.formulas = formulas.some((f) => f.isVacuous) ? formulas.filter((f) => !f.isVacuous) : formulas
    this.statement = parts.statement
    this.hidden = parts.hidden
    this.scope = parts.scope
    this.skolems = parts.skolems
    this.simplifier = parts.simplifier
    this.settled = parts.settled
    this.tcc = parts.tcc
    this.comment = parts.comment
    this.tactics = parts.tactics
    this.monitor = parts.monitor
  }

  /** The goal `⊢ statement`. */
  static of(statement: Term, scope: Scope, monitor: Monitor): Sequent {
    const formulas = [new Formula(statement, false)]
    return new Sequent({
      statement,
      formulas,
      hidden: [],
      scope,
      skolems: [],
      simplifier: EMPTY_STATE,
      settled: [],
      monitor,
    })
  }

  /** A copy with some parts changed. Vacuous formulas are dropped. */
  with(changes: Partial<SequentParts>): Sequent {
    return new Sequent({ ...this, ...changes })
  }

  get antecedents(): Formula[] {
    return this.formulas.filter((formula) => formula.isAntecedent)
  }

  get consequents(): Formula[] {
    return this.formulas.filter((formula) => !formula.isAntecedent)
  }

  /** -1, -2, ... for antecedents and 1, 2, ... for consequents; 0 for a formula that is not here. */
  /** Refuses a formula of another sequent. */
  require(formula: Formula): void {
    if (!this.formulas.includes(formula)) refuse('That formula is not in the sequent.')
  }

  numberOf(formula: Formula): number {
    return formula.isAntecedent ? -1 - this.antecedents.indexOf(formula) : 1 + this.consequents.indexOf(formula)
  }

  /** The formulas meant, in the order of `formulas`. */
  select(fnums: Fnums): readonly Formula[] {
    return selectFormulas(this.formulas, fnums)
  }

  /** With these formulas in front. */
  add(...formulas: Formula[]): Sequent {
    return this.with({ formulas: [...formulas, ...this.formulas] })
  }

  /** With a new first antecedent. */
  assume(term: Term): Sequent {
    return this.add(new Formula(term, true))
  }

  /** With a new first consequent. */
  claim(term: Term): Sequent {
    return this.add(new Formula(term, false))
  }

  /** With other formulas, or none, in the place of one. */
  replace(old: Formula, ...formulas: Formula[]): Sequent {
    return this.with({ formulas: this.formulas.flatMap((formula) => (formula === old ? formulas : formula)) })
  }
}

export function selectFormulas(formulas: readonly Formula[], fnums: Fnums): readonly Formula[] {
  const wanted = typeof fnums === 'object' ? fnums : [fnums]
  if (wanted.includes('*')) return formulas
  let [antecedent, consequent] = [0, 0]
  return formulas.filter(
    ({ isAntecedent, labels }) =>
      wanted.includes(isAntecedent ? --antecedent : ++consequent) ||
      wanted.includes(isAntecedent ? '-' : '+') ||
      labels.some((label) => wanted.includes(label)),
  )
}
