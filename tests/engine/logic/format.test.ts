import { expect, test } from 'vitest'
import { format } from '../../../src-main/engine/logic/format'
import { readNumber } from '../../../src-main/engine/logic/format/numbers'

/** An array is a list, `null` is nil, and a text that reads as a number is one. */
const argument = (value) => ({
  text: (readably) => (readably ? JSON.stringify(value) : String(value)),
  isNil: value === null || value.length === 0,
  number: Array.isArray(value) ? undefined : readNumber(String(value)),
  items: Array.isArray(value) ? () => value.map(argument) : undefined,
})

// The expected texts are those of SBCL.
test.each([
  ['~a|~s|~5a|~5@a|', ['x', 'x', 'x', 'x'], 'x|"x"|x    |    x|'],
  ["~5,'0d ~:d ~@d ~b ~x ~3r", [42, 1234567, 7, 5, 255, 5], '00042 1,234,567 +7 101 FF 12'],
  ['~r ~:r ~@r ~d pupp~:@p', [1234, 20, 1994, 2], 'one thousand two hundred thirty-four twentieth MCMXCIV 2 puppies'],
  ['~f ~f ~,2f ~8,3f ~e ~$', ['1/3', 100, '2/3', '1/8', 1500, '5/2'], '0.33333334 100.0 0.67    0.125 1.5e+3 2.50'],
  [
    '~{~a~^, ~}.~:{[~a ~a]~}',
    [
      ['a', 'b'],
      [
        [1, 2],
        [3, 4],
      ],
    ],
    'a, b.[1 2][3 4]',
  ],
  ['~[a~;b~:;c~]~[a~;b~:;c~]~:[no~;yes~]~@[<~a>~]~@[<~a>~]', [1, 9, null, 'x', null], 'bcno<x>'],
  ['~7:@<~a~>|~9<~a~;~a~>|~v@a|', ['ab', 'l', 'r', 3, 'x'], '  ab   |l       r|  x|'],
  ['~(~a~) ~:(~a~) ~@(~a~) ~:@(~a~)', ['A b', 'A b', 'a B', 'A b'], 'a b A B A b A B'],
  ['~a~:*~a~*~{~a~}~@*~a~?', ['x', '~a', ['y']], 'xxyxy'],
  ['a~&b~%~&c~6Td~~~\n    e', [], 'a\nb\nc     d~e'],
])('%s', (control, args, text) => expect(format(control, args.map(argument))).toBe(text))

test.each([
  ['~a ~a', 'no argument'],
  ['~{~a', 'lacks its ~}'],
  ['~@{x~}', 'never end'],
  ['~9999999a', 'go up to'],
  ['~q', 'not supported'],
])('%s is refused', (control, cause) => expect(() => format(control, [argument('x')])).toThrow(cause))
