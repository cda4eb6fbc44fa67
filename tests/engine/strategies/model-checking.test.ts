import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { check } from '../support'

function run(declarations, claim, ...commands) {
  const { formula, errors } = check(`t: THEORY BEGIN ${declarations};\n goal: LEMMA ${claim} END t`)
  expect(errors).toEqual([])
  const proof = new Proof(formula('goal'))
  const said = (commands.length ? commands : ['(model-check)']).map((command) => proof.run(command).messages.join('\n'))
  return { proved: proof.finished, said: said.at(-1), proof }
}

const mutex = (count, guard = 'NOT s`taken') => `
  place: TYPE = {idle, waiting, inside}
  id: TYPE = below(${count})
  state: TYPE = [# at: [id -> place], taken: bool #]
  s, t: VAR state
  p, q: VAR id
  init(s): bool = NOT s\`taken AND FORALL p: idle?(s\`at(p))
  move(p)(s, t): bool = CASES s\`at(p) OF
    idle: t = s WITH [\`at(p) := waiting],
    waiting: ${guard} AND t = s WITH [\`at(p) := inside, \`taken := TRUE],
    inside: t = s WITH [\`at(p) := idle, \`taken := FALSE] ENDCASES
  next(s, t): bool = EXISTS p: move(p)(s, t)
  exclusive(s): bool = FORALL p, q: inside?(s\`at(p)) AND inside?(s\`at(q)) IMPLIES p = q
  reached(s): INDUCTIVE bool = init(s) OR EXISTS t: reached(t) AND next(t, s)`

describe('model-check', () => {
  it.each([
    'init(s) IMPLIES AG(next, exclusive)(s)',
    'reached(s) IMPLIES card({p | inside?(s`at(p))}) <= 1',
    'init(s) IMPLIES AG(next, EF(next, LAMBDA t: inside?(t`at(p))))(s)',
  ])('proves %s of ten processes', (claim) => expect(run(mutex(10), claim).proved).toBe(true))

  it('shows a shortest run to a state that is not safe', () => {
    const { proved, said } = run(mutex(2, 'TRUE'), 'init(s) IMPLIES AG(next, exclusive)(s)')
    expect(proved).toBe(false)
    expect(said).toContain('state 1: (# at := [0 -> idle, 1 -> idle], taken := FALSE #)')
    expect(said).toMatch(
      /state 2: `at\(\d\) := waiting\n(.*\n){2}\s*state 5: `at\(\d\) := inside\n\s*where p = 0\n\s*where q = 1/,
    )
  })

  it('shows a loop on which a process starves, with Skolem constants too', () => {
    const claim =
      'init(s) IMPLIES AG(next, LAMBDA t: waiting?(t`at(p)) IMPLIES AF(next, LAMBDA s: inside?(s`at(p)))(t))(s)'
    expect(run(mutex(2), claim, '(skosimp*)', '(model-check)').said).toMatch(
      /p!1 = \d[^]*then state \d again, for ever/,
    )
  })

  it.each([
    ['', 'FORALL (x: below(20), y: upto(x)): rem(7)(x * y) < 7 AND (y > 0 IMPLIES x / y >= 1)'],
    [
      'sum(n: nat): RECURSIVE nat = IF n = 0 THEN 0 ELSE n + sum(n - 1) ENDIF MEASURE n',
      'FORALL (r: [# n: below(9) #]): r`n > 0 IMPLIES 2 * sum(r`n - 1) = r`n * (r`n - 1)',
    ],
    [
      '',
      'FORALL (r: [# n: upto(3), f: [below(n) -> bool] #]): r`n = 0 IMPLIES r = (# n := 0, f := LAMBDA (i: below(0)): TRUE #)',
    ],
    ['', 'FORALL (a, b: lift[below(200)]): up?(a) AND up?(b) AND down(a) = down(b) IMPLIES a = b'],
    ['n: nat c: {i: below(4) | i > 1}', 'n > 5 OR c > 1'],
  ])('given "%s", proves %s', (declarations, claim) =>
    expect(run(declarations, claim, '(flatten)', '(musimp)').proved).toBe(true),
  )

  it.each([
    ['', 'EXISTS (x: below(0)): TRUE'],
    ['', 'EXISTS (r: [# a: bool, x: below(0) #]): TRUE'],
    ['', 'EXISTS (f: [bool -> below(3)]): f(TRUE) = 3'],
    ['', 'FORALL (f: [below(0) -> below(0)]): FALSE'],
    ['', 'FORALL (r: [# n: upto(2), f: [below(n) -> below(0)] #]): FALSE'],
    ['', 'FORALL (n: nat): n < 100'],
    ['', 'FORALL (l: list[bool]): length(l) < 20'],
    ['', 'FORALL (x: below(3)): x > 0 AND 1 / x > 0'],
    ['T: TYPE', 'FORALL (a, b: T): a = b'],
    ['a, b: bool', 'a = b'],
    ['c: {x: bool | x AND NOT x}', 'c'],
    [
      'odd(b: bool): INDUCTIVE bool = b OR ((EXISTS (y: {y: bool | y AND odd(y)}): TRUE) AND odd(TRUE) = FALSE)',
      'odd(FALSE)',
    ],
    ['loop(b: bool): INDUCTIVE bool = loop(b)', 'loop(TRUE)'],
    ['', 'EXISTS (s: below(3)): nu(LAMBDA (Q: pred[below(3)]): LAMBDA (i: below(3)): i < 2 AND Q(i + 1))(s)'],
  ])('given "%s", does not prove %s', (declarations, claim) => expect(run(declarations, claim).proved).toBe(false))

  it('assumes nothing of an instance that is well typed only under a guard', () => {
    const { formula } = check(`inner[n: posnat]: THEORY BEGIN c: {i: below(3) | i < n} END inner
      outer: THEORY BEGIN IMPORTING inner k: below(3) goal: LEMMA (k > 0 IMPLIES inner[k].c >= 0) IMPLIES k > 0 END outer`)
    const proof = new Proof(formula('goal'))
    expect(proof.run('(model-check)').messages.join()).toContain('k = 0')
  })

  it('reports the definitions that it rests on', () => {
    const names = [...run(mutex(2), 'init(s) IMPLIES AG(next, exclusive)(s)').proof.reliesOn()].map(({ name }) => name)
    expect(names).toEqual(expect.arrayContaining(['init', 'move', 'exclusive', 'EU']))
  })

  it('agrees with explicit enumeration on random systems', () => {
    const states = [0, 1, 2].flatMap((n) => [false, true].map((b) => ({ n, b })))
    const all = states.map((_, i) => i)
    const text = (i, name) => `${name} = (# n := ${states[i].n}, b := ${states[i].b} #)`
    const subset = fc.subarray(all).map((members) => ({ members }))
    const formula = (depth) =>
      depth === 0
        ? subset
        : fc.record({
            operator: fc.noBias(fc.constantFrom(...'NOT EX AX EF AG EG AF EU AU fairEG fairAF'.split(' '))),
            first: formula(depth - 1),
            second: formula(depth - 1),
          })
    const edges = fc.uniqueArray(fc.noBias(fc.nat(35)), { minLength: 5, maxLength: 12 })
    fc.assert(
      fc.property(edges, formula(2), (codes, property) => {
        const after = (i) => codes.filter((code) => code % 6 === i).map((code) => Math.floor(code / 6))
        const complement = (set) => all.filter((i) => !set.includes(i))
        /** The states that a path of one step or more leads to, through the set. */
        const reached = (from, within) => {
          const found = new Set(after(from))
          for (const i of found) if (within.includes(i)) after(i).forEach((j) => found.add(j))
          return [...found]
        }
        const until = (f, g) =>
          all.filter((i) => g.includes(i) || (f.includes(i) && reached(i, f).some((j) => g.includes(j))))
        const forever = (f, fair = all) =>
          until(
            f,
            f.filter((i) => fair.includes(i) && reached(i, f).includes(i)),
          )
        const meaning = (it) => {
          if (it.members)
            return [`(LAMBDA s: ${[...it.members.map((i) => text(i, 's')), 'FALSE'].join(' OR ')})`, it.members]
          const [[a, f], [b, g]] = [meaning(it.first), meaning(it.second)]
          const [notF, notG] = [complement(f), complement(g)]
          const set = {
            NOT: notF,
            EX: all.filter((i) => after(i).some((j) => f.includes(j))),
            AX: all.filter((i) => after(i).every((j) => f.includes(j))),
            EF: until(all, f),
            AG: complement(until(all, notF)),
            EG: forever(f),
            AF: complement(forever(notF)),
            EU: until(f, g),
            AU: complement([
              ...until(
                notG,
                notG.filter((i) => notF.includes(i)),
              ),
              ...forever(notG),
            ]),
            fairEG: forever(f, g),
            fairAF: complement(forever(notF, g)),
          }[it.operator]
          const args = it.operator.endsWith('U')
            ? `(next, ${a}, ${b})`
            : `(next, ${a})${it.operator.startsWith('fair') ? `(${b})` : ''}`
          return [it.operator === 'NOT' ? `(LAMBDA s: NOT ${a}(s))` : it.operator + args, set]
        }
        const [set, members] = meaning(property)
        const steps = all.flatMap((i) => after(i).map((j) => `(${text(i, 's')} AND ${text(j, 't')})`))
        const declarations = `state: TYPE = [# n: below(3), b: bool #] s, t: VAR state next(s, t): bool = ${steps.join(' OR ')}`
        expect(run(declarations, `${set}(s) IFF ${meaning({ members })[0]}(s)`).proved).toBe(true)
        const { proved, said } = run(declarations, `${set}(s)`)
        expect([proved, proved || said.includes('counterexample')]).toEqual([members.length === 6, true])
      }),
      { seed: 1, numRuns: Number(process.env.SOUNDNESS_RUNS ?? 25) },
    )
  })
})

describe('abstract-and-mc', () => {
  const PUMP = `
    mode: TYPE = {filling, draining}
    tank: TYPE = [# mode: mode, level: int #]
    s, t: VAR tank
    next(s, t): bool = IF filling?(s\`mode) THEN t = s WITH [level := s\`level + 3] OR t = s WITH [mode := draining]
      ELSIF s\`level > 0 THEN t = s WITH [level := s\`level - 1] ELSE t = s WITH [mode := filling] ENDIF`
  const command = (test) =>
    `(abstract-and-mc "tank" "[# mode: mode, low: bool #]" (("low" "LAMBDA (s: tank): ${test}")))`
  const claim = (bound) => `s\`level = 0 IMPLIES AG(next, LAMBDA t: t\`level >= ${bound})(s)`

  it('proves an invariant of an infinite system', () =>
    expect(run(PUMP, claim(0), command('s`level < 0')).proved).toBe(true))

  it.each([
    [1, 's`level < 1'],
    [0, 's`level < 5'],
  ])('shows an abstract run where level >= %s does not follow by %s', (bound, test) => {
    expect(run(PUMP, claim(bound), command(test))).toMatchObject({
      proved: false,
      said: expect.stringMatching(/abstract run[^]*state 1: /),
    })
  })
})
