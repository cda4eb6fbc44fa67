import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { after, refusal, show } from '../prover'
import { check } from '../support'

/** A statement, commands, and the goals that they leave. */
function leaves(cases: [string, string[], string[]][], declarations = '') {
  it.each(cases)('on %s, %j', (statement, commands, goals) =>
    expect(after(statement, commands, declarations)).toEqual(goals),
  )
}

describe('propositional commands', () => {
  leaves([
    ['p AND NOT q IMPLIES r OR a /= b', ['(flatten)'], ['p, a = b |- q, r']],
    ['(p IFF q) IMPLIES r', ['(flatten)'], ['p IMPLIES q, q IMPLIES p |- r']],
    ['p OR q OR r', ['(flatten-disjunct 1 :depth 1)'], ['|- p, q OR r']],
    ['(p AND q IMPLIES r) IMPLIES s', ['(flatten)', '(split)'], ['r |- s', '|- p, s', '|- q, s']],
    ['IF p THEN q ELSE r ENDIF', ['(split)'], ['|- p IMPLIES q', '|- NOT p IMPLIES r']],
    ['p = q', ['(iff)', '(prop)'], ['p |- q', 'q |- p']],
    ['(p OR q) AND (NOT p OR q) IMPLIES r', ['(bddsimp)'], ['q |- r']],
    ['s', ['(case "p" "q")'], ['q, p |- s', 'p |- q, s', '|- p, s']],
    ['s', ['(case* "p" "q")'], ['q, p |- s', 'p |- q, s', 'q |- p, s', '|- q, p, s']],
    ['p AND q IMPLIES r OR s', ['(flatten)', '(merge-fnums (-1 2))'], ['q |- p IMPLIES s, r']],
    [
      'P(IF p THEN a ELSIF q THEN b ELSE c ENDIF)',
      ['(lift-if)'],
      ['|- IF p THEN P(a) ELSE IF q THEN P(b) ELSE P(c) ENDIF ENDIF'],
    ],
    ['P((f WITH [(a) := b])(c))', ['(lift-if)'], ['|- IF c = a THEN P(b) ELSE P(f(c)) ENDIF']],
    [
      'FORALL (l: list[T]): P(CASES l OF null: a, cons(x, y): x ENDCASES)',
      ['(skeep)', '(lift-if)'],
      ['|- IF null?(l) THEN P(a) ELSE P(car(l)) ENDIF'],
    ],
  ])
})

describe('structural commands', () => {
  const statement = 'p AND q IMPLIES r OR s'
  leaves([
    [statement, ['(flatten)', '(hide -1 2)'], ['q |- r']],
    [statement, ['(flatten)', '(hide-all-but (-2 1))', '(reveal -1)'], ['p, q |- r']],
    [statement, ['(flatten)', '(delete -)', '(copy 2)'], ['|- s, r, s']],
    ['p', ['(label "kept" 1)', '(copy "kept")', '(hide "kept")', '(reveal "kept")'], ['|- p, p']],
    ['p OR q', ['(when@ t (case "r") (flatten))'], ['r |- p, q', '|- r, p OR q']],
    [
      '(FORALL (k: nat): u > k) IMPLIES p',
      ['(flatten)', '(inst -1 "m - 1")', '(postpone)', '(reveal -1)'],
      ['u > m - 1 |- p', 'FORALL (k: nat): u > k |- m - 1 >= 0, p'],
    ],
    [statement, ['(label "main" 1)', '(flatten)', '(unlabel -1)', '(hide "main")'], ['p |-']],
    [statement, ['(with-labels (flatten) (("one" "two" "rest")))', '(hide "one" "rest")'], ['q |-']],
  ])

  it('refuse a label that reads as a formula number, and a formula that was never hidden', () => {
    expect(refusal('p', ['(label "-1" 1)'])).toMatch(/cannot be a label/)
    expect(refusal('p', ['(reveal 1)'])).toMatch(/no hidden formula 1/)
  })
})

describe('quantifier commands', () => {
  const all = '(FORALL (x, y: T): R(x, y)) IMPLIES'
  leaves([
    ['FORALL (x: T): FORALL (x_1: T): R(x, x_1)', ['(skosimp*)'], ['|- R(x!1, x!2)']],
    ['FORALL (x, y: T): R(x, y)', ['(skolem 1 ("_" "z"))'], ['|- FORALL (x: T): R(x, z)']],
    ['FORALL (x, a: T): P(x) IMPLIES P(a)', ['(skeep)'], ['P(x) |- P(a!1)']],
    ['FORALL (x, y: T): R(x, y)', ['(skeep :but (("x" "z") "y"))'], ['|- FORALL (y: T): R(z, y)']],
    ['FORALL (i: {j: nat | j > 2}): p', ['(skosimp* :preds? t)'], ['i!1 > 2 |- p']],
    ['p', ['(typepred "n")'], ['n >= 0 |- p']],
    [`${all} p`, ['(flatten)', '(inst - "a" "_")'], ['FORALL (y: T): R(a, y) |- p']],
    [`${all} p`, ['(flatten)', '(inst-cp -1 "a" "b")'], ['FORALL (x, y: T): R(x, y), R(a, b) |- p']],
    [`${all} p`, ['(flatten)', '(inst - "a" "b")', '(reveal -1)'], ['FORALL (x, y: T): R(x, y), R(a, b) |- p']],
    ['EXISTS (x: T): EXISTS (y: T): R(x, y)', ['(inst 1 "a" "b")'], ['|- R(a, b)']],
    ['EXISTS (a, b: T): R(b, a)', ['(insteep)'], ['|- R(b, a)']],
    [`${all} R(f(a), b)`, ['(flatten)', '(inst?)'], []],
    [
      '(FORALL (x: T): P(x) IMPLIES Q(x)) AND P(a) IMPLIES Q(b)',
      ['(flatten)', '(inst?)'],
      ['P(b) IMPLIES Q(b), P(a) |- Q(b)'],
    ],
    ['(FORALL (x: T): P(x)) IMPLIES P(a) AND P(b)', ['(flatten)', '(inst? :if-match all)', '(prop)'], []],
    [`${all} R(a, b) AND R(c, a)`, ['(flatten)', '(inst? :subst ("x" "c"))'], ['R(c, a) |- R(a, b) AND R(c, a)']],
  ])
})

describe('equality commands', () => {
  const statement = 'a = b AND P(a) IMPLIES Q(a) OR Q(b)'
  leaves([
    [statement, ['(flatten)', '(replace -1)'], ['a = b, P(b) |- Q(b), Q(b)']],
    [statement, ['(flatten)', '(replace -1 :dir RL :fnums + :hide? t)'], ['P(a) |- Q(a), Q(a)']],
    ['p IMPLIES p AND q', ['(flatten)', '(replace -1)'], ['p |- q']],
    ['a = b AND b = c IMPLIES P(a)', ['(flatten)', '(replaces)'], ['|- P(c)']],
    ['a = b AND b = c IMPLIES P(a)', ['(flatten)', '(replace*)'], ['a = c, b = c |- P(c)']],
    [
      'm = n IMPLIES FORALL (i: below(m)): p',
      ['(flatten)', '(replace -1 :actuals? t)'],
      ['m = n |- FORALL (i: below(n)): p'],
    ],
    ['P(a)', ['(case-replace "a = b")'], ['a = b |- P(b)', '|- a = b, P(a)']],
    ['P(f(a))', ['(name-replace "z" "f(a)")', '(expand "z")'], ['|- P(f(a))']],
    ['LET z = f(a) IN P(z)', ['(let-name-replace)'], ['z = f(a) |- P(z)']],
    ['u < v', ['(both-sides "+" "1")'], ['|- u + 1 < v + 1']],
    ['f = g', ['(apply-extensionality :hide? t)'], ['|- f(x!1) = g(x!1)']],
    ['f = g IMPLIES p', ['(flatten)', '(decompose-equality)'], ['FORALL (x: T): f(x) = g(x) |- p']],
    ['FORALL (x, y: [T, T]): x = y', ['(skeep)', '(decompose-equality)'], ['|- x`1 = y`1', '|- x`2 = y`2']],
    ['cons(a, null) = cons(b, null) IMPLIES p', ['(flatten)', '(decompose-equality)'], ['a = b |- p']],
    ['(LAMBDA (x: T): f(x)) = f', ['(apply-eta "f")'], []],
  ])
})

describe('lemma commands', () => {
  const declarations = `
    turn: AXIOM FORALL (x, y: T): R(x, y) IMPLIES R(y, x)
    undo: AXIOM FORALL (x: T): P(x) IMPLIES f(g(x)) = x
    twice(x: T): T = f(f(x))`
  leaves(
    [
      ['p', ['(lemma "turn" ("y" "a"))'], ['FORALL (x: T): R(x, a) IMPLIES R(a, x) |- p']],
      ['R(a, b)', ['(use "turn")'], ['R(b, a) IMPLIES R(a, b) |- R(a, b)']],
      ['R(a, b) IMPLIES p', ['(flatten)', '(forward-chain "turn")'], ['R(b, a), R(a, b) |- p']],
      ['R(a, b) IMPLIES p', ['(flatten)', '(forward-chain* "turn")'], ['R(b, a), R(a, b) |- p']],
      ['Q(f(g(a)))', ['(rewrite "undo")'], ['|- Q(a)', '|- P(a), Q(f(g(a)))']],
      ['P(a) IMPLIES Q(f(g(a)))', ['(flatten)', '(rewrite "undo")'], ['P(a) |- Q(a)']],
      ['Q(twice(twice(a)))', ['(rewrite "twice")'], ['|- Q(twice(f(f(a))))']],
      ['Q(twice(twice(a)))', ['(rewrite "twice" :order out)'], ['|- Q(f(f(twice(a))))']],
      ['Q(f(f(a)))', ['(rewrite "twice" :dir rl)'], ['|- Q(twice(a))']],
      ['(FORALL (x: T): f(x) = x) IMPLIES P(f(a))', ['(flatten)', '(rewrite -1)'], ['FORALL (x: T): f(x) = x |- P(a)']],
      ['FORALL (l: list[T]): append(l, null) = l', ['(skeep)', '(rewrite "append_null")'], []],
    ],
    declarations,
  )

  it('say what is wrong with a name or a substitution', () => {
    expect(refusal('p', ['(lemma "turn" ("z" "a"))'], declarations)).toMatch(/no variable z.*x, y/)
    expect(refusal('p', ['(lemma "turn" ("x"))'], declarations)).toMatch(/each followed by a term/)
    expect(refusal('p', ['(rewrite "undo")'], declarations)).toMatch(/No matching instance for undo/)
    expect(refusal('p', ['(lemma "a")'], declarations)).toMatch(/no lemma or definition a/)
  })
})

describe('induction commands', () => {
  const declarations = `
    N: [nat -> bool]  M: [nat, nat -> bool]  L: [list[T] -> bool]
    path(x, y: T): INDUCTIVE bool = x = y OR EXISTS (z: T): R(x, z) AND path(z, y)`
  leaves(
    [
      ['FORALL (i: nat): N(i)', ['(induct "i")'], ['|- N(0)', '|- FORALL (j: nat): N(j) IMPLIES N(j + 1)']],
      [
        'FORALL (l: list[T]): L(l)',
        ['(induct "l")', '(postpone)', '(skosimp*)'],
        ['|- L(null)', 'L(cons2_var!1) |- L(cons(cons1_var!1, cons2_var!1))'],
      ],
      ['FORALL (i: nat): N(i)', ['(measure-induct+ "i" "i")'], ['FORALL (y: nat): y < x!1 IMPLIES N(y) |- N(x!1)']],
      [
        'FORALL (i, k: nat): M(i, k)',
        ['(measure-induct+ "i" "i")'],
        ['FORALL (y: nat): FORALL (k: nat): y < x!1 IMPLIES M(y, k) |- FORALL (k: nat): M(x!1, k)'],
      ],
      [
        'FORALL (i, k: nat): M(i, k)',
        ['(measure-induct+ "i + k" ("i" "k"))'],
        ['FORALL (y_1: nat, y_2: nat): y_1 + y_2 < x!1 + x!2 IMPLIES M(y_1, y_2) |- M(x!1, x!2)'],
      ],
      ['P(f(a)) IMPLIES Q(f(a))', ['(flatten)', '(generalize "f(a)" "z")'], ['|- FORALL (z: T): P(z) IMPLIES Q(z)']],
      ['FORALL (x: T): P(x)', ['(skolem!)', '(generalize-skolem-constants)'], ['|- FORALL (x_1: T): P(x_1)']],
    ],
    declarations,
  )

  it('reach the bounds of a range', () => {
    expect(after('FORALL (i: upfrom(3)): N(i)', ['(induct "i")'], declarations)[0]).toBe('|- N(3)')
  })

  it('prove a property of an inductive relation from its one step', () => {
    const statement =
      '(FORALL (x, y: T): R(x, y) AND P(y) IMPLIES P(x)) IMPLIES FORALL (x, y: T): path(x, y) AND P(y) IMPLIES P(x)'
    expect(
      after(
        statement,
        [
          '(rule-induct "path")',
          '(skeep)',
          '(split)',
          '(assert)',
          '(skeep)',
          '(assert)',
          '(inst -4 "x_1" "z")',
          '(assert)',
        ],
        declarations,
      ),
    ).toEqual([])
  })

  it('refuse a variable without a scheme', () => {
    expect(refusal('FORALL (x: real): x = x + 0', ['(induct "x")'])).toMatch(/no induction scheme for real/)
    expect(refusal('FORALL (i: nat): i >= 0', ['(induct "k")'])).toMatch(/not among the outermost variables: i/)
  })
})

describe('combinators', () => {
  const statement = '(p OR q) AND (r OR s)'
  leaves([
    [statement, ['(then (split) (flatten))'], ['|- p, q', '|- r, s']],
    [statement, ['(then@ (split) (flatten))'], ['|- p, q', '|- r OR s']],
    [statement, ['(spread (split) ((skip) (flatten)))'], ['|- p OR q', '|- r, s']],
    [statement, ['(branch (split) ((flatten)))'], ['|- p, q', '|- r, s']],
    [statement, ['(try (flatten) (fail) (split))'], ['|- p OR q', '|- r OR s']],
    [statement, ['(else (then (case "p") (fail)) (split))'], ['|- p OR q', '|- r OR s']],
    [statement, ['(repeat* (else flatten split))'], ['|- p, q', '|- r, s']],
    [statement, ['(then (hide 7) (inst 1 "a") (SPLIT$))'], ['|- p OR q', '|- r OR s']],
    [statement, ['(apply (rerun ("" (split) (("1" (flatten)) ("2" (postpone))))))'], ['|- p, q', '|- r OR s']],
  ])

  it('take back a step that fails or does not finish', () => {
    expect(refusal(statement, ['(try (split) (fail) (skip))'])).toMatch(/No change/)
    expect(refusal(statement, ['(finalize (split))'])).toMatch(/No change/)
  })

  it('end a loop with a message that names the step', () => {
    expect(refusal('p', ['(repeat (comment "again"))'])).toMatch(/\(comment "again"\) seems to loop/)
  })
})

describe('names and equations', () => {
  leaves(
    [
      ['P(a)', ['(name-replace "T" "a")'], ['|- P(T)']],
      ['R(a, b)', ['(name-replace "pair" "(a, b)")'], ['|- R(pair)']],
      ['q', ['(forward-chain "given")'], ['p |- q']],
      [
        's1 = s2',
        ['(decompose-equality)', '(postpone)', '(decompose-equality)'],
        ['|- s1`length = s2`length', '|- s1`seq(x!1) = s2`seq(x!1)'],
      ],
    ],
    'given: AXIOM p;  s1, s2: finseq[T]',
  )

  it('equates two instances of a constant only where their actuals are equal', () => {
    const text = `sized[k: nat]: THEORY BEGIN c: nat END sized
      t: THEORY BEGIN IMPORTING sized  m, n: nat  k: {i: nat | i = m}  goal: LEMMA FALSE END t`
    const goalsAfter = (command: string) => {
      const proof = new Proof(check(text).formula('goal'))
      proof.run(command)
      return proof.openGoals().map(({ goal }) => show(goal))
    }
    expect(goalsAfter('(same-name "c[m]" "c[k]")')).toEqual(['c[m] = c[k] |-'])
    expect(goalsAfter('(same-name "c[m]" "c[n]")')).toEqual(['c[m] = c[n] |-', '|- m = n, c[m] = c[n]'])
  })
})
