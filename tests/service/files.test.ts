import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { ErrorCode } from '../../shared/protocol'
import { uriOf } from '../../src-main/service/uris'
import { LOGIC, openContext, scratchFolder } from './support'

describe('files', () => {
  it('are saved in their own encoding and line ends', async () => {
    const bytes = (word) => Buffer.from(`% ${word}\r\na: THEORY BEGIN END a\r\n`, 'latin1')
    const { client, uri, path } = await openContext({ 'a.pvs': bytes('Größe') })
    const { text, revision } = await client.request('file/read', { uri: uri('a.pvs') })
    expect(text).toBe('% Größe\na: THEORY BEGIN END a\n')
    await client.request('file/save', { uri: uri('a.pvs'), text: text.replace('Größe', 'Länge'), revision })
    expect(readFileSync(path('a.pvs'))).toEqual(bytes('Länge'))
  })

  it("are not saved over another program's change, unless that is kept in a copy", async () => {
    const { client, uri, path, read } = await openContext()
    const { revision } = await client.request('file/read', { uri: uri('logic.pvs') })
    await client.type(uri('logic.pvs'), `% mine\n${LOGIC}`)
    writeFileSync(path('logic.pvs'), `% theirs\n${LOGIC}`)
    expect(await client.hear('file/changedOnDisk')).toMatchObject({ uri: uri('logic.pvs') })

    const save = { uri: uri('logic.pvs'), text: `% mine\n${LOGIC}`, revision }
    await expect(client.request('file/save', save)).rejects.toMatchObject({ code: ErrorCode.conflict })
    const heard = client.all('file/changedOnDisk').length
    const { copy } = await client.request('file/save', { ...save, overwrite: true })
    expect([read('logic.pvs')[2], readFileSync(copy, 'utf8')[2]]).toEqual(['m', 't'])
    expect(client.all('file/changedOnDisk')).toHaveLength(heard)
  })

  it('are made as empty theories, and take their proofs along when renamed or deleted', async () => {
    const { client, context, uri, path, read, ref, statuses } = await openContext()
    await client.request('file/create', { context, name: 'stacks' })
    expect(read('stacks.pvs')).toMatch(/^stacks: THEORY\s+BEGIN\s+END stacks\n$/)
    await expect(client.request('file/create', { context, name: 'stacks' })).rejects.toThrow('already')
    await expect(client.request('file/create', { context, name: 'lemma' })).rejects.toThrow('cannot name a theory')

    await client.request('script/install', { ...ref('logic', 'swap'), script: '(prop)' })
    await expect(client.request('file/rename', { uri: uri('logic.pvs'), name: 'user' })).rejects.toThrow('already')
    await client.request('file/rename', { uri: uri('logic.pvs'), name: 'laws' })
    expect(read('laws.prf')).toContain('(prop)')
    expect((await statuses()).swap).not.toBe('untried')

    const { trash } = await client.request('file/delete', { uri: uri('laws.pvs') })
    expect([readdirSync(trash), existsSync(path('laws.pvs'))]).toEqual([['laws.prf', 'laws.pvs'], false])
  })

  it('travel to another context in a dump', async () => {
    const { client, context, uri } = await openContext()
    const { name, text } = await client.request('dump/write', { context, uri: uri('user.pvs') })
    const other = await client.request('context/open', { location: scratchFolder() })
    const { files } = await client.request('dump/unpack', { context: other.uri, text })
    expect([name, files.sort()]).toEqual(['user.dmp', [`${other.uri}/logic.pvs`, `${other.uri}/user.pvs`]])
  })

  it('are out of reach beyond the open contexts and their libraries', async () => {
    const { client, context, uri, root } = await openContext({
      'a.pvs': '',
      'notes.txt': 'private',
      '../beside/b.pvs': LOGIC,
    })
    const forbidden = { code: ErrorCode.forbidden }
    for (const outside of [
      uri('../beside/b.pvs'),
      `${context}/../beside/b.pvs`,
      `${context}/%2e%2e/beside/b.pvs`,
      uri('notes.txt'),
      'untitled:b.pvs',
    ]) {
      await expect(client.request('file/read', { uri: outside })).rejects.toMatchObject(forbidden)
      await expect(client.request('file/save', { uri: outside, text: '', revision: '' })).rejects.toMatchObject(
        forbidden,
      )
      await expect(client.request('file/delete', { uri: outside })).rejects.toMatchObject(forbidden)
      await expect(client.request('theory/expanded', { uri: outside })).rejects.toMatchObject(forbidden)
    }
    await expect(client.request('context/status', { context: uriOf(root) })).rejects.toMatchObject(forbidden)
    await expect(client.request('file/create', { context, name: '../b.pvs', text: '' })).rejects.toThrow('cannot be')
    await client.request('context/close', { context })
    await expect(client.request('file/read', { uri: uri('a.pvs') })).rejects.toMatchObject(forbidden)
  })
})
