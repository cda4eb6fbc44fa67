import { mkdirSync, rmdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { ErrorCode } from '../../shared/protocol'
import { LOGIC, openContext } from './support'

const texts = (formulas) => formulas.map(({ text }) => text)

describe('an open proof', () => {
  it('sends its tree as changes, and is saved at Q.E.D.', async () => {
    const { prove, read, statuses } = await openContext({
      'logic.pvs': LOGIC.replace('q AND p', '(q OR p) AND (p OR q)'),
    })
    const { start, step, ask, latest } = await prove('logic', 'swap')
    expect(start.nodes).toMatchObject([{ name: 'swap', children: [] }])

    await step('(flatten) (split)')
    const [first, second] = latest().nodes.slice(-2)
    expect([first.name, second.name, latest().unsaved]).toEqual(['swap.1', 'swap.2', true])
    await step('(postpone)')
    expect(latest()).toMatchObject({ nodes: [], current: { name: 'swap.2' } })
    await step('(flatten)')
    expect(latest().nodes.map(({ name, finished }) => [name, finished])).toEqual([['swap.2', true]])
    expect(texts((await ask('proof/sequent', { node: second.id })).antecedents)).toEqual(['p', 'q'])

    await ask('proof/undoTo', { node: second.id })
    expect(latest()).toMatchObject({ removed: [], current: { name: 'swap.2' } })
    await ask('proof/focus', { node: first.id })
    expect(latest().current.name).toBe('swap.1')
    expect(await step('flatten flatten')).toEqual({ outcome: 'changed', status: 'proved-complete' })
    expect(latest()).toMatchObject({ finished: true, unsaved: false, messages: expect.arrayContaining(['Q.E.D.']) })
    expect(read('logic.prf')).toContain('(split)')
    expect((await statuses()).swap).toBe('proved-complete')
  })

  it('stays as it was after a wrong command', async () => {
    const { step, latest } = await (await openContext()).prove('logic', 'swap')
    for (const [command, cause] of [
      ['(flaten)', 'Did you mean flatten'],
      ['(flatten', 'Unbalanced'],
      ['(case "5 = TRUE")', 'bool'],
      ['(split :wrong 1)', ':wrong'],
    ]) {
      expect(await step(command)).toEqual({ outcome: 'error', error: expect.stringContaining(cause) })
      expect(latest()).toMatchObject({ nodes: [], removed: [], unsaved: false })
    }
    expect((await step('(quit)')).outcome).toBe('quit')
  })

  it('shows types and changes, and offers commands, completions and lemmas', async () => {
    const { step, ask, latest } = await (await openContext()).prove('user', 'four')
    const { subterms } = latest().current.consequents[0]
    expect(subterms).toContainEqual({ start: 0, end: 6, name: 'double', type: '[nat -> nat]' })
    const commands = (await ask('proof/suggest', { formula: 1, offset: 2 })).map(({ command }) => command)
    expect(commands).toEqual(expect.arrayContaining(['(expand "double" 1)', '(rewrite "double_sum" 1)', '(hide 1)']))

    const complete = async (text) => (await ask('proof/complete', { text, offset: text.length })).items[0].label
    expect(await complete('(then (flatten) (skos')).toMatch(/^skosimp/)
    expect(await complete('(expand "dou')).toBe('double')
    expect(await complete('(lemma "dou')).toBe('double_sum')
    expect(await complete('(replace -1 :hi')).toBe(':hide?')
    expect((await ask('proof/lemmas', { query: 'double +' })).map(({ name }) => name)).toEqual(['double_sum'])

    await step('(name-replace "d" "double(2)")')
    const { text, changes, changed } = latest().current.consequents[0]
    expect([changed, changes.map(({ start, end }) => text.slice(start, end))]).toEqual([true, ['d']])
    expect(latest().current).toMatchObject({ skolems: [{ name: 'd' }], hidden: [{ number: -1 }] })
  })

  it('offers a replay when its theory is edited above it, and gets no status for the old statement', async () => {
    const { client, prove, uri, statuses } = await openContext()
    const { step, ask, latest } = await prove('logic', 'swap')
    await step('(flatten)')
    await client.type(uri('logic.pvs'), `% note\n${LOGIC.replace('= n + n', '= n * 2')}`)
    await step('(skip)')
    expect(latest().stale).toBe(false)

    await client.type(uri('logic.pvs'), LOGIC.replace('IMPLIES q AND p', 'IMPLIES q AND NOT p'))
    await client.hear('proof/changed', ({ stale }) => stale)
    expect((await step('(split)')).status).toBe('unfinished')
    expect(latest().messages.at(-1)).toContain('The theory has changed')
    expect((await statuses()).swap).toBe('unfinished')
    await ask('proof/replay')
    expect(latest()).toMatchObject({ stale: false, finished: false, current: { name: 'swap.2' } })
  })

  it('keeps a finished proof as the default when an unfinished attempt is saved', async () => {
    const { client, prove, ref } = await openContext()
    await client.request('script/install', { ...ref('logic', 'swap'), script: '(prop)' })
    const { step, ask } = await prove('logic', 'swap')
    await step('(flatten)')
    expect(await ask('proof/save')).toMatchObject({ status: 'proved-complete', isDefault: false })
    expect(await client.request('script/list', ref('logic', 'swap'))).toHaveLength(2)
  })

  it('keeps the work when it cannot be saved', async () => {
    const { prove, path } = await openContext()
    const { step, ask, latest } = await prove('logic', 'swap')
    mkdirSync(path('logic.prf'))
    expect((await step('(prop)')).saveError).toContain('logic.prf')
    expect(latest()).toMatchObject({ finished: true, unsaved: true })
    rmdirSync(path('logic.prf'))
    expect((await ask('proof/save')).status).toBe('proved-complete')
  })

  it('is refused over a theory with an error', async () => {
    const { prove } = await openContext({ 'logic.pvs': LOGIC.replace('2 * n', 'TRUE') })
    await expect(prove('logic', 'swap')).rejects.toThrow('Mend line 5 first')
  })
})

describe('a command that runs long', () => {
  const pigeons = [...Array(13).keys()]
  const holes = pigeons.slice(1)
  const housed = pigeons.map((p) => `(${holes.map((h) => `at(${p}, ${h})`).join(' OR ')})`)
  const shared = holes.flatMap((h) =>
    pigeons.flatMap((p) => pigeons.slice(p + 1).map((q) => `at(${p}, ${h}) AND at(${q}, ${h})`)),
  )
  const HARD = `hard: THEORY BEGIN at: pred[[nat, nat]] crowded: LEMMA ${housed.join(' AND ')} IMPLIES ${shared.slice(0, 300).join(' OR ')} END hard`

  it('leaves the tree readable, and stops when interrupted', async () => {
    const { start, step, ask, latest } = await (await openContext({ 'hard.pvs': HARD })).prove('hard', 'crowded')
    await step('(flatten)')
    const running = step('(prop)')
    await expect(step('(skip)')).rejects.toMatchObject({ code: ErrorCode.busy })
    expect((await ask('proof/sequent', { node: start.root })).name).toBe('crowded')
    await ask('proof/interrupt')
    expect((await running).outcome).toBe('interrupted')
    expect(latest()).toMatchObject({ root: start.root, nodes: [], removed: [] })
  })
})
