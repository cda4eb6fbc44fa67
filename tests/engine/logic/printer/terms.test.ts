import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { forall, numeral, operation } from '../../../../src-main/engine/logic/build'
import { INT } from '../../../../src-main/engine/logic/builtins'
import { termsEqual, typesEqual } from '../../../../src-main/engine/logic/equality'
import { printTerm, printTermWithSpans, printType } from '../../../../src-main/engine/logic/printer'
import { Rational } from '../../../../src-main/engine/logic/rational'
import { substitute } from '../../../../src-main/engine/logic/substitution'
import { Binder, Variable } from '../../../../src-main/engine/logic/terms'
import { mapChildren, withHint } from '../../../../src-main/engine/logic/traverse'
import { check } from '../../support'

const { scope, errors } = check(`t: THEORY BEGIN
  a, b, c: int
  p, q: bool
  f, g: [int -> int]
  r: [# size: int, at: [int -> int] #]
  pair: [int, bool]
  l: list[int]
  u, v: VAR int;
  [||](x, y: int): int = x;
  ##(x, y: int): int = x
  twice(op: [int, int -> int]): int = op(a, a)
END t`)
const term = (text) => scope.checkTerm(text).value

describe('printing terms', () => {
  it('has a theory to print from', () => expect(errors).toEqual([]))

  it.each([
    'a - (b - c) * -a',
    'p & q => NOT p OR (q)',
    'FORALL (x, y: int, z: nat): x + y < z',
    'FORALL u, (x: nat), v: u + v < x',
    'EXISTS (x: int | x > a): x = b',
    'LAMBDA (x: int) (y: bool): y',
    '{x: int | x > 0.25}',
    '{(x, y: int) | x < y}',
    'LET x = a, y: int = x, (m, n) = pair IN x + y + m',
    'x + 1 WHERE x = a',
    'IF p THEN a ELSIF q THEN b ELSE IF p THEN c ELSE a ENDIF ENDIF',
    'COND a < 0 -> b, a >= 0 -> c ENDCOND',
    'COND p -> b, ELSE -> c ENDCOND',
    'CASES l OF cons(x, y): x ELSE 0 ENDCASES',
    'size(r) + r`at(PROJ_1(pair)) + pair`1',
    'r WITH [size := 1, `at(a) := 2]',
    'f WITH [(a) := b](c)',
    '(# size := a, flag := p #)',
    'l = (: a, b :) OR l = (: :)',
    '"a\\"b\\n"',
    "'x'",
    'a:: nat',
    'choose! (x: int): x > a',
    '[| a, b |] + twice( ## )',
    'emptyset[int] = sets[int].fullset',
  ])('prints %s as it was written', (text) => expect(printTerm(term(text))).toBe(text))

  it.each([
    'below(a + 1)',
    'list[nat]',
    '[int + bool]',
    '{x: int | x > a}',
    '(cons?[int])',
    '[[int, bool] -> [int -> bool]]',
    '[n: nat, below(n)]',
    '[d: [nat, bool] -> below(d`1)]',
    '[# n: nat, at: [below(n) -> int] #]',
  ])('prints the type %s as it was written', (text) => {
    const type = scope.checkType(text).value
    expect(printType(type)).toBe(text)
    expect(typesEqual(scope.checkType(printType(type, { width: 10 })).value, type)).toBe(true)
  })

  it('prints an operator between its two operands, however it was written', () => {
    expect(printTerm(term('*(+(a, b), a)'))).toBe('(a + b) * a')
  })

  it('puts a fraction in parentheses where it would come apart', () => {
    const half = numeral(Rational.of(1, 2n))
    expect(printTerm(operation('/', operation('*', half, term('a')), half))).toBe('1/2 * a / (1/2)')
  })

  it('renames a variable only where it would hide something in its scope', () => {
    const [outer, inner, a] = ['x', 'x', 'a'].map((name) => new Variable(name, INT))
    const nested = (body) => printTerm(forall([outer], forall([inner], body)))
    expect(nested(operation('<', outer, inner))).toBe('FORALL (x: int): FORALL (x_1: int): x < x_1')
    expect(nested(operation('<', inner, inner))).toBe('FORALL (x: int): FORALL (x: int): x < x')
    expect(printTerm(forall([a], operation('<', a, term('a'))))).toBe('FORALL (a_1: int): a_1 < a')
  })

  it('spells out what is inferred on request', () => {
    expect(printTerm(term('FORALL u: null?(l)'), { explicit: true })).toBe('FORALL (u: int): list_adt[int].null?(t.l)')
  })

  it('breaks lines at the loosest operators first', () => {
    const wide = term('FORALL (x: int): f(x) + g(x) > a AND g(x) > b IMPLIES IF p THEN f(x) ELSE g(x) ENDIF > c')
    expect(printTerm(wide, { width: 46, indent: 5 }).split('\n')).toEqual([
      'FORALL (x: int):',
      '       f(x) + g(x) > a AND g(x) > b IMPLIES',
      '        IF p THEN f(x) ELSE g(x) ENDIF > c',
    ])
  })

  it('gives the place of each subterm', () => {
    const { text, spans } = printTermWithSpans(term('a + f(b) - c'), { width: 6 })
    const shown = spans.map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ' '))
    expect(shown).toEqual(['a + f(b) - c', 'a + f(b)', 'a', '+', 'f(b)', 'f', 'b', '-', 'c'])
    expect(spans.map((span) => printTerm(span.term))).toEqual(shown)
  })
})

describe('what is printed', () => {
  /** Fills each `@` with an integer term and each `?` with a formula, in parentheses. */
  const templates = (tie, ...texts) =>
    texts.map((text) => {
      const holes = [...text.matchAll(/[@?]/g)].map(([hole]) => tie(hole === '@' ? 'int' : 'bool'))
      return fc.tuple(...holes).map((parts) => parts.reduce((all, part) => all.replace(/[@?]/, `(${part})`), text))
    })
  const options = { maxDepth: 4, depthSize: 'large', depthIdentifier: 'term' }
  const { bool } = fc.letrec((tie) => ({
    int: fc.oneof(
      options,
      fc.constantFrom('a', 'b', 'x', 'y', '2', '-3'),
      ...templates(tie, '@ + @', '@ - @', '@ * @', '-@', '@ ## @', '(f o g)(@)', '(f WITH [(@) := @])(@)', '@::int'),
      ...templates(
        tie,
        'LET x: int = @ IN @',
        '@ WHERE y: int = @',
        'IF ? THEN @ ELSE @ ENDIF',
        '(LAMBDA (y: int): @)(@)',
      ),
      ...templates(
        tie,
        '(@, ?)`1',
        '(r WITH [size := @])`size',
        '[| @, @ |]',
        'CASES l OF null: @, cons(x, z): @ ENDCASES',
      ),
    ),
    bool: fc.oneof(
      options,
      fc.constantFrom('p', 'q'),
      ...templates(tie, '? AND ?', '? OR ?', '? => ?', '? IFF ?', 'NOT ?', '? = ?', '@ < @ / 2', '@ ^ 2 = @'),
      ...templates(tie, 'FORALL (x: int): ?', 'EXISTS (y, x: int): ?', '{y: int | ?}(@)'),
    ),
  }))

  const withoutParens = (it) => withHint(mapChildren(it, withoutParens), it.hint && { ...it.hint, parens: false })

  /** With every variable of a binder called `a`, like the constant. */
  function withClashes(it) {
    const inner = mapChildren(it, withClashes)
    if (inner.kind !== 'binder') return inner
    const variables = inner.variables.map(({ type, style }) => new Variable('a', type, style))
    return new Binder(inner.binder, variables, substitute(inner.body, inner.variables, variables), inner.hint)
  }

  it('parses back to the same term at any width', () => {
    const property = fc.property(bool, fc.integer({ min: 10, max: 100 }), fc.boolean(), (body, width, clash) => {
      const written = term(`FORALL (x, y: int): ${body}`)
      const text = printTerm(withoutParens(clash ? withClashes(written) : written), { width })
      expect(termsEqual(term(text), written), text).toBe(true)
      if (width >= 80) expect(Math.max(...text.split('\n').map((line) => line.length)), text).toBeLessThanOrEqual(width)
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })
})
