import { describe, expect, it } from 'vitest'
import { LOGIC, openContext } from './support'

const FILES = { 'logic.pvs': LOGIC.replace('q AND p', '(q OR p) AND (p OR q)') }
const SCRIPT = '("" (flatten) (split) (("1" (flatten)) ("2" (flatten))))'

const states = ({ stepper }) => stepper.steps.map(({ state }) => state[0]).join('')

describe('the stepper', () => {
  it('goes forward and back through a saved proof, with other commands in between', async () => {
    const { client, ref, prove, read } = await openContext(FILES)
    await client.request('script/install', { ...ref('logic', 'swap'), script: SCRIPT })
    const saved = read('logic.prf')
    const { start, ask, step, latest } = await prove('logic', 'swap', { mode: 'step' })
    const { text, steps } = start.stepper
    expect(steps.slice(0, 2).map(({ start, end }) => text.slice(start, end))).toEqual(['(flatten)', '(split)'])

    await ask('stepper/forward', { offset: steps[2].start })
    expect([states(latest()), latest().stepper.next, latest().unsaved]).toEqual(['ddpp', 2, false])
    await ask('stepper/back')
    expect(states(latest())).toBe('dppp')
    await ask('stepper/forward', { count: 1 })
    expect(await ask('stepper/forward')).toMatchObject({ status: 'proved-complete' })
    expect(read('logic.prf')).toBe(saved)

    await step('(undo 100)')
    await ask('stepper/forward', { count: 2 })
    await step('(prop)')
    expect([states(latest()), latest().current.name]).toEqual(['ddsp', 'swap.2'])
    await ask('stepper/stop')
    expect(latest().stepper).toBeUndefined()
  })

  it('stops a failed replay at the failing step, from where the user can go on', async () => {
    const { prove } = await openContext(FILES)
    const script = '(flatten) (expand "nothing" :wrong 1) (postpone)'
    const { start, step, ask, latest } = await prove('logic', 'swap', { mode: 'replay', script })
    expect(start.nodes.at(-1).failure.command).toBe('(expand "nothing" :wrong 1)')
    expect([states(start), start.current.node]).toEqual(['dfs', start.nodes.at(-1).id])
    await ask('stepper/skip')
    expect(latest().nodes[0].failure).toBeUndefined()
    expect((await step('(prop)')).status).toBe('proved-complete')
  })
})

describe('saved proofs', () => {
  it('are installed, chosen and deleted by name', async () => {
    const { client, ref, statuses } = await openContext(FILES)
    const swap = ref('logic', 'swap')
    await client.request('script/install', { ...swap, script: SCRIPT, name: 'long' })
    expect(
      await client.request('script/install', { ...swap, script: '(flatten) (postpone)', name: 'short' }),
    ).toMatchObject({
      isDefault: false,
      status: 'proved-complete',
    })
    expect((await client.request('script/setDefault', { ...swap, name: 'short' })).status).toBe('unfinished')
    await client.request('script/delete', { ...swap, name: 'short' })
    expect(await client.request('script/list', swap)).toMatchObject([{ name: 'long', isDefault: true }])
    expect((await statuses()).swap).not.toBe('unfinished')
    await expect(client.request('script/install', { ...swap, script: '((' })).rejects.toMatchObject({ code: 1 })
  })

  it('become orphans with their formula gone, and can be attached again', async () => {
    const { client, context, ref, uri } = await openContext(FILES)
    await client.request('script/install', { ...ref('logic', 'swap'), script: SCRIPT })
    await client.type(uri('logic.pvs'), FILES['logic.pvs'].replace('swap', 'exchange'))
    const [orphan] = await client.request('orphan/list', { context })
    expect(orphan).toMatchObject({ theory: 'logic', formula: 'swap', script: expect.stringContaining('(split)') })
    expect(await client.request('orphan/attach', { ...ref('logic', 'exchange'), id: orphan.id })).toEqual({
      status: 'proved-complete',
    })
    expect(await client.request('orphan/list', { context })).toEqual([])
  })
})
