import { describe, expect, it } from 'vitest'
import { proofs, theory } from '../../workspace/support'
import { project } from './support'

const times = (count, item, separator = ', ') => Array.from({ length: count }, (_, i) => item(i)).join(separator)

function prove(body: string, commands: string[]) {
  const { entail } = project({ 't.pvs': theory('t', body), 't.prf': proofs('t', { goal: commands }) })
  return entail('prove . --json --jobs 1')
}

describe('input below the limits', () => {
  it.each([
    [
      'a list of 10,000',
      `l: list[nat] = (: ${times(10_000, String)} :) goal: LEMMA length(l) = 10000`,
      ['(eval-formula)'],
    ],
    ['an enumeration of 1,000', `E: TYPE = {${times(1000, (i) => `e${i}`)}} goal: LEMMA e1 /= e999`, ['(assert)']],
    ['a sum of 9,000', `x: real goal: LEMMA ${times(9000, () => 'x', ' + ')} = 9000 * x`, ['(assert)']],
    [
      '4,000 conjuncts',
      `p: pred[nat] goal: LEMMA ${times(4000, (i) => `p(${i})`, ' AND ')} IMPLIES p(77)`,
      ['(flatten)'],
    ],
    [
      'a long string and numeral',
      `s: string = "${'a'.repeat(20_000)}" goal: LEMMA 1${'0'.repeat(9000)} > 0`,
      ['(assert)'],
    ],
    [
      'a record of 1,000 fields',
      `r: [# ${times(1000, (i) => `f${i}: nat`)} #] = (# ${times(1000, (i) => `f${i} := ${i}`)} #) goal: LEMMA r\`f500 = 500`,
      ['(grind)'],
    ],
    [
      'a proof 10,000 steps deep',
      'x: real goal: LEMMA x > 1 IMPLIES x > 0',
      ['(flatten)', ...Array(5000).fill(['(copy -1)', '(delete -1)']).flat(), '(assert)'],
    ],
  ])('is proved: %s', (_what, body, commands) => {
    const { rows, formulas } = prove(body, commands)
    expect(rows.flatMap(({ errors = [] }) => errors)).toEqual([])
    expect([formulas['t.goal'].error, formulas['t.goal'].status]).toEqual([undefined, 'proved-complete'])
  })
})

describe('input past a limit', () => {
  it.each([
    ['nesting', `${'('.repeat(600)}TRUE${')'.repeat(600)}`, /500/],
    ['a chain', `${times(11_000, () => '1', ' + ')} > 0`, /10,?000/],
    ['a numeral', `${'9'.repeat(11_000)} > 0`, /10,?000/],
  ])('is refused with the limit and the line: %s', (_what, statement, limit) => {
    const { rows, exit } = prove(`goal: LEMMA ${statement}`, ['(assert)'])
    expect([exit, rows[0].errors[0]]).toEqual([
      1,
      expect.objectContaining({ line: 3, message: expect.stringMatching(limit) }),
    ])
  })
})
