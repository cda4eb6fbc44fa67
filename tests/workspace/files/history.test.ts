import * as fs from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { renamePatiently } from '../../../src-main/workspace/files/atomic'
import { History } from '../../../src-main/workspace/files/history'
import { writeTextFile } from '../../../src-main/workspace/files/user-file'
import { folderWith, proofs } from '../support'

const SUBJECT = { file: 't.pvs', reason: 'Tested' }
const textsOf = (history: History) => history.list().map(({ id }) => history.read(id).text)

describe('the history', () => {
  it('keeps a text once, the latest hundred versions, and the last of each earlier day', () => {
    const history = new History(folderWith().folder)
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01T12:00Z') })
    onTestFinished(() => void vi.useRealTimers())
    for (const text of ['morning', 'evening']) history.keep(SUBJECT, text)
    vi.setSystemTime(new Date('2030-01-02T12:00Z'))
    for (let i = 0; i < 105; i++) history.keep(SUBJECT, `${i}`)
    history.keep(SUBJECT, '50')
    const texts = textsOf(history)
    expect([texts.slice(0, 2), texts.slice(-2), texts.length]).toEqual([['50', '104'], ['6', 'evening'], 100])
  })

  it('gets just the proofs that a write to a .prf file loses', () => {
    const { folder, path } = folderWith({ 't.prf': proofs('t', { a: ['(prop)'], b: ['(prop)'], c: ['(grind)'] }) })
    writeTextFile(path('t.prf'), proofs('t', { a: ['(prop)'], renamed: ['(grind)'] }))
    expect(new History(folder).list()).toMatchObject([{ theory: 't', formula: 'b', name: 'b-1' }])
  })

  it('passes over a version that names a file elsewhere, and reads nothing outside its folder', () => {
    const { folder, write } = folderWith({ 'private.txt': '{"file":"t.pvs"}\nprivate' })
    write('.entail-history/0123456789abcdef/1900000000000-0123456789abcdef', '{"file":"../t.pvs"}\ntext')
    expect(new History(folder).list()).toEqual([])
    expect(() => new History(folder).read('../private.txt')).toThrow('no longer in the history')
  })

  it('must have the old text before a file is changed', () => {
    const { path, read } = folderWith({ 't.pvs': 'old', '.entail-history': 'a file in the way' })
    expect(() => writeTextFile(path('t.pvs'), 'new')).toThrow('Cannot keep the history')
    expect(read('t.pvs')).toBe('old')
  })
})

it('a rename is tried again while Windows says that the file is in use', () => {
  const { path, read } = folderWith({ old: 'text' })
  const faults = ['EPERM', 'EBUSY']
  const rename = (from: string, to: string) => {
    if (faults.length) throw Object.assign(new Error('in use'), { code: faults.pop() })
    fs.renameSync(from, to)
  }
  expect(() => renamePatiently(path('old'), path('new'), { rename, platform: 'linux' })).toThrow('in use')
  renamePatiently(path('old'), path('new'), { rename, platform: 'win32' })
  expect(read('new')).toBe('text')
})
