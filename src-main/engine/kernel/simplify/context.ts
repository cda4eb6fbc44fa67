/** What is known at one place inside a formula. */
import type { Facts } from '../../decide/facts'
import { numeral, operatorOf } from '../../logic/build'
import { freeVariables } from '../../logic/free'
import { TermTable } from '../../logic/identity'
import type { Term, Variable } from '../../logic/terms'
import { disequation } from '../../logic/typing'
import { hasConnective } from '../../logic/shape'

const NONE: readonly Term[] = []

/** In a term without connectives, those outside binders. Where it is well typed, none of them is zero. */
function divisorsIn(term: Term): readonly Term[] {
  if (term.kind !== 'application') return NONE
  let found = operatorOf(term) === '/' && term.args[1].kind !== 'numeral' ? [term.args[1]] : NONE
  for (const arg of term.args) {
    const inner = divisorsIn(arg)
    if (inner.length) found = [...found, ...inner]
  }
  return found
}

export const isNonzero = (term: Term): Term => disequation(term, numeral(0))

export class Context {
  /** The results of simplifying and of rewriting here. Each is equal to its term wherever that is well typed. */
  readonly simplified = new Map<Term, Term>()
  readonly rewritten = new TermTable<Term | false>()
  private known: Facts | undefined

  private constructor(
    private readonly outer: Context | undefined,
    private readonly assumptions: readonly Term[],
  ) {}

  static of(facts: Facts): Context {
    const context = new Context(undefined, [])
    context.known = facts
    return context
  }

  /** A place that cannot be reached is simplified as if nothing had been assumed for it. */
  get facts(): Facts {
    if (this.known) return this.known
    const before = this.outer!.facts
    const facts = this.assumptions.reduce((known, formula) => known.assume(formula), before)
    return (this.known = facts.inconsistent ? before : facts)
  }

  /** The place where these formulas hold too. Those with connectives are left out. */
  assuming(formulas: readonly Term[]): Context {
    const simple = formulas.filter((formula) => !hasConnective(formula))
    return simple.length ? new Context(this, simple) : this
  }

  /** Whether something is assumed of this variable, so that a binder further in must not use it again. */
  speaksOf(variable: Variable): boolean {
    return (
      this.assumptions.some((formula) => freeVariables(formula).includes(variable)) ||
      (this.outer?.speaksOf(variable) ?? false)
    )
  }

  /** The truth value of a formula without connectives, where the facts give one. */
  test(formula: Term): boolean | undefined {
    if (hasConnective(formula)) return undefined
    return divisorsIn(formula)
      .reduce((facts, divisor) => facts.assume(isNonzero(divisor)), this.facts)
      .test(formula)
  }
}
