import { expect } from 'vitest'
import { printTerm } from '../../../src-main/engine/logic/printer'
import { Proof } from '../../../src-main/engine/proof/proof'
import { check } from '../support'

const oneLine = (term) => printTerm(term).replace(/\s+/g, ' ')

/** The TCCs of the last theory, which has to typecheck, as `name (kind): statement`. */
export function tccs(text: string): string[] {
  const { theory, errors } = check(text)
  expect(errors).toEqual([])
  return theory.declarations
    .filter((decl) => decl.kind === 'formula' && decl.tcc)
    .map((decl) => `${decl.name} (${decl.tcc.kind}): ${oneLine(decl.goal)}`)
}

/** Whether the command proves the formula `goal` of a text that typechecks. */
export function proves(text: string, command = '(grind)'): boolean {
  const { formula, errors } = check(text)
  expect(errors).toEqual([])
  const proof = new Proof(formula('goal'))
  proof.run(command)
  return proof.finished
}
