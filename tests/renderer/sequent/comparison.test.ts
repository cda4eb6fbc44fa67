import { expect, test } from 'vitest'
import { comparedWith } from '../../../src-renderer/sequent/comparison'

const sequent = (...texts: string[]) => ({ antecedents: [], consequents: texts.map((text) => ({ text })) })

test('a formula is marked where it differs from the nearest one of the other sequent', () => {
  const { consequents } = comparedWith(sequent('p AND q', 'f(x + 1) > y', 'done?'), sequent('f(x) > y', 'p\n  AND q'))
  expect(consequents.map(({ text, changes }) => changes.map(({ start, end }) => text.slice(start, end)))).toEqual([
    [],
    ['+ 1'],
    ['done?'],
  ])
})
