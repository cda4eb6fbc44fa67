import { describe, expect, it } from 'vitest'
import { Proof } from '../../../../src-main/engine/proof/proof'
import { after, goalOf, proofAfter, refusal } from '../../prover'

const DEFINITIONS = `
  twice(e: T): T = f(f(e))
  shift(k: int)(l: int): int = l + k
  total(k: nat): RECURSIVE nat = IF k = 0 THEN 0 ELSE k + total(k - 1) ENDIF MEASURE k
  holds?(e: T, test: [T -> bool]): bool = test(e)
`
const expanded = (statement: string, ...commands: string[]) => after(statement, commands, DEFINITIONS)

describe('expand', () => {
  it('replaces every occurrence, under binders too, and simplifies', () => {
    expect(expanded('FORALL (e: T): P(twice(twice(e)))', '(expand "twice")')).toEqual([
      '|- FORALL (e: T): P(f(f(f(f(e)))))',
    ])
    expect(expanded('shift(1)(m) = n', '(expand "shift")')).toEqual(['|- 1 + m = n'])
    expect(expanded('holds?(a, {e: T | Q(e)})', '(expand "holds?")')).toEqual(['|- Q(a)'])
  })

  it('counts occurrences from the left', () => {
    expect(expanded('R(twice(a), twice(b))', '(expand "twice" 1 2)')).toEqual(['|- R(twice(a), f(f(b)))'])
  })

  it('unfolds a recursion once, and decides its test by the types of Skolem constants', () => {
    expect(expanded('FORALL (k: nat): total(k + 1) = m', '(skolem!)', '(expand "total")')).toEqual([
      '|- 1 + total(k!1) + k!1 = m',
    ])
  })

  it('leaves an undecided definition alone with if-simplifies', () => {
    expect(expanded('total(0) = total(m)', '(expand "total" :if-simplifies t)')).toEqual(['|- 0 = total(m)'])
  })

  it('does not simplify with assert? none', () => {
    expect(expanded('shift(1)(m) = n', '(expand "shift" :assert? none)')).toEqual(['|- m + 1 = n'])
  })

  it('tells instances apart by their actuals', () => {
    const statement = 'member(a, P) AND member(m, even?)'
    expect(expanded(statement, '(expand "member[T]")')[0]).toMatch(/^\|- P\(a\) AND member/)
  })

  it('relies on the definition', () => {
    const names = [...proofAfter('twice(a) = f(f(a))', ['(expand* "shift" "twice")'], DEFINITIONS).reliesOn()!].map(
      ({ name }) => name,
    )
    expect(names).toContain('twice')
    expect(names).not.toContain('shift')
  })

  it('refuses a constant without a definition, and a bad occurrence', () => {
    expect(refusal('P(f(a))', ['(expand "f")'])).toMatch(/no occurrence of f/)
    expect(refusal('P(twice(a))', ['(expand "twice" 1 -3)'], DEFINITIONS)).toMatch(/positive number/)
  })

  it('refuses a definition that follows the formula as a rewrite', () => {
    const proof = new Proof(goalOf('p', '', 'later: bool = p'))
    expect(proof.run('(auto-rewrite "later")').kind).not.toBe('changed')
  })
})

describe('beta', () => {
  it('reduces redexes and does no arithmetic', () => {
    expect(after('(LAMBDA (k: nat): k + 1)(2) = (m, n)`2', ['(beta)'])).toEqual(['|- 2 + 1 = n'])
    expect(after('(LAMBDA (k: nat): k)(2) = ((LAMBDA (k: nat): m) WITH [(0) := n])(1)', ['(beta 1 lr)'])[0]).toMatch(
      /LAMBDA.* = m$/,
    )
  })

  it('refuses an update at a place that may be another', () => {
    expect(refusal('P((f WITH [(a) := b])(c))', ['(beta)'])).toMatch(/No suitable redexes/)
  })
})

describe('an expansion', () => {
  it('closes an equation whose sides are one polynomial, and no other', () => {
    const square = 'square(k: nat): nat = k * k'
    expect(after('square(n + 1) = 1 + n * n + 2 * n', ['(expand "square")'], square)).toEqual([])
    expect(after('square(n + 1) = 1 + n * n + 3 * n', ['(expand "square")'], square)).toHaveLength(1)
  })

  it('sees a tuple in its parts, in their order', () => {
    const pairs = (parts) => `t: [T, T] rebuilt(x: [T, T]): [T, T] = ${parts}`
    expect(after('rebuilt(t) = t', ['(expand "rebuilt")'], pairs('(x`1, x`2)'))).toEqual([])
    expect(after('rebuilt(t) = t', ['(expand "rebuilt")'], pairs('(x`2, x`1)'))).toHaveLength(1)
  })
})
