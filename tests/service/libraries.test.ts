import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { uriOf } from '../../src-main/service/uris'
import { proofFile } from '../e2e/support/theories'
import { LOGIC, openContext, positionOf, USER } from './support'

const IMPORTER = USER.replace('IMPORTING logic', 'IMPORTING basics@logic')

async function withLibrary() {
  const opened = await openContext({
    'user.pvs': IMPORTER,
    'user.prf': proofFile('user', { four: '("" (rewrite "double_sum") nil nil)' }),
    'pvs-strategies': '; double trouble\n',
    '../shelf/basics/logic.pvs': LOGIC,
    '../shelf/basics/logic.prf': proofFile('logic', { double_sum: '("" (grind) nil nil)' }),
  })
  await opened.client.request('settings/update', { libraryPaths: [join(opened.root, 'shelf')] })
  const lemma = { uri: uriOf(join(opened.root, 'shelf/basics/logic.pvs')), theory: 'logic', formula: 'double_sum' }
  return { ...opened, lemma }
}

describe('a library', () => {
  it('is completed after IMPORTING, and its theories after its name', async () => {
    const { client, uri } = await withLibrary()
    const labels = async (marked) => {
      const place = { textDocument: { uri: uri('user.pvs') }, position: positionOf(IMPORTER, marked) }
      return (await client.connection.sendRequest('textDocument/completion', place)).items.map(({ label }) => label)
    }
    expect((await labels('IMPORTING bas|'))[0]).toBe('basics@')
    expect(await labels('basics@|')).toEqual(['logic'])
  })

  it('is in the statuses of an import chain, which count a check of its lemma', async () => {
    const { client, context, uri, lemma, statuses } = await withLibrary()
    const chain = () => client.request('theory/statuses', { uri: uri('user.pvs'), theory: 'user', imports: true })
    expect(await chain()).toMatchObject([
      { theory: 'user', chainCounts: { unchecked: 2, untried: 2 } },
      { theory: 'logic', library: 'basics', counts: { unchecked: 1 } },
    ])
    await client.request('batch/prove', { id: 'own', target: { kind: 'context', context } })
    expect((await statuses()).four).toBe('proved-incomplete')
    await client.request('batch/prove', { id: 'lemma', target: { kind: 'formulas', context, formulas: [lemma] } })
    expect((await statuses()).four).toBe('proved-complete')
    expect((await chain())[1].counts['proved-complete']).toBe(1)
  })

  it('counts in the progress of a run, whose total does not grow', async () => {
    const { client, uri } = await withLibrary()
    await client.request('file/typecheck', { uri: uri('user.pvs') })
    const target = { kind: 'importChain', uri: uri('user.pvs'), theory: 'user' }
    const { results, left } = await client.request('batch/prove', { id: 'all', target })
    const totals = client.all('batch/progress').flatMap(({ counting, total }) => (counting ? [] : [total]))
    expect([results.length, left, ...new Set(totals)]).toEqual([4, 0, 4])
  })
})

it('a search takes in pvs-strategies and the saved proofs', async () => {
  const { client, context, uri } = await withLibrary()
  const { matches } = await client.request('context/search', { context, query: 'trouble' })
  expect(matches).toMatchObject([{ uri: uri('pvs-strategies'), line: '; double trouble' }])
  const inProofs = async (query) => (await client.request('context/search', { context, query, inProofs: true })).proofs
  expect(await inProofs('double_sum')).toEqual([{ uri: uri('user.pvs'), theory: 'user', formula: 'four' }])
  expect(await inProofs('shostak')).toEqual([])
})
