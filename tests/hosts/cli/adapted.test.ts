import { expect, it } from 'vitest'
import { project } from './support'

const THEORY = 't: THEORY BEGIN p, q: bool  fp: AXIOM p  fq: AXIOM q  both: LEMMA p AND q END t'
const SWAPPED =
  '(t (both 0 (both-1 nil 0 ("" (split) (("1" (lemma "fq") nil nil) ("2" (lemma "fp") nil nil)) nil) nil shostak)))'

it('reports an adapted proof, and with --save stores the steps that ran', () => {
  const { entail } = project({ 't.pvs': THEORY, 't.prf': SWAPPED })
  expect(entail('prove . --json').formulas['t.both']).toMatchObject({ status: 'proved-complete', adapted: true })
  expect(entail('status .').stdout).toMatch(/both\.+proved - complete \(.*, adapted\)[^]*1 succeeded, 1 adapted/)
  entail('prove . --save')
  const again = entail('prove . --json --fresh').formulas['t.both']
  expect(again.status).toBe('proved-complete')
  expect(again.adapted).toBeUndefined()
})
