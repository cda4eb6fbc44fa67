import { describe, expect, it } from 'vitest'
import { fullName } from '../../../src-main/workspace/model'
import { opened } from '../opened'
import { proofs, theory } from '../support'

const use = (lemma: string) => [`(lemma "${lemma}")`, '(assert)']
const STUCK = ['(postpone)']

function statusIn(body: string, scripts: Record<string, string[]>, others: Record<string, string> = {}) {
  const context = opened({ 't.pvs': theory('t', body), 't.prf': proofs('t', scripts), ...others })
  expect(context.errors('t.pvs')).toEqual([])
  context.prove()
  return context
}

describe('a status', () => {
  it('is one of five', () => {
    const body =
      'p: bool\nnone, open: bool\nuntried: LEMMA p\nstuck: LEMMA open\nresting: LEMMA p\nwhole: LEMMA p OR NOT p'
    const scripts = { stuck: STUCK, resting: use('untried'), whole: ['(flatten)'] }
    const { status, prove } = opened({ 't.pvs': theory('t', body), 't.prf': proofs('t', scripts) })
    expect(Object.values(status())).toEqual(['untried', 'unfinished', 'unchecked', 'unchecked'])
    prove()
    expect(Object.values(status())).toEqual(['untried', 'unfinished', 'proved-incomplete', 'proved-complete'])
  })

  it('is complete over an axiom, which the chain lists', () => {
    const { statuses, ref } = statusIn('p: bool\nax: AXIOM p\na: LEMMA p\nb: LEMMA p', { a: use('ax'), b: use('a') })
    const { status, entries } = statuses.chain(ref('t.b'))
    expect(status).toBe('proved-complete')
    expect(entries.map((entry) => [fullName(entry), entry.status, entry.restsOn])).toEqual([
      ['t.b', 'proved-complete', [1]],
      ['t.a', 'proved-complete', [2]],
      ['t.ax', 'axiom', []],
    ])
  })

  it.each(
    Object.entries({
      'its own statement': ['x: real\nl: LEMMA 1 / x = 1 / x', ['(assert)']],
      'a definition two steps away': ['c: nat = -1\nd: int = c\nl: LEMMA d = d', ['(assert)']],
      'a type that it mentions': [
        'x: real\nT: TYPE = {y: real | y > 1 / x}\nl: LEMMA FORALL (t: T): t = t',
        ['(skolem!)'],
      ],
      'a variable that it uses': ['x: real\nv: VAR {y: real | y > 1 / x}\nl: LEMMA v = v', ['(skolem!)']],
      'a macro that it uses': ['m: MACRO nat = -1\nl: LEMMA m = m', ['(assert)']],
      'a type that only the proof mentions': [
        'x: real\nT: TYPE = {y: real | y > 1 / x}\np: bool\nl: LEMMA p IMPLIES p',
        ['(then (case "FORALL (t: T): t = t") (flatten))'],
      ],
      'a term that only the proof mentions': ['c: nat = -1\nl: LEMMA EXISTS (i: int): i = i', ['(inst 1 "c")']],
      'an axiom that it uses': [
        'x: real\np: bool\nax: AXIOM 1 / x = 1 AND p\nl: LEMMA p',
        ['(lemma "ax")', '(flatten)'],
      ],
      'a judgement that it relies on': ['c: int\nJUDGEMENT c HAS_TYPE posnat\nl: LEMMA c > 0', ['(assert)']],
      'a judgement that made a TCC needless': [
        'c: int\nJUDGEMENT c HAS_TYPE nat\nd: nat = c\nl: LEMMA d = d',
        ['(assert)'],
      ],
      'the nonemptiness of a type': ['T: TYPE = {n: nat | n < 0}\nc: T\nl: LEMMA c = c', ['(assert)']],
    } as Record<string, [string, string[]]>),
  )('is incomplete over an unproved TCC of %s', (_, [body, l]) => {
    expect(statusIn(body, { l }).status()['t.l']).toBe('proved-incomplete')
  })

  it('is incomplete over an unproved assumption of an instance, also one that another theory imports', () => {
    const others = {
      'given.pvs':
        'given[n: int]: THEORY BEGIN ASSUMING big: ASSUMPTION n > 0 ENDASSUMING result: LEMMA n > 0 END given',
      'given.prf': proofs('given', { result: use('big') }),
      'between.pvs': theory('between', 'IMPORTING given[0]'),
    }
    const { status } = statusIn(
      'IMPORTING between\nl: LEMMA FALSE\nm: LEMMA TRUE',
      { l: use('result'), m: ['(assert)'] },
      others,
    )
    expect(status()).toMatchObject({ 'given.result': 'proved-complete', 't.m': 'proved-complete' })
    expect(status()['t.l']).not.toBe('proved-complete')
  })

  it('is incomplete over an axiom that an interpretation has made a TCC', () => {
    const others = {
      'spec.pvs': theory('spec', 'c: int\nax: AXIOM c > 0\nresult: LEMMA c > 0'),
      'spec.prf': proofs('spec', { result: use('ax') }),
    }
    const { status } = statusIn('IMPORTING spec {{ c := 0 }}\nl: LEMMA FALSE', { l: use('result') }, others)
    expect(status()['t.l']).toBe('proved-incomplete')
  })

  it('is complete where a recursive definition and its TCCs mention each other', () => {
    const body = 'f(n: nat): RECURSIVE nat = IF n = 0 THEN 1 ELSE f(n - 1) - 0 ENDIF MEASURE n\nl: LEMMA f(0) = 1'
    expect(new Set(Object.values(statusIn(body, { l: ['(expand "f")'] }).status()))).toEqual(
      new Set(['proved-complete']),
    )
  })

  it('is never complete where proofs rest on each other, whatever the prover says', () => {
    const { workspace, statuses, store, ref, status } = statusIn('a: LEMMA FALSE\nb: LEMMA FALSE', {
      a: use('b'),
      b: use('a'),
    })
    expect(status()).toEqual({ 't.a': 'unfinished', 't.b': 'proved-incomplete' })
    const [{ script }] = store.list(ref('t.a'))
    statuses.record(ref('t.a'), { script, proved: true, relied: [workspace.formula(ref('t.b'))!], ms: 1 })
    expect(status()).toEqual({ 't.a': 'proved-incomplete', 't.b': 'proved-incomplete' })
    expect(statuses.chain(ref('t.b')).circular).toBe(true)
  })

  it('counts for nothing while its theory has an error, and comes back with the repair', () => {
    const { status, edit, prove } = statusIn('l: LEMMA TRUE\nc: nat', { l: ['(assert)'] })
    edit('t.pvs', 'c: nat', 'c: natt')
    prove()
    expect(status()).toEqual({ 't.l': 'unchecked' })
    edit('t.pvs', 'natt', 'nat')
    expect(status()).toEqual({ 't.l': 'proved-complete' })
  })

  it("takes a library's formula by its own last check", () => {
    const files = {
      'libs/core/base.pvs': theory('base', 'p: bool\nresult: LEMMA p OR NOT p'),
      'libs/core/base.prf': proofs('base', { result: ['(flatten)'] }),
      't.pvs': theory('t', 'IMPORTING core@base\nl: LEMMA p OR NOT p'),
      't.prf': proofs('t', { l: ['(lemma "result")'] }),
    }
    const { status, prove, path } = opened(files, (path) => ({ libraries: [path('libs')] }))
    prove()
    expect(status()).toEqual({ 't.l': 'proved-incomplete' })
    prove({ paths: [path('libs/core/base.pvs')] })
    expect(status()).toEqual({ 't.l': 'proved-complete' })
  })
})
