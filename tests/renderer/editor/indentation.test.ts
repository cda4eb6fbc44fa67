import { expect, it } from 'vitest'
import { indentationOf } from '../../../src-renderer/editor/indentation'

const BODY = 'a: THEORY\n BEGIN\n% a comment\n    n: VAR nat\n'

it.each([
  ['after BEGIN', 'a: THEORY\nBEGIN % here', '', 2],
  ['after the head of a formula', `${BODY}    l: lemma`, '', 6],
  ['after the head of a definition', `${BODY}    f(n): nat =`, '', 6],
  ['within a body', `${BODY}    l: LEMMA\n       n =`, '', 7],
  ['after an empty line', `${BODY}    l: LEMMA\n       TRUE\n`, '', 4],
  ['that begins a declaration', `${BODY}    l: LEMMA\n       TRUE`, '       m: THEOREM ', 4],
  ['that only looks like one', `${BODY}    f(n): nat = CASES l OF\n         null: 0,`, 'cons(h, t): lemma_1', 9],
  ['after a datatype', `${BODY}    d: DATATYPE BEGIN\n      c: c?\n    END d\n`, '', 4],
  ['that ends the theory', `${BODY}    d: DATATYPE BEGIN\n      c: c?\n    END d`, '    END ', 1],
])('a line %s', (_, above, line, columns) => expect(indentationOf(above.split('\n'), line, 8)).toBe(columns))
