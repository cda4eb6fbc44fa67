import { describe, expect, it } from 'vitest'
import { printTerm } from '../../../src-main/engine/logic/printer'
import { parseFile } from '../../../src-main/engine/syntax/parse'
import { loadPrelude } from '../../../src-main/engine/typecheck'
import { check, preludeUnits } from '../support'
import { tccs } from './support'

const INVERSE = 'Inverse(r: nzreal): TYPE = {x: real | x * (1 / r) = 1};\n'

describe('an obligation that PVS omits', () => {
  it('is a TCC, numbered after those of PVS', () => {
    const text = `${INVERSE} c: real; l: LEMMA FORALL (x: Inverse(c)): 1 / x = 2`
    expect(tccs(text)).toEqual(['l_TCC1 (subtype): FORALL (x: Inverse(c)): x /= 0', 'l_TCC2 (subtype): c /= 0'])
  })

  it('is not seen where the default strategy proves it', () => {
    expect(tccs(`${INVERSE} l: LEMMA FORALL (n: nat): n > 2 IMPLIES FORALL (x: Inverse(n - 1)): x > 0`)).toEqual([])
  })

  it('does not arise from a name whose meaning is well formed for any argument', () => {
    expect(tccs('l: LEMMA FORALL (n: nat, i: upto(n - 1)): i < n')).toEqual([])
  })

  it('is not raised twice', () => {
    const lemma = (name) => `${name}: LEMMA FORALL (x: Inverse(c)): x > 0;`
    expect(tccs(`${INVERSE} c: real; ${lemma('first')} ${lemma('second')}`)).toEqual(['first_TCC1 (subtype): c /= 0'])
  })
})

describe('a formula that is well typed only in another order', () => {
  const forms = (text, name) => {
    const { goal, statement } = check(text).formula(name)
    return [goal, statement].map((term) => printTerm(term))
  }

  it("is proved in PVS's wording and used in the well-typed one", () => {
    const text = 'x, y: real; l: LEMMA x > 0 AND y / x > 1 IMPLIES 1 / y > 0'
    expect(forms(text, 'l_TCC2')).toEqual(['y / x > 1 AND x > 0 IMPLIES y /= 0', 'x > 0 AND y / x > 1 IMPLIES y /= 0'])
  })

  it('has its first guards put into the types that need them', () => {
    const text = `${INVERSE} l: LEMMA FORALL (r: real, x: Inverse(r)): r > 1 IMPLIES x > 1`
    expect(tccs(text)).toEqual([])
    expect(forms(text, 'l')[1]).toMatch(/r > 1 IMPLIES x \* \(1 \/ r\) = 1/)
  })
})

describe('a judgement from inside a theory that is imported without actuals', () => {
  const isKnown = (formals) => {
    const { scope } = check(`
      base: THEORY BEGIN c: int END base
      inner: THEORY BEGIN ASSUMING IMPORTING base big: ASSUMPTION c > 9 ENDASSUMING JUDGEMENT c HAS_TYPE posint END inner
      outer[${formals}]: THEORY BEGIN IMPORTING inner END outer
      user: THEORY BEGIN IMPORTING outer END user`)
    return scope.typePredicates(scope.checkTerm('c').value).some((fact) => printTerm(fact) === 'c > 0')
  }

  it.each(['T: TYPE', 'n: posnat', 'T: TYPE+ FROM real, x: T'])('holds where [%s] can be given actuals', (formals) => {
    expect(isKnown(formals)).toBe(true)
  })

  it.each(['n: {n: nat | n < 0}', 'T: TYPE+ FROM {n: nat | n < 0}'])('does not hold under [%s]', (formals) => {
    expect(isKnown(formals)).toBe(false)
  })
})

describe("a datatype's generated declarations", () => {
  it.each([
    'd: DATATYPE BEGIN small(size: below(3)): small? large(size: above(9)): large? END d',
    'd[n: nat]: DATATYPE BEGIN ASSUMING odd: ASSUMPTION odd?(n) ENDASSUMING one(v: below(n)): one? END d',
    'd[T: TYPE+]: DATATYPE BEGIN leaf(v: T): leaf? twig(only: (leaf?)): twig? tree(kids: list[d]): tree? END d',
  ])('need no TCC: %s', (text) => {
    const { theories, errors } = check(`${text} t: THEORY BEGIN END t`)
    expect(errors).toEqual([])
    expect(theories.flatMap(({ declarations }) => declarations).filter((decl) => decl.tcc)).toEqual([])
  })
})

describe('nothing that is written is dropped', () => {
  it.each([
    ['TABLE 1 / 0, 3 |[ 0 | ELSE ]| | FALSE | TRUE || ENDTABLE', /two subjects/],
    ['TABLE 3 | 0 | FALSE || | ELSE | TRUE || | ELSE | FALSE || ENDTABLE', /ELSE once/],
  ])('%s is refused', (table, message) => {
    expect(check(`l: LEMMA ${table}`).errors).toEqual([expect.stringMatching(message)])
  })
})

it('an axiom of the prelude that is mapped in part becomes a TCC, and no new axiom', () => {
  const extra = 'pair: THEORY BEGIN low, high, other: nat  apart: AXIOM low < high  some: AXIOM other > 0 END pair'
  const prelude = loadPrelude([...preludeUnits(), ...parseFile(extra).units])
  const { errors, theory } = check('IMPORTING pair{{high := 0}}', prelude)
  expect(errors).toEqual([])
  const raised = theory.declarations.filter((decl) => decl.tcc).map((decl) => printTerm(decl.statement))
  expect(raised).toEqual([expect.stringMatching(/low < 0/)])
})

it.each(['up[real](0) WITH [down := 1 / c, down := 2]', 'up[real](1 / c) WITH [down := 2]'])(
  'the value that is overwritten in %s has its TCC',
  (update) => expect(tccs(`c: real; l: LEMMA up?(${update})`)).toEqual([expect.stringMatching(/ c \/= 0$/)]),
)

it.each(['[# a: below(3), b: T(a) #]', '[a: below(3), T(a)]', '[a: below(3) -> T(a)]'])(
  'the TCC of an argument that its type ignores is closed in %s',
  (type) => {
    expect(tccs(`T(x: upto(1)): TYPE = bool; f(s: ${type}): bool = TRUE`)).toEqual([
      'f_TCC1 (subtype): FORALL (a: below(3)): a <= 1',
    ])
  },
)
