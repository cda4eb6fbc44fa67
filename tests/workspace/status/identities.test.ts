import { describe, expect, it } from 'vitest'
import { opened } from '../opened'
import { proofs, theory } from '../support'

const CONSTANT = theory('base', 'c: nat')

/** The status of `t.goal` after its proof, and then after an edit that makes it false. */
function around(body: string, from: string, to: string, others = {}) {
  const files = { 't.pvs': theory('t', body), 't.prf': proofs('t', { goal: ['(assert)'] }), ...others }
  const { prove, status, edit } = opened(files)
  prove()
  const before = status()['t.goal']
  edit('t.pvs', from, to)
  return [before, status()['t.goal']]
}

describe('a check does not outlive', () => {
  it.each([
    [
      'the witness of a type',
      'S: TYPE = {b: bool | b AND NOT b} CONTAINING TRUE\ngoal: LEMMA EXISTS (s: S): TRUE',
      ' CONTAINING TRUE',
      '',
    ],
    [
      'a change from one copy of a theory to another',
      'P: THEORY = base\nQ: THEORY = base\ngoal: LEMMA P.c >= P.c',
      '>= P.c',
      '>= Q.c',
    ],
    [
      'a change from one library to another with the same text',
      'one: LIBRARY = "one"\ntwo: LIBRARY = "two"\nIMPORTING one@base, two@base\ngoal: LEMMA one@base.c >= one@base.c',
      '>= one@',
      '>= two@',
    ],
  ])('%s', (_, body, from, to) => {
    const others = { 'base.pvs': CONSTANT, 'one/base.pvs': CONSTANT, 'two/base.pvs': CONSTANT }
    expect(around(body, from, to, others)).toEqual([expect.stringMatching(/^proved/), 'unchecked'])
  })
})

it('a check does not outlive a new assumption of its own theory, of which it used another instance', () => {
  const body = 'first: LEMMA k = k\ngoal: LEMMA k >= 0'
  const scripts = { first: ['(assert)'], goal: ['(lemma "first[0]")', '(assert)'] }
  const files = { 't.pvs': theory('t', body, '[k: nat]'), 't.prf': proofs('t', scripts) }
  const { prove, status, edit } = opened(files)
  prove()
  expect(status()['t.goal']).toBe('proved-complete')
  edit('t.pvs', 'first:', 'ASSUMING big: ASSUMPTION k > 0 ENDASSUMING first:')
  expect(status()['t.goal']).toBe('unchecked')
})

it('a proof is not credited with the twin of the lemma that it used', () => {
  const twin = theory('base', 'natural: LEMMA FORALL (n: nat): n >= 0')
  const { prove, status, edit, path } = opened({
    't.pvs': theory(
      't',
      'one: LIBRARY = "one"\ntwo: LIBRARY = "two"\nIMPORTING one@base, two@base\ngoal: LEMMA 1 >= 0',
    ),
    't.prf': proofs('t', { goal: ['(lemma "two@base.natural")', '(inst - "1")'] }),
    'one/base.pvs': twin,
    'one/base.prf': proofs('base', { natural: ['(grind)'] }),
    'two/base.pvs': twin,
  })
  prove({ paths: [path('one/base.pvs'), path('t.pvs')] })
  expect(status()['t.goal']).toBe('proved-incomplete')
  edit('t.pvs', 'goal:', '% A remark.\ngoal:')
  expect(status()['t.goal']).not.toBe('proved-complete')
})
