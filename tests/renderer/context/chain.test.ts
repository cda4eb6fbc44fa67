import { expect, test } from 'vitest'
import { pathsToUnproved } from '../../../src-renderer/context/chain'

test('the chain leads through definitions to what is unproved, and leaves out what is complete', () => {
  const entries = [
    { name: 'main', status: 'proved-incomplete', restsOn: [1, 2, 3] },
    { name: 'solid', status: 'proved-complete', restsOn: [] },
    { name: 'f', restsOn: [3] },
    { name: 'f_TCC1', status: 'untried', restsOn: [2] },
  ]
  expect(pathsToUnproved({ entries }).map(({ entry, depth }) => [entry.name, depth])).toEqual([
    ['main', 0],
    ['f', 1],
    ['f_TCC1', 2],
  ])
})
