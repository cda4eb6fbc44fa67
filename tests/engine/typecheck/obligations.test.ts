import { describe, expect, it } from 'vitest'
import { printTerm } from '../../../src-main/engine/logic/printer'
import { replay } from '../../../src-main/engine/proof/replay'
import { check } from '../support'
import { tccs } from './support'

/** The TCCs of the last theory that their default strategies leave unproved. */
function unproved(text: string) {
  const { theory, errors } = check(text)
  expect(errors).toEqual([])
  return theory.declarations.filter((decl) => decl.kind === 'formula' && decl.tcc && !replay(decl).proved)
}

const after = (other: string, body: string) => `${other}\n t: THEORY BEGIN ${body} END t`

describe('each kind of TCC refuses what is wrong', () => {
  it.each([
    ['subtype', 'f(x: real): real = 1 / x', 'f(x: posreal): real = 1 / x'],
    [
      'termination',
      'f(n: nat): RECURSIVE nat = f(n) + 1 MEASURE n',
      'f(n: nat): RECURSIVE nat = IF n = 0 THEN 0 ELSE f(n - 1) ENDIF MEASURE n',
    ],
    [
      'well-founded',
      'f(n: int): RECURSIVE nat = f(n - 1) + 1 MEASURE n BY (LAMBDA (a, b: int): a < b)',
      'f(l: list[nat]): RECURSIVE nat = IF null?(l) THEN 0 ELSE f(cdr(l)) ENDIF MEASURE l BY <<',
    ],
    ['existence', 'c: {n: nat | n < 0}', 'c: {n: nat | n < 1} = 0'],
    [
      'judgement',
      'f(x: int): int = x - 1; JUDGEMENT f(n: nat) HAS_TYPE nat',
      'f(x: int): int = x + 1; JUDGEMENT f(n: nat) HAS_TYPE nat',
    ],
    ['judgement', 'JUDGEMENT nat SUBTYPE_OF posint', 'JUDGEMENT upfrom(2) SUBTYPE_OF posint'],
    [
      'recursive-judgement',
      ...['posnat', 'upto(n)'].map(
        (type) =>
          `f(n: nat): RECURSIVE nat = IF n = 0 THEN 0 ELSE f(n - 1) ENDIF MEASURE n; j: RECURSIVE JUDGEMENT f(n: nat) HAS_TYPE ${type}`,
      ),
    ],
    [
      'cond-disjoint',
      'f(x: int): int = COND x <= 0 -> 0, x >= 0 -> 1 ENDCOND',
      'f(x: int): int = COND x < 0 -> 0, x >= 0 -> 1 ENDCOND',
    ],
    [
      'cond-coverage',
      'f(x: int): int = COND x < 0 -> 0, x > 0 -> 1 ENDCOND',
      'f(x: int): int = COND x < 0 -> 0, x > 0 -> 1, ELSE -> 2 ENDCOND',
    ],
    [
      'cases',
      ...['list[int]', '{l: list[int] | NOT null?(l)}'].map(
        (type) => `f(l: ${type}): int = CASES l OF cons(a, b): a ENDCASES`,
      ),
    ],
    [
      'monotonicity',
      'h: [bool -> bool]; p(n: nat): INDUCTIVE bool = h(p(n))',
      'h(b: bool): bool = b; p(n: nat): INDUCTIVE bool = h(p(n))',
    ],
    [
      'assuming',
      ...[0, 5].map((n) =>
        after('a[n: int]: THEORY BEGIN ASSUMING big: ASSUMPTION n > 1 ENDASSUMING END a', `IMPORTING a[${n}]`),
      ),
    ],
    [
      'mapped-axiom',
      ...[0, 5].map((n) => after('a: THEORY BEGIN c: int; big: AXIOM c > 1 END a', `IMPORTING a{{c := ${n}}}`)),
    ],
  ])('%s: %s', (kind, wrong, right) => {
    expect(unproved(wrong).map(({ tcc }) => tcc.kind)).toContain(kind)
    expect(unproved(right).map(({ statement }) => printTerm(statement))).toEqual([])
  })

  it('actuals: two instances of one type', () => {
    const text = (n: string) =>
      after('a[n: int]: THEORY BEGIN T: TYPE+ END a', `IMPORTING a; k: int; c: T[k]; d: T[${n}] = c`)
    expect(unproved(text('k + 1'))).toHaveLength(1)
    expect(unproved(text('k + 0 * k'))).toEqual([])
  })
})

describe('an ill-typed term raises a TCC', () => {
  it.each([
    ['inside (p(m))', 'p(n: nat)(x: int): bool = x > n; m: int; T: TYPE = (p(m))', 'm >= 0'],
    ['inside the type of a bound variable', 'm: int; l: LEMMA FORALL (x: {y: real | y > 1 / m}): TRUE', 'm /= 0'],
    ['in the argument of a type', 'm: int; T: TYPE = below(m)', 'm >= 0'],
    ['in theory actuals', after('a[x: real]: THEORY BEGIN END a', 'm: int; IMPORTING a[1 / m]'), 'm /= 0'],
    [
      'in the actuals of a name',
      after('a[x: nat]: THEORY BEGIN c: int END a', 'm: int; IMPORTING a; d: int = c[m]'),
      'm >= 0',
    ],
    [
      "in a judgement's own text",
      'm: int; f(x: real): real; JUDGEMENT f(x: real) HAS_TYPE {y: real | y > 1 / m}',
      'm /= 0',
    ],
    ["in a measure's own text", 'm: int; f(n: nat): RECURSIVE nat = 0 MEASURE n * floor(abs(1 / m))', 'm /= 0'],
    [
      "in a datatype's accessor types",
      'm: int; d: DATATYPE BEGIN a: a? b(x: {y: real | y > 1 / m}): b? END d',
      'm /= 0',
    ],
    ['under a dependent update', 'R: TYPE = [# n: nat, i: upto(n) #]; f(r: R): R = r WITH [n := 0]', 'r`i <= 0'],
    ['in a CONTAINING clause', 'm: int; T: TYPE = nat CONTAINING m', 'm >= 0'],
    ['in the type of a VAR', 'm: int; x: VAR below(m)', 'm >= 0'],
  ])('%s', (_, text, needed) => {
    expect(
      unproved(text)
        .map(({ statement }) => printTerm(statement))
        .join('\n'),
    ).toContain(needed)
  })

  it.each([
    ['passed as a value', 'g(h: [nat -> nat]): nat = h(0) + 1; f(n: nat): RECURSIVE nat = g(f) MEASURE n'],
    [
      'under a lambda',
      'g(h: [nat -> nat]): nat = h(0) + 1; f(n: nat): RECURSIVE nat = g(LAMBDA (k: nat): f(k)) MEASURE n',
    ],
    ['in the type of a bound variable', 'f(n: nat): RECURSIVE bool = NOT EXISTS (k: {j: nat | f(n)}): TRUE MEASURE n'],
  ])('for a recursive call that is %s', (_, text) => {
    expect(unproved(text).map(({ tcc }) => tcc.kind)).toContain('termination')
  })
})

describe('TCCs', () => {
  it('stand under the conditions that govern them, and are named after their declaration', () => {
    expect(tccs('f(x, y: real): bool = x > y IMPLIES 1 / (x - y) > 0')).toEqual([
      'f_TCC1 (subtype): FORALL (x, y: real): x > y IMPLIES (x - y) /= 0',
    ])
  })

  it('are left out where an earlier one subsumes them, or a judgement answers them', () => {
    expect(tccs('x: VAR real; f(x): real = 1 / x; g(x): real = IF x < 2 THEN 1 / x ELSE 0 ENDIF')).toHaveLength(1)
    expect(tccs('f(a, b: posnat): posnat = a * b + 1')).toEqual([])
  })

  it('come with advice where a type may be empty', () => {
    expect(check('name: TYPE; free: name').warnings).toEqual([expect.stringContaining('name: TYPE+')])
    expect(check('name: TYPE+; free: name').warnings).toEqual([])
  })
})

describe('a measure', () => {
  const ORDER = 'less(k: int): (well_founded?[int]) any(k: int)(a, b: int): bool'

  it('may have an order that depends on parameters, which no call may change', () => {
    const f = (call) =>
      `${ORDER}; f(k, n: int): RECURSIVE nat = IF less(k)(n - 1, n) THEN ${call} ELSE 0 ENDIF MEASURE n BY less(k)`
    const kinds = (text) => unproved(text).map(({ tcc }) => tcc.kind)
    expect(kinds(f('f(k, n - 1)'))).not.toContain('termination')
    expect(kinds(f('f(k + 1, n - 1)'))).toContain('termination')
    expect(kinds(f('f(k, n - 1)').replaceAll('less(k)', 'any(k)'))).toContain('well-founded')
  })

  it('is the parameter, where an accessor has its name too', () => {
    const chain = 'chain: DATATYPE BEGIN stop: stop? link(v: chain): link? END chain'
    const size = 'size(v: chain): RECURSIVE nat = CASES v OF stop: 0, link(w): 1 + size(w) ENDCASES MEASURE v BY <<'
    expect(unproved(`${chain} ${size}`)).toEqual([])
  })
})

describe('as in PVS', () => {
  const NEEDY = 'needy[k: int]: THEORY BEGIN ASSUMING odd: ASSUMPTION odd?(k) ENDASSUMING c: int END needy'

  it('an instance that an imported one has used is not asked for again', () => {
    const text = `${NEEDY} mid[j: int]: THEORY BEGIN IMPORTING needy; d: int = c[j] END mid
      t: THEORY BEGIN i: int; IMPORTING mid[i]; e: int = c[i]; f: int = c[i + 2] END t`
    expect(tccs(text)).toEqual([expect.stringMatching(/^f_TCC1 \(assuming\)/)])
  })

  it('an assumption is asked for even under that condition', () => {
    const text = `${NEEDY} t: THEORY BEGIN IMPORTING needy; l: LEMMA FORALL (i: int): odd?(i) IMPLIES c[i] = c[i] END t`
    expect(tccs(text)).toEqual(['l_TCC1 (assuming): FORALL (i: int): odd?(i) IMPLIES odd?(i)'])
  })

  it('a type that was declared nonempty is so for legal arguments only', () => {
    const text = (arg: string) => `over(n: posnat): TYPE+ = {k: nat | k < n} CONTAINING 0; i: int; c: over(${arg})`
    expect(tccs(text('i')).filter((tcc) => tcc.startsWith('c_'))).toEqual(['c_TCC1 (subtype): i >= 0 AND i > 0'])
    expect(tccs(`${text('1')}; l: LEMMA epsilon[over(i)](fullset) >= 0`).join()).toMatch(/l_TCC1 \(existence\)/)
  })

  it('a record is compared with a dependent one in the type of that', () => {
    const text = `R: TYPE = [# n: nat, v: [below(n) -> int] #]; r: R; i: int
      l: LEMMA r = (# n := i - 1, v := LAMBDA (k: below(i - 1)): k #)`
    expect(tccs(text).filter((tcc) => tcc.startsWith('l_'))).toEqual(['l_TCC1 (subtype): i - 1 >= 0'])
  })

  it('a choice among comparisons is asked for, even where a type states one of them', () => {
    const text = 'f(x: int, n: {i: int | x /= 0 OR i >= 0}): int; l: LEMMA FORALL (x: int, n: nat): f(x, n) > 0'
    expect(tccs(text).filter((tcc) => tcc.startsWith('l_'))).toEqual([expect.stringContaining('x /= 0 OR n >= 0')])
  })

  it('a macro asks for what its expansion needs', () => {
    const text =
      'i: int; twice(n: nat): MACRO int = n + n; half(n: posnat): MACRO real = 1 / n; l: LEMMA twice(i) > half(i)'
    expect(tccs(text)).toEqual(['l_TCC1 (subtype): i /= 0'])
  })

  it("an interpretation's assumption is about the mapped names", () => {
    const text = `a: THEORY BEGIN ASSUMING c: int; big: ASSUMPTION c > 5 ENDASSUMING END a
      t: THEORY BEGIN k: int; IMPORTING a{{c := k}} END t`
    expect(tccs(text)).toEqual(['IMP_a_TCC1 (assuming): k > 5'])
  })
})
