import { expect, it } from 'vitest'
import { Lines } from '../../../src-main/engine/syntax/lines'

const lines = new Lines('ab\r\nc\rd\n')

it('ends lines at CRLF, CR and LF', () => {
  expect([1, 4, 6, 8].map((offset) => Object.values(lines.positionAt(offset)).join(':'))).toEqual([
    '1:2',
    '2:1',
    '3:1',
    '4:1',
  ])
})

it('keeps a position within its line and the text', () => {
  expect(lines.offsetAt({ line: 2, column: 2 })).toBe(5)
  expect(lines.offsetAt({ line: 1, column: 99 })).toBe(2)
  expect(lines.offsetAt({ line: 99, column: 1 })).toBe(8)
})
