/** Bringing the conditionals inside a formula to its top. */
import { implies, isTrue, negate, operatorOf } from '../logic/build'
import { FALSE, TRUE } from '../logic/builtins'
import type { Decl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { identical } from '../logic/identity'
import { ungovernedChildren } from '../logic/shape'
import { Conditional, type Cases, type Term } from '../logic/terms'
import { childrenOf, mapChildren } from '../logic/traverse'
import { asConditional, updateAsConditional } from './conditionals'
import { infer, type Inference } from './inference'
import type { Formula, Sequent } from './sequent'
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

/** The leftmost-innermost block among the parts that are well typed wherever the term is. */
function testsIn(term: Term, asIf: (term: Term) => Conditional | undefined): Tests | undefined {
  const conditional = asIf(term)
  if (conditional) {
    const { test, then, otherwise } = conditional
    return testsIn(test, asIf) ?? { test, then: testsIn(then, asIf), otherwise: testsIn(otherwise, asIf) }
  }
  for (const child of ungovernedChildren(term)) {
    const found = testsIn(child, asIf)
    if (found) return found
  }
  return undefined
}

class Lifter {
  readonly relied = new Set<Decl>()

  constructor(
    private readonly goal: Sequent,
    private readonly updates: boolean,
  ) {}

  /** An IF or CASES that is at the top already stays there. Of an IF, the first branch that has a block is lifted. */
  lift(term: Term, decided: readonly Decision[]): Term {
    this.goal.monitor.poll()
    const tests =
      term.kind === 'cases'
        ? this.testsInBranches(term, decided)
        : testsIn(term.kind === 'if' ? term.test : term, this.conditional)
    if (tests || term.kind !== 'if') return this.build(term, tests, decided)
    const { test } = term
    const side = (holds: boolean): Term =>
      this.resolve(holds ? term.then : term.otherwise, [...decided, { test, holds }])
    const [then, otherwise] = [side(true), side(false)]
    const liftedThen = this.lift(then, [...decided, { test, holds: true }])
    const liftedOtherwise = liftedThen === then ? this.lift(otherwise, [...decided, { test, holds: false }]) : otherwise
    return liftedThen === then && liftedOtherwise === otherwise
      ? term
      : new Conditional(test, liftedThen, liftedOtherwise)
  }

  private readonly conditional = (term: Term): Conditional | undefined =>
    asConditional(term) ?? (this.updates ? updateAsConditional(term) : undefined)

  private testsInBranches(term: Cases, decided: readonly Decision[]): Tests | undefined {
    const movable = (tests: Tests | undefined, path: readonly Decision[]): Tests | undefined => {
      if (!tests || !isClosed(tests.test) || !this.isWellTyped(tests.test, path)) return undefined
      const below = (holds: boolean): Tests | undefined =>
        movable(holds ? tests.then : tests.otherwise, [...path, { test: tests.test, holds }])
      return { test: tests.test, then: below(true), otherwise: below(false) }
    }
    for (const part of childrenOf(term)) {
      const tests = testsIn(part, this.conditional)
      const found = part === term.subject ? tests : movable(tests, decided)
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
    if (isTrue(tidyTop(test))) return side(true)
    const known = decided.find((decision) => termsEqual(decision.test, test))
    if (known) return side(known.holds)
    const [then, otherwise] = [side(true), side(false)]
    return identical(then, otherwise) ? then : new Conditional(test, then, otherwise)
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
    return inner !== term && (inner.kind === 'if' || operatorOf(inner) === '=') ? tidyTop(inner) : inner
  }
}

/** `P(IF c THEN a ELSE b ENDIF)` is `IF c THEN P(a) ELSE P(b) ENDIF`. Binders and guarded operands are left alone. */
export function liftIf(goal: Sequent, targets: readonly Formula[], updates: boolean): Inference | undefined {
  const lifter = new Lifter(goal, updates)
  const subgoal = rewritten(goal, targets, (formula) => {
    const lifted = lifter.lift(formula.term, [])
    return termsEqual(lifted, formula.term) ? formula : formula.with(lifted)
  })
  return subgoal && infer(goal, [subgoal], lifter.relied)
}
