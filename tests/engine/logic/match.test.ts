import { describe, expect, it } from 'vitest'
import { operandsOf } from '../../../src-main/engine/logic/build'
import { Matcher } from '../../../src-main/engine/logic/match'
import { printTerm, printType } from '../../../src-main/engine/logic/printer'
import { proofAfter } from '../prover'

const { scope } = proofAfter('p', [], 'N: [real -> bool]').root.goal
const term = (text: string) => scope.checkTerm(text).value

/** Matches the body of a FORALL, and shows the values of its variables. */
function match(pattern: string, text: string) {
  const { variables, body } = term(pattern) as never as { variables; body }
  const matcher = new Matcher(variables)
  const found = matcher.match(body, term(text))
  return found && variables.map((variable) => printTerm(matcher.complete(found)!.get(variable)!)).join('; ')
}

describe('a pattern', () => {
  it.each([
    ['FORALL (x, y: T): R(x, f(y))', 'R(g(a), f(b))', 'g(a); b'],
    ['FORALL (x: [T, T]): R(x)', 'R(a, b)', '(a, b)'],
    ['FORALL (x: real): N(-x)', 'N(-3)', '3'],
    ['FORALL (x: real, y: nzreal): N(x / y)', 'N(2/3)', '2; 3'],
    ['FORALL (i: nat): N(i + 1)', 'N(5)', '4'],
    ['FORALL (h: [T -> bool]): EXISTS (x: T): h(x)', 'EXISTS (y: T): R(y, a)', 'LAMBDA (y: T): R(y, a)'],
    ['FORALL (h: [T -> bool]): EXISTS (x: T): h(x)', 'EXISTS (y: T): P(y)', 'P'],
    ['FORALL (x, y, z: bool): x AND y AND z', '(p AND q) AND r', 'p; q; r'],
  ])('%s matches %s', (pattern, text, values) => expect(match(pattern, text)).toBe(values))

  it.each([
    ['a variable with two values', 'FORALL (x: T): R(x, x)', 'R(a, b)'],
    ['a value with a bound variable', 'FORALL (z: T): EXISTS (x: T): R(x, z)', 'EXISTS (y: T): R(y, y)'],
    ['a value of another type', 'FORALL (x, y: T): x = y', 'm = n'],
    ['a binder over another type', 'FORALL (z: real): EXISTS (i: nat): i > z', 'EXISTS (i: int): i > 0'],
  ])('does not match %s', (_, pattern, text) => expect(match(pattern, text)).toBeUndefined())

  it('finds the actuals of a generic lemma', () => {
    const [{ decl }] = scope.resolve('append_null').value as never as { decl }[]
    const matcher = new Matcher(decl.statement.variables, decl.formals)
    const found = matcher.match(operandsOf(decl.statement.body, '=')![0], term('append[nat](cons(n, null), null)'))
    expect(matcher.actuals(matcher.complete(found!)!).map((type) => printType(type as never))).toEqual(['nat'])
  })
})
