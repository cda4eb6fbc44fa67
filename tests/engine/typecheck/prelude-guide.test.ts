import { describe, expect, it } from 'vitest'
import { printTheory } from '../../../src-main/engine/logic/printer'
import { loadPrelude } from '../../../src-main/engine/typecheck'
import { builtinPrelude, check, preludeUnits } from '../support'

const BODIES = [
  'half(n: even_nat): nat = n / 2',
  'square(x: real): nnreal = x * x  lem: LEMMA FORALL (i: posint): mod(7, i) < abs(-i) ^ 2',
  'first(l: list[nat] | length(l) > 0): nat = nth(reverse(l), 0)',
  'S: finite_set[nat] = add(1, singleton(2))  lem: LEMMA card(union(S, S)) = 2 AND member(1, S)',
  'f: [nat -> nat]  g: [posnat -> int] = f  s: finseq[nat] = (: 1, 2 :)  c: char = "ab"(1)',
  'wrong: nat = emptyset',
]

describe('a prelude that is declared as far as it is used', () => {
  const guided = (onDeclared?: () => void) => loadPrelude(preludeUnits(), { guide: builtinPrelude().guide, onDeclared })

  it.each(BODIES)('gives the same theory, TCCs and errors: %s', (body) => {
    const [eager, lazy] = [builtinPrelude(), guided()].map((prelude) => {
      const { theory, errors } = check(body, prelude)
      return { errors, text: printTheory(theory, { explicit: true }) }
    })
    expect(lazy).toEqual(eager)
  })

  it('leaves most of its theories aside for a small one', () => {
    let declared = 0
    const prelude = guided(() => void declared++)
    expect(check('p: bool  lem: LEMMA p OR NOT p', prelude).errors).toEqual([])
    expect(declared).toBeLessThan(preludeUnits().length / 2)
  })
})
