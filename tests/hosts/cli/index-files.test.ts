import { describe, expect, it } from 'vitest'
import { proofs, theory } from '../../workspace/support'
import { project } from './support'

const FILES = {
  'left.pvs': theory('left', 'one: nat = 1\npositive: LEMMA one > 0'),
  'left.prf': proofs('left', { positive: ['(grind)'] }),
  'right.pvs': theory('right', 'two: nat = 2'),
  'top.pvs': theory('top', 'IMPORTING left, right'),
  'user.pvs': theory('user', 'IMPORTING top\nordered: LEMMA one < two'),
  'user.prf': proofs('user', { ordered: ['(grind)'] }),
}

/** The results after an edit of a context that was proved before, which have to be those of a fresh run. */
function afterEdit(file: string, from: string, to: string) {
  const context = project(FILES)
  expect(context.entail('prove . --json').exit).toBe(0)
  context.edit(file, from, to)
  const [again, fresh] = ['prove . --json', 'prove . --json --fresh'].map((call) => {
    const { exit, rows, statuses } = context.entail(call)
    const broken = rows.filter((row) => row.typechecks === false).map((row) => row.file)
    return { exit, statuses, broken: broken.sort() }
  })
  expect(again).toEqual(fresh)
  return again
}

describe('a file that only imports', () => {
  it('passes a changed definition on to the proofs above it', () => {
    expect(afterEdit('right.pvs', '= 2', '= 3').statuses['user.ordered']).toBe('proved-complete')
    expect(afterEdit('right.pvs', '= 2', '= 0').statuses['user.ordered']).toBe('unfinished')
  })

  it('fails with an import that has an error', () => {
    expect(afterEdit('right.pvs', '= 2', '= missing').broken).toEqual(['right.pvs', 'top.pvs', 'user.pvs'])
  })

  it('gets a TCC for a new assumption of an import', () => {
    const { statuses } = afterEdit('right.pvs', 'BEGIN', 'BEGIN ASSUMING absurd: ASSUMPTION 1 = 2 ENDASSUMING')
    expect(statuses['top.IMP_right_TCC1']).toBe('unfinished')
  })

  it('fails once an import imports it', () => {
    expect(afterEdit('left.pvs', 'BEGIN', 'BEGIN IMPORTING top').broken).toContain('top.pvs')
  })

  it('fails once an import has another name', () => {
    const renamed = theory('other', 'two: nat = 2')
    expect(afterEdit('right.pvs', FILES['right.pvs'], renamed).broken).toContain('top.pvs')
  })
})
