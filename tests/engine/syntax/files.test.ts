import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { LIMITS } from '../../../src-main/engine/syntax/limits'
import { Lines } from '../../../src-main/engine/syntax/lines'
import { parseFile } from '../../../src-main/engine/syntax/parse'
import { SAMPLE } from './sample'

const withoutSpans = (tree) =>
  JSON.stringify(tree, (key, value) => (key === 'span' ? undefined : typeof value === 'bigint' ? `${value}` : value))

/** The names that were read and the errors, by line, of a theory whose body starts on line 1. */
function read(...body) {
  const text = `t: THEORY BEGIN\n${body.join('\n')}\nEND t`
  const { units, errors } = parseFile(text)
  return {
    names: units[0].body.map(({ name }) => name?.id).join(' '),
    errors: errors.map(({ span, message }) => `${new Lines(text).positionAt(span.start).line - 1}: ${message}`),
  }
}

describe('a file', () => {
  const { units, errors } = parseFile(SAMPLE)
  const [datatype, theory] = units
  const named = (id) => theory.body.find(({ name }) => name?.id === id)

  it('gives one declaration for each name', () => {
    expect(errors).toEqual([])
    expect(theory.body.map(({ kind }) => kind).join(' ')).toBe(
      'library importing importing theory enumeration type type var var datatype const const const const const const ' +
        'judgement judgement judgement judgement judgement conversion conversion auto-rewrite formula',
    )
  })

  it('has the parts of theories and datatypes', () => {
    expect(theory.formals.map(({ kind }) => kind)).toEqual(['type', 'type', 'type', 'importing', 'const', 'theory'])
    expect(theory).toMatchObject({
      exporting: { names: 'all', with: 'closure' },
      assuming: [{ keyword: 'ASSUMPTION' }],
    })
    expect(datatype.constructors[1]).toMatchObject({ accessors: { length: 3 }, subtype: { id: 'deep' } })
    expect(named('small')).toMatchObject({ nonempty: true, params: [{ name: { id: 'n' } }], containing: { text: '0' } })
    expect(named('down')).toMatchObject({ form: 'recursive', order: { name: { id: '<' } } })
    expect(named('copy').theory.mappings).toMatchObject([{ operator: '::=' }])
    const claims = theory.body.filter(({ kind }) => kind === 'judgement').map(({ claim }) => claim.kind)
    expect(claims).toEqual(['subtype', 'subtype', 'constant', 'constant', 'expression'])
  })

  it.each([
    ['CRLF', SAMPLE.replaceAll('\n', ' % ü\r\n')],
    ['CR', SAMPLE.replaceAll('\n', ' % x\r')],
    ['odd blanks', '\ufeff\f' + SAMPLE.replaceAll(' ', '\u00a0\t\u200b').trim()],
    ['keywords in lower case', SAMPLE.replace(/[A-Z_]{2,}/g, (word) => word.toLowerCase())],
  ])('reads the same with %s', (_, text) => expect(withoutSpans(parseFile(text))).toBe(withoutSpans(parseFile(SAMPLE))))

  it('may hold nothing but comments', () =>
    expect(parseFile('% x\n'.repeat(300_000))).toEqual({ units: [], errors: [] }))
})

describe('recovery', () => {
  it('reports each faulty declaration and keeps the others', () => {
    const { names, errors } = read('a: nat = (1', 'b: nat', 'c(x: nat: nat = 1', 'd: LEMMA b = $', 'e: LEMMA TRUE')
    expect(names).toBe('b e')
    expect(errors.map((error) => error[0])).toEqual(['1', '3', '4'])
  })

  it('blames the declaration that is cut short, not the next', () => {
    expect(read('a: LEMMA p AND', 'f(x: nat): nat = x')).toEqual({
      names: 'f',
      errors: ['1: Expected an expression after AND.'],
    })
  })

  it('asks for a semicolon before the declaration of an operator', () => {
    expect(read('a: nat = 1', '+(x, y): T')).toEqual({ names: '+', errors: [expect.stringMatching(/^2: Put a ';'/)] })
  })

  it('takes no branch of CASES for a declaration', () => {
    const { names, errors } = read('f(l): nat = CASES $ OF', '    null: 0,', '    cons(x, y): 1 ENDCASES', 'g: nat')
    expect([names, errors.length]).toEqual(['g', 1])
  })

  it('skips the whole of a faulty datatype', () => {
    const { names, errors } = read('d: DATATYPE BEGIN', 'a(x): a?', 'b: b?', 'END d', 'g: nat')
    expect([names, errors.length]).toEqual(['g', 1])
  })

  it('names a reserved word that is used as a name', () => {
    expect(read('a: nat', 'law: nat', 'b: nat')).toEqual({
      names: 'a b',
      errors: [expect.stringMatching(/^2: .*reserved/)],
    })
  })

  it.each([
    ['a: THEORY BEGIN END c', "Expected 'END a', but found 'END c'.", 'a b'],
    ['a: THEORY BEGIN x: nat', "Expected 'END a' after this.", 'a b'],
    ['a: THEORY BEGIN END', "Expected the theory's name after END: 'END a'.", 'a b'],
    ['a: THEORY BEGIN ASSUMING x: nat END a', 'This ASSUMING has no ENDASSUMING.', 'a b'],
    ['a: THEORY x: nat END a', "Expected EXPORTING or BEGIN, but found 'x'.", 'b'],
  ])('goes on to the next theory after %s', (text, message, names) => {
    const { units, errors } = parseFile(`${text}\nb: THEORY BEGIN END b`)
    expect(errors.map((error) => error.message)).toEqual([message])
    expect(units.map(({ name }) => name.id).join(' ')).toBe(names)
  })

  it('stops after too many errors', () => {
    expect(read('a: LEMMA $\n'.repeat(5000)).errors).toHaveLength(LIMITS.syntaxErrors + 1)
  })

  it('survives seeded mutations, and loses no text without an error', () => {
    const words = SAMPLE.match(/\w+|\s+|[^]/gu)
    const index = fc.nat(words.length - 1)
    const edit = fc.tuple(
      index,
      fc.nat(3),
      fc.oneof(
        fc.constant(''),
        index.map((i) => words[i]),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
    )
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((all, [at, count, insert]) => all.toSpliced(at, count, insert), words).join('')
      const { units, errors } = parseFile(text)
      for (const { span } of errors) expect(span.start <= span.end && span.end <= text.length).toBe(true)
      if (errors.length === 0 && !text.includes('%'))
        expect(units.at(-1).span.end).toBe(text.replace(/[\s;]+$/, '').length)
    })
    fc.assert(property, { seed: 1, numRuns: 600 })
  })
})
