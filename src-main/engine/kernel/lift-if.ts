/** Bringing the conditionals inside a formula to its top. */
import { implies, isTrue, negate, operatorOf } from '../logic/build'
import { FALSE, TRUE } from '../logic/builtins'
import type { Decl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { Conditional, type Term } from '../logic/terms'
import { childrenOf, mapChildren } from '../logic/traverse'
import { asConditional, updateAsConditional } from './conditionals'
import { infer, type Inference } from './inference'
import type { Formula, Sequent } from './sequent'
import { typedAlike } from './simplify/memo'
import { simplifyObligation } from './simplify/obligation'
import { rewritten } from './structural'
import { tidyTop } from './tidy'

/** A test that has been decided on the way to a place. */
interface Decision {
  readonly test: Term
  readonly holds: boolean
}

/** A block of tests to lift. */
interface Tests {
  readonly test: Term
  readonly then?: Tests
  readonly otherwise?: Tests
}

const GUARDING = new Set<string | undefined>(['AND', 'OR', 'IMPLIES', 'WHEN'])

class Lifter {
  readonly relied = new Set<Decl>()

  constructor(
    private readonly goal: Sequent,
    private readonly updates: boolean,
  ) {}

  /** An IF that is at the top already stays there, and its branches are lifted. */
  lift(term: Term, decided: readonly Decision[]): Term {
    this.goal.monitor.poll()
    if (term.kind !== 'if' || this.testsIn(term.test, decided, false))
      return this.build(term, this.testsIn(term, decided, false), decided)
    const [then, otherwise] = [true, false].map((holds) => {
      const inner = [...decided, { test: term.test, holds }]
      return this.lift(this.resolve(holds ? term.then : term.otherwise, inner), inner)
    })
    return then === term.then && otherwise === term.otherwise ? term : new Conditional(term.test, then, otherwise)
  }

  private conditional(term: Term): Conditional | undefined {
    return asConditional(term) ?? (this.updates ? updateAsConditional(term) : undefined)
  }

  /** The leftmost-innermost block. `guarded` says that the place may be well typed only by a condition around it. */
  private testsIn(term: Term, decided: readonly Decision[], guarded: boolean): Tests | undefined {
    const inBranch = term.kind === 'cases' ? this.testsAmongParts(term, decided, guarded) : undefined
    if (inBranch) return inBranch
    const conditional = this.conditional(term)
    if (conditional) {
      const { test } = conditional
      const inner = this.testsIn(test, decided, guarded)
      if (inner) return inner
      if (isClosed(test) && (!guarded || this.isWellTyped(test, decided))) {
        const below = (holds: boolean, side: Term): Tests | undefined =>
          this.testsIn(side, [...decided, { test, holds }], guarded)
        return { test, then: below(true, conditional.then), otherwise: below(false, conditional.otherwise) }
      }
      return this.testsIn(conditional.then, decided, true) ?? this.testsIn(conditional.otherwise, decided, true)
    }
    return this.testsAmongParts(term, decided, guarded)
  }

  private testsAmongParts(term: Term, decided: readonly Decision[], guarded: boolean): Tests | undefined {
    const operator = operatorOf(term)
    const guards = (i: number): boolean =>
      term.kind === 'binder' ||
      (term.kind === 'cases' && i > 0) ||
      (GUARDING.has(operator) && (i > 1 || operator === 'WHEN'))
    for (const [i, child] of childrenOf(term).entries()) {
      const found = this.testsIn(child, decided, guarded || guards(i))
      if (found) return found
    }
    return undefined
  }

  /** A test leaves its guards only if it does not need them: its type predicates will be believed where it lands. */
  private isWellTyped(test: Term, decided: readonly Decision[]): boolean {
    return this.goal.scope
      .recording(this.relied)
      .recheck(test)
      .every(({ formula }) => {
        const claim = decided.reduceRight(
          (rest, { test, holds }) => implies(holds ? test : negate(test), rest),
          formula,
        )
        return isTrue(simplifyObligation(this.goal, claim, this.relied))
      })
  }

  private build(term: Term, tests: Tests | undefined, decided: readonly Decision[]): Term {
    if (!tests) return term
    const { test } = tests
    const side = (holds: boolean): Term => {
      const inner = [...decided, { test, holds }]
      return this.build(this.resolve(term, inner), holds ? tests.then : tests.otherwise, inner)
    }
    const known = decided.find((decision) => termsEqual(decision.test, test))
    if (known) return side(known.holds)
    const [then, otherwise] = [side(true), side(false)]
    return termsEqual(then, otherwise) && typedAlike(then, otherwise) ? then : new Conditional(test, then, otherwise)
  }

  /** Puts in the values of the decided tests, and of the conditionals that ask them. */
  private resolve(term: Term, decided: readonly Decision[]): Term {
    this.goal.monitor.poll()
    const decision = (part: Term): Decision | undefined => decided.find(({ test }) => termsEqual(test, part))
    const itself = decision(term)
    if (itself) return itself.holds ? TRUE : FALSE
    const inner = mapChildren(term, (child) => this.resolve(child, decided))
    const conditional = this.conditional(inner)
    const known = conditional && decision(conditional.test)
    if (known) return this.resolve(known.holds ? conditional.then : conditional.otherwise, decided)
    return inner === term ? term : tidyTop(inner)
  }
}

/** `P(IF c THEN a ELSE b ENDIF)` is `IF c THEN P(a) ELSE P(b) ENDIF`, where `c` mentions no bound variable. */
export function liftIf(goal: Sequent, targets: readonly Formula[], updates: boolean): Inference | undefined {
  const lifter = new Lifter(goal, updates)
  const subgoal = rewritten(goal, targets, (formula) => {
    const lifted = lifter.lift(formula.term, [])
    return termsEqual(lifted, formula.term) ? formula : formula.with(lifted)
  })
  return subgoal && infer(goal, [subgoal], lifter.relied)
}
