import { describe, expect, it } from 'vitest'
import { evaluateFormula, evaluateText } from '../../../src-main/engine/evaluate'
import { check } from '../support'

const { scope } = check(`
  sample: THEORY BEGIN
    T: TYPE+
    unknown: int
    opaque, other: [int -> int]
    colour: TYPE = {red, green, blue}
    tree: DATATYPE BEGIN
      leaf: leaf?
      fork(left: tree, item: int, right: tree): fork?
    END tree
    total(t: tree): RECURSIVE int = CASES t OF leaf: 0, fork(l, i, r): total(l) + i + total(r) ENDCASES MEASURE t BY <<
    factorial_of(n: nat): RECURSIVE posnat = IF n = 0 THEN 1 ELSE n * factorial_of(n - 1) ENDIF MEASURE n
    spin(n: nat): RECURSIVE nat = 1 + spin(n + 1) MEASURE n
    prime?(n: nat): bool = n > 1 AND FORALL (d: nat): 1 < d AND d < n IMPLIES NOT divides(d, n)
    stack: TYPE = [# size: nat, items: [below(size) -> int] #]
    one: stack = (# size := 1, items := LAMBDA (i: below(1)): 7 #)
    push(s: stack, e: int): stack = s WITH [size := s\`size + 1, items(s\`size) |-> e]
    wrapped: DATATYPE BEGIN wrap(inside: nat): wrap? END wrapped
    count(step: int)(n: nat, sum: int): RECURSIVE int = IF n = 0 THEN sum ELSE count(step)(n - 1, sum + step) ENDIF MEASURE n
    adders(n: nat, f: [int -> int]): RECURSIVE [int -> int] =
      IF n = 0 THEN f ELSE adders(n - 1, LAMBDA (i: int): f(i) + n) ENDIF MEASURE n
    fill(n: nat, a: [nat -> nat]): RECURSIVE [nat -> nat] = IF n = 0 THEN a ELSE fill(n - 1, a WITH [(n) := a(n + 1) + 1]) ENDIF MEASURE n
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
    ['count(2)(300000, 0)', '600000'],
    ['adders(3, LAMBDA (i: int): i)(10)', '16'],
    ['fill(100000, LAMBDA (i: nat): 0)(1)', '100000'],
    [
      '(9007199254740991 + 2, 9007199254740993 - 2, 94906267 * 94906267)',
      '(9007199254740993, 9007199254740991, 9007199515875289)',
    ],
    ['(2718281828459045235360287471352662497757 / 10 ^ 40) ^ 500 < 1', 'TRUE'],
    ['(# constructor := 1, length := 2 #) WITH [length := 3]', '(# constructor := 1, length := 3 #)'],
    ['EXISTS (x: wrapped): inside(x) < 0 AND x = wrap(-1)', 'FALSE'],
    ['EXISTS (x: [nat, wrapped]): x`1 < 0 AND x = (-1, wrap(0))', 'FALSE'],
    ['EXISTS (x: wrapped): inside(x) > 0 AND x = wrap(40)', 'TRUE'],
    ['EXISTS (f: [bool -> nat]): f(TRUE) < 0 AND f = (LAMBDA (b: bool): -1)', 'FALSE'],
    ['card({l: list[nat] | l = (: 1, -1 :) OR l = (: 1 :)})', '1'],
    ['EXISTS (n: below(0)): n = 1 / 0', 'FALSE'],
    ['(# f := opaque, n := 1 #)`n', '1'],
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
    ['10 ^ (10 ^ 9)', 'binary digits'],
    ['unknown > 0 AND 1 < 2', 'unknown has no definition'],
    ['opaque(1)', 'opaque has no definition'],
    ['opaque = other', 'infinitely many integers'],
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
