import { symlinkSync } from 'node:fs'
import { basename } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { Workspace } from '../../src-main/workspace/workspace'
import { opened } from './opened'
import { theory } from './support'

const BASE = theory('base', 'c: nat')
const USER = theory('user', 'IMPORTING base\nd: nat = c')

describe('a context', () => {
  it("is its .pvs files in any letter case, without editors' leftovers", () => {
    const leftovers = ['.#base.pvs', '#base.pvs#', 'base.pvs~', '._base.pvs', '~$base.pvs', 'base.pvs.bak', 'dir.pvs/x']
    const files = {
      ...Object.fromEntries(leftovers.map((name) => [name, 'junk'])),
      'base.PVS': BASE,
      'Übung 1.pvs': USER,
    }
    const { workspace, errors } = opened(files)
    expect(workspace.files().map((file) => basename(file))).toEqual(['base.PVS', 'Übung 1.pvs'])
    expect(errors('Übung 1.pvs')).toEqual([])
  })

  it('finds a theory in a file of another name, and in the same file', () => {
    const { errors } = opened({
      'both.pvs': theory('top', 'IMPORTING user') + USER,
      'other.pvs': `% END user\n${BASE}`,
    })
    expect(errors('both.pvs')).toEqual([])
  })

  it("gives a datatype's generated theories, and passes over the file that PVS generated", () => {
    const { workspace, errors } = opened({
      'box.pvs': 'box[T: TYPE]: DATATYPE BEGIN empty: empty? full(item: T): full? END box',
      'box_adt.pvs': `%%% ADT file generated from box\n${theory('box_adt', 'stale: bool')}`,
      'use.pvs': theory('use', 'IMPORTING box_adt[nat], box_adt_map[nat, nat]\nb: box[nat] = full(1)'),
    })
    expect(workspace.files()).toHaveLength(2)
    expect(errors('use.pvs')).toEqual([])
  })

  it('reports an import cycle as a cycle, from each of its files', () => {
    const { errors } = opened({ 'a.pvs': theory('a', 'IMPORTING b'), 'b.pvs': theory('b', 'IMPORTING a') })
    for (const file of ['a.pvs', 'b.pvs']) expect(errors(file)[0]).toContain('cycle: a -> b -> a')
  })

  it('names the first error of an imported theory, however deep', () => {
    const { errors } = opened({
      'base.pvs': theory('base', 'c: natt'),
      'user.pvs': USER,
      'top.pvs': theory('top', 'IMPORTING user'),
    })
    expect(errors('top.pvs')[0]).toMatch(/^The imported theory base has an error at base\.pvs:3:4/)
  })

  it('checks again only what an edit can reach', () => {
    const { workspace, path } = opened({ 'base.pvs': BASE, 'user.pvs': USER, 'apart.pvs': theory('apart', '') })
    const theories = () => ['base', 'user', 'apart'].map((name) => workspace.findTheory(name))
    const kept = (before: unknown[]) => theories().map((now, i) => now === before[i])
    let before = theories()
    workspace.setText(path('user.pvs'), `${USER}% unsaved`)
    expect(kept(before)).toEqual([true, false, true])
    before = theories()
    workspace.setText(path('base.pvs'), `${BASE}% unsaved`)
    expect(kept(before)).toEqual([false, false, true])
    before = theories()
    workspace.refresh()
    expect(kept(before)).toEqual([true, true, true])
  })

  it('notices a file that appears, and goes back to the disk when an edit is dropped', () => {
    const { workspace, errors, write, path } = opened({ 'user.pvs': USER })
    expect(errors('user.pvs')[0]).toContain('Cannot find the theory base')
    write('base.pvs', BASE)
    expect(errors('user.pvs')).toEqual([])
    workspace.setText(path('base.pvs'), theory('base', ''))
    expect(errors('user.pvs')).toHaveLength(1)
    workspace.setText(path('base.pvs'), undefined)
    expect(errors('user.pvs')).toEqual([])
  })

  it('lists imports before the theories that use them', () => {
    const { workspace } = opened({ 'a_user.pvs': USER, 'base.pvs': BASE })
    const graph = workspace.importGraph().map(({ theory, imports }) => [theory, imports.map((link) => link.theory)])
    expect(graph).toEqual([
      ['base', []],
      ['user', ['base']],
    ])
  })
})

describe('libraries', () => {
  const files = { 'libs/core/base.pvs': BASE, 'work/user.pvs': theory('user', 'IMPORTING core@base\nd: nat = c') }

  it('are the subfolders of a library folder, or of PVS_LIBRARY_PATH', () => {
    const given = opened(files, (path) => ({ folder: path('work'), libraries: [path('libs')] }))
    expect(given.errors('work/user.pvs')).toEqual([])
    vi.stubEnv('PVS_LIBRARY_PATH', given.path('libs'))
    const inherited = new Workspace({ folder: given.path('work') })
    vi.unstubAllEnvs()
    expect(inherited.check(given.path('work/user.pvs')).diagnostics).toEqual([])
  })

  it('are named when missing, with the places that were tried', () => {
    const { errors, path } = opened(files, (path) => ({ folder: path('work'), libraries: [path('work')] }))
    expect(errors('work/user.pvs')[0]).toContain(`Cannot find the library core. Entail looked for ${path('work/core')}`)
  })

  it('may be given by a LIBRARY declaration', () => {
    const user = theory('user', 'mine: LIBRARY = "../libs/core"\nIMPORTING mine@base\nd: nat = c')
    expect(
      opened({ ...files, 'work/user.pvs': user }, (path) => ({ folder: path('work') })).errors('work/user.pvs'),
    ).toEqual([])
  })

  it('need no IMPORTING as prelude libraries, which the context remembers', () => {
    const plain = { ...files, 'work/user.pvs': theory('user', 'd: nat = c') }
    const { workspace, errors, path } = opened(plain, (path) => ({ folder: path('work') }))
    expect(errors('work/user.pvs')).toHaveLength(1)
    workspace.setPreludeLibraries([path('libs/core')])
    expect(errors('work/user.pvs')).toEqual([])
    expect(new Workspace({ folder: path('work') }).preludeLibraries()).toEqual([path('libs/core')])
    expect(() => workspace.setPreludeLibraries(['nowhere'])).toThrow('Cannot find the library nowhere')
  })

  it.skipIf(process.platform === 'win32')('bound what may be read, and a link does not lead past that', () => {
    const { workspace, path } = opened({ ...files, 'notes.txt': '' }, (path) => ({
      folder: path('work'),
      libraries: [path('libs')],
    }))
    symlinkSync(path('notes.txt'), path('work/link.pvs'))
    const names = ['work/user.pvs', 'libs/core/base.pvs', 'notes.txt', 'work/link.pvs']
    expect(names.map((name) => workspace.mayRead(path(name)))).toEqual([true, true, false, false])
  })
})
