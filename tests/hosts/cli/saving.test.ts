import { expect, it } from 'vitest'
import { theory } from '../../workspace/support'
import { project } from './support'

it('prove --save gives each TCC of each theory its proof, in one section for the theory', () => {
  const body = Array.from({ length: 30 }, (_, i) => `f${i}(x: posnat): real = 1 / (x + x * ${i + 1} - 1)`).join('\n')
  const { entail, read } = project({ 't.pvs': theory('t', body) + theory('u', body) })
  expect(entail('prove . --save --jobs 1').exit).toBe(0)
  expect([read('t.prf').match(/^\(\|\w\|/gm), read('t.prf').match(/\(\|f\d+_TCC1\| 0/g).length]).toEqual([
    ['(|t|', '(|u|'],
    60,
  ])
  expect(new Set(Object.values(entail('status . --json').statuses))).toEqual(new Set(['proved-complete']))
})

it.skipIf(process.platform === 'win32')('a .prf file of NUL bytes and a name with a line break draw warnings', () => {
  const { entail } = project({ 't.pvs': theory('t', 'a: LEMMA TRUE'), 't.prf': Buffer.alloc(300), 'a\nb.pvs': '' })
  const { stdout, stderr } = entail('typecheck .')
  expect(stdout + stderr).toMatch(/t\.prf.*NUL bytes/)
  expect(stderr).toContain('"a\\nb.pvs" has a line break in its name')
})
