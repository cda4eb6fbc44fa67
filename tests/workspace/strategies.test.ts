import { afterEach, describe, expect, it, vi } from 'vitest'
import { commandsFor } from '../../src-main/workspace/strategies'
import { opened } from './opened'
import { proofs, theory } from './support'

const step = (name, body) => `(defstep ${name} () ${body} "" "")\n`

function project(files = {}) {
  const context = opened(
    {
      'libs/upper/u.pvs': theory('u', 'IMPORTING lower@l'),
      'libs/lower/l.pvs': theory('l', 'p: bool'),
      'libs/other/pvs-strategies': step('unrelated', '(skip)'),
      't.pvs': theory('t', 'IMPORTING upper@u  easy: LEMMA p OR NOT p'),
      't.prf': proofs('t', { easy: ['(finish)'] }),
      ...files,
    },
    (path) => ({ libraries: [path('libs')] }),
  )
  vi.stubEnv('ENTAIL_HOME', context.path('home'))
  const find = (name) => commandsFor(context.workspace, context.path('t.pvs')).commands.find(name)
  return { ...context, find, proved: () => (context.prove(), context.status()['t.easy']) }
}

afterEach(() => vi.unstubAllEnvs())

describe('the strategies of a file', () => {
  it('come from the libraries that it imports, the lisploads and the home folder', () => {
    const { proved, find } = project({
      'libs/.pvslib': 'lisploads: missing.lisp : tools/base.lisp\n',
      'libs/tools/base.lisp': "(defun last-step () '(prop))",
      'libs/lower/pvs-strategies': `(load "more")\n${step('middle', '(inner)')}`,
      'libs/lower/more.lisp': step('inner', '(let ((next (last-step))) next)'),
      'home/pvs-strategies': step('finish', '(middle)'),
    })
    expect([proved(), find('unrelated')]).toEqual(['proved-complete', undefined])
  })

  it("are the context's own where a library has the same name", () => {
    const { proved } = project({
      'libs/lower/pvs-strategies': step('finish', '(skip)'),
      'pvs-strategies': step('finish', '(prop)'),
    })
    expect(proved()).toBe('proved-complete')
  })

  it('leave unchecked, when they change, just the proofs that use them', () => {
    const { prove, status, edit } = project({
      'libs/lower/pvs-strategies': step('finish', '(prop)'),
      't.pvs': theory('t', 'IMPORTING upper@u  easy: LEMMA p OR NOT p  plain: LEMMA p IMPLIES p'),
      't.prf': proofs('t', { easy: ['(finish)'], plain: ['(prop)'] }),
    })
    prove()
    expect(status()).toEqual({ 't.easy': 'proved-complete', 't.plain': 'proved-complete' })
    edit('libs/lower/pvs-strategies', '(prop)', '(skip)')
    expect(status()).toEqual({ 't.easy': 'unchecked', 't.plain': 'proved-complete' })
  })

  it('load no file from outside the folder, and no file twice', () => {
    const { find, workspace, path } = project({
      'libs/lower/pvs-strategies': '(load "../secret")\n(load "again")',
      'libs/lower/again.lisp': `(load "again")\n${step('once', '(skip)')}`,
      'libs/secret.lisp': step('secret', '(skip)'),
      'pvs-strategies': '\n(load "/etc/passwd")',
    })
    expect([find('secret'), find('once').name]).toEqual([undefined, 'once'])
    expect(commandsFor(workspace, path('t.pvs')).problems).toMatchObject([
      { line: 2, message: expect.stringContaining('no such file') },
    ])
  })
})
