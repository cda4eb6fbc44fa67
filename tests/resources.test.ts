import { cpSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { installedPath } from '../src-main/workspace/installation'
import { project } from './hosts/cli/support'
import { builtinPrelude } from './engine/support'

const notComplete = (statuses) => Object.entries(statuses).filter(([, status]) => status !== 'proved-complete')

describe('the prelude', () => {
  it('has a proof of each lemma and TCC that rests only on its axioms', { timeout: 300_000 }, () => {
    const { rows, statuses, exit } = project({}).entail([
      'prove',
      installedPath('resources', 'prelude'),
      '--fresh',
      '--json',
    ])
    expect(rows.filter((row) => row.typechecks === false)).toEqual([])
    expect(notComplete(statuses)).toEqual([])
    expect(Object.keys(statuses).length).toBeGreaterThan(1000)
    expect(exit).toBe(0)
  })

  it('has no axiom that its page leaves out', () => {
    const page = readFileSync(installedPath('docs', 'prelude.md'), 'utf8')
    const axioms = builtinPrelude()
      .theories.flatMap(({ declarations }) => declarations)
      .filter(
        (decl) => decl.kind === 'formula' && /axiom|postulate/i.test(decl.keyword) && !decl.generatedBy && decl.span,
      )
    expect(axioms.length).toBeGreaterThan(0)
    expect(axioms.map(({ name }) => name).filter((name) => !page.includes(`\`${name}\``))).toEqual([])
  })
})

describe('the examples', () => {
  it.each([
    ['traffic-light', []],
    ['lists-and-trees', ['size_mirror']],
    ['first-steps', ['and_commutes', 'celebrity', 'closed_form', 'contraposition', 'syllogism']],
    ['finding-mistakes', ['deposit_then_withdraw', 'share_TCC1', 'share_alone']],
  ])('in %s are proved but for the exercises', (name, exercises) => {
    const { folder, entail } = project({})
    cpSync(installedPath('resources', 'examples', name), folder, { recursive: true })
    const { statuses } = entail('prove . --fresh --json')
    expect(
      notComplete(statuses)
        .map(([formula]) => formula.split('.')[1])
        .sort(),
    ).toEqual(exercises)
  })
})
