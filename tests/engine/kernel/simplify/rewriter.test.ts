import { describe, expect, it } from 'vitest'
import { Proof } from '../../../../src-main/engine/proof/proof'
import { after, goalOf, proofAfter, refusal } from '../../prover'
import { check } from '../../support'

const RULES = `
  h: [real -> real]
  N: [real -> bool]
  twice(e: T): T = f(f(e))
  size(x: real): real = IF x < 0 THEN -x ELSE x ENDIF
  total(k: nat): RECURSIVE nat = IF k = 0 THEN 0 ELSE k + total(k - 1) ENDIF MEASURE k
  undo: AXIOM FORALL (e: T): g(f(e)) = e
  guarded: AXIOM FORALL (x: real): x > 1 IMPLIES h(x) = x
  typed: AXIOM FORALL (x: posreal): h(x) = 0
  vacuous: AXIOM FORALL (e: T), (other: (Q)): P(e)
`
const GENERIC = `
  single[E: TYPE]: THEORY BEGIN
    ASSUMING one: ASSUMPTION FORALL (x, y: E): x = y ENDASSUMING
    same?(x, y: E): bool = x = y
    all_same: LEMMA FORALL (x, y: E): same?(x, y)
  END single
  pairs[E: TYPE]: THEORY BEGIN
    flip: [[E, E] -> [E, E]]
    flip_flip: AXIOM FORALL (pair: [E, E]): flip(flip(pair)) = pair
  END pairs
  user: THEORY BEGIN
    IMPORTING single, pairs
    pair: [int, int]
    flipped: LEMMA flip(flip(pair)) = pair
    collapsed: LEMMA same?[int](0, 1)
  END user
`

function isProved(formula: string, ...commands: string[]) {
  const proof = new Proof(check(GENERIC).formula(formula))
  for (const command of commands) proof.run(command)
  // The statement's own TCC may answer for an assumption, and then that has to be proved.
  return proof.finished && ![...proof.reliesOn()!].some(({ name }) => name === `${formula}_TCC1`)
}

const rewritten = (statement: string, ...commands: string[]) => after(statement, [...commands, '(assert)'], RULES)

describe('automatic rewriting', () => {
  it('applies definitions and equations from the inside out', () => {
    expect(rewritten('P(g(twice(a)))', '(auto-rewrite "twice" "undo")')).toEqual(['|- P(f(a))'])
  })

  it('leaves an undecided IF to an eager rule', () => {
    expect(rewritten('size(u) = size(-2)', '(auto-rewrite "size")')).toEqual(['|- size(u) = 2'])
    for (const command of ['(auto-rewrite "size!")', '(auto-rewrite ("size"))', '(auto-rewrite! "size")'])
      expect(rewritten('size(u) = v', command)).toEqual(['|- IF u < 0 THEN -u ELSE u ENDIF = v'])
  })

  it('unfolds a recursion only while its test is decided', () => {
    expect(rewritten('total(4) = total(m)', '(auto-rewrite! "total")')).toEqual(['|- 10 = total(m)'])
  })

  it('rewrites a constant without arguments only by a macro', () => {
    expect(rewritten('twice = g', '(auto-rewrite! "twice")')).toEqual(['|- twice = g'])
    expect(rewritten('twice = g', '(auto-rewrite!! "twice")')[0]).toMatch(/LAMBDA/)
  })

  it('finds the actuals of a generic rule by matching', () => {
    expect(isProved('flipped', '(assert)')).toBe(false)
    expect(isProved('flipped', '(auto-rewrite "flip_flip")', '(assert)')).toBe(true)
    expect(isProved('flipped', '(auto-rewrite-theory "pairs")', '(assert)')).toBe(true)
  })

  it('uses an antecedent, also once it is hidden', () => {
    const statement = '(FORALL (e: T): f(e) = e) IMPLIES P(f(a))'
    expect(rewritten(statement, '(flatten)', '(auto-rewrite -1)', '(hide -1)')).toEqual(['|- P(a)'])
  })

  it('starts with the AUTO_REWRITE declarations, which can be stopped', () => {
    const declarations = `${RULES} AUTO_REWRITE undo\n`
    expect(after('P(g(f(a)))', ['(assert)'], declarations)).toEqual(['|- P(a)'])
    expect(after('P(g(f(a)))', ['(stop-rewrite "undo")', '(assert)'], declarations)).toEqual(['|- P(g(f(a)))'])
  })

  it('relies on the rules that it used, and on no others', () => {
    const proof = proofAfter('g(f(a)) = a', ['(auto-rewrite "undo" "typed")', '(assert)'], RULES)
    const names = [...proof.reliesOn()!].map(({ name }) => name)
    expect(names).toContain('undo')
    expect(names).not.toContain('typed')
  })
})

describe('automatic rewriting refuses', () => {
  it('an instance whose hypothesis is not known', () => {
    expect(rewritten('h(u) = h(2)', '(auto-rewrite "guarded")')).toEqual(['|- h(u) = 2'])
  })

  it('a value outside the type of its variable', () => {
    expect(rewritten('h(u) = h(2)', '(auto-rewrite "typed")')).toEqual(['|- h(u) = 0'])
  })

  it('a rule with an unused variable whose type may be empty', () => {
    expect(rewritten('P(a)', '(auto-rewrite "vacuous")')).toEqual(['|- P(a)'])
  })

  it('an instance that breaks the assumptions of its theory', () => {
    for (const name of ['all_same', 'all_same[int]'])
      expect(isProved('collapsed', `(auto-rewrite "${name}")`, '(assert)', '(assert)')).toBe(false)
  })

  it('a consequent, and the formula that is being proved', () => {
    expect(refusal('f(a) = a', ['(auto-rewrite 1)'])).toMatch(/Only an antecedent/)
    refusal('f(a) = a', ['(auto-rewrite "goal")'])
  })

  it('the formulas that follow, when the whole theory is installed', () => {
    const proof = new Proof(goalOf('f(a) = a', 'before: AXIOM g(a) = a', 'later: AXIOM f(a) = a'))
    proof.run('(auto-rewrite-theory "t")')
    proof.run('(assert)')
    expect(proof.finished).toBe(false)
  })
})
