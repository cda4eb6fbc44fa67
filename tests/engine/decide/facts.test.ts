import { describe, expect, it } from 'vitest'
import { Facts } from '../../../src-main/engine/decide/facts'
import { printTerm } from '../../../src-main/engine/logic/printer'
import { check } from '../support'

const { scope } = check(`
  sample: THEORY BEGIN
    x, y, z, w: real
    i, j, k: int
    u, v: number_field
    p, q, r: bool
    f: [real -> real]
    a, b: [int -> int]
    grid: [int -> [int -> int]]
    h: [[int, int] -> int]
    test: [bool -> int]
    pair: [int, int]
    point: TYPE = [# across: int, up: real #]
    s, t: point
    colour: TYPE = {red, green, blue}
    c, d: colour
    l, m: list[int]
  END sample`)

const term = (text) => scope.checkTerm(text).value
const given = (text) =>
  text
    .split(';')
    .filter((part) => part.trim())
    .reduce((facts, part) => facts.assume(term(part)), Facts.empty())

function decide(sequent) {
  const [premises, goal] = sequent.split('|-')
  const facts = given(premises)
  return { tested: facts.test(term(goal)), closed: facts.assume(term(goal), false).refute(() => {}) }
}

describe('the plain test', () => {
  it.each([
    'x = y; y = z |- f(f(x)) = f(f(z))',
    'x <= y; y <= x |- f(x) = f(y)',
    'x <= y; y <= z; z <= x |- f(x + 1) = f(z + 1)',
    'f(x) /= f(y); x >= y |- x > y',
    'a = b |- a(i) = b(i)',
    'p IFF q |- test(p) = test(q)',
    'pair = (i, j) |- h(pair) = h(i, j)',
    'i > j |- i >= j + 1',
    'i >= 0; i /= 0; i /= 1 |- i > 1',
    '|- 2 * i /= 2 * j + 1',
    '2 * i = 3 * j |- integer_pred(j / 2)',
    'x = 2 * i + 1 |- NOT integer_pred(x / 2)',
    'integer_pred(x); x > 0 |- x >= 1',
    'integer_pred(x); integer_pred(y) |- integer_pred(x * y - x)',
    'i <= x; x < i + 1; 0 <= x; x < 1 |- i = 0',
    '|- (x + y) * (x - y) = x * x - y * y',
    'x = y + 1 |- x * z = y * z + z',
    'x * y = 1 |- x * z * y = z',
    'y /= 0 |- x / y * y = x',
    '|- (a WITH [(i) := 1])(i) = 1',
    'i < j |- (a WITH [(i) := 1])(j) = a(j)',
    'b = a WITH [(i) := 1, (i + 1) := 2] |- b(i) = 1',
    '|- (grid WITH [(i)(j) := 1])(i)(j + 1) = grid(i)(j + 1)',
    't = s WITH [across := 1] |- t`up = s`up',
    '(i, j) = (k, 2) |- j = 2',
    'l = cons(i, m) |- car(l) = i AND NOT null?(l)',
    'c /= red; NOT green?(c) |- c = blue',
    'c /= d; d = red |- NOT red?(c)',
    'null?(l) |- CASES l OF null: 0, cons(e, rest): e ENDCASES = 0',
    'p; p IMPLIES q |- q',
  ])('knows %s', (sequent) => expect(decide(sequent)).toEqual({ tested: true, closed: true }))

  it('finds a formula false', () => expect(decide('x > 1 |- x < 0').tested).toBe(false))

  it('finds the value and the constructor of a term', () => {
    const facts = given('2 * x + y = 4; y = 1; c /= red; c /= blue; l /= null')
    expect(['x', 'c'].map((text) => printTerm(facts.valueOf(term(text))))).toEqual(['3/2', 'green'])
    expect(facts.valueOf(term('z'))).toBeUndefined()
    expect(facts.constructorOf(term('l')).decl.name).toBe('cons')
    expect(facts.constructorOf(term('m'))).toBeUndefined()
  })
})

describe('the closing attempt', () => {
  it.each([
    'p OR q; p IMPLIES r; q IMPLIES r |- r',
    '|- IF x > y THEN x ELSE y ENDIF >= x',
    'a(j) = 1 |- (a WITH [(i) := 1])(j) = 1',
    'test(p) /= test(q) |- test(r) = test(p) OR test(r) = test(q)',
    's`across = t`across; s`up = t`up |- s = t',
    'cons?(l); cons?(m); car(l) = car(m); cdr(l) = cdr(m) |- l = m',
    '0 <= i; i <= 1; a(0) = 5; a(1) = 5 |- a(i) = 5',
    '0 <= i; i <= 1; 0 <= j; j <= 1; 0 <= k; k <= 1; i /= j; j /= k |- i = k',
    '27 <= 11 * i + 13 * j; 11 * i + 13 * j <= 45; -10 <= 7 * i - 9 * j |- 7 * i - 9 * j > 4',
    'x > 0; y < 0 |- x * y < 0',
    'x * y > 0; x > 0 |- y > 0',
    'u * v = 0; u /= 0 |- v = 0',
    '|- x * x >= 0',
    'y + z > 0 |- x / (y + z) * (z + y) = x',
    'x > 0; y > 0 |- x / y > 0',
    'l /= null |- l = cons(car(l), cdr(l))',
    'x < y; z > 0 |- x * z < y * z',
    '0 < x; x < y; 0 < z; z < w |- x * z < y * w',
    'x * z = y * z; z /= 0 |- x = y',
    '|- x * x + y * y >= 2 * x * y',
    'x > 0; y > 1 |- x / y < x',
    'x /= 0; y /= 0; x + y /= 0 |- (1 / x + 1 / y) / (x + y) = 1 / (x * y)',
    'i * j = 1; i > 0 |- j = 1',
  ])('closes %s', (sequent) => expect(decide(sequent).closed).toBe(true))

  it('stops when its poll throws, and the facts stay usable', () => {
    const holes = [0, 1, 2, 3, 4, 5, 6, 7]
    const pigeons = [...holes, 8].map((n) => `a(${n})`)
    const placed = pigeons.map((pigeon) => holes.map((hole) => `${pigeon} = ${hole}`).join(' OR '))
    const apart = pigeons.flatMap((one, n) => pigeons.slice(0, n).map((other) => `${one} /= ${other}`))
    const facts = given([...placed, ...apart].join(';'))
    const interrupt = () => {
      throw new Error('stopped')
    }
    expect(() => facts.refute(interrupt)).toThrow('stopped')
    expect(facts.test(term('a(0) = a(1)'))).toBe(false)
    expect(facts.test(term('a(0) = 0'))).toBeUndefined()
  })
})

describe('neither', () => {
  it.each([
    'x > y |- x >= y + 1',
    'i / 2 > 0 |- i / 2 >= 1',
    'x * z = y * z |- x = y',
    'x < y |- x * z < y * z',
    '|- x * x > 0',
    '|- u * u /= -1',
    'u * u + v * v = 0 |- u = 0',
    '|- 9007199254740993 * x = 9007199254740992 * x',
    'f(x) = f(y) |- x = y',
    '|- (a WITH [(i) := 1])(j) = a(j)',
    'a WITH [(i) := 0] = b WITH [(i) := 0] |- a = b',
    'c /= red |- c = green',
    's`up = t`up |- s = t',
    'x /= 0 IMPLIES x / x = 1 |- x /= 0',
    'integer_pred(x) IMPLIES car[int](cons[int](x, null)) = x |- integer_pred(x)',
    'integer_pred(x) IMPLIES (a WITH [(0) := x])(0) = x |- integer_pred(x)',
    'real_pred(u) IMPLIES u * u >= 0 |- u * u /= -1',
  ])('proves %s', (sequent) => expect(decide(sequent)).toEqual({ tested: undefined, closed: false }))
})

describe('facts', () => {
  it('stay as they were when others grow from them', () => {
    const base = given('x <= y')
    const [equal, apart, absurd] = ['y <= x', 'x + 1 < y', 'x > y'].map((text) => base.assume(term(text)))
    for (let round = 0; round < 2; round++) {
      expect([equal, apart, base].map((facts) => facts.test(term('x = y')))).toEqual([true, false, undefined])
      expect([absurd.assume(term('p')), absurd, base].map((facts) => facts.inconsistent)).toEqual([true, true, false])
    }
  })
})
