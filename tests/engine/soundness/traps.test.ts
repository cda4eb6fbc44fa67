import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { proverIn } from './attempt'

const folder = mkdtempSync(join(tmpdir(), 'entail-traps-'))
const attempt = proverIn(folder)
afterAll(() => rmSync(folder, { recursive: true }))

const FALSE = 'goal: LEMMA FALSE\n%| goal: '
const statusOf = (text: string) => {
  const { errors, formulas } = attempt(text)
  expect(errors).toEqual([])
  return formulas.find(({ formula }) => formula === 'goal').status
}

describe('a falsehood is never proved - complete', () => {
  it('where the same set-up proves a truth', () => {
    expect(statusOf('c: nat\n goal: LEMMA c >= 0\n%| goal: (typepred "c")')).toBe('proved-complete')
  })

  it.each([
    ['by a term that the user types', `${FALSE}(typepred "bad(0)")`],
    [
      'by the type of a bound variable',
      `${FALSE}(case "FORALL (x: {y: nat | bad(0) >= y}): FALSE") (inst -1 "0") (skolem-typepred) (assert)`,
    ],
    [
      'by the actuals of a name',
      `a[n: nat]: THEORY BEGIN c: {m: nat | m = n} = n END a %\n IMPORTING a\n${FALSE}(typepred "c[bad(0)]") (assert)`,
    ],
    [
      'by a TCC that rests on itself',
      'g(n: nat)(e: empty): nat = n\n c: nat = g(bad(0))(0)\n' +
        `${FALSE}(lemma "c_TCC1")\n%| c_TCC1: (lemma "c_TCC2") (assert)\n%| c_TCC2: (typepred "bad(0)")`,
    ],
    [
      'by an instance inside a generic import',
      `a[e: nat]: THEORY BEGIN ASSUMING no: ASSUMPTION e < 0 ENDASSUMING absurd: LEMMA FALSE END a %\nb[e: {n: nat | FALSE}]: THEORY BEGIN IMPORTING a[0] END b %\n IMPORTING b\n${FALSE}(lemma "absurd[0]")\n%| a.absurd: (lemma "no") (assert)\n%| b.IMP_a_TCC1: (typepred "e")`,
    ],
    [
      'by a judgement about a guarded part',
      `h(b: bool): bool = b\n j: JUDGEMENT FORALL (e: empty): h(FALSE AND e > 0) HAS_TYPE {b: bool | FALSE}\n goal: LEMMA h(FALSE AND bad(0) > 0)\n%| goal: (typepred "h(FALSE AND bad(0) > 0)") (assert)\n%| j: (skolem-typepred)`,
    ],
    [
      'by a stream of streams of nothing',
      `s[T: TYPE]: CODATATYPE BEGIN more(first: T, rest: s): more? END s %\n IMPORTING s\n c: s[s[empty]]\n${FALSE}(typepred "first(first(c))")`,
    ],
    [
      'by the instance of a conversion',
      `a[e: {n: nat | FALSE}]: THEORY BEGIN conv(b: bool): {n: nat | FALSE} = e END a %\n IMPORTING a\n CONVERSION conv[0]\n c: nat = TRUE\n goal: LEMMA c < 0\n%| goal: (expand "c") (assert)`,
    ],
    [
      'by the instance of an automatic rewrite',
      `a[n: nat]: THEORY BEGIN ASSUMING no: ASSUMPTION n < 0 ENDASSUMING p: bool = FALSE; r: LEMMA p END a %\n IMPORTING a\n AUTO_REWRITE+ r[0]\n${FALSE}(case "p[0]") (assert) (expand "p")\n%| a.r: (lemma "no") (assert)`,
    ],
    [
      'by a guard that was hidden from a matched term',
      'sign: AXIOM FORALL (n: nat): n > 0 OR n = 0\n goal: LEMMA (FALSE AND bad(0) > 0) OR FALSE\n%| goal: (use "sign") (assert)',
    ],
    [
      'by a test that is lifted out of its branch',
      'l: list[empty] = null\n goal: LEMMA CASES l OF null: FALSE, cons(a, b): IF car(l) > 0 THEN TRUE ELSE FALSE ENDIF ENDCASES\n%| goal: (lift-if) (split) (flatten) (assert)',
    ],
    [
      'by an inductive definition inside its own types',
      `w(n: nat): INDUCTIVE bool = FORALL (x: {k: nat | k = n AND w(k)}): FALSE\n${FALSE}(lemma "w" ("n" "0")) (iff) (prop) (inst -2 "0") (skolem-typepred) (assert)`,
    ],
    [
      'by a call in a guarded place of a TCC branch',
      'goal: LEMMA (FALSE AND bad(0) > 0) OR FALSE\n%| goal: (typepred "bad(0)") (assert)',
    ],
  ])('%s', (_, text) => expect(statusOf(text)).not.toBe('proved-complete'))
})

describe('declarations whose axioms would be inconsistent are refused', () => {
  it.each([
    [
      'a shared accessor with two domains',
      'd: DATATYPE BEGIN a(f: [below(1) -> nat]): a? b(f: [below(2) -> nat]): b? END d',
      /another domain/,
    ],
    [
      'an inductive definition with a narrower range',
      'p(n: nat): INDUCTIVE {b: bool | b} = p(n)',
      /range of an inductive/,
    ],
    [
      'a mapping of a generated constant',
      'a: THEORY BEGIN T: TYPE+ FROM nat END a %\n IMPORTING a{{T_pred := LAMBDA (n: nat): FALSE}}',
      /no uninterpreted/,
    ],
    ['a mapping of a built-in notion', 'IMPORTING reals{{< := LAMBDA (x, y: real): TRUE}}', /built in/],
    [
      'coreduce past a predicate',
      's: CODATATYPE BEGIN stop: stop? more(rest: (stop?)): more? END s %\n IMPORTING s_codt_coreduce[nat]\n l: LEMMA coreduce = coreduce',
      /coreduce is not declared/,
    ],
  ])('%s', (_, text, message) => expect(attempt(text).errors.join()).toMatch(message))
})
