/**
 * Random goals, with each step of the prover confirmed by Z3. For a long run:
 *
 *     SOUNDNESS_RUNS=5000 SOUNDNESS_SEED=7 npx vitest run tests/engine/soundness
 */
import fc from 'fast-check'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { Facts } from '../../../src-main/engine/decide/facts'
import { Inequalities } from '../../../src-main/engine/decide/inequalities'
import { Sequent } from '../../../src-main/engine/kernel/sequent'
import { simplifyObligation } from '../../../src-main/engine/kernel/simplify/obligation'
import { Simplifier } from '../../../src-main/engine/kernel/simplify/simplifier'
import { conjunction, disjunction, iff, not } from '../../../src-main/engine/logic/build'
import { FALSE } from '../../../src-main/engine/logic/builtins'
import { STANDARD_COMMANDS } from '../../../src-main/engine/strategies'
import { check } from '../support'
import { formulaLists, SIGNATURE, THEMES } from './formulas'
import { startOracle } from './oracle'

const RUNS = Number(process.env.SOUNDNESS_RUNS ?? 15)
const SEED = Number(process.env.SOUNDNESS_SEED ?? 1)
const TIMEOUT = 120_000 + RUNS * 2_000

const { scope } = check(SIGNATURE)
const monitor = { poll() {}, say() {} }
const goalWith = (antecedents) =>
  antecedents.reduce((goal, term) => goal.assume(term), Sequent.of(FALSE, scope, monitor))
const meaningOf = (goal) => disjunction(goal.formulas.map((formula) => formula.asConsequent))

let oracle
beforeAll(async () => (oracle = await startOracle()))
afterAll(() => oracle.stop())
afterEach(() => vi.restoreAllMocks())

/**
 * Each property gives lists of formulas that the prover holds to be contradictory. Formulas are added one at a time
 * until they are, so that each claim is at the edge of what holds.
 */
const PROPERTIES = {
  'the decision procedures': function* (formulas) {
    let facts = Facts.empty()
    for (const [i, formula] of formulas.entries()) {
      const value = facts.test(formula)
      if (value !== undefined) yield [...formulas.slice(0, i), value ? not(formula) : formula]
      facts = facts.assume(formula)
      if (facts.refute(() => {})) return yield formulas.slice(0, i + 1)
    }
  },
  simplification: function* (formulas) {
    const results = formulas.map((formula) => iff(formula, simplifyObligation(goalWith([]), formula, new Set())))
    yield [not(conjunction(results.slice(0, 4)))]
  },
  ...Object.fromEntries(['assert', 'ground', 'grind'].map((name) => [name, stepsOf(name)])),
}

/** The longest goal that the command leaves open follows from its subgoals, and the next, which it closes, holds. */
function stepsOf(command) {
  return function* (formulas) {
    let lastOpen
    for (let count = 1; count <= Math.min(formulas.length, command === 'assert' ? Infinity : 6); count++) {
      const antecedents = formulas.slice(0, count)
      const subgoals = STANDARD_COMMANDS.strategy(command)(goalWith(antecedents))?.subgoals
      if (subgoals?.length === 0) {
        yield antecedents
        break
      }
      if (subgoals) lastOpen = [...antecedents, ...subgoals.map(meaningOf)]
    }
    if (lastOpen) yield lastOpen
  }
}

async function examine(property, theme, runs) {
  let confirmed = 0
  const holds = async (texts) => {
    for (const claim of property(texts.map((text) => scope.checkTerm(text).value))) {
      const verdict = await oracle.check(claim)
      if (verdict === 'sat') return false
      if (verdict === 'unsat') confirmed++
    }
    return true
  }
  const details = await fc.check(fc.asyncProperty(formulaLists(theme), holds), {
    seed: SEED,
    numRuns: runs,
    endOnFailure: runs !== RUNS,
  })
  if (details.errorInstance && !/returning false/.test(details.errorInstance.message))
    throw new Error(`On ${details.counterexample}`, { cause: details.errorInstance })
  return { confirmed, counterexample: details.counterexample?.[0] }
}

describe.each(Object.entries(PROPERTIES))('Z3 confirms %s', (_, property) => {
  it.each(THEMES)(
    'on %s',
    async (theme) => {
      const { confirmed, counterexample } = await examine(property, theme, RUNS)
      expect(counterexample).toBeUndefined()
      expect(confirmed).toBeGreaterThan(RUNS / 3)
    },
    TIMEOUT,
  )
})

describe('a planted fault is caught', () => {
  it('where inequalities are rounded as if every number were an integer', async () => {
    const { tightened } = Inequalities.prototype
    vi.spyOn(Inequalities.prototype, 'tightened').mockImplementation((form, strict) =>
      tightened.call({ isInteger: () => true }, form, strict),
    )
    expect((await examine(PROPERTIES.assert, 'integers', 499)).counterexample).toBeDefined()
  })

  it('where the simplifier reads past an update', async () => {
    vi.spyOn(Simplifier.prototype, 'readFunction').mockImplementation((_, update) => update.assignments[0].value)
    expect((await examine(PROPERTIES.simplification, 'functions', 499)).counterexample).toBeDefined()
  })
})
