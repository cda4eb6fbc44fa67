import { expect, test } from 'vitest'
import { theory } from '../workspace/support'
import { openContext } from './support'

test('a ProofLite script is replayed as a tree, and copied to the .prf file and back', async () => {
  const text = theory(
    't',
    'p, q: bool\nswap: LEMMA p AND q IMPLIES q AND p\n%|- swap : PROOF (then (flatten) (split)) QED',
  )
  const { client, prove, ref, read } = await openContext({ 't.pvs': text })
  const proof = await prove('t', 'swap', { mode: 'replay' })
  await expect.poll(async () => (await proof.ask('proof/script')).script).toMatch(/^\("" \(flatten\) \(split\)/)

  expect(await client.request('prooflite/install', ref('t', 'swap'))).toEqual({ formulas: ['swap'] })
  expect(read('t.prf')).toContain('(split)')
  const { edits } = await client.request('prooflite/write', ref('t', 'swap'))
  expect(edits).toMatchObject([
    { range: { start: { line: 4, character: 0 } }, newText: expect.stringMatching(/^%\|- swap/) },
  ])
})
