import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { printSexp } from '../../../src-main/engine/syntax/sexp'
import { isFinishedText, scriptOf } from '../../../src-main/workspace/proofs/prf'
import { readProofFile } from '../../../src-main/workspace/proofs/salvage'
import { proofs, scriptText } from '../support'

/** The default script of each formula. */
function read(source: string) {
  const { text, sections, damage } = readProofFile(source, 'stem')
  const scripts = sections.flatMap((section) =>
    section.entries.map(({ name, proofs, defaultIndex }) => [
      `${section.theory}.${name}`,
      printSexp(scriptOf(text, section, proofs[defaultIndex])).toLowerCase(),
    ]),
  )
  return { scripts, damage }
}

const GRIND = '("" (grind) nil nil)'
const THREE = proofs('t', { a: ['(grind)'], b: ['(case "f(x))")', '(assert)'], c: ['(grind)'] })

describe('a .prf file', () => {
  it.each(
    Object.entries({
      'one proof a formula': '(|t| (|a| "" (GRIND) NIL NIL))',
      'one proof with a choice of decision procedure': '(|t| (|a| (:NEW-GROUND? T) "" (GRIND) NIL NIL))',
      'eleven fields': `(t (a 0 (a-1 nil 3200000000 3200000001 ${GRIND} proved ((f const-decl "nat" t nil)) 12 10 t shostak)))`,
      'six fields': `(t (a 0 (a-1 nil 3900000000 ${GRIND} nil shostak)))`,
      'an origin': `(t (a 0 (a-1 "" 3900000000 ${GRIND} nil nil (a subtype "t.n - 1" "nat"))))`,
      'a wrapped proof': `(|t| (|a| 0 ((|a-1| |nil| 39 ${GRIND} NIL SHOSTAK) NIL NIL NIL NIL NIL (|a| SUBTYPE "n" "nat"))))`,
      'a later default': `(t (a 1 (a-1 nil 1 ("" (postpone) nil nil) nil nil) (a-2 nil 2 ${GRIND} nil nil)))`,
      'comments and array strings': `;; by hand (\n(t #| ( |# (a 0 (a-1 #A((2) BASE-CHAR . "hi") 1 ${GRIND} nil nil)))`,
      'shared forms': `(t (a 1 (a-1 nil 1 ("" #1=(grind) nil nil) nil nil) (a-2 nil 2 ("" #1# nil nil) nil nil)))`,
    }),
  )('is read in the dialect with %s', (_, text) => {
    expect(read(text)).toEqual({ scripts: [['t.a', GRIND]], damage: undefined })
  })

  it('gives the proofs before the place where it was cut short, and names that line', () => {
    const { scripts, damage } = read(THREE.slice(0, THREE.indexOf('(assert')))
    expect(scripts).toEqual([['t.a', GRIND]])
    expect(damage).toMatchObject({ line: 6, message: expect.stringContaining('cut short') })
  })

  it('gives the proofs on both sides of a lost parenthesis', () => {
    const { scripts, damage } = read(THREE.replace('(assert)', '(assert'))
    expect(scripts.map(([name]) => name)).toEqual(['t.a', 't.c'])
    expect(damage?.line).toBe(6)
  })

  it('gives both sides of a merge conflict, ours first', () => {
    const conflict = `<<<<<<< HEAD\n   ${GRIND}\n=======\n   ${scriptText(['(assert)'])}\n>>>>>>> theirs\n`
    const { scripts, damage } = read(THREE.replace(`   ${GRIND}\n`, conflict))
    expect(scripts.filter(([name]) => name === 't.a').map(([, script]) => script)).toEqual([
      GRIND,
      scriptText(['(assert)']),
    ])
    expect(scripts).toHaveLength(4)
    expect(damage).toMatchObject({ line: 4, message: expect.stringContaining('merge conflict') })
  })

  it('is read, whatever is cut from it or put into it, into a text that is sound', () => {
    const insertions = fc.constantFrom('', '(', ')', '"', '|', '\\', ';', '#|', "'", '#1=', '\0', '\n=======\n', ' 0 ')
    const mutation = fc.tuple(fc.nat(THREE.length), fc.nat(12), insertions)
    const holds = (mutations: [number, number, string][]) => {
      const text = mutations.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), THREE)
      expect(readProofFile(readProofFile(text, 't').text, 't').damage).toBeUndefined()
    }
    fc.assert(fc.property(fc.array(mutation, { maxLength: 4 }), holds), { seed: 6, numRuns: 3000 })
  })

  it('may hold a proof that is 10,000 steps deep', () => {
    const { scripts } = read(proofs('t', { a: Array(10_000).fill('(assert)') }))
    expect(scripts[0][1].split('(assert)')).toHaveLength(10_001)
  })

  it('tells a finished script from one that postpones a goal or is empty', () => {
    const scripts = [GRIND, scriptText(['(flatten)', '(POSTPONE)']), 'nil', '("")']
    expect(scripts.map(isFinishedText)).toEqual([true, false, false, false])
  })
})
