import { describe } from 'vitest'
import { itLeaves, itRefuses } from './outcomes'

describe('a variant of a basic command', () => {
  itLeaves([
    ['p IMPLIES q', ['(flatten)', '(hide "-1")'], ['|- q']],
    [
      'IF p THEN q ELSE r ENDIF',
      ['(case-if "p")'],
      ['p |- IF p THEN q ELSE r ENDIF', '|- p, IF p THEN q ELSE r ENDIF'],
    ],
    ['FORALL (d: T): FORALL (e: T): R(d, e)', ['(skeep*)'], ['|- R(d, e)']],
    ['p', ['(typepred! "k" :all? t)'], ['number_field_pred(k), real_pred(k), k >= 0, k > 0 |- p']],
    ['n / k > x', ['(all-typepreds)'], ['n >= 0, k >= 0, k > 0, real_pred(x) |- n / k > x']],
    [
      '(FORALL (d: T): FORALL (e: T): R(d, e)) IMPLIES p',
      ['(flatten)', '(inst* -1 ("a") ("b"))'],
      ['FORALL (e: T): R(a, e), FORALL (e: T): R(b, e) |- p'],
    ],
    ['EXISTS (d, e: T): R(d, e)', ['(instantiate 1 ("a" "b"))'], ['|- R(a, b)']],
    ['EXISTS (d: T): P(d)', ['(instantiate-one 1 ("a") t)'], ['|- EXISTS (d: T): P(d), P(a)']],
    ['EXISTS (a: T): EXISTS (b: T): R(a, b)', ['(insteep*)'], ['|- R(a, b)']],
    ['R(f(a), g(b))', ['(name-replace* ("d" "f(a)" "e" "g(b)"))'], ['|- R(d, e)']],
    ['P(f(a))', ['(name-case-replace "f(a)" "b" "d")'], ['(f(a)) = d |- P(d)', '|- (f(a)) = (b), P(f(a))']],
    ['P(f(a))', ['(use* "fg" "PQ")'], ['P(f(a)) IMPLIES Q(f(a)), f(a) = g(a) |- P(f(a))']],
    ['P(a) IMPLIES p', ['(flatten)', '(forward-chain@ "PQ")'], ['Q(a), P(a) |- p']],
    ['P(f(a))', ['(rewrite-lemma "fg" ("t" "a"))'], ['|- P(g(a))']],
    [
      '(FORALL (d: T): f(d) = d) IMPLIES P(f(a))',
      ['(flatten)', '(rewrite-with-fnum -1)'],
      ['FORALL (d: T): f(d) = d |- P(a)'],
    ],
    ['f = g', ['(replace-extensionality "f" "g")'], ['|- (f)(x!1) = (g)(x!1), f = g']],
    ['(LAMBDA (d: T): f(d)) = g', ['(replace-eta "f")'], ['|- f = g']],
    [
      'FORALL (i: nat): h(i) > 0',
      ['(simple-induct "i" "FORALL (i: nat): h(i) > 0")'],
      [
        'h(0) > 0 AND (FORALL (j: nat): h(j) > 0 IMPLIES h(j + 1) > 0) IMPLIES (FORALL (i_1: nat): h(i_1) > 0) |- FORALL (i: nat): h(i) > 0',
      ],
    ],
    [
      'FORALL (i: nat): h(i) > 0',
      ['(measure-induct "i" "i")'],
      ['|- FORALL (x: nat): (FORALL (y: nat): y < x IMPLIES h(y) > 0) IMPLIES h(x) > 0'],
    ],
    ['h(x) > abs(y)', ['(expand-names 1 "h")'], ['|- 1 + x > abs(y)']],
    ['(FORALL (d: T): P(d)) IMPLIES P(a) OR q', ['(bash)'], []],
    ['FORALL (d: T): h(x) > x', ['(lazy-grind)'], []],
    ['(FORALL (d: T): f(d) = g(d)) IMPLIES f = g', ['(reduce-with-ext)'], []],
    ['p AND q', ['(spread! (split) ((case "r") (skip)))'], ['r |- p', '|- r, p', '|- q']],
    ['p AND q', ['(try-branch (split) ((case "r") (skip)))'], ['r |- p', '|- r, p', '|- q']],
    ['p IMPLIES q', ['(time (flatten))'], ['p |- q']],
  ])

  itRefuses([
    ['p', ['(ws1s)']],
    ['p', ['(then (no-such-command) (case "q"))']],
    ['p', ['(else (no-such-command) (case "q"))']],
  ])
})
