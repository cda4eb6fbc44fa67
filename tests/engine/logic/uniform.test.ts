import { describe, expect, it } from 'vitest'
import { ignoresActual } from '../../../src-main/engine/logic/uniform'
import { replay } from '../../../src-main/engine/proof/replay'
import { readSexp } from '../../../src-main/engine/syntax/sexp'
import { check } from '../support'

const GENERIC = `g[T: TYPE+]: THEORY BEGIN
  l: VAR list[T]
  size(l): RECURSIVE nat = IF null?(l) THEN 0 ELSE LET rest = cdr(l) IN 1 + size(rest) ENDIF MEASURE length(l)
  twice(l): nat = size(append(l, l))
  all?(l): bool = FORALL (x: T): member(x, l)
  through(l): bool = all?(cons(car(l), l))
  any(l): T = epsilon(LAMBDA (x: T): TRUE)
  given(l): T
  others(l): set[T] = {x: T | NOT member(x, l)}
  curried(n: nat)(l): nat = n
  renamed: [list[T] -> bool] = all?
END g`

function proves(statement: string, command: string) {
  const checked = check(`${GENERIC} t: THEORY BEGIN IMPORTING g  l, m: list[nat]  goal: LEMMA ${statement} END t`)
  expect(checked.errors).toEqual([])
  return replay(checked.formula('goal'), readSexp(`("" ${command})`)).proved
}

describe('two instances of a constant', () => {
  it.each(['size', 'twice', 'length', 'reverse'])('agree for %s, which never ranges over the type', (name) => {
    expect(proves(`${name}[nat](l) = ${name}[int](l)`, '(propax)')).toBe(true)
    expect(proves(`l = m IMPLIES ${name}[nat](l) = ${name}[int](m)`, '(flatten) (assert)')).toBe(true)
  })

  it.each(['all?', 'through', 'any', 'given', 'renamed'])('may differ for %s', (name) => {
    expect(proves(`${name}[nat](l) = ${name}[int](l)`, '(decide)')).toBe(false)
  })

  it('are not compared by their actuals alone where the value is a function of the type', () => {
    const { theories } = check(`${GENERIC} t: THEORY BEGIN END t`)
    const verdict = (name: string) =>
      ignoresActual(theories[0].declarations.find((decl) => decl.name === name) as never, 0)
    expect(['size', 'others', 'curried'].map(verdict)).toEqual([true, false, false])
  })
})
