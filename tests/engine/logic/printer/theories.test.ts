import { describe, expect, it } from 'vitest'
import { printDeclaration, printTcc, printTheory } from '../../../../src-main/engine/logic/printer'
import { Lines } from '../../../../src-main/engine/syntax/lines'
import { parseFile } from '../../../../src-main/engine/syntax/parse'
import { check } from '../../support'

const DECLARATIONS = [
  'IMPORTING sets[T]',
  'S: TYPE FROM T',
  'small(n: nat): TYPE = {i: nat | i <= n}',
  'k: VAR nat',
  'gap(x, y: int)(k): nat = IF x > y THEN x - y ELSE k ENDIF',
  'same[U: TYPE](u: U): MACRO U = u',
  'reach(k: nat): INDUCTIVE bool = k = 0 OR reach(k + 1)',
  'JUDGEMENT small(2) SUBTYPE_OF below(9)',
  'bounded: JUDGEMENT gap(x, y: int)(k) HAS_TYPE nonneg_real',
  'CONVERSION reach',
  'AUTO_REWRITE gap!',
  'whole: AXIOM FORALL (t: T): t = t',
]
const TEXT = `t[T: TYPE+, c: T]: THEORY BEGIN ASSUMING one: ASSUMPTION c = c ENDASSUMING
${DECLARATIONS.join('\n')}
down(k): RECURSIVE nat = IF k = 0 THEN 0 ELSE down(k - 1) ENDIF MEASURE k
color: TYPE = {red, green}
END t`

describe('printing a theory', () => {
  const { theory, errors, formula } = check(TEXT)
  const named = (name) => theory.declarations.find((decl) => decl.name === name)

  it('gives each declaration as it was written', () => {
    expect(errors).toEqual([])
    const printed = theory.declarations.map((decl) => printDeclaration(decl))
    expect(DECLARATIONS.filter((text) => !printed.includes(text))).toEqual([])
  })

  it('can leave out a definition', () => {
    expect(printDeclaration(named('down'), { header: true })).toBe('down(k: nat): RECURSIVE nat')
  })

  it('says what raised a TCC, and where', () => {
    const options = { width: 80, positionAt: (offset) => new Lines(TEXT).positionAt(offset), statusOf: () => 'untried' }
    expect(printTcc(formula('gap_TCC1'), options).split('\n')).toEqual([
      '% Subtype TCC generated (at line 6, column 40) for x - y',
      '%   expected type nat',
      '% untried',
      'gap_TCC1: OBLIGATION FORALL (x, y: int): x > y IMPLIES x - y >= 0;',
    ])
  })

  it('shows TCCs and generated declarations in a text that parses', () => {
    const { units, errors } = parseFile(printTheory(theory, { width: 40 }))
    expect(errors).toEqual([])
    expect(units[0].assuming).toHaveLength(1)
    expect(units[0].body.map(({ name }) => name?.id)).toEqual(expect.arrayContaining(['down_TCC2', 'S_pred', 'red?']))
  })
})
