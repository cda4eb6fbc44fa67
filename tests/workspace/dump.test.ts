import { readdirSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { dump, undump } from '../../src-main/workspace/dump'
import { opened } from './opened'
import { folderWith, proofs, theory } from './support'

describe('a dump', () => {
  it('holds a file with its imports, proofs and strategies, and unpacks to the same texts', () => {
    const files = {
      'base.pvs': theory('base', 'l: LEMMA TRUE').trimEnd(),
      'base.prf': proofs('base', { l: ['(comment "\n$$$not-a-file\n")'] }),
      'user.pvs': theory('user', 'IMPORTING base'),
      'pvs-strategies': ';; none\n',
    }
    const { workspace, path } = opened({ ...files, 'apart.pvs': theory('apart', '') })
    const target = folderWith()
    undump(dump(workspace, [path('user.pvs')]), target.folder)
    expect(Object.fromEntries(readdirSync(target.folder).map((name) => [name, target.read(name)]))).toEqual(files)
  })

  it('may be wrapped in a web page, and brings only theories, proofs and strategies', () => {
    const { folder, read } = folderWith()
    const { skipped } = undump(
      '<html><xmp>\n$$$run.sh\nx\n$$$.entail.json\n{}\n$$$a.pvs\ntext\n</xmp></html>\n',
      folder,
    )
    expect([skipped, readdirSync(folder), read('a.pvs')]).toEqual([['run.sh', '.entail.json'], ['a.pvs'], 'text'])
  })

  it.each(['../out.pvs', '..\\out.pvs', 'sub/../../out.pvs', 'link/out.pvs', 'ABSOLUTE'])(
    'is refused whole if it names %s',
    (name) => {
      const { folder, path } = folderWith({ 'in/keep.pvs': '' })
      symlinkSync(folder, path('in/link'), 'junction')
      const text = `$$$a.pvs\nfine\n$$$${name === 'ABSOLUTE' ? path('out.pvs') : name}\ntext\n`
      expect(() => undump(text, path('in'))).toThrow('lies outside')
      expect([readdirSync(folder), readdirSync(path('in')).sort()]).toEqual([['in'], ['keep.pvs', 'link']])
    },
  )

  it('replaces a file only when told to', () => {
    const { folder, read } = folderWith({ 'a.pvs': 'mine' })
    expect(() => undump('$$$a.pvs\ntheirs\n', folder)).toThrow('exists and differs')
    expect(read('a.pvs')).toBe('mine')
    undump('$$$a.pvs\ntheirs\n', folder, { overwrite: true })
    expect(read('a.pvs')).toBe('theirs')
  })
})
