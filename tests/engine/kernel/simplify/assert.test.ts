import { describe, expect, it } from 'vitest'
import { after, proofAfter, refusal } from '../../prover'

const NUMBERS = 'i, j, k: int\n x, y, z: real\n N: [real -> bool]\n h: [real -> real]\n'

/** What assert makes of a number. */
const normal = (term: string) => after(`N(${term})`, ['(assert)'], NUMBERS)[0].replace(/^\|- N\((.*)\)$/, '$1')

/** Whether the goal is still open after flatten and two asserts. */
function survives(statement: string, declarations = '') {
  const proof = proofAfter(statement, [], declarations)
  for (const command of ['(flatten)', '(assert)', '(assert)']) if (!proof.finished) proof.run(command)
  return !proof.finished
}

describe('the arithmetic of assert', () => {
  it.each([
    ['x + 1', '1 + x'],
    ['1 + x + 3', '4 + x'],
    ['x + 2 * x', '3 * x'],
    ['y + x - y', 'x'],
    ['z - (x + 1)', '-1 - x + z'],
    ['x + h(y)', 'h(y) + x'],
    ['z * (y + x)', 'x * z + y * z'],
    ['(x + y) * (x - y)', 'x * x - x * y + (x * y - y * y)'],
    ['y * x * 2', '2 * (x * y)'],
    ['y * x', 'y * x'],
    ['6 / 4 + 1', '5/2'],
    ['x - 2 * x', '-1 * x'],
  ])('writes %s as %s', (term, expected) => {
    expect(normal(term).replaceAll(' ', '')).toBe(expected.replaceAll(' ', ''))
  })

  it('cancels summands across an equation, and not across an inequality', () => {
    expect(after('x + y = y + z', ['(assert)'], NUMBERS)).toEqual(['|- x = z'])
    expect(after('x + y < y + z', ['(assert)'], NUMBERS)).toEqual(['|- x + y < y + z'])
  })

  it('turns a disequation that changes into an equation on the other side', () => {
    expect(after('x + 1 /= y', ['(assert)'], NUMBERS)).toEqual(['1 + x = y |-'])
  })
})

describe('assert', () => {
  it('closes by equality, arithmetic and the types of terms', () => {
    expect(survives('a = f(a) IMPLIES f(f(f(a))) = a')).toBe(false)
    expect(survives('i > 1 AND 2 * i < 5 IMPLIES i = 2', NUMBERS)).toBe(false)
    expect(survives('m + n >= 0')).toBe(false)
    expect(survives('v = 0 OR u / v * v = u')).toBe(false)
  })

  it('simplifies formulas with connectives by those without', () => {
    expect(after('(p IMPLIES q AND r) AND p AND q IMPLIES s', ['(flatten)', '(assert)'])).toEqual(['r, p, q |- s'])
  })

  it('moves a formula that becomes a negation to the other side', () => {
    expect(after('(p IMPLIES q) IMPLIES q', ['(flatten)', '(assert)'])).toEqual(['|- p, q'])
  })

  it('remembers what it recorded after the formula is hidden', () => {
    const commands = ['(flatten)', '(assert)', '(hide -1)', '(case "u > 1")']
    const proof = proofAfter('u > 2 IMPLIES p', commands)
    proof.run('(postpone)')
    proof.run('(assert)')
    expect(proof.openGoals()).toHaveLength(1)
  })

  it('forgets what it recorded with flush?', () => {
    const start = ['(flatten)', '(assert -1)', '(hide -1)']
    expect(after('u > 2 IMPLIES u > 1', [...start, '(assert)'])).toEqual([])
    expect(after('u > 2 IMPLIES u > 1', [...start, '(assert :flush? t)'])).toEqual(['|- u > 1'])
  })

  it('changes nothing the second time', () => {
    refusal('p IMPLIES q', ['(flatten)', '(assert)', '(assert)'])
  })

  it('uses the test of an IF in its branches', () => {
    const statement = 'P(IF u > 0 THEN IF u >= 0 THEN a ELSE b ENDIF ELSE c ENDIF) = q'
    expect(after(statement, ['(assert)'])).toEqual(['|- IF u > 0 THEN P(a) ELSE P(c) ENDIF = q'])
  })

  it('uses the type of a bound variable in its body', () => {
    expect(after('FORALL (k: nat): k >= 0 IMPLIES P(a) OR k = m', ['(assert)'])).toEqual([
      '|- FORALL (k: nat): P(a) OR k = m',
    ])
  })

  it('reads from updates, records, tuples and constructors', () => {
    const declarations = 'w: [nat -> T]\n d: [# one, two: T #]\n l: list[T]\n'
    const value = (term: string) => after(`P(${term})`, ['(assert)'], declarations)[0]
    expect(value('(w WITH [(0) := a, (1) := b])(0)')).toBe('|- P(a)')
    expect(value('(w WITH [(m + 1) := a])(m)')).toBe('|- P(w(m))')
    expect(value('(w WITH [(m) := a])(n)')).toMatch(/WITH/)
    expect(value('(d WITH [one := a])`two')).toBe('|- P(d`two)')
    expect(value('((# one := a, two := b #) WITH [two := c])`two')).toBe('|- P(c)')
    expect(value('(a, b)`2')).toBe('|- P(b)')
    expect(value('car(cons(a, l))')).toBe('|- P(a)')
    expect(value('CASES cons(a, l) OF null: b, cons(e, rest): f(e) ENDCASES')).toBe('|- P(f(a))')
  })

  it('takes equations of tuples and records apart', () => {
    expect(after('(a, b) = (c, b)', ['(assert)'])).toEqual(['|- a = c'])
    expect(after('(# one := a, two := b #) = (# two := c, one := a #)', ['(assert)'])).toEqual(['|- b = c'])
  })

  it('chooses a case by a recorded recognizer', () => {
    const statement = 'null?(l) OR P(CASES l OF null: a, cons(e, rest): e ENDCASES)'
    expect(after(statement, ['(flatten)', '(assert)'], 'l: list[T]')).toEqual(['|- null?(l), P(car(l))'])
  })

  it('keeps LET with let-reduce? nil, and one side of an equation with a rewrite flag', () => {
    expect(after('LET e = a IN P(e)', ['(assert)'])).toEqual(['|- P(a)'])
    expect(after('LET e = a IN P(e)', ['(assert :let-reduce? nil)'])[0]).toMatch(/LET/)
    expect(after('u + 1 = v + 2', ['(assert 1 lr)'])).toEqual(['|- u + 1 = 2 + v'])
  })

  it('eliminates a variable that an equation fixes only with quant-simp?', () => {
    const statement = 'EXISTS (e: T): e = a AND P(e)'
    expect(after(statement, ['(assert :quant-simp? t)'])).toEqual(['|- P(a)'])
    expect(after(statement, ['(assert)'])[0]).toMatch(/EXISTS/)
  })
})

describe('assert refuses', () => {
  const BETWEEN = 'between: [x: posreal -> {y: posreal | y < x}]\n N: [real -> bool]\n'

  it.each([
    ['AND', '(p OR (u > 0 AND N(between(u)))) IMPLIES u > 0 OR NOT p'],
    ['IMPLIES', '(u > 0 IMPLIES N(between(u))) IMPLIES u > 0'],
    ['OR', '(u <= 0 OR N(between(u))) IMPLIES u > 0'],
    ['WHEN', '(N(between(u)) WHEN u > 0) IMPLIES u > 0'],
    ['IF', 'N(IF u > 0 THEN between(u) ELSE 0 ENDIF) IMPLIES u > 0'],
    ['a binder', '(FORALL (e: {e: T | u > 0}): N(between(u))) IMPLIES u > 0'],
  ])('to believe the type of a term that %s guards', (_, statement) => {
    expect(survives(statement, BETWEEN)).toBe(true)
  })

  it('to take a divisor for nonzero outside its guard', () => {
    expect(survives('(u /= 0 IMPLIES u / u = v) IMPLIES u /= 0')).toBe(true)
  })

  it('to find an element in a type that may be empty', () => {
    expect(survives('EXISTS (e: (P)): TRUE')).toBe(true)
    expect(survives('NOT (FORALL (e: (P)): FALSE)')).toBe(true)
    expect(survives('NOT (FORALL (k: below(0)): k > 5)')).toBe(true)
  })

  it('to give a fixed variable a value outside its type', () => {
    expect(after('EXISTS (k: nat): k = m - 1', ['(assert :quant-simp? t)'])).toEqual(['|- m - 1 >= 0'])
  })

  it('to confuse a bound variable with an outer copy of itself', () => {
    const declarations = 'both?(test: bool): bool = FORALL (k: int): IF k > 0 THEN test ELSE p ENDIF\n'
    const [goal] = after('both?(both?(TRUE))', ['(expand "both?")'], declarations)
    expect(goal.match(/ELSE p/g)).toHaveLength(2)
  })

  it('to read past an assignment whose place may be the one read', () => {
    expect(survives('(f WITH [(a) := b])(c) = f(c)')).toBe(true)
  })
})
