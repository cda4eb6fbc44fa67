import { describe, expect, it } from 'vitest'
import { check } from '../support'
import { proves } from './support'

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
