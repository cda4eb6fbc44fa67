import { describe } from 'vitest'
import { itKeepsSideCondition, itLeaves, itRefuses } from './outcomes'

describe('a Manip command', () => {
  itLeaves([
    ['x / k < y', ['(mult-by 1 "k")'], ['|- x < y * k']],
    ['x < y', ['(mult-by 1 "j" -)'], ['|- y * j < x * j']],
    ['x < y', ['(mult-by 1 "z")'], ['|- x * z < y * z', '|- z >= 0, x < y']],
    ['x * k = y * k', ['(div-by 1 "k")'], ['|- x = y']],
    ['x / k <= y / 2', ['(cross-mult)'], ['|- 2 * x <= (y * k)']],
    ['k * x < y', ['(isolate-mult 1 l 2)'], ['k > 0 |- x < y / k']],
    ['x * k < y * k', ['(cancel 1)'], ['|- x < y']],
    ['k * x = k * y', ['(cancel-terms 1)'], ['|- x = y']],
    ['x < y', ['(swap-rel 1)'], ['|- y > x']],
    ['x < y', ['(flip-ineq 1)'], ['x >= y |-']],
    ['x <= y IMPLIES p', ['(flatten)', '(split-ineq -1)'], ['x = y, x <= y |- p', 'x <= y |- x = y, p']],
    ['p', ['(has-sign "x")'], ['x > 0 |- p', '|- x > 0, p']],
    [
      'x = y IMPLIES p',
      ['(flatten)', '(transform-both -1 "%1 + z")'],
      ['x + z = y + z, x = y |- p', 'x = y |- x + z = y + z, p'],
    ],
    [
      'x = y IMPLIES u < v IMPLIES p',
      ['(flatten)', '(mult-eq -2 -1)'],
      ['u * x < v * y, x = y, u < v |- p', 'x = y, u < v |- y > 0, u * y < v * y, p'],
    ],
    [
      'x < y IMPLIES u < v IMPLIES p',
      ['(flatten)', '(mult-ineq -1 -2)'],
      ['x * u < y * v, x < y, u < v |- p', 'x < y, u < v |- x * u < y * v, p'],
    ],
    ['x * y > 0', ['(mult-cases 1)'], ['|- 0 > x AND 0 > y, x > 0 AND y > 0']],
    ['x + y < z', ['(move-terms 1 l 2)'], ['|- x < z - y']],
    ['x + y - u = z', ['(isolate 1 l 2)'], ['|- y = z - x + u']],
    ['x + y = z IMPLIES y > u', ['(flatten)', '(isolate-replace -1 l 2)'], ['|- z - x > u']],
    ['x - y < z - u', ['(cross-add)'], ['|- x < z - u + y']],
    ['x + y < z + y', ['(cancel-add)'], ['|- x < z']],
    ['x + y + z = u', ['(permute-terms 1 l 1)'], ['|- y + z + x = u']],
    ['x + -y = u', ['(elim-unary 1)'], ['|- x - y = u']],
    ['x * y + x * z = u', ['(factor 1 l)'], ['|- x * (y + z) = u']],
    ['x * y + x * z = u', ['(factor! (! 1 l))'], ['|- x * (y + z) = u']],
    ['x * (y + z) = u', ['(distrib 1 l)'], ['|- x * y + x * z = u']],
    ['u = x * y * z', ['(permute-mult 1 r 3)'], ['|- u = z * x * y']],
    ['x / k = u', ['(recip-mult 1 l)'], ['|- x * (1 / k) = u']],
    ['x = u', ['(op-ident 1 l)'], ['|- x * 1 = u']],
    ['x * y * z = u', ['(name-mult "xy" 1 l (1 2))'], ['x * y = xy |- xy * z = u']],
    ['x * y + z = u', ['(mult-extract "e" 1 l 1)'], ['x * y = e_1 |- e_1 + z = u']],
    ['x * y = u', ['(swap "x" * "y")'], ['|- (y) * (x) = u']],
    ['x * y = u', ['(swap! (! 1 l))'], ['|- y * x = u']],
    ['x * (y * z) = u', ['(group "x" * "y" "z")'], ['|- (x) * (y) * (z) = u']],
    ['x * (y * z) = u', ['(swap-group "x" * "y" "z")'], ['|- (y) * ((x) * (z)) = u']],
    ['h(x) = u', ['(equate "x" "y")'], ['|- h(y) = u', '|- x = y, h(x) = u']],
    ['x + y < z', ['(invoke (case "%1 > 0") (! 1 l))'], ['x + y > 0 |- x + y < z', '|- x + y > 0, x + y < z']],
    ['x + y < z', ['(for-each (typepred "%1") (! 1 l *))'], ['real_pred(y), real_pred(x) |- x + y < z']],
    ['x + y < z', ['(claim "%1 = 0" nil (! 1 r))'], ['z = 0 |- x + y < z', '|- z = 0, x + y < z']],
    ['x + y < z', ['(name-extract "e" (! 1 l))'], ['x + y = e |- e < z']],
    ['p AND q AND r IMPLIES s', ['(flatten)', '(move-to-front -3)'], ['r, p, q |- s']],
    ['p AND q AND r IMPLIES s', ['(flatten)', '(rotate--)'], ['q, r, p |- s']],
    ['p OR q OR r', ['(flatten)', '(rotate++)'], ['|- q, r, p']],
    ['P(a) IMPLIES s', ['(flatten)', '(use-with "PQ" -1)'], ['P(a) IMPLIES Q(a), P(a) |- s']],
    ['x < z', ['(apply-lemma "grow" (! 1 l))'], ['h(x) > x |- x < z']],
    ['P(f(a))', ['(apply-rewrite "fg" "a")'], ['|- P(g(a))']],
    ['P(f(a))', ['(try-rewrites 1 "grow" "fg")'], ['|- P(g(a))']],
    ['P(f(a))', ['(rewrite-expr ("fg") (! 1 1))'], ['|- P(g(a))']],
    ['h(x) < z', ['(match "h(%1)" step (case "%1 = 0"))'], ['h(x) = 0 |- h(x) < z', '|- h(x) = 0, h(x) < z']],
    ['h(x) < z', ['(if-match "h(%1)" (case "%1 = 0") (case "p"))'], ['h(x) = 0 |- h(x) < z', '|- h(x) = 0, h(x) < z']],
    ['x < z', ['(if-match "h(%1)" (case "%1 = 0") (case "p"))'], ['p |- x < z', '|- p, x < z']],
  ])

  itRefuses([
    ['x < y', ['(mult-by 1 "TRUE")']],
    ['p', ['(move-terms 1 l)']],
    ['x + y < z', ['(isolate 1 l 5)']],
  ])

  itKeepsSideCondition([
    ['x < y IMPLIES x * z < y * z', ['(flatten)', '(mult-by -1 "z")']],
    ['x * z = y * z IMPLIES x = y', ['(flatten)', '(div-by -1 "z")']],
    ['x < y IMPLIES x * j < y * j', ['(flatten)', '(mult-by -1 "j")']],
  ])
})
