import { existsSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { theory } from '../../workspace/support'
import { project } from './support'

const FILES = {
  'base.pvs': theory('base', '% <script>alert(1)</script> \\input{x} 100% ü ☃\ndouble(n: nat): nat = 2 * n'),
  'index.pvs': theory(
    'index',
    `IMPORTING base
    p, q: bool
    both?: LEMMA (p OR NOT p) AND (q OR NOT q)
    %|- both? : PROOF (then (comment "</summary>") (split) (flatten)) QED
    open: LEMMA FORALL (n: nat): double(n) < 3`,
  ),
}

test('fmt keeps statuses and line ends, and leaves a file with a syntax error alone', () => {
  const { entail, read } = project({
    ...FILES,
    'base.pvs': FILES['base.pvs'].replaceAll('\n', '\r\n'),
    'bad.pvs': 'b:  THEORY\nBEGIN x: END b',
  })
  const { statuses } = entail('prove index.pvs --json')
  expect(entail('fmt base.pvs --check').exit).toBe(1)
  expect(entail('fmt .')).toMatchObject({ exit: 1, stderr: expect.stringContaining('bad.pvs:2:') })
  expect([read('bad.pvs'), read('base.pvs')]).toEqual([
    'b:  THEORY\nBEGIN x: END b',
    expect.stringContaining('\r\n  double'),
  ])
  expect(entail('fmt base.pvs index.pvs --check').exit).toBe(0)
  expect(entail('status index.pvs --json').statuses).toEqual(statuses)
})

test('a site has links that lead somewhere, and replaces only its own files', () => {
  const { entail, read, write, path, edit } = project(FILES)
  expect(entail('export . --html').exit).toBe(0)
  const pages = readdirSync(path('html'))
  expect(pages.sort()).toEqual(['base.html', 'index-2.html', 'index.both-.html', 'index.html', 'site.css'])
  const links = pages.flatMap((page) => [...read(`html/${page}`).matchAll(/href="([^"#]*)(?:#(\w+))?"/g)])
  expect(links.some(([, page, id]) => page === 'base.html' && id)).toBe(true)
  for (const [, page, id] of links) expect(read(`html/${page}`)).toContain(id ? `id="${id}"` : '')
  expect(read('html/base.html')).not.toContain('<script')

  edit('index.pvs', '%|-', '%')
  write('html/mine.html', 'mine')
  entail('export . --html')
  expect([existsSync(path('html/index.both-.html')), read('html/mine.html')]).toEqual([false, 'mine'])
  write('other/index.html', 'mine')
  expect([entail('export . --html other').exit, readdirSync(path('other'))]).toEqual([1, ['index.html']])
})

test('LaTeX of a theory, a proof and a sequent has no command of the user’s', () => {
  const { entail } = project(FILES)
  const { stdout } = entail('export base.pvs --latex')
  expect(stdout).toContain('\\char92{}input\\char123{}x\\char125{}\\ 100\\char37{}\\ \\"{u}\\ [U+2603]')
  expect(entail('export . --latex --formula both?').stdout.match(/^\\pvsturnstile/gm)).toHaveLength(4)
  expect(entail('export . --latex --sequent both?.2').stdout).toContain('q\\ \\ensuremath{\\lor}')
  expect(entail('export . --latex --sequent both?.3').stderr).toContain('It has both?, both?.1, both?.2')
  expect(entail('export . --latex base.pvs').exit).toBe(2)
})
