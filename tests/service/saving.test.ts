import { writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { rm } from 'node:fs/promises'
import { describe, expect, it } from 'vitest'
import { CancellationTokenSource } from 'vscode-jsonrpc/node'
import { ErrorCode } from '../../shared/protocol'
import { LOGIC, openContext, startService } from './support'

const SPLIT = LOGIC.replace('q AND p', '(q OR p) AND (p OR q)')
const SUMS = `sums: THEORY BEGIN
  sum(n: nat): RECURSIVE nat = IF n = 0 THEN 0 ELSE n + sum(n - 1) ENDIF MEASURE n
  closed: LEMMA FORALL (n: nat): 2 * sum(n) = n * (n + 1)
END sums`
const ENDLESS = '(repeat (case "p"))'
const CONFLICT = { code: ErrorCode.conflict }

async function working(files = { 'logic.pvs': SPLIT }) {
  const opened = await openContext(files)
  const { client, context, ref } = opened
  const swap = ref('logic', 'swap')
  const plain = (script) => script.replace(/\s+/g, ' ')
  return {
    ...opened,
    swap,
    install: (script, options = {}) => client.request('script/install', { ...swap, script, ...options }),
    /** The saved proofs, with a star before the default. */
    saved: async () =>
      (await client.request('script/list', swap)).map(
        ({ isDefault, script }) => (isDefault ? '*' : '') + plain(script),
      ),
    async history() {
      const entries = await client.request('history/list', { context })
      const read = ({ id }) => client.request('history/read', { context, id })
      return Promise.all(entries.map(async (entry) => ({ ...entry, ...(await read(entry)) })))
    },
  }
}

const commandsOf = ({ nodes }) => nodes.map(({ command = 'open' }) => command).join(' ')

describe('a write to a saved proof', () => {
  it('is refused if it names a version that the proof no longer has, or a name that is taken', async () => {
    const { client, swap, install, saved, prove } = await working()
    await install('(prop)', { name: 'a' })
    const [{ version }] = await client.request('script/list', swap)
    await install('(ground)', { name: 'a', expected: version })

    await expect(install('(grind)', { name: 'a', expected: version })).rejects.toMatchObject(CONFLICT)
    await expect(install('(grind)', { name: 'a', expected: null })).rejects.toMatchObject(CONFLICT)
    await expect(client.request('script/delete', { ...swap, name: 'a', expected: version })).rejects.toMatchObject(
      CONFLICT,
    )
    const { step, ask } = await prove('logic', 'swap')
    await step('(flatten)')
    await expect(ask('proof/save', { name: 'a', expected: null })).rejects.toMatchObject(CONFLICT)
    expect(await saved()).toEqual(['*("" (ground))'])
  })

  it('leaves what it replaces or deletes in the history', async () => {
    const { client, swap, install, history } = await working()
    await install('(prop)')
    await install('(ground)')
    await client.request('script/delete', { ...swap, name: 'swap-1' })
    expect(await history()).toMatchObject([
      { reason: 'Deleted', text: '("" (ground))', proof: { theory: 'logic', formula: 'swap', name: 'swap-1' } },
      { reason: 'Replaced by a save', text: '("" (prop))' },
    ])
  })

  it('replaces nothing when it comes from another formula, and is the default only if it proves this one', async () => {
    const { install, saved } = await working()
    await install('(flatten) (postpone)')
    await install('(induct "n")', { asNew: true })
    expect(await saved()).toEqual(['*("" (flatten) (postpone))', '("" (induct "n"))'])
    await install('(flatten) (prop)', { asNew: true })
    expect(await saved()).toEqual(['("" (flatten) (postpone))', '("" (induct "n"))', '*("" (flatten) (prop))'])
  })

  it('does not put a failing script in the place of a proof that it does not name', async () => {
    const { install, saved } = await working()
    await install('(flatten) (postpone)')
    await install('(induct "n")')
    expect(await saved()).toContain('*("" (flatten) (postpone))')
  })

  it('keeps the default when it edits another proof', async () => {
    const { install, saved } = await working()
    await install('(prop)', { name: 'a' })
    await install('(ground)', { name: 'b' })
    await install('(grind)', { name: 'a' })
    expect(await saved()).toEqual(['("" (grind))', '*("" (ground))'])
  })

  it('can be interrupted while its script runs', async () => {
    const { client, swap, install, saved } = await working()
    await install('(prop)')
    const source = new CancellationTokenSource()
    const check = client.request('script/install', { ...swap, script: ENDLESS }, source.token)
    setTimeout(() => source.cancel(), 200)
    await expect(check).rejects.toMatchObject({ code: ErrorCode.cancelled })
    expect(await saved()).toEqual(['*("" (prop))'])
  })
})

describe('an open proof', () => {
  it('changes nothing on disk when it only runs a saved one again', async () => {
    const { install, read, prove } = await working()
    await install('(flatten) (skip) (prop)', { name: 'a' })
    await install('(ground)', { name: 'b' })
    const before = read('logic.prf')
    const { ask, step, latest } = await prove('logic', 'swap', { mode: 'step', script: '(flatten) (skip) (prop)' })
    await ask('stepper/forward')
    await step('(undo 9)')
    await ask('stepper/forward')
    await step('(undo 9)')
    expect(await step('(flatten) (prop)')).toMatchObject({ status: 'proved-complete' })
    expect([read('logic.prf'), latest().unsaved]).toEqual([before, false])
  })

  it('replaces its own earlier attempt, but not that of another sitting', async () => {
    const { saved, prove } = await working()
    const first = await prove('logic', 'swap')
    for (const command of ['(case "p")', '(undo) (flatten)']) {
      await first.step(command)
      await first.ask('proof/save')
    }
    const second = await prove('logic', 'swap')
    await second.step('(label "x" 1)')
    await second.ask('proof/save')
    expect(await saved()).toEqual(['("" (flatten) (postpone))', '*("" (label "x" 1) (postpone))'])
  })

  it('says so when it is finished for a statement that has been edited since', async () => {
    const { client, uri, install, saved, prove } = await working()
    await install('(grind)')
    const { step } = await prove('logic', 'swap')
    await client.type(uri('logic.pvs'), SPLIT.replace('p AND q IMPLIES', ''))
    expect(await step('(prop)')).toMatchObject({ status: 'unchecked', outdated: true })
    expect(await saved()).toEqual(['*("" (grind))', '("" (prop))'])
  })

  it('is proved and saved where an edit meanwhile has not mattered to it', async () => {
    const { client, uri, prove } = await working({ 'logic.pvs': SPLIT, 'pvs-strategies': '' })
    const { step } = await prove('logic', 'swap')
    await client.type(uri('pvs-strategies'), '; A note.')
    expect(await step('(prop)')).toEqual({ outcome: 'changed', status: 'proved-complete' })
  })

  it('undoes the step that was taken last, also where that finished a branch', async () => {
    const { client, prove } = await working()
    const { step, ask, latest } = await prove('logic', 'swap')
    await step('(flatten) (split) (postpone) (label "x" 1) (postpone) (flatten)')
    await step('(postpone)')
    await ask('proof/undoLast')
    const tree = async () => commandsOf((await client.request('proof/list', {}))[0])
    expect([await tree(), latest().current.name]).toEqual(['(flatten) (split) open (label "x" 1) open', 'swap.1'])
    await ask('proof/undoLast')
    expect(await tree()).toBe('(flatten) (split) open open')
  })

  it('leaves its steps in the history when several are undone, and when it is closed unsaved', async () => {
    const { prove, history } = await working()
    const { step, ask } = await prove('logic', 'swap')
    await step('(flatten) (label "x" 1)')
    await step('(undo 2) (label "y" 1)')
    await ask('proof/close')
    expect((await history()).map(({ text }) => text)).toEqual([
      '("" (label "y" 1) (postpone))',
      '("" (flatten) (label "x" 1) (postpone))',
    ])
  })

  it('says which proof it is waiting for', async () => {
    const { client, prove } = await working()
    const [busy, other] = [await prove('logic', 'swap'), await prove('logic', 'double_sum')]
    const [endless, waiting] = [busy.step(ENDLESS), other.step('(skolem!)')]
    const { ref, behind } = await client.hear('proof/waiting')
    expect([ref.formula, behind.proof]).toEqual(['double_sum', busy.proof])
    await busy.ask('proof/interrupt')
    expect([(await endless).outcome, (await waiting).outcome]).toEqual(['interrupted', 'changed'])
  })
})

describe('Restore and Replay', () => {
  it('take just the steps that the user took, and return to the goal that was current', async () => {
    const { service, home, folder, prove } = await working({ 'sums.pvs': SUMS })
    const { step, latest } = await prove('sums', 'closed')
    await step('(induct "n") (label "x" 1) (postpone) (skosimp) (expand "sum" +)')
    await service.close()

    const { client } = startService(home)
    await client.request('context/open', { location: folder })
    const [{ ref, script, focus }] = await client.request('recovery/list', {})
    const restored = await client.request('proof/start', { ...ref, script, focus, exact: true })
    expect(commandsOf(restored)).toBe('(induct "n") (label "x" 1) open (skosimp) (expand "sum" +) open')
    expect(restored).toMatchObject({ unsaved: true, current: { name: 'closed.2', text: latest().current.text } })
  })

  it('stop at the goal where a step fails, and have all the steps again once the theory is mended', async () => {
    const { client, uri, prove } = await working()
    const { step, ask, latest } = await prove('logic', 'swap')
    await step('(flatten) (split) (flatten) (label "x" 1)')
    const whole = await ask('proof/script')
    await client.type(uri('logic.pvs'), SPLIT.replace('(q OR p)', 'double(1) = 2'))
    expect(await ask('proof/replay')).toMatchObject({ outcome: 'error', error: expect.stringContaining('swap.1') })
    expect([commandsOf(latest()), latest().current.name]).toEqual([
      '(flatten) (split) open (label "x" 1) open',
      'swap.1',
    ])

    await client.type(uri('logic.pvs'), SPLIT)
    await ask('proof/replay')
    expect([await ask('proof/script'), latest().current.name]).toEqual([whole, 'swap.2'])
  })
})

describe('a text', () => {
  it('can be had back after a save, a change by another program, and a restore', async () => {
    const { client, context, uri, path, read, history } = await working()
    const file = { uri: uri('logic.pvs') }
    const revision = async () => (await client.request('file/read', file)).revision
    const stale = await revision()
    await client.type(file.uri, `% mine\n${SPLIT}`)
    await client.request('file/save', { ...file, text: `% mine\n${SPLIT}`, revision: stale })
    await client.type(file.uri, `% unsaved\n${SPLIT}`)
    writeFileSync(path('logic.pvs'), `% theirs\n${SPLIT}`)
    await client.hear('file/changedOnDisk')

    const { id } = (await history()).at(-1)
    await expect(client.request('history/restore', { context, id, revision: stale })).rejects.toMatchObject(CONFLICT)
    await client.request('history/restore', { context, id, revision: await revision() })
    expect(read('logic.pvs')).toBe(SPLIT)
    const starts = (await history()).map(({ text }) => text.split('\n')[0])
    expect(starts).toEqual(['% unsaved', '% theirs', '% mine', 'logic: THEORY'])
  })

  it('comes back from deletion with its unsaved changes and its proofs', async () => {
    const { client, context, uri, read, install, saved, history } = await working()
    await install('(prop)')
    await client.type(uri('logic.pvs'), `% unsaved\n${SPLIT}`)
    await client.request('file/delete', { uri: uri('logic.pvs') })
    await client.request('history/restore', { context, id: (await history())[0].id })
    expect([read('logic.pvs'), await saved()]).toEqual([`% unsaved\n${SPLIT}`, ['*("" (prop))']])
  })

  it('is recovered with the text that it was made from, and a script that was being edited with it', async () => {
    const { service, client, home, uri, path, swap } = await working()
    await client.type(uri('logic.pvs'), `% mine\n${SPLIT}`)
    await client.request('script/draft', { ...swap, script: '(flat' })
    writeFileSync(path('logic.pvs'), `% theirs\n${SPLIT}`)
    await client.hear('file/changedOnDisk')
    await service.close()
    const items = await startService(home).client.request('recovery/list', {})
    expect(items.toSorted((a, b) => a.kind.localeCompare(b.kind))).toMatchObject([
      { isDraft: true, ref: swap, script: '(flat' },
      { text: `% mine\n${SPLIT}`, base: SPLIT },
    ])
  })

  it('keeps its statuses and its open proofs under a new name', async () => {
    const { client, uri, install, statuses, prove } = await working()
    await install('(prop)')
    const { step, latest } = await prove('logic', 'double_sum')
    await step('(skolem!)')
    await client.request('file/rename', { uri: uri('logic.pvs'), name: 'laws' })
    await client.hear('proof/changed', ({ ref }) => ref?.uri === uri('laws.pvs'))
    await step('(skip)')
    expect([(await statuses()).swap, latest().stale, latest().unsaved]).toEqual(['proved-complete', false, true])
    expect((await step('(grind)')).status).toMatch(/^proved/)
  })

  it('is saved once another program lets go of the lock, and the service answers meanwhile', async () => {
    const { client, uri, path, read } = await working()
    const { revision } = await client.request('file/read', { uri: uri('logic.pvs') })
    writeFileSync(path('.logic.pvs.lock'), `${process.pid}@${hostname()}`)
    const saving = client.request('file/save', { uri: uri('logic.pvs'), text: LOGIC, revision })
    await client.request('settings/get', {})
    expect(read('logic.pvs')).toBe(SPLIT)
    await rm(path('.logic.pvs.lock'))
    await saving
    expect(read('logic.pvs')).toBe(LOGIC)
  })

  it('keeps its accents when it comes in a Latin-1 dump', async () => {
    const { client, context, read } = await working()
    const bytes = Buffer.from('$$$a.pvs\n% Größe\n', 'latin1').toString('base64')
    await client.request('dump/unpack', { context, bytes })
    expect(read('a.pvs')).toBe('% Größe')
  })
})
