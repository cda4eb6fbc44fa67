import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { uriOf } from '../../src-main/service/uris'
import { openContext, scratchFolder, startService } from './support'

describe('the first screen', () => {
  it('offers examples, and installs one without overwriting the copy that the user has changed', async () => {
    const { client } = startService(scratchFolder())
    const { examples, recent, context } = await client.request('app/welcome', {})
    expect([examples[0].id, recent, context]).toEqual(['first-steps', [], undefined])
    expect(examples.every(({ title, description }) => title && description)).toBe(true)

    const { path } = await client.request('example/install', { id: 'first-steps' })
    const file = join(
      path,
      readdirSync(path).find((name) => name.endsWith('.pvs')),
    )
    writeFileSync(file, 'mine')
    await client.request('example/install', { id: 'first-steps' })
    expect(readFileSync(file, 'utf8')).toBe('mine')
    await expect(client.request('example/install', { id: '../prelude' })).rejects.toThrow('no example')
  })

  it('remembers the last context, and prefers the file that the program was started on', async () => {
    const { home, context, path, uri } = await openContext()
    expect(await startService(home).client.request('app/welcome', {})).toMatchObject({
      context,
      recent: [{ uri: context }],
    })
    const { client } = startService(home, { folder: path('user.pvs') })
    expect(await client.request('app/welcome', {})).toMatchObject({ context, file: uri('user.pvs') })
  })

  it('lists folders with their numbers of theories, and makes new ones only by a plain name', async () => {
    const root = scratchFolder({ 'course/a.pvs': '', 'course/.#a.pvs': '', '.hidden/b.pvs': '', 'notes.txt': '' })
    const { client } = startService(join(root, '.home'))
    await client.request('folder/create', { parent: uriOf(root), name: 'Übung 1' })
    const { folders } = await client.request('folder/list', { location: root })
    expect(folders.map(({ name, pvsFiles }) => [name, pvsFiles])).toEqual([
      ['course', 1],
      ['Übung 1', 0],
    ])
    await expect(client.request('folder/create', { parent: uriOf(root), name: '../out' })).rejects.toThrow('cannot be')
    await expect(client.request('folder/list', { location: join(root, 'none') })).rejects.toThrow('no such file')
  })
})

describe('settings', () => {
  it('are kept, merged key by key in the view, and announced', async () => {
    const home = scratchFolder()
    const { client } = startService(home)
    await client.request('settings/update', { theme: 'dark', view: { left: 200 } })
    await client.request('settings/update', { view: { right: 300 } })
    expect(client.all('settings/changed')).toHaveLength(2)
    const settings = await startService(home).client.request('settings/get', {})
    expect(settings).toMatchObject({ theme: 'dark', view: { left: 200, right: 300 } })
  })

  it('refuse a PVS folder without a prelude and a library folder that is not there', async () => {
    const root = scratchFolder({ 'pvs/lib/prelude.pvs': '', 'other/a.pvs': '' })
    const { client } = startService(join(root, '.home'))
    await expect(client.request('settings/update', { pvsLib: join(root, 'other') })).rejects.toThrow('no prelude.pvs')
    await expect(client.request('settings/update', { libraryPaths: [join(root, 'none')] })).rejects.toThrow('no folder')
    expect(await client.request('settings/get', {})).toMatchObject({ pvsLib: '', libraryPaths: [] })
    const { pvsLib } = await client.request('settings/update', { pvsLib: join(root, 'pvs') })
    expect(pvsLib).toBe(join(root, 'pvs', 'lib'))
  })

  it('lose only a wrong value, and keep the keys of a later release', async () => {
    const home = scratchFolder({ 'settings.json': '{"version": 7, "fontSize": "big", "theme": "dark", "novel": 1}' })
    const { client } = startService(home)
    expect(await client.request('settings/update', { keymap: 'emacs' })).toMatchObject({ fontSize: 13, theme: 'dark' })
    expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8'))).toMatchObject({ version: 7, novel: 1 })
  })

  it('copy a damaged file before they replace it', async () => {
    const home = scratchFolder({ 'settings.json': '{"theme": "da' })
    await startService(home).client.request('settings/update', { fontSize: 16 })
    expect(existsSync(join(home, 'settings.json.damaged'))).toBe(true)
  })
})

describe('arguments', () => {
  it.each([
    ['settings/update', { fontSize: -1 }, 'fontSize'],
    ['proof/step', { proof: 7, command: '(grind)' }, 'proof'],
    ['file/save', { uri: 'file:///a.pvs' }, 'text'],
    ['recovery/discard', { id: '../settings' }, 'id'],
  ])('of %s are checked before anything is done', async (method, params, field) => {
    const { client } = startService(scratchFolder())
    await expect(client.request(method, params)).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining(field),
    })
  })
})
