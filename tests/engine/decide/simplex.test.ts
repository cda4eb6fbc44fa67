import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { conclusionOf } from '../../../src-main/engine/decide/farkas'
import { Linear } from '../../../src-main/engine/decide/linear'
import { Tableau } from '../../../src-main/engine/decide/simplex'
import { Rational } from '../../../src-main/engine/logic/rational'
import { after } from '../prover'

const inequality = (constant, coefficients, strict = false) => ({
  form: coefficients.reduce(
    (sum, c, i) => sum.plus(Linear.variable(i), Rational.of(c)),
    Linear.constant(Rational.of(constant)),
  ),
  strict,
})
const sum = (...parts) => parts.map(([multiple, ...rest]) => [Rational.of(multiple), inequality(...rest)])

describe('Farkas sums', () => {
  it('tell a contradiction from an equation', () => {
    expect(conclusionOf(sum([2, -1, [1]], [1, 1, [-2]]))).toBe('contradictory')
    expect(conclusionOf(sum([1, 0, [1], true], [1, 0, [-1]]))).toBe('contradictory')
    expect(conclusionOf(sum([1, 0, [1]], [1, 0, [-1]]))).toBe('tight')
  })

  it.each([
    ['a variable that is left', sum([1, -1, [1]])],
    ['a negative multiple', sum([1, 0, [1]], [-1, 1, [1]])],
    ['a multiple of zero', sum([0, 0, [1], true])],
    ['a positive total', sum([1, 1, [1]], [1, 0, [-1]])],
    ['no inequality', []],
  ])('refuse %s', (_, parts) => expect(() => conclusionOf(parts)).toThrow('wrong reason'))
})

describe('the simplex method', () => {
  it('gives a solution or a reason after each inequality that is added', () => {
    const small = fc.noBias(fc.integer({ min: -3, max: 3 }))
    const row = fc.tuple(fc.integer({ min: -2, max: 9 }), fc.array(small, { minLength: 4, maxLength: 4 }))
    fc.assert(
      fc.property(fc.array(row, { minLength: 12, maxLength: 12 }), (rows) => {
        let tableau = Tableau.empty(false)
        for (const [constant, coefficients] of rows) {
          tableau = tableau.with([inequality(constant, coefficients)], () => {})
          if (tableau.reason) return void expect(conclusionOf(tableau.reason)).toBe('contradictory')
          const solution = tableau.solution()
          const at = (form, variable) =>
            form.substitute(variable, Linear.constant(solution.get(variable)?.near ?? Rational.ZERO))
          for (const { form } of tableau.system) expect([0, 1, 2, 3].reduce(at, form).constant.sign).not.toBe(-1)
        }
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  it('follows a long chain of inequalities, and no further', () => {
    const names = Array.from({ length: 481 }, (_, i) => `x${i}`)
    const chain = names
      .slice(1)
      .map((name, i) => `${names[i]} < ${name}`)
      .join(' AND ')
    const left = (claim) => after(`${chain} IMPLIES ${claim}`, ['(then (flatten) (assert))'], `${names}: real`).length
    expect([left('x0 < x480'), left('x0 + 1 < x480')]).toEqual([0, 1])
  })
})
