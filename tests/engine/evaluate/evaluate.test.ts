import { describe, expect, it } from 'vitest'
import { evaluateFormula, evaluateText } from '../../../src-main/engine/evaluate'
import { check } from '../support'

const { scope } = check(`
  sample: THEORY BEGIN
    T: TYPE+
    unknown: int
    colour: TYPE = {red, green, blue}
    tree: DATATYPE BEGIN
      leaf: leaf?
      fork(left: tree, item: int, right: tree): fork?
    END tree
    total(t: tree): RECURSIVE int = CASES t OF leaf: 0, fork(l, i, r): total(l) + i + total(r) ENDCASES MEASURE t BY <<
    factorial_of(n: nat): RECURSIVE posnat = IF n = 0 THEN 1 ELSE n * factorial_of(n - 1) ENDIF MEASURE n
    spin(n: nat): RECURSIVE nat = spin(n + 1) MEASURE n
    prime?(n: nat): bool = n > 1 AND FORALL (d: nat): 1 < d AND d < n IMPLIES NOT divides(d, n)
    stack: TYPE = [# size: nat, items: [below(size) -> int] #]
    one: stack = (# size := 1, items := LAMBDA (i: below(1)): 7 #)
    push(s: stack, e: int): stack = s WITH [size := s\`size + 1, items(s\`size) |-> e]
  END sample`)

const evaluate = (text) => evaluateText(text, scope, () => {})

describe('evaluation', () => {
  it.each([
    ['1/3 + 0.5', '5/6'],
    ['factorial_of(25)', '15511210043330985984000000'],
    ['2 ^ (-3)', '1/8'],
    ['(floor(-1/2), ceiling(-1/2), rem(3)(-7), ndiv(-7, 3), mod(7, -2))', '(-1, 0, 2, -3, -1)'],
    ['total(fork(fork(leaf, 1, leaf), 2, leaf))', '3'],
    ['reverse(append((: 1, 2 :), (: 3 :)))', '(: 3, 2, 1 :)'],
    ['(# a := 1, b := red #) WITH [b := blue]', '(# a := 1, b := blue #)'],
    ['(1, TRUE) WITH [`1 := 2]', '(2, TRUE)'],
    ['(LAMBDA (c: colour): 0) WITH [(green) := 1]', '[red -> 0, green -> 1, blue -> 0]'],
    ['push(one, 8)', '(# size := 2, items := [0 -> 7, 1 -> 8] #)'],
    ['"ab" o "c"', '"abc"'],
    ['LET (a, b) = (1, 2) IN COND a > b -> a, ELSE -> b ENDCOND', '2'],
    ['{n: nat | n < 12 AND prime?(n)}', '{2, 3, 5, 7, 11}'],
    ['card({n: below(30) | prime?(n)})', '10'],
    ['min({n: nat | n * n > 50})', '8'],
    ['FORALL (f: [bool -> bool], b: bool): f(f(f(b))) = f(b)', 'TRUE'],
    ['EXISTS (n: nat): n * n = 144', 'TRUE'],
    ['EXISTS (x: real): 3 * x = 1', 'TRUE'],
    ['(even?(10), odd?(10))', '(TRUE, FALSE)'],
    ['(LAMBDA (i: below(2)): i * i) = (LAMBDA (i: below(2)): i)', 'TRUE'],
    ['(LAMBDA (i: nat): i * i) = (LAMBDA (i: nat): i)', 'FALSE'],
    ['unknown > 0 OR 1 < 2', 'TRUE'],
  ])('gives %s the value %s', (text, value) => expect(evaluate(text)).toEqual({ value }))

  it.each([
    ['unknown + 1', 'unknown has no definition'],
    ['FORALL (n: nat): n * n >= n', 'infinitely many integers'],
    ['EXISTS (x: real): 0 < x AND x < 2 AND x * x = 2', 'infinitely many numbers'],
    ['FORALL (l: list[bool]): length(l) < 9', 'infinitely many values of list'],
    ['FORALL (a, b: T): a = b', 'uninterpreted type T'],
    ['choose({n: below(2) | TRUE})', 'which element'],
    ['factorial_of(-1)', 'not well typed'],
    ['1 / (2 - 2)', 'not well typed'],
    ['spin(0)', 'too deep'],
  ])('says why %s cannot be run', (text, reason) => expect(evaluate(text).reason).toContain(reason))

  it('stops when its poll throws', () => {
    let steps = 0
    const poll = () => {
      if (steps++ > 1000) throw new Error('stopped')
    }
    expect(() => evaluateText('FORALL (i: below(10 ^ 12)): i * i >= i', scope, poll)).toThrow('stopped')
  })

  it('reports the definitions that a truth value rests on', () => {
    const relied = new Set()
    expect(evaluateFormula(scope.checkTerm('prime?(factorial_of(3) + 1)').value, () => {}, relied)).toEqual({
      value: true,
    })
    expect([...relied].map(({ name }) => name)).toEqual(expect.arrayContaining(['prime?', 'factorial_of', 'divides']))
  })
})
