import { expect, test } from 'vitest'
import { callAt } from '../../../src-renderer/sequent/signature'

const commands = [
  {
    name: 'inst',
    parameters: [
      { name: 'fnum', kind: 'required' },
      { name: 'terms', kind: 'rest' },
    ],
  },
  { name: 'replace', parameters: ['fnum', 'fnums', 'dir'].map((name) => ({ name, kind: 'optional' })) },
  { name: 'then', parameters: [{ name: 'steps', kind: 'rest' }] },
]

test.each([
  ['(inst', 'inst', undefined],
  ['(INST ', 'inst', 'fnum'],
  ['(inst -1 "f(x" "y', 'inst', 'terms'],
  ['(replace -1 (2 ', 'replace', 'fnums'],
  ['(replace -1 (2 3) ', 'replace', 'dir'],
  ['(replace -1 :dir r', 'replace', 'dir'],
  ['(then (inst 1', 'inst', 'fnum'],
  ['(then (inst 1) ', 'then', 'steps'],
  ['(inst 1)', undefined, undefined],
])('after %j the command is %s and the parameter %s', (typed, command, parameter) => {
  const call = callAt(typed, commands)
  expect([call?.command.name, call?.parameter]).toEqual([command, parameter])
})
