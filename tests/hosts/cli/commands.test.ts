import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { proofs, theory } from '../../workspace/support'
import { project } from './support'

const PVS = theory(
  't',
  `p, q: bool
  swap: LEMMA p AND q IMPLIES q AND p
  fac(n: nat): RECURSIVE nat = IF n = 0 THEN 1 ELSE n * fac(n - 1) ENDIF MEASURE n
  wrong: LEMMA FORALL (n: nat): fac(n) < 6`,
)

describe('entail prover', () => {
  it('reads commands over several lines, survives bad ones, and saves the finished proof', () => {
    const { entail } = project({ 't.pvs': PVS })
    const { exit, stdout } = entail('prover t.pvs swap', '(flaten)\n(flatten))\n(flatten\n)\n(split)\n(quit)\n')
    expect(exit).toBe(0)
    expect(stdout).toMatch(/Did you mean flatten[^]*Unbalanced[^]*\{-1\} +p[^]*Q\.E\.D\.[^]*swap is proved - complete/)
    expect(entail('status . --json').statuses['t.swap']).toBe('proved-complete')
  })

  it('saves an abandoned proof unless told not to, and reruns it', () => {
    const { entail, path } = project({ 't.pvs': PVS })
    expect(entail('prover t.pvs swap --no-save', '(flatten)').exit).toBe(1)
    expect(existsSync(path('t.prf'))).toBe(false)
    expect(entail('prover t.pvs t.swap', '(flatten) (quit)').stdout).toContain('swap is unfinished')
    expect(entail('prover t swap', '(rerun) (split)').exit).toBe(0)
  })

  it('suggests a name for a formula that is not there', () => {
    expect(project({ 't.pvs': PVS }).entail('prover t.pvs swop').stderr).toContain('The nearest name is swap')
  })
})

describe('the other commands', () => {
  it('show TCCs, the expanded theory and a proof chain', () => {
    const { entail } = project({ 't.pvs': PVS })
    expect(entail('tccs t.pvs').stdout).toMatch(/Subtype TCC generated \(at line 5[^]*fac_TCC1: OBLIGATION/)
    expect(entail('expanded .').stdout).toMatch(/t: THEORY[^]*fac_TCC2[^]*END t/)
    expect(entail('chain . wrong').stdout).toMatch(/t\.wrong is untried[^]*not proved:\n {2}t\.fac_TCC/)
  })

  it('evaluate and refute', () => {
    const { entail } = project({ 't.pvs': PVS })
    expect(entail('eval t.pvs fac(20)')).toMatchObject({ exit: 0, stdout: '2432902008176640000\n' })
    expect(entail('eval t.pvs fak(1)')).toMatchObject({ exit: 1, stderr: expect.stringContaining('fak') })
    expect(entail('refute . --json').rows).toEqual([
      { theory: 't', formula: 'wrong', counterexample: { n: '3' }, tentative: false, unchecked: [] },
    ])
  })

  it('attach an orphan, and carry it to another folder in a dump', () => {
    const { entail } = project({ 't.pvs': PVS, 't.prf': proofs('t', { old: ['(prop)'] }) })
    expect(entail('orphans .').stdout).toMatch(/^t\.old /)
    for (const call of ['attach . t.old swap', 'dump . all.dmp', 'undump all.dmp copy'])
      expect(entail(call).exit).toBe(0)
    expect(entail('prove copy --json --formula t.swap').statuses).toEqual({ 't.swap': 'proved-complete' })
  })
})
