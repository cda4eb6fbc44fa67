import { describe, expect, it } from 'vitest'
import { replay } from '../../../src-main/engine/proof/replay'
import { searchFormula } from '../../../src-main/engine/search/auto'
import { printSexp } from '../../../src-main/engine/syntax/sexp'
import { goalOf } from '../prover'

const SUM = 'sum(i: nat): RECURSIVE nat = IF i = 0 THEN 0 ELSE i + sum(i - 1) ENDIF MEASURE i'
const STEP = 'FORALL (x: T): P(x) IMPLIES P(f(x))'

describe('the search for a proof', () => {
  it.each([
    ['by the strong strategies', 'abs(u) >= u', '', /grind|assert/],
    ['by induction', 'FORALL (i: nat): 2 * sum(i) = i * (i + 1)', SUM, /induct/],
    ['by a lemma before the formula', 'P(a) IMPLIES P(f(f(a)))', `step: LEMMA ${STEP}`, /"step"/],
    ['by extensionality', 'FORALL (A, B: set[T]): union(A, union(B, A)) = union(B, A)', '', /./],
  ])('finds a script that replays: %s', (_how, statement, declarations, commands) => {
    const formula = goalOf(statement, declarations)
    const script = searchFormula(formula, { timeout: 60_000 })!.script()
    expect(printSexp(script)).toMatch(commands)
    expect(replay(formula, script, {}).proved).toBe(true)
  })

  it('takes no lemma that comes after the formula', () => {
    expect(searchFormula(goalOf('P(a) IMPLIES P(f(a))', '', `step: LEMMA ${STEP}`), { timeout: 1000 })).toBeUndefined()
  })

  it('finds nothing for a false formula', () => {
    expect(searchFormula(goalOf('FORALL (i: nat): sum(i) = i', SUM), { timeout: 1000 })).toBeUndefined()
  })

  it('stops when it is interrupted', () => {
    expect(searchFormula(goalOf('abs(u) >= u'), { interrupted: () => true })).toBeUndefined()
  })
})
