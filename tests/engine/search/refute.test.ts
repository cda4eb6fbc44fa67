import { describe, expect, it } from 'vitest'
import { describeCounterexample, refuteFormula } from '../../../src-main/engine/search/refute'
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

  it('is tentative where an axiom cannot be evaluated', () => {
    const found = refute('c: nat squares: AXIOM FORALL (n: nat): n * n >= c * n', 'c > 0')
    expect(describeCounterexample(found)).toEqual(['c = 0', 'Tentative: not checked against squares.'])
  })
})
