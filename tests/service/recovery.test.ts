import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { Client } from '../../scripts/service-client'
import { installedPath } from '../../src-main/workspace/installation'
import { LOGIC, openContext, startService } from './support'

describe('work in progress', () => {
  it('is restored in a new thread when the engine dies', async () => {
    const { client, prove } = await openContext({ 'logic.pvs': LOGIC.replace('q AND p', '(q OR p) AND (p OR q)') })
    const started = new Promise((resolve) => process.once('worker', resolve))
    const { start, step, latest } = await prove('logic', 'swap')
    await step('(flatten) (split) (postpone)')
    await (await started).terminate()

    const restored = await client.hear('proof/changed', ({ root }) => root !== start.root)
    expect(restored).toMatchObject({ current: { name: 'swap.2' }, unsaved: true, stale: false })
    expect([restored.nodes.length, restored.removed.length]).toEqual([4, 4])
    await step('(prop) (prop)')
    expect(latest().finished).toBe(true)
  })

  it('is offered after its window has gone, but not while that is open or once it is saved', async () => {
    const { service, client, home, uri, ref, prove } = await openContext()
    await client.type(uri('logic.pvs'), `% new\n${LOGIC}`)
    await (await prove('logic', 'double_sum')).step('(skolem!)')
    await (await prove('logic', 'swap')).step('(prop)')
    const abandoned = await prove('user', 'four')
    await abandoned.step('(case "p")')
    await abandoned.ask('proof/close')
    await vi.waitFor(() => expect(readdirSync(join(home, 'recovery'))).toHaveLength(2), 10_000)
    expect(await client.request('recovery/list', {})).toEqual([])
    await service.close()

    const next = startService(home).client
    const items = await next.request('recovery/list', {})
    expect(items.toSorted((a, b) => a.kind.localeCompare(b.kind))).toMatchObject([
      { kind: 'proof', ref: ref('logic', 'double_sum'), script: '("" (skolem!) (postpone))' },
      { kind: 'text', uri: uri('logic.pvs'), text: `% new\n${LOGIC}` },
    ])
    for (const { id } of items) await next.request('recovery/discard', { id })
    expect(await next.request('recovery/list', {})).toEqual([])
  })

  it('survives the killing of the whole program', async () => {
    const { client, home, folder, ref } = await openContext()
    const child = spawn(process.execPath, [installedPath('dist', 'entail.cjs'), 'lsp'], {
      env: { ...process.env, ENTAIL_HOME: home },
    })
    onTestFinished(() => void child.kill())
    const doomed = new Client(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin))
    await doomed.request('initialize', { capabilities: {} })
    await doomed.request('context/open', { location: folder })
    const { proof } = await doomed.request('proof/start', ref('logic', 'swap'))
    await doomed.request('proof/step', { proof, command: '(flatten)' })
    const recovery = join(home, 'recovery')
    await vi.waitFor(() => expect(existsSync(recovery) && readdirSync(recovery)[0]).toMatch(/\.json$/), 10_000)
    child.kill('SIGKILL')
    await once(child, 'exit')

    const [{ script }] = await client.request('recovery/list', {})
    const resumed = await client.request('proof/start', { ...ref('logic', 'swap'), script })
    expect([resumed.nodes[0].command, resumed.unsaved]).toEqual(['(flatten)', true])
  })
})
