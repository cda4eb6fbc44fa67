import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { LIMITS } from '../../../src-main/engine/syntax/limits'
import { isNil, printSexp, readSexp, readSexpAt, readSexps, sexp } from '../../../src-main/engine/syntax/sexp'
import { SourceError } from '../../../src-main/engine/syntax/tree'

const again = (text) => printSexp(readSexp(text))

describe('reading s-expressions', () => {
  it('compares symbols in lower case and keeps their spelling', () => {
    expect(readSexp('SkoSimp*')).toMatchObject({ kind: 'symbol', name: 'skosimp*', text: 'SkoSimp*', escaped: false })
    expect(readSexp('|sum TCC1|')).toMatchObject({ text: 'sum TCC1', escaped: true })
    expect(readSexp('pvs::a\\ b')).toMatchObject({ text: 'a b' })
    expect(readSexp(':If-Match')).toMatchObject({ kind: 'keyword', name: 'if-match' })
  })

  it('tells numbers from symbols', () => {
    expect(readSexp('(-3 +2 1/3 0.25 - 1+ 1/0)').items).toMatchObject([
      { numerator: -3n, denominator: 1n },
      { numerator: 2n },
      { numerator: 1n, denominator: 3n },
      { numerator: 25n, denominator: 100n },
      { name: '-' },
      { name: '1+' },
      { name: '1/0' },
    ])
  })

  it.each([
    ['(a . (b . (c . nil)))', '(a b c)'],
    ['(a . b)', '(a . b)'],
    ["`(a ,b ,@c #'d 'e)", "`(a ,b ,@c #'d 'e)"],
    ['(a ; rest\r b #| x #| y |# |# c)', '(a b c)'],
    ['("a\\"b\\\\" #\\( #\\space)', '("a\\"b\\\\" #\\( #\\Space)'],
    ['(#1=(a b) #1#)', '((a b) (a b))'],
    ['(#A((2) BASE-CHAR . "ab") #(1 2))', '("ab" (1 2))'],
  ])('reads %s', (text, printed) => expect(again(text)).toBe(printed))

  it('takes nil and the empty list alike', () => {
    expect(readSexps('NIL () t').map(isNil)).toEqual([true, true, false])
  })

  it('gives each form the span of its text', () => {
    const text = ' (a "b") ; c\n(d)'
    const first = readSexpAt(text, 0)
    expect(first.items.map(({ span }) => text.slice(span.start, span.end))).toEqual(['a', '"b"'])
    expect(readSexpAt(text, first.span.end).span).toEqual({ start: 13, end: 16 })
    expect(readSexpAt(text, 16)).toBeUndefined()
  })

  it.each([
    ['(a (b)', /never closed/],
    ['(a))', /closes nothing/],
    ['(a "b)', /string is never closed/],
    ['(a . b c)', /one item must follow/],
    ['#.(delete-file "x")', /#\. is not supported/],
    ['#1=(a #1#)', /no finished form/],
    ['(expand “f”)', /typographic/],
    ['a b', /more follows/],
    ['', /nothing/],
  ])('refuses %s', (text, message) => expect(() => readSexp(text)).toThrow(message))

  it('reads and prints a proof that is 10,000 steps deep', () => {
    const text = '("" (skip) ('.repeat(10_000) + 'nil' + ') nil)'.repeat(10_000)
    expect(again(text)).toBe(text)
    expect(again(printSexp(readSexp(text), { width: 80 }))).toBe(text)
  })

  it('refuses nesting and sharing past the limits', () => {
    expect(() => readSexp('('.repeat(LIMITS.sexpNesting + 1))).toThrow(/nested/)
    const doubling = Array.from({ length: 60 }, (_, i) => `#${i + 1}=(#${i}# #${i}#)`).join(' ')
    expect(() => readSexp(`(#0=(a) ${doubling})`)).toThrow(/too much text/)
  })

  it('reads any text or refuses it with a place', () => {
    const pieces = fc.constantFrom(
      ...'( ( ) ) " | \\ # ; \' ` , @ . : 1 / a A = #| |# #\\ #1= #1#'.split(' '),
      ' ',
      '\n',
    )
    const property = fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      const text = parts.join('')
      let forms
      try {
        forms = readSexps(text)
      } catch (error) {
        return error instanceof SourceError && error.span.start <= text.length
      }
      return forms.every((form) => again(printSexp(form)) === printSexp(form))
    })
    fc.assert(property, { seed: 1, numRuns: 5000 })
  })
})

describe('printing s-expressions', () => {
  it('puts bars around a symbol that would read as something else', () => {
    const symbols = ['a', '12', 'a b', 'x|y', '.'].map((text) => sexp.symbol(text))
    expect(printSexp(sexp.list([...symbols, sexp.symbol('Sum', true)]))).toBe('(a |12| |a b| |x\\|y| |.| |Sum|)')
  })

  it('breaks lists that are too wide', () => {
    expect(printSexp(readSexp('(then (flatten) (split 1))'), { width: 16 })).toBe('(then\n (flatten)\n (split 1))')
  })
})
