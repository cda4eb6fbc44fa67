import { expect, it } from 'vitest'
import { after } from '../prover'

export const DECLARATIONS = `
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
