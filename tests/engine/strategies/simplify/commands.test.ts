import { describe, expect, it } from 'vitest'
import { replay } from '../../../../src-main/engine/proof/replay'
import { after, refusal } from '../../prover'
import { check } from '../../support'

const THEORY = `
  twice(e: T): T = f(f(e))
  size(x: real): real = IF x < 0 THEN -x ELSE x ENDIF
  total(k: nat): RECURSIVE nat = IF k = 0 THEN 0 ELSE k + total(k - 1) ENDIF MEASURE k
  undo: AXIOM FORALL (e: T): g(f(e)) = e
  spread: AXIOM FORALL (e: T): P(e) IMPLIES Q(e)
`
const left = (statement: string, ...commands: string[]) => after(statement, commands, THEORY)

describe('the fragments of assert', () => {
  it('simplify records nothing and rewrites nothing', () => {
    const commands = ['(auto-rewrite "undo")', '(flatten)', '(simplify)']
    expect(left('u > 2 IMPLIES u + 1 > 1 OR P(g(f(a)))', ...commands)).toEqual(['u > 2 |- 1 + u > 1, P(g(f(a)))'])
  })

  it('record closes a contradiction, and so does decide', () => {
    for (const command of ['(record)', '(decide)'])
      expect(left('u > 2 IMPLIES u > 1', '(flatten)', command)).toEqual([])
  })

  it('do-rewrite only rewrites', () => {
    expect(left('P(g(f(a))) OR u + 1 = v', '(auto-rewrite "undo")', '(do-rewrite)')).toEqual(['|- P(a) OR u + 1 = v'])
  })
})

describe('installing rewrites', () => {
  const statement = 'P(g(twice(a))) OR total(1) = m'

  it.each([
    ['(auto-rewrite-defs)', 'P(g(f(f(a)))) OR 1 = m'],
    ['(auto-rewrite-explicit)', 'P(g(f(f(a)))) OR total(1) = m'],
    ['(auto-rewrite-theory "t" :exclude "total")', 'P(f(a)) OR total(1) = m'],
    ['(auto-rewrite-theories ("t" :defs explicit))', 'P(g(f(f(a)))) OR total(1) = m'],
    ['(auto-rewrite-theory-with-importings "t")', 'P(f(a)) OR 1 = m'],
    ['(install-rewrites :defs t :rewrites "undo" :exclude "total")', 'P(f(a)) OR total(1) = m'],
    ['(then (auto-rewrite-theory "t") (stop-rewrite-theory "t") (auto-rewrite "total"))', 'P(g(twice(a))) OR 1 = m'],
  ])('%s leads to %s', (command, result) => {
    expect(left(statement, command, '(assert)')).toEqual([`|- ${result}`])
  })

  it('simplify-with-rewrites leaves no rewrite behind', () => {
    const commands = ['(simplify-with-rewrites :rewrites "undo")', '(case "Q(g(f(b)))")', '(assert)']
    expect(left('P(g(f(a)))', ...commands)[0]).toBe('Q(g(f(b))) |- P(a)')
  })

  it('names what it cannot find', () => {
    expect(refusal('p', ['(auto-rewrite "nothing")'])).toMatch(/nothing/)
    expect(refusal('p', ['(auto-rewrite-theory "nowhere")'])).toMatch(/nowhere/)
    expect(refusal('p', ['(stop-rewrite "nothing")'])).toMatch(/not an auto-rewrite/)
  })
})

describe('the automatic strategies', () => {
  it('ground splits and asserts', () => {
    expect(left('u > 1 IMPLIES u > 0 AND p AND u + 1 > v', '(ground)')).toEqual(['u > 1 |- p', 'u > 1 |- 1 + u > v'])
  })

  it('smash lifts IFs', () => {
    expect(left('R(a, IF p THEN b ELSE c ENDIF)', '(smash)')).toEqual(['p |- R(a, b)', '|- p, R(a, c)'])
  })

  it.each(['grind', 'lazy-grind', 'grind-with-ext', 'tcc'])('%s expands, skolemizes and instantiates', (name) => {
    expect(left('FORALL (x: real): size(size(x)) >= x', `(${name})`)).toEqual([])
    expect(
      left('(FORALL (e: T): P(e) IMPLIES P(f(e))) AND P(f(a)) IMPLIES P(f(a)) AND size(u) >= 0', `(${name})`),
    ).toEqual([])
    expect(left('subset?(intersection(P, Q), union(P, Q))', `(${name})`)).toEqual([])
  })

  it('grind obeys exclude and if-match', () => {
    expect(left('size(u) >= 0', '(grind :exclude "size")')).toEqual(['|- size(u) >= 0'])
    expect(left('(FORALL (e: T): P(e)) IMPLIES P(a)', '(grind :if-match nil)')).toHaveLength(1)
    expect(left('(FORALL (e: T): P(e)) IMPLIES P(a)', '(reduce)')).toEqual([])
  })

  it('grind-with-ext proves equations of functions', () => {
    expect(left('union(P, Q) = union(Q, P)', '(grind-with-ext)')).toEqual([])
  })

  it('grind-with-lemmas uses the lemmas', () => {
    expect(left('FORALL (e: T): P(e) IMPLIES Q(e)', '(grind-with-lemmas :lemmas ("spread"))')).toEqual([])
  })

  it.each([
    '(induct-and-simplify "k")',
    '(induct-and-rewrite "k" 1 "total")',
    '(induct-and-rewrite! "k")',
    '(name-induct-and-rewrite "k" 1 "nat_induction" "total")',
  ])('%s sums the first numbers', (command) => {
    expect(left('FORALL (k: nat): 2 * total(k) = k * (k + 1)', command)).toEqual([])
  })

  it('measure-induct-and-simplify follows the recursion of a definition', () => {
    expect(left('FORALL (k: nat): total(k) >= k', '(measure-induct-and-simplify "k" "k" :expand "total")')).toEqual([])
  })

  it('the default strategies prove true TCCs and no false one', () => {
    const { formula } = check(`
      down(k: nat): RECURSIVE nat = IF k = 0 THEN 0 ELSE down(k - 1) ENDIF MEASURE k
      wrong(k: nat): nat = k - 1`)
    expect(['down_TCC1', 'down_TCC2', 'wrong_TCC1'].map((name) => replay(formula(name)).proved)).toEqual([
      true,
      true,
      false,
    ])
  })
})
