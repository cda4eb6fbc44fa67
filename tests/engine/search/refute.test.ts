import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { describeCounterexample, refuteFormula, refuteGoal } from '../../../src-main/engine/search/refute'
import { scopeOf } from '../../../src-main/engine/typecheck'
import { check } from '../support'

function refute(declarations, claim, parameters = '') {
  const { formula, errors } = check(
    `sample${parameters}: THEORY BEGIN ${declarations} doubt: LEMMA ${claim} END sample`,
  )
  expect(errors).toEqual([])
  return refuteFormula(formula('doubt'), scopeOf(formula('doubt')), { poll: () => {} })
}

describe('refutation', () => {
  it.each([
    ['', 'FORALL (n: nat): n * n < 50', { n: '8' }],
    ['', 'FORALL (x: posreal): x * x >= x', { x: '1/2' }],
    ['', 'FORALL (i, j: int): j = i + 1000 IMPLIES j < 0', { i: '0', j: '1000' }],
    ['', 'FORALL (l: list[bool]): length(l) < 2', { l: '(: FALSE, FALSE :)' }],
    ['', 'FORALL (r: [# top: nat, at: upto(top) #]): r`at = 0', { r: '(# top := 1, at := 1 #)' }],
    ['', 'FORALL (s: finite_set[nat]): card(s) < 1', { s: '{0}' }],
    ['T: TYPE', 'EXISTS (t: T): TRUE', { T: '{}' }],
    ['key: TYPE+ master: key', 'FORALL (k: key): k /= master', { k: 'master', key: '{master}' }],
    ['limit: nat big: AXIOM limit > 2', 'limit > 3', { limit: '3' }],
  ])('given "%s", finds the least counterexample to %s', (declarations, claim, values) => {
    expect(refute(declarations, claim)).toEqual({ values, tentative: false, unchecked: [] })
  })

  it.each([
    ['', 'FORALL (n: nat): n * n >= n', ''],
    ['', 'EXISTS (n: nat): n > 1000 AND n * n > 5000000', ''],
    ['', 'FORALL (s: (nonempty?[bool])): s(choose(s))', ''],
    ['', 'FORALL (f: [nat -> nat]): f WITH [(1) := f(1)] = f', ''],
    ['T: TYPE+', 'EXISTS (t: T): TRUE', ''],
    ['S: TYPE+ FROM bool', 'EXISTS (s: S): TRUE', ''],
    ['T: TYPE+ P: pred[T] each: AXIOM FORALL (t: T): P(t)', 'EXISTS (t: T): P(t)', ''],
    ['f: [nat -> nat] grows: AXIOM FORALL (n: nat): f(n) > n', 'f(3) > 3', ''],
    ['', 'n > 0', '[n: nat, below_n: below(n)]'],
    ['ASSUMING wide: ASSUMPTION n > 5 ENDASSUMING', 'n > 3', '[n: nat]'],
  ])('given "%s", finds none to %s %s', (declarations, claim, parameters) => {
    expect(refute(declarations, claim, parameters)).toBeUndefined()
  })

  const MACHINE = `
    place: TYPE = {idle, waiting, inside}
    state: TYPE = [# at: [below(3) -> place], ticket: [below(3) -> nat], serving: nat, log: [nat -> nat] #]
    s, t: VAR state
    p, q: VAR below(3)
    ready(s, p): bool = waiting?(s\`at(p)) AND s\`ticket(p) = s\`serving
    exclusive(s): bool = FORALL p, q: inside?(s\`at(p)) AND inside?(s\`at(q)) IMPLIES p = q
    enter(s, t): bool = EXISTS p: ready(s, p) AND t = s WITH [\`at(p) := inside]
    leave(s, t): bool = EXISTS p: inside?(s\`at(p)) AND t = s WITH [\`at(p) := idle, \`serving := s\`serving + 1]
    small: TYPE = [# at: [below(3) -> place], turn: below(50) #]
    by_parts(a, b: small): bool = EXISTS p: inside?(b\`at(p)) AND b\`turn = a\`turn + 37 AND
      FORALL q: q /= p IMPLIES b\`at(q) = a\`at(q)`

  it.each([
    'exclusive(s) AND (leave(s, t) OR enter(s, t)) IMPLIES exclusive(t)',
    'FORALL (a, b: small): by_parts(a, b) AND inside?(a`at(0)) IMPLIES NOT inside?(b`at(1))',
  ])('solves the step relation of %s', (claim) => {
    expect(refute(MACHINE, claim)).toMatchObject({ tentative: false })
  })

  it.each([
    'exclusive(s) AND leave(s, t) IMPLIES exclusive(t)',
    'FORALL (a, b: small): by_parts(a, b) IMPLIES a`turn < 13',
  ])('takes no next state from outside the type in %s', (claim) => {
    expect(refute(MACHINE, claim)).toBeUndefined()
  })

  it('solves a step relation between Skolem constants', () => {
    const { formula } = check(
      `sample: THEORY BEGIN ${MACHINE} doubt: LEMMA exclusive(s) AND enter(s, t) IMPLIES exclusive(t) END sample`,
    )
    const proof = new Proof(formula('doubt'))
    proof.run('(skosimp*)')
    expect(Object.keys(refuteGoal(proof.focus.goal).values)).toEqual(['s!1', 't!1'])
  })

  it('heeds only the axioms that bear on the formula', () => {
    const axioms = 'f: [nat -> nat] c, d: nat grows: AXIOM FORALL (n: nat): f(n) > n  link: AXIOM c = f(2)'
    expect(refute(axioms, 'd > 0')).toEqual({ values: { d: '0' }, tentative: false, unchecked: [] })
    expect(refute(axioms, 'c > 1')).toBeUndefined()
  })

  it('shows a function at the points that matter', () => {
    expect(refute('f: [n: nat -> upto(n)]', 'f(4) = 0').values).toEqual({ f: '[4 -> 1, ...]' })
  })

  it('is tentative where an axiom cannot be evaluated', () => {
    const found = refute('c: nat squares: AXIOM FORALL (n: nat): n * n >= c * n', 'c > 0')
    expect(describeCounterexample(found)).toEqual(['c = 0', 'Tentative: not checked against squares.'])
  })
})
