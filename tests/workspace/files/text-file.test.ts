import * as fs from 'node:fs'
import { hostname } from 'node:os'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { fileError, writeAtomically } from '../../../src-main/workspace/files/atomic'
import { withLock } from '../../../src-main/workspace/files/lock'
import { readTextFile } from '../../../src-main/workspace/files/text-file'
import { writeTextFile } from '../../../src-main/workspace/files/user-file'
import { ConflictError } from '../../../src-main/workspace/model'
import { folderWith } from '../support'

const TEXT = 't: THEORY\nBEGIN % Größe für Übung 3\nEND t\n'

describe('text files', () => {
  const formats = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252'].flatMap((encoding) =>
    ['\n', '\r\n', '\r'].flatMap((lineEnd) => [false, true].map((addBOM) => ({ encoding, lineEnd, addBOM }))),
  )
  const marked = formats.filter(({ encoding, addBOM }) => addBOM || encoding !== 'utf-32le')

  it.each(marked)('read alike and are saved back as they were: %j', ({ encoding, lineEnd, addBOM }) => {
    const bytesOf = (text: string) => iconv.encode(text.replaceAll('\n', lineEnd), encoding, { addBOM })
    const file = folderWith({ 't.pvs': bytesOf(TEXT) }).path('t.pvs')
    expect(readTextFile(file).text).toBe(TEXT)
    writeTextFile(file, `${TEXT}% mehr ß\n`)
    expect(fs.readFileSync(file)).toEqual(bytesOf(`${TEXT}% mehr ß\n`))
  })

  it('keep bytes that Windows-1252 leaves undefined', () => {
    const bytes = Buffer.from([0x25, 0x81, 0xe4, 0x0a])
    const file = folderWith({ 't.pvs': bytes }).path('t.pvs')
    writeTextFile(file, readTextFile(file).text)
    expect(fs.readFileSync(file)).toEqual(bytes)
  })

  it('are left alone where their encoding lacks a character, which the message names', () => {
    const bytes = iconv.encode(TEXT, 'latin1')
    const file = folderWith({ 't.pvs': bytes }).path('t.pvs')
    expect(() => writeTextFile(file, `${TEXT}∀`)).toThrow(/windows-1252, which has no "∀" \(line 4\)/)
    expect(fs.readFileSync(file)).toEqual(bytes)
  })

  it('are not overwritten once another program has changed them', () => {
    const { path, write, read } = folderWith({ 't.pvs': TEXT })
    const { version } = readTextFile(path('t.pvs'))
    write('t.pvs', 'theirs')
    expect(() => writeTextFile(path('t.pvs'), 'ours', { expectedVersion: version })).toThrow(ConflictError)
    expect(read('t.pvs')).toBe('theirs')
  })

  it('are refused past the size limit without being read', () => {
    const file = folderWith({ 't.pvs': '' }).path('t.pvs')
    fs.truncateSync(file, 2 ** 30)
    expect(() => readTextFile(file)).toThrow(/larger than 16 MB/)
  })
})

describe('an atomic write', () => {
  it.skipIf(process.platform === 'win32')('goes through a symbolic link and keeps the permissions', () => {
    const { folder, path, read } = folderWith({ 'real.pvs': 'old' })
    fs.chmodSync(path('real.pvs'), 0o640)
    fs.symlinkSync(path('real.pvs'), path('link.pvs'))
    writeAtomically(path('link.pvs'), 'new')
    expect(read('real.pvs')).toBe('new')
    expect(fs.lstatSync(path('link.pvs')).isSymbolicLink()).toBe(true)
    expect(fs.statSync(path('real.pvs')).mode & 0o777).toBe(0o640)
    expect(fs.readdirSync(folder).sort()).toEqual(['link.pvs', 'real.pvs'])
  })

  it('leaves nothing behind when it fails', () => {
    const { folder, path } = folderWith({ 'sub/t.pvs': '' })
    expect(() => writeAtomically(path('sub'), 'new')).toThrow(/Cannot write .*sub: /)
    expect(fs.readdirSync(folder)).toEqual(['sub'])
  })

  it.skipIf(!process.getuid?.())('says so when the folder is read-only', () => {
    const { folder, path, read } = folderWith({ 't.pvs': 'old' })
    fs.chmodSync(folder, 0o555)
    expect(() => writeTextFile(path('t.pvs'), 'new')).toThrow(/Cannot write .*t\.pvs: permission is denied/)
    fs.chmodSync(folder, 0o755)
    expect(read('t.pvs')).toBe('old')
  })

  it('names a full disk as the cause', () => {
    expect(fileError('write', 't.prf', { code: 'ENOSPC' }).message).toBe('Cannot write t.prf: the disk is full.')
  })
})

describe('a lock', () => {
  it('is taken over from a process that has died, and released after a failure', () => {
    const { folder, path } = folderWith({ '.t.prf.lock': `99999999@${hostname()}` })
    const fail = () => {
      throw new Error('inside')
    }
    expect(() => withLock(path('t.prf'), fail)).toThrow('inside')
    expect(fs.readdirSync(folder)).toEqual([])
  })
})
