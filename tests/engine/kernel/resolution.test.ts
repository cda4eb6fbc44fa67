import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toClauses } from '../../../src-main/engine/kernel/clauses'
import { isRefutation } from '../../../src-main/engine/kernel/resolution'
import { Proof } from '../../../src-main/engine/proof/proof'
import { searchClauses } from '../../../src-main/engine/strategies/sat'
import { after, goalOf, show } from '../prover'

const poll = () => {}
const upTo = (count) => Array.from({ length: count }, (_, i) => i)

function pigeons(count, holes) {
  const at = (pigeon, hole) => `p${pigeon}_${hole}`
  const housed = upTo(count).map(
    (pigeon) =>
      `(${upTo(holes)
        .map((hole) => at(pigeon, hole))
        .join(' OR ')})`,
  )
  const alone = upTo(holes).flatMap((hole) =>
    upTo(count).flatMap((a) => upTo(a).map((b) => `NOT (${at(a, hole)} AND ${at(b, hole)})`)),
  )
  return [
    `NOT (${[...housed, ...alone].join(' AND ')})`,
    `${upTo(count).flatMap((pigeon) => upTo(holes).map((hole) => at(pigeon, hole)))}: bool`,
  ]
}

describe('the check of a refutation', () => {
  const clauses = [
    [1, 2],
    [-1, 2],
    [1, -2],
    [-1, -2],
  ]

  it('accepts lemmas that end in the empty clause', () => {
    expect(
      isRefutation(
        clauses,
        [
          { clause: [2], hints: [0, 1] },
          { clause: [], hints: [4, 2, 3] },
        ],
        poll,
      ),
    ).toBe(true)
  })

  it.each([
    ['no empty clause', [{ clause: [2], hints: [0, 1] }]],
    ['a hint with two literals left', [{ clause: [], hints: [0, 2, 1, 3] }]],
    ['a lemma as its own hint', [{ clause: [], hints: [4] }]],
    [
      'a lemma that does not follow',
      [
        { clause: [2], hints: [0] },
        { clause: [], hints: [4, 2, 3] },
      ],
    ],
  ])('refuses %s', (_, lemmas) => expect(isRefutation(clauses, lemmas, poll)).toBe(false))

  it('keeps the subgoals where a search lies', () => {
    const { goal } = new Proof(goalOf(...pigeons(4, 4))).focus
    const lying = (given) => (given.push([]), [{ clause: [], hints: [given.length - 1] }])
    expect(toClauses(goal, goal.formulas, lying).subgoals).toHaveLength(24)
  })
})

describe('clause learning', () => {
  it('refutes just the clauses that brute force finds no model of', () => {
    const literal = fc.tuple(fc.integer({ min: 1, max: 10 }), fc.constantFrom(1, -1)).map(([a, b]) => a * b)
    const clause = fc.array(fc.noBias(literal), { minLength: 3, maxLength: 3 })
    fc.assert(
      fc.property(fc.array(clause, { minLength: 45, maxLength: 70 }), (clauses) => {
        const holds = (bits) =>
          clauses.every((it) => it.some((one) => ((bits >> (Math.abs(one) - 1)) & 1) === Number(one > 0)))
        expect(isRefutation(clauses, searchClauses(clauses, poll) ?? [], poll)).toBe(!upTo(1024).some(holds))
      }),
      { seed: 1, numRuns: 200 },
    )
  })

  it('leaves the subgoals that plain splitting leaves', () => {
    const atoms = upTo(11).map((i) => `z${i}`)
    const formula = (depth) =>
      depth === 0
        ? fc.noBias(fc.constantFrom(...atoms, ...atoms.map((atom) => `(NOT ${atom})`)))
        : fc
            .tuple(
              formula(depth - 1),
              fc.noBias(fc.constantFrom('OR', 'OR', 'AND', 'IMPLIES', 'IFF')),
              formula(depth - 1),
            )
            .map((parts) => `(${parts.join(' ')})`)
    let refuted = 0
    const counting = (clauses) => {
      const lemmas = searchClauses(clauses, poll)
      if (lemmas) refuted++
      return lemmas
    }
    fc.assert(
      fc.property(fc.array(formula(3), { minLength: 9, maxLength: 9 }), ([first, ...rest]) => {
        const { goal } = new Proof(goalOf(`${rest.join(' AND ')} IMPLIES ${first}`, `${atoms}: bool`)).focus
        const subgoals = (search) => toClauses(goal, goal.formulas, search).subgoals.map(show)
        expect(subgoals(counting)).toEqual(subgoals(undefined))
      }),
      { seed: 1, numRuns: 30 },
    )
    expect(refuted).toBeGreaterThan(30)
  })

  it('fits no eight pigeons into seven holes', () => {
    const [statement, declarations] = pigeons(8, 7)
    expect(after(statement, ['(bddsimp)'], declarations)).toEqual([])
  })
})
