import { expect } from 'vitest'
import { printTerm } from '../../src-main/engine/logic/printer'
import { Proof } from '../../src-main/engine/proof/proof'
import { check } from './support'

export const COMMON = `
  T: TYPE+
  a, b, c: T
  p, q, r, s: bool
  P, Q: [T -> bool]
  R: [T, T -> bool]
  f, g: [T -> T]
  m, n: nat
  u, v: real
`

/** The formula called `goal` of a theory with the common declarations, these ones, and that statement. */
export function goalOf(statement: string, declarations = '', later = '') {
  const checked = check(`t: THEORY BEGIN ${COMMON} ${declarations}\n goal: LEMMA ${statement};\n ${later} END t`)
  expect(checked.errors).toEqual([])
  return checked.formula('goal')
}

export function show({ antecedents, consequents }) {
  const side = (formulas) => formulas.map(({ term }) => printTerm(term)).join(', ')
  return `${side(antecedents)} |- ${side(consequents)}`.trim()
}

/** A proof after some commands, each of which has to change it. */
export function proofAfter(statement: string, commands: string[], declarations = '') {
  const proof = new Proof(goalOf(statement, declarations))
  for (const command of commands) {
    const { kind, messages } = proof.run(command)
    expect(kind, `${command}: ${messages.join('\n')}`).toMatch(/changed|moved/)
    expect(kind, `${command}: ${messages.join('\n')}`).not.toBe('unchanged')
  }
  return proof
}

/** The open goals after some commands. */
export function after(statement: string, commands: string[], declarations = '') {
  return proofAfter(statement, commands, declarations)
    .openGoals()
    .map(({ goal }) => show(goal))
}

/** What the last command says, which has to leave the proof as it was. */
export function refusal(statement: string, commands: string[], declarations = '') {
  const proof = proofAfter(statement, commands.slice(0, -1), declarations)
  const { focus } = proof
  const { kind, messages } = proof.run(commands.at(-1)!)
  expect(kind).toMatch(/error|unchanged/)
  expect(proof.focus).toBe(focus)
  expect(focus.step).toBeUndefined()
  return messages.join('\n')
}
