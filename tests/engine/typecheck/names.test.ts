import { describe, expect, it } from 'vitest'
import { headOf } from '../../../src-main/engine/logic/build'
import { printTerm, printType } from '../../../src-main/engine/logic/printer'
import type { Constant } from '../../../src-main/engine/logic/terms'
import type { Type } from '../../../src-main/engine/logic/types'
import { check } from '../support'
import { proves, tccs } from './support'

describe('the predicate of a parameter', () => {
  const within = (actual: string) => `t[S: TYPE FROM int]: THEORY BEGIN has(i: int): bool = S_pred[${actual}](i) END t`

  it('may be written with the parameters as its actuals', () => expect(check(within('S')).errors).toEqual([]))
  it('takes no other actuals', () => expect(check(within('nat')).errors).toEqual([expect.stringContaining('own')]))
})

describe('an overloaded predicate as a type', () => {
  it('is the one that needs no actuals', () => {
    const text = `far: THEORY BEGIN small?(n: nat): bool = n < 9 END far
      near[A: TYPE]: THEORY BEGIN small?(s: set[A]): bool = empty?(s) END near
      t: THEORY BEGIN IMPORTING far, near; c: (small?) = 3 END t`
    expect(check(text).errors).toEqual([])
  })
})

describe('a backquote in an update', () => {
  it.each(['`k', '`0'])('may stand before the argument %s of a function', (place) => {
    expect(proves(`f: [nat -> nat]; k: nat = 0; goal: LEMMA (f WITH [${place} := 4])(0) = 4`)).toBe(true)
  })

  it('names no part 0 of a tuple', () => {
    expect(check('p: [nat, nat]; q: [nat, nat] = p WITH [`0 := 1]').errors).toEqual([
      expect.stringContaining('no such'),
    ])
  })
})

describe('what is written is honoured', () => {
  const BOX = 'box: DATATYPE BEGIN box(a, b: nat): box? END box;'

  it.each([
    ['a field', 'r: [# x: box #] = (# x := box(5, 6) #); s: box = (r WITH [`x`a := 1, `x`b := 2])`x'],
    ['an argument', 'f(n: nat): box = box(5, 6); s: box = (f WITH [(0)`a := 1, (1 - 1)`b := 2])(0)'],
    ['a whole value', 'r: [box, nat] = (box(5, 6), 0); s: box = (r WITH [`1 := box(1, 7), `1`b := 2])`1'],
  ])('by two updates of one datatype value under %s', (_, text) => {
    expect(proves(`${BOX} ${text}; goal: LEMMA a(s) = 1 AND b(s) = 2`)).toBe(true)
    expect(proves(`${BOX} ${text}; goal: LEMMA a(s) = 5`)).toBe(false)
  })

  it('by the actuals of an injection and a projection', () => {
    expect(proves('goal: LEMMA IN?_2(IN_2[[int + bool]](TRUE)) AND PROJ_1[[nat, nat]](1, 2) = 1')).toBe(true)
    expect(tccs('c: [int + bool] = IN_1[[nat + bool]](-1)')).toEqual([expect.stringContaining('-1 >= 0')])
    expect(tccs('c: int = PROJ_1[[nat, nat]](-1, 2)')).toEqual([expect.stringContaining('-1 >= 0')])
  })

  it('by the actuals before the name of an interpretation', () => {
    const text = (k: number) => `u[k: nat]: THEORY BEGIN c: nat; d: nat = k END u
      t[j: nat]: THEORY BEGIN IMPORTING u[1]{{c := 0}}; goal: LEMMA u[${k}].d = 1 END t`
    expect(proves(text(1))).toBe(true)
    expect(check(text(2)).errors).toEqual([expect.stringContaining('these actuals')])
  })
})

describe('what cannot be honoured is refused', () => {
  const down = (call: string) =>
    `t[k: nat]: THEORY BEGIN f(n: nat): RECURSIVE nat = IF n = 0 THEN k ELSE ${call}(n - 1) ENDIF MEASURE n END t`

  it.each(['f[k + 1]', 't[0].f', 'elsewhere@t.f', 'f[k][nat]'])('in the recursive call %s', (call) => {
    expect(check(down(call)).errors).toHaveLength(1)
  })

  it.each(['f[k]', 't[k].f', 't.f'])('but not in %s', (call) => expect(check(down(call)).errors).toEqual([]))

  it.each([
    'l: LEMMA FORALL (x: nat): lib@x = x',
    'l: LEMMA FORALL (x: nat): x{{a := 1}} = x',
    'x: VAR nat; l: LEMMA x[nat] = x',
    'c: nat; l: LEMMA c :-> other = c',
    'r: [# a: nat #]; l: LEMMA lib@a(r) = 0',
    'r: [# a: nat #]; l: LEMMA r WITH [(a[nat]) := 0] = r',
    'p: [nat, nat]; l: LEMMA p WITH [(0.2) := 0] = p',
    'l: LEMMA sets.PROJ_1(1, 2) = 1',
    'l: LEMMA FORALL (x: nat) -> bool: x = x',
    'f(l: list[int]): int = CASES l OF null: 0, cons(x: nat, y): x ENDCASES',
    'f(l: list[int]): int = CASES l OF null: 0, cons(x | x > 0, y): x ENDCASES',
    'f(a, b: int): int; JUDGEMENT f(x: int, x: nat) HAS_TYPE nat',
    'IMPORTING sets.orders',
    'd: DATATYPE BEGIN ASSUMING a: ASSUMPTION FALSE ENDASSUMING one: one? END d',
    'd: DATATYPE BEGIN one: one?: part END d',
  ])('in %s', (text) => expect(check(text).errors).toHaveLength(1))
})

describe('overloading', () => {
  const G = 'g[T: TYPE]: THEORY BEGIN f(x: T): bool END g'
  const meant = (text: string) => {
    const { errors, formula } = check(text)
    expect(errors).toEqual([])
    const { decl, actuals } = headOf(formula('goal').statement) as Constant
    return `${decl.theory.name}[${actuals.map((actual) => printType(actual as Type))}]`
  }

  it('takes the closer of two instances, and of three the one imported here', () => {
    const text = (others: string) =>
      `${G} m: THEORY BEGIN IMPORTING ${others} END m t: THEORY BEGIN IMPORTING m, g[nat]; i: int; goal: LEMMA f(i) END t`
    expect(meant(text('g[int]'))).toBe('g[int]')
    expect(meant(text('g[int], g[real]'))).toBe('g[nat]')
  })

  it('takes a farther function where a nearer one would restrict its argument', () => {
    const text = `m: THEORY BEGIN p(f: [int -> int]): bool END m
      t: THEORY BEGIN IMPORTING m; p(f: [nat -> int]): bool; u: [int -> int]; goal: LEMMA p(u) END t`
    expect(meant(text)).toBe('m[]')
  })

  it('restricts an argument for an imported instance, unless another one fits it exactly', () => {
    const text = (range: string) => `h[T: TYPE]: THEORY BEGIN p(f: [T -> int]): bool END h
      t: THEORY BEGIN IMPORTING h, h[nat]; u: [int -> ${range}]; goal: LEMMA p(u) END t`
    expect(meant(text('int'))).toBe('h[int]')
    expect(meant(text('nat'))).toBe('h[nat]')
  })

  it('has no limit on the number of candidates', () => {
    const many = Array.from({ length: 40 }, (_, i) => `T${i}: TYPE+; c: T${i};`).join(' ')
    const uses = 'a: T0 = c; z: T39 = c; p: [T0, T39, T7] = (c, c, c); f(x: T1, y: T38): bool; l: LEMMA f(c, c)'
    expect(check(`${many} ${uses}`).errors).toEqual([])
  })
})

describe('the language', () => {
  it.each([
    ['a name bound twice', 'f(x, x: nat): nat = x; goal: LEMMA f(1, 2) = 2'],
    ['a wildcard', 'goal: LEMMA CASES (: 1 :) OF null: FALSE, cons(_, _): TRUE ENDCASES'],
    ['a VAR of two types', 'v: VAR nat; v: VAR bool; goal: LEMMA v + 1 > 0'],
    ['a type in parentheses as an actual', 'goal: LEMMA fullset[(nat)](1)'],
    ['a projection as a function', 'goal: LEMMA map[[nat, nat], nat](PROJ_2, (: (1, 2) :)) = (: 2 :)'],
    ['a pipe that looks like a chain', '<|(n: nat, f: [nat -> nat]): nat = f(n); goal: LEMMA (1 <| succ <| succ) = 3'],
    [
      'a judgement on a type with arguments',
      'JUDGEMENT above(n: nat) SUBTYPE_OF posnat; goal: LEMMA FORALL (k: above(2)): k > 0',
    ],
    [
      'a conversion to constant functions',
      'always(r: int)(n: nat): int = r; CONVERSION always; f: [nat -> int]; g: [nat -> int] = f + 1; goal: LEMMA g(0) > f(0)',
    ],
    [
      'a subtype named after its constructor',
      'd: DATATYPE WITH SUBTYPES one, more BEGIN one: one?: one two: two?: more END d; goal: LEMMA one?(one)',
    ],
    [
      'a measure whose type depends on a parameter',
      'f(n: nat, l: list[below(n)]): RECURSIVE nat = IF null?(l) THEN 0 ELSE f(n, cdr(l)) ENDIF MEASURE l BY <<; goal: LEMMA f(1, null) = 0',
    ],
  ])('has %s', (_, text) => expect(proves(text)).toBe(true))

  it('expands a conversion that is a macro', () => {
    const text = 'bit(b: bool): MACRO nat = IF b THEN 1 ELSE 0 ENDIF; CONVERSION bit; p: bool; goal: LEMMA p < 2'
    expect(printTerm(check(text).formula('goal').statement)).toBe('IF p THEN 1 ELSE 0 ENDIF < 2')
  })

  it('lets a formula take the name of a generated one', () => {
    const text = 't[S: TYPE+]: THEORY BEGIN S_nonempty: LEMMA FALSE END t'
    expect(check(text).theory.declarations.filter(({ name }) => name === 'S_nonempty')).toMatchObject([
      { isAxiom: false },
    ])
  })

  describe('with an inductive predicate in a type of its own definition', () => {
    const reach = (quantifier: string) => `p(n: nat): INDUCTIVE bool = n = 0 OR ${quantifier} (m: (p)): n = m + 2`

    it('asks that it is monotone', () => expect(tccs(reach('FORALL')).join()).toContain('monotonicity'))

    it('has the hypothesis in that type', () => {
      expect(printTerm(check(reach('EXISTS')).formula('p_weak_induction').statement)).toMatch(/EXISTS \(m:.*P/s)
    })
  })
})
