import { describe } from 'vitest'
import { itKeepsSideCondition, itLeaves, itRefuses } from './outcomes'

describe('a Field command', () => {
  itLeaves([
    ['x / k + y / k = (x + y) / k', ['(field)'], []],
    ['x / k < y', ['(field)'], ['k > 0 |- x < y * k']],
    ['1 / w = 2 / w', ['(field)'], ['|- 1 = 2']],
    ['k * x < k * y', ['(cancel-by 1 "k")'], ['k > 0 |- x < y, k = 0']],
    ['z * x = z * y IMPLIES x = y', ['(flatten)', '(cancel-by -1 "z")'], ['z = 0, z * x = z * y |- x = y']],
    ['k * x < k * y', ['(cancel-formula)'], ['k > 0 |- x < y, k = 0']],
    ['x / k > 0', ['(real-props)'], ['|- (0 > x AND 0 > k) OR (x > 0 AND k > 0)']],
    ['x > 0 IMPLIES x / k > 0', ['(grind-reals)'], []],
    ['(x + y) * (z + u) = v', ['(name-distrib)'], ['(z + u) = ND_2, (x + y) = ND_1 |- ND_1 * ND_2 = v']],
    ['x < y IMPLIES p', ['(flatten)', '(neg-formula -1)'], ['-y < -x |- p']],
    ['x < y AND u <= v IMPLIES p', ['(flatten)', '(add-formulas -1 -2)'], ['u + x < v + y |- p']],
    ['x < y AND u = v IMPLIES p', ['(flatten)', '(sub-formulas -1 -2)'], ['x - u < y - v |- p']],
    ['x = y IMPLIES p', ['(flatten)', '(both-sides-f -1 "h")'], ['h(x) = h(y) |- p']],
    ['x / k < y', ['(wrap-manip 1 (mult-by 1 "k"))'], ['|- x < y * k']],
  ])

  itRefuses([
    ['p', ['(field)']],
    ['p', ['(neg-formula 1)']],
  ])

  itKeepsSideCondition([
    ['z * x = z * y IMPLIES x = y', ['(flatten)', '(cancel-by -1 "z")']],
    ['x / w < y IMPLIES x < y * w', ['(flatten)', '(field -1)']],
  ])
})
