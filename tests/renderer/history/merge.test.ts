import { expect, it } from 'vitest'
import { merge } from '../../../src-renderer/history/merge'

const merged = (...texts: string[]) => merge(...texts.map((text) => [...text].join('\n')))?.replaceAll('\n', '')

it('a merge has the changes of both sides, and of one change that both made only one', () => {
  expect(merged('abcd', 'Xabc', 'aYcd')).toBe('XaYc')
  expect(merged('ab', 'aXb', 'aYb')).toBe('aXYb')
  expect(merged('abc', 'aXc', 'aXcY')).toBe('aXcY')
})

it('there is no merge where both sides change one line differently, or one changes what the other deletes', () => {
  expect([merged('abc', 'aXc', 'aYc'), merged('abcd', 'ad', 'abXd')]).toEqual([undefined, undefined])
})
