import { describe, expect, it } from 'vitest'
import { termsEqual } from '../../../src-main/engine/logic/equality'
import { identical, TermTable } from '../../../src-main/engine/logic/identity'
import { printType } from '../../../src-main/engine/logic/printer'
import { typeOf } from '../../../src-main/engine/logic/typing'
import { check } from '../support'

const { scope } = check('l: (cons?[int]); n: nat; b: bool; f: [below(n) -> nat]; g: [below(1) -> nat]')
const term = (text, type?) => scope.checkTerm(text, type && scope.checkType(type).value).value

describe('two terms', () => {
  it.each([
    ['FORALL (x: nat): x > n', 'FORALL (y: nat): (y > n)'],
    ['(# p := 1, q := b #)', '(# q := b, p := 1 #)'],
    ['b AND b', 'b & b'],
    ['LAMBDA (x: nat): x', 'LAMBDA (x: naturalnumber): x'],
  ])('are identical: %s and %s', (a, b) => expect(identical(term(a), term(b))).toBe(true))

  it.each([
    ['car[nat](l)', 'car[int](l)'],
    ['FORALL (x: {k: nat | k < n + 1}): b', 'FORALL (x: {k: nat | k < 1 + n}): b'],
    ['FORALL (x: {k: int | k = car[nat](l)}): b', 'FORALL (x: {k: int | k = car[int](l)}): b'],
  ])('are equal, and yet two keys of a table: %s and %s', (a, b) => {
    const table = new TermTable<number>()
    table.set(term(a), 1)
    expect([termsEqual(term(a), term(b)), table.get(term(a)), table.get(term(b))]).toEqual([true, 1, undefined])
  })

  it('of different sorts are not equal', () => {
    expect(termsEqual(term('null[bool]'), term('null[nat]'))).toBe(false)
  })
})

describe('the type of a conditional', () => {
  it('is what its branches share', () => {
    expect(printType(typeOf(term('IF b THEN n ELSE f(0) ENDIF')))).toBe('nat')
  })

  it('is the one that it was checked at, where their domains differ', () => {
    const type = '[below(n) -> nat]'
    expect(printType(typeOf(term('IF n = 1 THEN g ELSE f ENDIF', type)))).toBe(type)
  })
})
