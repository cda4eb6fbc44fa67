import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { LOGIC, openContext, USER } from './support'

describe('a context', () => {
  it('shows its theories, TCCs, imports and text', async () => {
    const { client, context, uri } = await openContext()
    const { files } = await client.request('context/status', { context })
    expect(files.map(({ name, state }) => [name, state])).toEqual([
      ['logic.pvs', 'checked'],
      ['user.pvs', 'checked'],
    ])
    const [logic, user] = files.map(({ theories }) => theories[0])
    expect(user.counts.untried).toBe(1)
    expect(user.chainCounts.untried).toBe(1 + logic.counts.untried)

    const { tccs, text } = await client.request('theory/tccs', { uri: uri('logic.pvs') })
    expect(tccs.at(-1)).toMatchObject({ formula: 'ratio_TCC1', kind: 'subtype-tcc', range: { start: { line: 7 } } })
    expect(tccs.at(-1).origin).toMatch(/^Subtype TCC generated \(at line 8/)
    expect(text).toContain('ratio_TCC1: OBLIGATION')
    expect((await client.request('theory/expanded', { uri: uri('logic.pvs') })).text).toMatch(/ratio_TCC1[^]*END logic/)

    const graph = await client.request('context/importGraph', { context })
    expect(graph.imports).toEqual([{ from: 'user', to: 'logic' }])
    expect((await client.request('context/importGraph', { context, theory: 'logic' })).theories).toHaveLength(1)

    const { matches } = await client.request('context/search', { context, query: 'DOUBLE', wholeWord: true })
    expect(matches.map(({ range }) => range.start.line)).toEqual([4, 6, 3])
    expect((await client.request('context/search', { context, query: '.*' })).matches).toEqual([])

    const prelude = await client.request('reference/prelude', { context })
    expect(prelude.flatMap(({ declarations }) => declarations).map(({ name }) => name)).toContain('nat_induction')
    const expand = (await client.request('reference/commands', { context })).find(({ name }) => name === 'expand')
    expect(expand.parameters[0].kind).toBe('required')
  })

  it('proves in a batch, and traces an incomplete proof to what is unproved', async () => {
    const { client, context, ref, statuses } = await openContext()
    await client.request('script/install', { ...ref('user', 'four'), script: '(rewrite "double_sum")' })
    const target = { kind: 'context', context }
    const summary = await client.request('batch/prove', { id: 'all', target, fresh: true })
    expect(summary).toMatchObject({ cancelled: false, counts: { 'proved-incomplete': 1, untried: 2 } })
    expect(client.all('batch/progress').at(-1)).toMatchObject({ id: 'all', done: summary.results.length })
    expect(await statuses()).toMatchObject({ four: 'proved-incomplete', ratio_TCC1: 'proved-complete' })

    const { entries } = await client.request('formula/chain', ref('user', 'four'))
    expect(entries[0].restsOn.map((i) => entries[i])).toContainEqual(
      expect.objectContaining({ status: 'untried', ref: ref('logic', 'double_sum') }),
    )

    const run = client.request('batch/prove', { id: 'again', target, fresh: true })
    await client.request('batch/cancel', { id: 'again' })
    expect((await run).cancelled).toBe(true)
  })

  it('makes a status unchecked while an unsaved edit changes what the proof rests on', async () => {
    const { client, ref, uri, statuses } = await openContext()
    await client.request('script/install', { ...ref('user', 'four'), script: '(expand "double") (assert)' })
    await client.type(uri('logic.pvs'), `% a comment\n${LOGIC}`)
    expect((await statuses()).four).toMatch(/^proved/)
    await client.type(uri('logic.pvs'), LOGIC.replace('2 * n', '3 * n'))
    expect((await statuses()).four).toBe('unchecked')
  })

  it('notices files that another program adds, breaks and removes', async () => {
    const { client, path, uri, statuses } = await openContext()
    await statuses()
    writeFileSync(path('extra.pvs'), 'extra: THEORY BEGIN x: nat = TRUE END extra')
    await client.hear('context/changed', ({ files }) =>
      files.some(({ name, errors }) => name === 'extra.pvs' && errors),
    )
    rmSync(path('extra.pvs'))
    expect((await client.hear('context/changed', ({ removed }) => removed.length)).removed).toEqual([uri('extra.pvs')])
    expect(client.all('textDocument/publishDiagnostics').at(-1)).toEqual({ uri: uri('extra.pvs'), diagnostics: [] })
  })

  it('finds libraries once the settings name them, and prelude libraries without an IMPORTING', async () => {
    const { client, context, root, uri } = await openContext({
      '../shelf/basics/logic.pvs': LOGIC,
      'user.pvs': USER.replace('logic', 'basics@logic'),
      'plain.pvs': 'plain: THEORY BEGIN six: nat = double(3) END plain',
    })
    const states = ({ files }) => files.map(({ state }) => state)
    expect(states(await client.request('context/status', { context }))).toEqual(['errors', 'errors'])
    await client.request('settings/update', { libraryPaths: [join(root, 'shelf')] })
    expect(states(await client.request('context/status', { context }))).toEqual(['errors', 'checked'])
    const info = await client.request('context/setPreludeLibraries', { context, libraries: ['basics'] })
    expect([states(info), info.preludeLibraries]).toEqual([['checked', 'checked'], [join(root, 'shelf', 'basics')]])

    const library = uri('../shelf/basics/logic.pvs')
    const { readOnly, revision } = await client.request('file/read', { uri: library })
    expect(readOnly).toBe(true)
    await expect(client.request('file/save', { uri: library, text: '', revision })).rejects.toMatchObject({ code: 2 })
  })

  it('says so in each file when the PVS folder of the settings has lost its prelude', async () => {
    const { client, context, root, uri } = await openContext()
    writeFileSync(join(root, 'prelude.pvs'), '')
    await client.request('settings/update', { pvsLib: root })
    rmSync(join(root, 'prelude.pvs'))
    await client.request('context/reset', { context })
    expect((await client.type(uri('user.pvs'), USER))[0].message).toContain('has no prelude.pvs')
  })
})
