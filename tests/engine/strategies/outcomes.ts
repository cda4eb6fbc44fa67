import { expect, it } from 'vitest'
import { after, proofAfter, refusal } from '../prover'

const DECLARATIONS = `
  x, y, z: real
  k: posreal
  j: negreal
  w: nzreal
  h(t: real): real = t + 1
  grow: AXIOM FORALL (t: real): h(t) > t
  fg: AXIOM FORALL (t: T): f(t) = g(t)
  PQ: AXIOM FORALL (t: T): P(t) IMPLIES Q(t)
`

/** A test for each row of a statement, commands and the goals that they leave. */
export function itLeaves(rows: [string, string[], string[]][]) {
  it.each(rows)('%s after %j', (statement, commands, goals) => {
    expect(after(statement, commands, DECLARATIONS).map((goal) => goal.replace(/\s+/g, ' '))).toEqual(goals)
  })
}

export function itRefuses(rows: [string, string[]][]) {
  it.each(rows)('says why it does not apply to %s: %j', (statement, commands) => {
    expect(refusal(statement, commands, DECLARATIONS)).toMatch(/\w+ \w+/)
  })
}

/** A test for each row of a false statement and commands, after which grind must leave some goal open. */
export function itKeepsSideCondition(rows: [string, string[]][]) {
  it.each(rows)('leaves the side condition that makes %s false', (statement, commands) => {
    const proof = proofAfter(statement, commands, DECLARATIONS)
    for (let goals = proof.openGoals().length; goals > 0; goals--) {
      if (proof.run('(finalize (grind))').kind !== 'changed') proof.run('(postpone)')
    }
    expect(proof.finished).toBe(false)
  })
}
