/** Commands leave the goals that saved proofs count on. */
import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { after } from '../prover'
import { check } from '../support'

const REALS = 'h: [real, real -> real]  S: [real -> bool]'

describe('assert', () => {
  it('knows that a square is not negative, and no more', () => {
    expect(after('u * u + v * v >= 0 AND p', ['(assert)'])).toEqual(['|- p'])
    expect(after('(u * u > 0 AND u * v >= 0 AND u * u * u >= 0) OR p', ['(flatten)', '(assert)'])[0]).toMatch(
      /> 0 AND.*>= 0 AND.*>= 0/,
    )
  })

  it('rewrites where the numbers agree by the ring laws', () => {
    const rule = `${REALS}  at0: AXIOM FORALL (x: real): h(0, x) = x`
    const rewriting = ['(auto-rewrite "at0")', '(assert)']
    expect(after('S(h(0 * u, v))', rewriting, rule)).toEqual(['|- S(v)'])
    expect(after('S(h(1 * u, v))', rewriting, rule)).toEqual(['|- S(h(1 * u, v))'])
  })
})

it('grind unfolds what the statement mentions, even where the goal no longer does', () => {
  const steps = ['(expand "up")', '(grind)', '(case "S(up(v))")', '(assert)']
  expect(after('S(up(u))', steps, `${REALS}  up(x: real): real = x + 1`)[0]).toBe('S(1 + v) |- S(1 + u)')
})

it('inst? takes a tuple apart to match several arguments', () => {
  const goal = '(FORALL (x, y: T): R(x, y)) IMPLIES R(pair)'
  expect(after(goal, ['(flatten)', '(inst?)', '(assert)'], 'pair: [T, T]')).toEqual([])
})

describe('an assumption of a theory instance', () => {
  const LIBRARY = `
    low[k: int]: THEORY BEGIN ASSUMING four: ASSUMPTION k >= 4 ENDASSUMING  nonzero: AXIOM k /= 0 END low
    mid[k: int]: THEORY BEGIN ASSUMING eight: ASSUMPTION k >= 8 ENDASSUMING  IMPORTING low[k]  c: int END mid`
  const use = (before: string, after: string, actual: string) => {
    const text = `${LIBRARY} t: THEORY BEGIN M, N: int  IMPORTING mid ${before} goal: LEMMA FALSE; ${after} END t`
    const proof = new Proof(check(text).formula('goal'))
    proof.run(`(lemma "nonzero[${actual}]")`)
    return proof
  }

  it('is not asked for again where an earlier TCC and the imports answer for it', () => {
    const proof = use('d: int = c[N]', '', 'N')
    expect(proof.openGoals()).toHaveLength(1)
    const relied = [...proof.root.step!.inference.reliesOn()].map(({ name }) => name)
    expect(relied).toEqual(expect.arrayContaining(['d_TCC1', 'IMP_low_TCC1']))
  })

  it('is asked for where only another instance, a conditional use or a later one does', () => {
    expect(use('d: int = c[M]', '', 'N').openGoals()).toHaveLength(2)
    expect(use('d: int = IF N > 9 THEN c[N] ELSE 0 ENDIF', '', 'N').openGoals()).toHaveLength(2)
    expect(use('', 'd: int = c[N]', 'N').openGoals()).toHaveLength(2)
  })
})
