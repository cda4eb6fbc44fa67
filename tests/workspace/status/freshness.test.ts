import { readdirSync, rmSync, utimesSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { opened } from '../opened'
import { proofs, theory } from '../support'

const BASE = `
  T: TYPE = {n: int | n > 1}
  k: int = 2
  JUDGEMENT k HAS_TYPE posnat
  f(x: int): int = x + k
  g: [int -> int]
  g_one: AXIOM g(1) = 5
  AUTO_REWRITE g_one
  h: [int -> int]
  h_one: AXIOM h(1) = 7
  grows: LEMMA f(1) > 1
  spare: nat = 0`
const TOP = `IMPORTING base
  by_type: LEMMA FORALL (t: T): t > 0
  by_definition: LEMMA f(0) = 2
  by_judgement: LEMMA k > 0
  by_rewrite: LEMMA g(1) > 0
  by_lemma: LEMMA h(1) > 0
  by_chain: LEMMA f(1) > 0`
const FILES = {
  'base.pvs': theory('base', BASE),
  'base.prf': proofs('base', { grows: ['(grind)'] }),
  'top.pvs': theory('top', TOP),
  'top.prf': proofs('top', {
    by_type: ['(skolem!)', '(assert)'],
    by_definition: ['(grind)'],
    by_judgement: ['(assert)'],
    by_rewrite: ['(assert)'],
    by_lemma: ['(lemma "h_one")', '(assert)'],
    by_chain: ['(lemma "grows")', '(assert)'],
  }),
}

type Edit = [file: string, from: string, to: string]

/** Each edit with the formulas of `top` that it must turn unchecked. */
const EDITS: Record<string, [Edit, string[]]> = {
  'a comment': [['base.pvs', 'spare', '% note\nspare'], []],
  'a reformatting': [['base.pvs', 'x + k', '(x\n\t+ k)'], []],
  'a reformatted script': [['top.prf', '(lemma "h_one")', '(lemma\n  "h_one")'], []],
  'an unrelated definition': [['base.pvs', 'nat = 0', 'nat = 1'], []],
  'a new declaration': [['top.pvs', 'IMPORTING base', 'IMPORTING base\nextra: bool'], []],
  'a type': [['base.pvs', 'n > 1', 'n > -1'], ['by_type']],
  'a definition': [
    ['base.pvs', 'x + k', 'x - k'],
    ['by_definition', 'by_chain'],
  ],
  'a judgement': [
    ['base.pvs', 'HAS_TYPE posnat', 'HAS_TYPE nat'],
    ['by_definition', 'by_judgement'],
  ],
  'an auto-rewrite': [['base.pvs', 'AUTO_REWRITE g_one', '% none'], ['by_rewrite']],
  'a switched-off auto-rewrite': [['top.pvs', 'by_rewrite', 'AUTO_REWRITE- g_one\nby_rewrite'], ['by_rewrite']],
  "a lemma's statement": [['base.pvs', 'h(1) = 7', 'h(1) = -7'], ['by_lemma']],
  "a lemma's name": [['base.pvs', 'grows:', 'rises:'], ['by_chain']],
  'a name that hides another': [['top.pvs', 'by_lemma', 'h_one: AXIOM TRUE\nby_lemma'], ['by_lemma']],
  'the statement': [['top.pvs', 'g(1) > 0', 'g(1) > 9'], ['by_rewrite']],
  'the script': [['top.prf', '(skolem!)', '(flatten)'], ['by_type']],
}

function proved() {
  const context = opened(FILES)
  context.prove()
  expect(new Set(Object.values(context.status()))).toEqual(new Set(['proved-complete']))
  const unchecked = () =>
    Object.entries(context.status()).flatMap(
      ([name, status]) => (status === 'unchecked' && /^top\.(.*)/.exec(name)?.[1]) || [],
    )
  return { ...context, unchecked }
}

describe('a checked proof', () => {
  it('turns unchecked exactly when something that it rests on changes, and is checked again after an undo', () => {
    const { edit, unchecked } = proved()
    for (const [what, [[file, from, to], expected]] of Object.entries(EDITS)) {
      edit(file, from, to)
      expect(unchecked(), what).toEqual(expected)
      edit(file, to, from)
      expect(unchecked(), what).toEqual([])
    }
  })

  it("rests on the context's strategies, but not on their comments or on a file's date", () => {
    const { write, prove, unchecked, path } = proved()
    write('pvs-strategies', '(defstep grind () (assert) "" "")')
    expect(unchecked()).toHaveLength(6)
    prove()
    utimesSync(path('base.pvs'), 1, 1)
    write('pvs-strategies', ';; mine\n(defstep grind ()\n (assert) "" "")')
    expect(unchecked()).toEqual([])
  })

  it('stays checked when its TCC is renumbered', () => {
    const { prove, status, edit } = opened({ 't.pvs': theory('t', 'x: real\nf: real = 1 / (x * x + 1)') })
    prove()
    edit('t.pvs', '= 1', '= 1 / x + 1')
    expect(status()).toEqual({ 't.f_TCC1': 'untried', 't.f_TCC2': 'proved-complete' })
  })

  it('is unchecked where the cache is damaged, which the next check mends', () => {
    const { path, read, write, prove, unchecked } = proved()
    const [first, second] = readdirSync(path('.entail')).filter((name) => name.endsWith('.status'))
    write(`.entail/${first}`, read(`.entail/${first}`).slice(0, 100))
    write(`.entail/${second}`, read(`.entail/${second}`).replace('"ms":1', '"ms":2'))
    expect(unchecked()).toHaveLength(6)
    prove()
    expect(unchecked()).toEqual([])
  })

  it('has the status after random edits that a run without the cache gives', () => {
    const { read, write, path, prove, status, workspace } = proved()
    const toggle = ([file, from, to]: Edit) =>
      write(file, read(file).includes(to) ? read(file).replace(to, from) : read(file).replace(from, to))
    const edits = fc.array(fc.constantFrom(...Object.values(EDITS).map(([edit]) => edit)), {
      minLength: 1,
      maxLength: 3,
    })
    const agrees = (chosen: Edit[]) => {
      chosen.forEach(toggle)
      const shown = status()
      prove({ onlyUnproved: true })
      const cached = status()
      rmSync(path('.entail'), { recursive: true })
      workspace.refresh()
      prove()
      expect(cached).toEqual(status())
      for (const name in shown)
        if (shown[name] === 'proved-complete') expect(cached[name], name).toBe('proved-complete')
    }
    fc.assert(fc.property(edits, agrees), {
      seed: 6,
      numRuns: Number(process.env.ENTAIL_RUNS ?? 25),
      endOnFailure: true,
    })
  })
})
