import { describe, expect, it } from 'vitest'
import { LIMITS } from '../../../src-main/engine/syntax/limits'
import { lookalikeAdvice } from '../../../src-main/engine/syntax/operators'
import { parseExpression, parseName, parseTypeExpr } from '../../../src-main/engine/syntax/parse'

/** The tree with every application in brackets. */
function grouped(expr) {
  const all = (...parts) => `[${parts.map((part) => (typeof part === 'string' ? part : grouped(part))).join(' ')}]`
  if (expr.kind === 'name') return expr.name.id
  if (expr.kind === 'number') return expr.text
  if (expr.kind === 'apply') return all(expr.fn, ...expr.args)
  return all(expr.binder ?? expr.kind, ...(expr.items ?? [expr.target ?? expr.body ?? expr.test]))
}

describe('expressions', () => {
  it.each([
    ['a - b - c * d ^ e', '[- [- a b] [* c [^ d e]]]'],
    ['a => b implies c & d or e', '[=> a [IMPLIES b [OR [& c d] e]]]'],
    ['NOT a = b AND c', '[AND [NOT [= a b]] c]'],
    ['-a ^ 2 * b', '[* [- [^ a 2]] b]'],
    ['a = NOT b OR c', '[OR [= a [NOT b]] c]'],
    ['f o g(x)`1', '[O f [project [g x]]]'],
    ['a AND FORALL x: b OR c', '[AND a [forall [OR b c]]]'],
    ['a = f + g WITH [x := 1](y)', '[= a [[update [+ f g]] y]]'],
    ['a + b::nat * c', '[+ a [* [coerce b] c]]'],
    ['r::T WITH [a := 1]', '[update [coerce r]]'],
    ['f(a WHERE x = 1, b)', '[f [let a] b]'],
    ['x ∈ a ∪ b ∧ ¬c', '[∧ [∈ x [∪ a b]] [¬ c]]'],
    ['-(a, b) * c', '[* [- a b] c]'],
    ['NOT (a, b) = c', '[NOT [= [tuple a b] c]]'],
    ['fold(-, <=, NOT)', '[fold - <= NOT]'],
    ['NOT <=(a, b)', '[NOT [<= a b]]'],
    ['IF(a, b, c) = d', '[= [IF a b c] d]'],
    ['IF (a, b) = c THEN 1 ELSE 2 ENDIF', '[if [= [tuple a b] c]]'],
    ['⌊x!1⌋ + [| a, b |]', '[+ [⌊⌋ x!1] [[||] a b]]'],
    ['{a | a = {b | c}}', '[set [= a [set c]]]'],
    ['q’size − 1 ≠ 2 ∗ größe', '[≠ [- [field q] 1] [* 2 größe]]'],
  ])('groups %s', (text, tree) => expect(grouped(parseExpression(text))).toBe(tree))

  it("leaves an expression's own parentheses out of its span, but not those of its operands", () => {
    const product = parseExpression(' (a + b) * (c) ')
    expect(product.span).toEqual({ start: 1, end: 14 })
    expect(product.args[0]).toMatchObject({ parens: true, span: { start: 2, end: 7 } })
  })

  it('reads literals exactly', () => {
    expect(parseExpression('0.250')).toMatchObject({ numerator: 250n, denominator: 1000n })
    expect(parseExpression('0xFF').numerator).toBe(255n)
    expect(parseExpression('"a\\"\\n% b–"').value).toBe('a"\n% b–')
    expect(parseExpression('“curly”').value).toBe('curly')
    expect(["'a'", "'\\t'", "'\\u3bb'"].map((text) => parseExpression(text).code)).toEqual([97, 9, 955])
  })

  it('shares a type among the variables before it, but not across parentheses', () => {
    const { bindings, body } = parseExpression('LAMBDA (a, (b, c: T), d, e: U | p)(f): 1')
    expect(bindings.map(({ type, chained, predicate }) => [type?.name.id, !!chained, !!predicate])).toEqual([
      [undefined, false, false],
      ['T', true, false],
      ['T', false, false],
      ['U', true, false],
      ['U', false, true],
    ])
    expect(body).toMatchObject({ binder: 'lambda', curried: true })
  })

  it('keeps the blank cells of a table', () => {
    const { columns, rows } = parseExpression('TABLE x, y |[ a | ELSE ]| | b | | 1 || | ELSE | 2 | 3 || ENDTABLE')
    const kinds = (cells) => cells.map((cell) => cell?.kind ?? cell)
    expect([columns, ...rows].map(kinds)).toEqual([
      ['name', 'else'],
      ['name', undefined, 'number'],
      ['else', 'number', 'number'],
    ])
  })
})

describe('names and types', () => {
  it('keeps the keyword of a function type', () => expect(parseTypeExpr('array[A -> B]').keyword).toBe('ARRAY'))

  it('reads each part of a name', () => {
    expect(parseName('lib@th[nat, [a -> b]].o[T]')).toMatchObject({
      library: 'lib',
      theory: 'th',
      id: 'O',
      actuals: [{ kind: 'name' }, { kind: 'function-type' }],
      declActuals: [{ kind: 'name' }],
    })
    expect(['^', '[||]', 'x!12', 'true', 'if'].map((text) => parseName(text).id)).toEqual([
      '^',
      '[||]',
      'x!12',
      'TRUE',
      'IF',
    ])
  })

  it.each([
    ['below(n + 1)', 'type-name'],
    ['(p(x))', 'predicate-type'],
    ['{x, y: T | p}', 'subtype'],
    ['[x: A, B(x)]', 'tuple-type'],
    ['[A + B]', 'cotuple-type'],
    ['ARRAY[A -> B]', 'function-type'],
    ['[A → B]', 'function-type'],
    ['[# a, b: T #]', 'record-type'],
    ['R WITH [# c: T #]', 'extended-type'],
  ])('reads the type %s', (text, kind) => expect(parseTypeExpr(text).kind).toBe(kind))
})

describe('mistakes in an expression', () => {
  it.each([
    ['a \\= b', '\\=', 'type /='],
    ['a \\| b', '\\|', 'type \\/'],
    ['a != b', '!=', 'type /='],
    ['a && b', '&&', 'type &'],
    ["queue'size", "'", 'backquote'],
    ['a — b', '—', 'U+2014'],
    ['LET x := 1 IN x', ':=', 'LET x = 1'],
    ['(# a = 1 #)', '=', ':='],
    ['a -> b', '->', 'IMPLIES'],
    ['IF a THEN b ENDIF', 'ENDIF', 'needs an ELSE'],
    ['COND a → 1 ENDCOND', 'ENDCOND', "-> in place of '→'"],
    ['FORALL (table: T): p', 'table', 'reserved word'],
    ['2 x', 'x', 'type *'],
    ['f(a, )', ')', "Expected an expression, but found ')'."],
    ['f(a', 'a', "Expected ',', ')' or an operator after 'a'."],
    ['1 +', '+', "Expected an expression after '+'."],
    ['p`0', '0', 'numbered 1, 2, 3'],
    ['"open', '"', 'never closed'],
    ['⌊a⌉', '⌉', "Expected '⌋'"],
  ])('points at the fault in %s', (text, culprit, advice) => {
    const found = expect.objectContaining({
      message: expect.stringContaining(advice),
      span: { start: text.lastIndexOf(culprit), end: text.lastIndexOf(culprit) + culprit.length },
    })
    expect(() => parseExpression(text)).toThrow(found)
  })

  it('says what to type for a symbol that PVS does not declare', () => {
    expect(lookalikeAdvice('≥')).toBe("Type >= in place of '≥'.")
    expect(lookalikeAdvice('sum')).toBeUndefined()
  })
})

describe('large expressions', () => {
  const nested = (open, close, depth, core = 'x') => open.repeat(depth) + core + close.repeat(depth)
  const shapes = [
    ['(', ')'],
    ['f[', ']'],
    ['f[{x: (', ') | p}]'],
    ['IF (', ') THEN 1 ELSE 2 ENDIF'],
    ['f(a WHERE b = 1, c = ', ')'],
  ]

  it.each(shapes)('reads %s ... %s nested 150 deep, and finds a fault at its core', (open, close) => {
    expect(parseExpression(nested(open, close, 150)).span.end).toBeGreaterThan(150)
    expect(() => parseExpression(nested(open, close, 150, '$'))).toThrow(/"\$" has no meaning/)
  })

  it('reads a list of 10,000 items', () => {
    expect(parseExpression(`(: ${Array(10_000).fill('1').join(', ')} :)`).items).toHaveLength(10_000)
  })

  it('reads up to the limits, and refuses what is past them', () => {
    expect(parseExpression(nested('f(', ')', LIMITS.nesting - 1)).kind).toBe('apply')
    expect(() => parseExpression(nested('(', ')', 100_000))).toThrow(/nested more than/)
    expect(() => parseExpression('1' + ' + 1'.repeat(LIMITS.chainLength + 1))).toThrow(/chain at most/)
    expect(() => parseExpression('9'.repeat(LIMITS.numeralLength + 1))).toThrow(/digits/)
    expect(() => parseExpression(' '.repeat(LIMITS.fileLength + 1))).toThrow(/at most \d+ characters/)
  })
})
