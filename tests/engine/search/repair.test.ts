import { describe, expect, it } from 'vitest'
import { replay } from '../../../src-main/engine/proof/replay'
import { repair } from '../../../src-main/engine/search/repair'
import { printSexp, readSexp } from '../../../src-main/engine/syntax/sexp'
import { scriptText } from '../../workspace/support'
import { goalOf } from '../prover'

const STEP = 'step_forward: LEMMA FORALL (x: T): P(x) IMPLIES P(f(x))'

describe('the repair of a script', () => {
  it.each([
    [
      'a shifted formula number',
      'q AND (FORALL (x: T): P(x)) IMPLIES P(a)',
      ['(flatten)', '(inst -1 "a")'],
      '(inst -2 "a")',
    ],
    [
      'a renamed variable',
      'FORALL (y: T): (FORALL (z: T): P(z)) IMPLIES P(y)',
      ['(skosimp)', '(inst -1 "x!1")'],
      '(inst -1 "y!1")',
    ],
    ['a renamed lemma', 'P(a) IMPLIES P(f(a))', ['(lemma "step_forwards")', '(inst -1 "a")'], '(lemma "step_forward")'],
    ['a script that ends too early', 'p IMPLIES member(a, add(a, Q))', ['(flatten)'], '(flatten)'],
  ])('mends %s', (_fault, statement, commands, mended) => {
    const [formula, script] = [goalOf(statement, STEP), readSexp(scriptText(commands))]
    expect(replay(formula, script, {}).proved).toBe(false)
    const result = repair(formula, script, { timeout: 60_000 })!
    expect(printSexp(result.script())).toContain(mended)
    expect(result.changes).not.toEqual([])
    expect(replay(formula, result.script(), {}).proved).toBe(true)
  })

  it('gives up where the formula has become false', () => {
    const script = readSexp(scriptText(['(flatten)', '(assert)']))
    expect(repair(goalOf('u > 0 IMPLIES u > 1'), script, { timeout: 1000 })).toBeUndefined()
  })
})
