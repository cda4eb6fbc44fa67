/** Commands leave the goals that saved proofs count on. */
import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { after, refusal } from '../prover'
import { check } from '../support'

const REALS = 'h: [real, real -> real]  S: [real -> bool]'

describe('assert', () => {
  it('knows that a square is not negative, and no more', () => {
    expect(after('u * u + v * v >= 0 AND p', ['(assert)'])).toEqual(['|- p'])
    expect(after('(u * u > 0 AND u * v >= 0 AND u * u * u >= 0) OR p', ['(flatten)', '(assert)'])[0]).toMatch(
      /> 0 AND.*>= 0 AND.*>= 0/,
    )
  })

  it('rewrites where the numbers agree by the ring laws', () => {
    const rule = `${REALS}  at0: AXIOM FORALL (x: real): h(0, x) = x`
    const rewriting = ['(auto-rewrite "at0")', '(assert)']
    expect(after('S(h(0 * u, v))', rewriting, rule)).toEqual(['|- S(v)'])
    expect(after('S(h(1 * u, v))', rewriting, rule)).toEqual(['|- S(h(1 * u, v))'])
  })
})

it('grind unfolds what the statement mentions, even where the goal no longer does', () => {
  const steps = ['(expand "up")', '(grind)', '(case "S(up(v))")', '(assert)']
  expect(after('S(up(u))', steps, `${REALS}  up(x: real): real = x + 1`)[0]).toBe('S(1 + v) |- S(1 + u)')
})

it('inst? takes a tuple apart to match several arguments', () => {
  const goal = '(FORALL (x, y: T): R(x, y)) IMPLIES R(pair)'
  expect(after(goal, ['(flatten)', '(inst?)', '(assert)'], 'pair: [T, T]')).toEqual([])
})

it('flatten and split drop the trivial half of an equivalence with a truth value', () => {
  expect(after('(TRUE IFF p) IMPLIES q', ['(flatten)'])).toEqual(['p |- q'])
  expect(after('FALSE IFF p', ['(split)'])).toEqual(['p |-'])
})

it('matching gives a function by its name only where it has one, and the right domain', () => {
  const sums = `S: [[nat -> real] -> bool]  F: [nat -> [nat -> real]]  G: [nat -> real]  H: [real -> real]
    rule: AXIOM FORALL (A: [nat -> real]): S(LAMBDA (i: nat): 2 * A(i)) = S(A)`
  const rewritten = (body: string) => after(`S(LAMBDA (j: nat): 2 * ${body})`, ['(rewrite "rule")'], sums)
  expect(['G(j)', 'F(n)(j)', 'H(j)'].flatMap(rewritten)).toEqual([
    '|- S(G)',
    '|- S(LAMBDA (j: nat): F(n)(j))',
    '|- S(LAMBDA (j: nat): H(j))',
  ])
})

it('matching takes the function itself where the lemma applies it to a part of its domain', () => {
  const lemma = 'G: [nat -> real]  rule: AXIOM FORALL (A: [nat -> real]): EXISTS (i: below(3)): A(i) = 0'
  expect(after('EXISTS (j: below(3)): G(j) = 0', ['(lemma "rule")', '(inst? -1)'], lemma)).toEqual([])
})

it('earlier-tcc finishes a TCC that the statement has raised before, and no other', () => {
  const steps = (term: string) => [
    '(flatten)',
    '(delete 1)',
    `(case "${term} > 0")`,
    '(postpone)',
    '(postpone)',
    '(earlier-tcc)',
  ]
  const declarations = 'k: [(P) -> real]'
  expect(after('q IMPLIES k(a) > 1', steps('k(a)'), declarations)).toHaveLength(2)
  expect(refusal('q IMPLIES k(a) > 1', steps('k(b)'), declarations)).toMatch(/No change/)
})

it('assert rounds what two bounds on a real say of integers', () => {
  const near = 'FORALL (i, j: int): u < i AND j < u + 1 AND i <= j IMPLIES F(i) = F(j)'
  expect(after(near, ['(skeep)', '(assert)'], 'F: [int -> T]')).toEqual([])
  expect(
    after(near.replace('u < i AND j < u + 1', 'u <= i AND j <= u + 1'), ['(skeep)', '(assert)'], 'F: [int -> T]'),
  ).toHaveLength(1)
  expect(after(near.replace('j: int', 'j: real'), ['(skeep)', '(assert)'], 'F: [real -> T]')).toHaveLength(1)
})

it('decompose-equality leaves only the parts of an equation with a record', () => {
  const points = 'point: TYPE = [# x, y: real #]  origin: point'
  expect(after('(# x := u, y := 0 #) = origin IMPLIES p', ['(flatten)', '(decompose-equality -1)'], points)).toEqual([
    'u = origin`x, 0 = origin`y |- p',
  ])
})

it('measure-induct+ moves a further FORALL to the front of the hypothesis, and opens its TCCs', () => {
  const partial = 'H: [nat, nat -> bool]  G: [(H) -> bool]'
  expect(after('FORALL (i: nat): FORALL (j: nat): G(i, j)', ['(measure-induct+ "i" "i")'], partial)).toEqual([
    'FORALL (y: nat): FORALL (j: nat): y < x!1 IMPLIES G(y, j) |- FORALL (j: nat): G(x!1, j)',
    'y!1 < x!1, FORALL (y: nat): y < x!1 IMPLIES FORALL (j: nat): G(y, j) |- H(y!1, j!1), FORALL (j: nat): G(x!1, j)',
    '|- H(i!1, j!1), FORALL (i: nat): FORALL (j: nat): G(i, j)',
  ])
})

describe('detuple-boundvars', () => {
  it('keeps the dependency between the parts', () => {
    expect(after('EXISTS (z: [i: nat, below(i)], k: nat): z`2 = k', ['(detuple-boundvars)'])).toEqual([
      '|- EXISTS (z_1: nat, z_2: below(z_1), k: nat): z_2 = k',
    ])
  })

  it("never changes a function's domain", () => {
    const pairs = 'S: [[[T, T], T -> bool] -> bool]'
    expect(refusal('S(LAMBDA (z: [T, T], x: T): R(z))', ['(detuple-boundvars)'], pairs)).toMatch(/No change/)
  })
})

it('commands take the keywords of PVS 8', () => {
  expect(after('FORALL (i_1: posnat): P(a)', ['(skosimp :skolem-typepreds? t :keep-underscore? t)'])).toEqual([
    'i_1!1 > 0 |- P(a)',
  ])
  expect(after('P(a) IMPLIES Q(a)', ['(flatten)', '(case-replace "b = a" :fnums 1 :dir rl)'])[0]).toBe(
    'b = a, P(a) |- Q(b)',
  )
})

describe('typepred', () => {
  it('lists what several judgements say in the order of PVS', () => {
    const judged = `A, B, C, D: [T -> bool]  h(x: T): {y: T | A(y) AND B(y)}
      JUDGEMENT h(x: T) HAS_TYPE (C)  JUDGEMENT h(x: T) HAS_TYPE {y: (D) | A(y)}`
    expect(after('p', ['(typepred "h(a)")'], judged)).toEqual(['B(h(a)), D(h(a)), A(h(a)), C(h(a)) |- p'])
  })

  it("says nothing of the fields of a list's elements", () => {
    const lists = 'point: TYPE = [# x: nat #]  S: [point -> bool]  l: list[(S)]  k: list[point]'
    expect(after('p', ['(typepred "l" "k")'], lists)).toEqual(['every(S)(l) |- p'])
  })
})

it('assert knows the parity of a number whose value it knows', () => {
  const choice = (value: string) => `${value} IMPLIES IF even?(n) THEN p ELSE q ENDIF`
  expect(after(choice('n = 4'), ['(flatten)', '(assert)'])).toEqual(['n = 4 |- p'])
  for (const value of ['n = 3', 'n >= 4']) expect(after(choice(value), ['(flatten)', '(assert)'])[0]).toMatch(/even\?/)
})

it('a type restricted by TRUE is that type, and by nothing else', () => {
  const quantified = (condition: string) => `(FORALL (x: {y: T | ${condition}}): P(x)) IMPLIES FORALL (x: T): P(x)`
  expect(after(quantified('TRUE'), ['(flatten)'])).toEqual([])
  expect(after(quantified('FALSE'), ['(flatten)'])).toHaveLength(1)
})

describe('a type is below another whose conjuncts it has', () => {
  const tccsOf = (from: string, to: string) => {
    const { theory, errors } = check(`T: TYPE  a, b, c: [T -> bool]
      ab(x: T): bool = a(x) AND b(x)  abc(x: T): bool = c(x) AND ab(x)  either(x: T): bool = a(x) OR b(x)
      up(x: ${from}): ${to} = x`)
    expect(errors).toEqual([])
    return theory.declarations.filter((decl) => decl.kind === 'formula' && decl.tcc).length
  }

  it.each([
    ['(abc)', '(b)'],
    ['{y: (b) | a(y)}', '(ab)'],
    ['(ab)', '{y: T | c(y) OR b(y)}'],
  ])('%s below %s', (from, to) => expect(tccsOf(from, to)).toBe(0))

  it.each([
    ['(ab)', '(abc)'],
    ['(a)', '(ab)'],
    ['(either)', '(a)'],
    ['{y: T | a(y) OR b(y)}', '(b)'],
    ['{y: T | NOT ab(y)}', '(a)'],
  ])('but not %s below %s', (from, to) => expect(tccsOf(from, to)).toBe(1))
})

it("a generic automatic rewrite about a theory's operator applies only where the theory's assumption holds", () => {
  const units = `unit[T: TYPE, *: [T, T -> T], e: T]: THEORY BEGIN
    ASSUMING neutral: ASSUMPTION FORALL (x: T): x * e = x ENDASSUMING
    drop: LEMMA FORALL (x: T): x * e = x  AUTO_REWRITE+ drop END unit`
  const closes = (assuming: string) => {
    const user = `t[T: TYPE, *: [T, T -> T], e: T]: THEORY BEGIN ${assuming} IMPORTING unit  goal: LEMMA e * e = e END t`
    const proof = new Proof(check(`${units} ${user}`).formula('goal'))
    proof.run('(assert)')
    return proof.finished
  }
  expect(closes('ASSUMING mine: ASSUMPTION FORALL (x: T): x * e = x ENDASSUMING')).toBe(true)
  expect(closes('')).toBe(false)
})

describe('an assumption of a theory instance', () => {
  const LIBRARY = `
    low[k: int]: THEORY BEGIN ASSUMING four: ASSUMPTION k >= 4 ENDASSUMING  nonzero: AXIOM k /= 0 END low
    mid[k: int]: THEORY BEGIN ASSUMING eight: ASSUMPTION k >= 8 ENDASSUMING  IMPORTING low[k]  c: int END mid`
  const use = (before: string, after: string, actual: string) => {
    const text = `${LIBRARY} t: THEORY BEGIN M, N: int  IMPORTING mid ${before} goal: LEMMA FALSE; ${after} END t`
    const proof = new Proof(check(text).formula('goal'))
    proof.run(`(lemma "nonzero[${actual}]")`)
    return proof
  }

  it('is not asked for again where an earlier TCC and the imports answer for it', () => {
    const proof = use('d: int = c[N]', '', 'N')
    expect(proof.openGoals()).toHaveLength(1)
    const relied = [...proof.root.step!.inference.reliesOn()].map(({ name }) => name)
    expect(relied).toEqual(expect.arrayContaining(['d_TCC1', 'IMP_low_TCC1']))
  })

  it('is asked for where only another instance, a conditional use or a later one does', () => {
    expect(use('d: int = c[M]', '', 'N').openGoals()).toHaveLength(2)
    expect(use('d: int = IF N > 9 THEN c[N] ELSE 0 ENDIF', '', 'N').openGoals()).toHaveLength(2)
    expect(use('', 'd: int = c[N]', 'N').openGoals()).toHaveLength(2)
  })
})
