import { describe } from 'vitest'
import { itLeaves, itRefuses } from './outcomes'

describe('an Extrategies command', () => {
  itLeaves([
    ['LET e = x + 1 IN e > y', ['(skoletin)'], ['e = x + 1 |- e > y']],
    ['LET e = x + 1, d = e * e IN d > y', ['(skoletin* :hide? t)'], ['|- d > y']],
    ['LET e = x + 1, d = e * e IN d > y', ['(redlet)'], ['|- LET d = (x + 1) * (x + 1) IN d > y']],
    ['LET e = x + 1, d = e * e IN d > y', ['(redlet* :n nil)'], ['|- (x + 1) * (x + 1) > y']],
    ['EXISTS (e: real): e = x + 1 AND e > y', ['(skodef)'], ['e = x + 1 |- e > y']],
    ['x + 1 > y', ['(name-label "e" "x + 1")'], ['x + 1 = e |- e > y']],
    ['x + 1 > y + 1', ['(name-label* ("e" "x + 1" "d" "y + 1") :hide? t)'], ['|- e > d']],
    ['p AND q AND r', ['(splash)'], ['q, p |- r', 'p |- q', '|- p']],
    ['FORALL (i: below(3)): h(i) > y', ['(unroll)'], ['|- h(0) > y', '|- h(1) > y', '|- h(2) > y']],
    ['P(f(a))', ['(rewrites ("fg"))'], ['|- P(g(a))']],
    ['R(f(a), f(b))', ['(rewrite* ("fg"))'], ['|- R(g(a), g(b))']],
    ['p', ['(eval-expr "h(2)")'], ['h(2) = 3 |- p']],
    ['p OR h(2) = 3', ['(flatten)', '(eval-formula*)'], []],
    ['p', ['(tccs-expression "1 / x")'], ['|- x = 0, p', '|- x /= 0, p']],
    ['x /= 0 IMPLIES 1 / x > y', ['(flatten)', '(tccs-formula 2)'], ['|- x = 0, x = 0, 1 / x > y']],
    ['p', ['(with-tccs (case "1 / k > x"))'], ['1 / k > x |- p', '|- 1 / k > x, p']],
    ['p', ['(cut ("q" "r"))'], ['r, q |- p', 'q |- r, p', '|- q, p']],
    ['p AND q IMPLIES r', ['(flatten)', '(relabel "one" -1)', '(hide "one")'], ['q |- r']],
    ['p AND q IMPLIES r', ['(flatten)', '(label "one" -1)', '(delabel "one" t)'], ['q |- r']],
    ['p AND q IMPLIES r', ['(flatten)', '(copy* -)'], ['p, q, p, q |- r']],
    ['p AND q IMPLIES r', ['(protect 1 (flatten))'], ['p, q |- p AND q IMPLIES r, r']],
    [
      'p AND q OR r IMPLIES s OR (q OR r)',
      ['(flatten-disjunct 1 1)', '(with-focus-on 1 (flatten))'],
      ['p AND q OR r |- s, q, r'],
    ],
    ['p IMPLIES q', ['(try@ (flatten) (hide -1))'], ['|- q']],
    ['p IMPLIES q AND r', ['(try-then ((flatten) (split)))'], ['p |- q', 'p |- r']],
    ['p', ['(for 2 (copy 1))'], ['|- p, p, p']],
    ['p IMPLIES q', ['(label "one" 1)', '(when-label "one" (flatten))'], ['p |- q']],
    ['p IMPLIES q', ['(unless-label "one" (flatten))'], ['p |- q']],
    ['p IMPLIES q', ['(if-label "one" (case "r") (flatten))'], ['p |- q']],
    ['p IMPLIES p', ['(finalize* (split) (flatten))'], []],
    ['p IMPLIES q', ['(quietly (flatten))'], ['p |- q']],
    ['x + 1 > x', ['(default-strategy)'], []],
  ])

  itRefuses([
    ['p', ['(skoletin)']],
    ['FORALL (i: nat): h(i) > 0', ['(unroll)']],
    ['p', ['(eval-expr "x")']],
  ])
})
