/** Random well-typed terms, each made together with its meaning, which is computed without the engine. */
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { evaluateFormula } from '../../../src-main/engine/evaluate'
import { ALWAYS } from '../../../src-main/engine/evaluate/symbolic/bdd'
import { Symbolic } from '../../../src-main/engine/evaluate/symbolic/evaluator'
import { gcd, Rational } from '../../../src-main/engine/logic/rational'
import { check } from '../support'

const { scope } = check(`
  box: DATATYPE BEGIN none: none? full(item: below(3)): full? END box
  down(n: nat, sum: int): RECURSIVE int = IF n = 0 THEN sum ELSE down(n - 1, sum + n) ENDIF MEASURE n`)

const range = (count) => Array.from({ length: Math.max(0, count) }, (_, i) => BigInt(i))
const modulo = (a, b) => ((a % b) + b) % b
const BOXES = [null, ...range(3)]

/** Each generator gives the text of a term and its value as a function of the variables' values. */
function terms(pick, ints = [], boxes = []) {
  let count = 0
  const among = (...makers) => makers[pick(makers.length)]()
  function int(depth, ints, boxes) {
    const part = () => int(depth - 1, ints, boxes)
    if (depth <= 0) {
      const name = ints[pick(ints.length + 1)]
      const number = [0n, 1n, 2n, -1n, 3n, 2n ** 53n - 1n, -(2n ** 53n), 94906267n][pick(8)]
      return name ? [name, (env) => env[name]] : [`(${number})`, () => number]
    }
    const [[a, A], [b, B]] = [part(), part()]
    const x = `x${count++}`
    return among(
      () => [a, A],
      () => [`(${a} + ${b})`, (env) => A(env) + B(env)],
      () => [`(${a} - ${b})`, (env) => A(env) - B(env)],
      () => [`(${a} * ${b})`, (env) => A(env) * B(env)],
      () => [`floor(${a} / 3)`, (env) => (A(env) - modulo(A(env), 3n)) / 3n],
      () => [`down(rem(4)(${a}), ${b})`, (env) => B(env) + [0n, 1n, 3n, 6n][modulo(A(env), 4n)]],
      () => {
        const [c, C] = bool(depth - 1, ints, boxes)
        return [`IF ${c} THEN ${a} ELSE ${b} ENDIF`, (env) => (C(env) ? A(env) : B(env))]
      },
      () => {
        const [c, C] = int(depth - 1, [...ints, x], boxes)
        return [`(LET ${x}: int = ${a} IN ${c})`, (env) => C({ ...env, [x]: A(env) })]
      },
      () => {
        const [c, C] = part()
        const text = `(LET f = (LAMBDA (${x}: int): ${x}) WITH [(${a}) := 5], g = f WITH [(${b}) := 7] IN g(${c}) + 2 * f(${c}) - g(${a}))`
        const f = (env, at) => (at === A(env) ? 5n : at)
        const g = (env, at) => (at === B(env) ? 7n : f(env, at))
        return [text, (env) => g(env, C(env)) + 2n * f(env, C(env)) - g(env, A(env))]
      },
    )
  }
  function bool(depth, ints, boxes) {
    const [[i, I], [j, J]] = [int(pick(depth + 1) - 1, ints, boxes), int(pick(2), ints, boxes)]
    const box = boxes[pick(boxes.length + 1)]
    if (box && pick(2)) {
      const guarded = `(0 <= ${i} AND ${i} < 3 AND ${box} = full(${i}))`
      return among(
        () => [guarded, (env) => env[box] === I(env)],
        () => [`(full?(${box}) AND item(${box}) >= ${j})`, (env) => env[box] !== null && env[box] >= J(env)],
      )
    }
    if (depth <= 0)
      return among(
        () => [`${i} = ${j}`, (env) => I(env) === J(env)],
        () => [`${i} < ${j}`, (env) => I(env) < J(env)],
        () => [`2 * ${i} >= ${j}`, (env) => 2n * I(env) >= J(env)],
      )
    const x = `x${count++}`
    const quantified = (type, values, inner) => {
      const [body, Body] = inner
      const [word, method] = pick(2) ? ['FORALL', 'every'] : ['EXISTS', 'some']
      return [`(${word} (${x}: ${type}): ${body})`, (env) => values(env)[method]((v) => Body({ ...env, [x]: v }))]
    }
    const joined = (word, join) => () => {
      const [[a, A], [b, B]] = [bool(depth - 1, ints, boxes), bool(depth - 1, ints, boxes)]
      return [`((${a}) ${word} (${b}))`, (env) => join(A(env), B(env))]
    }
    return among(
      joined('AND', (a, b) => a && b),
      joined('OR', (a, b) => a || b),
      joined('IMPLIES', (a, b) => !a || b),
      joined('WHEN', (a, b) => a || !b),
      joined('IFF', (a, b) => a === b),
      () => quantified('box', () => BOXES, bool(depth - 1, ints, [...boxes, x])),
      () =>
        quantified(
          `below(rem(4)(${i}))`,
          (env) => range(Number(modulo(I(env), 4n))),
          bool(depth - 1, [...ints, x], boxes),
        ),
    )
  }
  return bool(4, ints, boxes)
}

describe('evaluation, on random input', () => {
  it('gives each formula the truth value that brute force does', () => {
    fc.assert(
      fc.property(fc.infiniteStream(fc.noBias(fc.nat(5039))), (stream) => {
        const [text, meaning] = terms((bound) => stream.next().value % bound)
        expect([text, evaluateFormula(scope.checkTerm(text).value, () => {})]).toEqual([text, { value: meaning({}) }])
      }),
      { seed: 1, numRuns: Number(process.env.SOUNDNESS_RUNS ?? 200) },
    )
  })

  it('gives each formula with unknowns the models that brute force does', () => {
    const states = [-1n, 0n, 1n, 2n].flatMap((i) => BOXES.map((b) => ({ 'r`i': i, 'r`b': b })))
    const describing = (state) =>
      `r\`i = ${state['r`i']} AND r\`b = ${state['r`b'] === null ? 'none' : `full(${state['r`b']})`}`
    fc.assert(
      fc.property(fc.infiniteStream(fc.noBias(fc.nat(5039))), (stream) => {
        const [text, meaning] = terms((bound) => stream.next().value % bound, ['r`i'], ['r`b'])
        const models = [...states.filter(meaning).map(describing), 'FALSE'].join(' OR ')
        const claim = scope.checkTerm(`FORALL (r: [# i: subrange(-1, 2), b: box #]): (${text}) IFF (${models})`).value
        expect([text, new Symbolic(() => {}).truth(claim, undefined)]).toEqual([text, ALWAYS])
      }),
      { seed: 2, numRuns: Number(process.env.SOUNDNESS_RUNS ?? 150) },
    )
  })

  it('keeps long fractions in lowest terms', () => {
    const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b))
    const powers = fc.nat(1500).map((bits) => 1n << BigInt(bits))
    const long = fc.oneof(
      powers,
      powers.chain((bound) => fc.bigInt(-bound, bound)),
    )
    fc.assert(
      fc.property(long, long, long, long, (a, b, c, d) => {
        expect(gcd(a * c, b * c)).toBe(euclid(a * c, b * c))
        fc.pre(b !== 0n && c !== 0n && d !== 0n)
        const [x, y] = [Rational.of(a, b * c), Rational.of(c, d * b)]
        expect(x.plus(y)).toEqual(Rational.of(a * d + c * c, b * c * d))
        expect(x.times(y)).toEqual(Rational.of(a, b * b * d))
        expect(x.over(y)).toEqual(Rational.of(a * d, c * c))
      }),
      { seed: 1, numRuns: 200 },
    )
  })
})
