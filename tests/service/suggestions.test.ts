import { describe, expect, it } from 'vitest'
import { openContext } from './support'

const SQUARES = `squares: THEORY
BEGIN
  x, y: VAR real
  a, b: real
  sq2(x): real = x * x
  ; ++(x, y): real = x + y + 1
  sq2_neg: LEMMA sq2(-x) = sq2(x)
  size_product: LEMMA abs(x * y) = abs(x) * abs(y)
  size_square: LEMMA abs(x * x) = x * x
  size_sum: LEMMA abs(x + y) <= abs(x) + abs(y)
  goal: LEMMA sq2(-a) + sq2(-b) + (LET c = sq2(1) IN sq2(c)) = (a ++ 1) ++ (b ++ 2)
END squares
`

const squash = (text) => text.replace(/\s+/g, ' ')

describe('a click on a term', () => {
  /** The formula after the command of that title, for a click at the `|`. */
  async function after(marked, title) {
    const { ask, step, latest } = await (await openContext({ 'squares.pvs': SQUARES })).prove('squares', 'goal')
    const { text } = await ask('proof/sequent', { node: 0, width: 200 }).then(({ consequents }) => consequents[0])
    const offset = text.indexOf(marked.replace('|', '')) + marked.indexOf('|')
    const { command } = (await ask('proof/suggest', { formula: 1, offset })).find((one) => one.title === title)
    await step(command.replace(/^(\(expand .*)\)$/, '$1 :assert? none)'))
    return squash(latest().current.consequents[0].text)
  }

  it('expands that occurrence alone, also under LET and between operands', async () => {
    expect(await after('|sq2(-b)', 'Expand sq2 here')).toMatch(/^sq2\(-a\) \+ \(?-b \* -b.* sq2\(1\) IN sq2\(c\)/)
    expect(await after('|sq2(1)', 'Expand sq2 here')).toContain('1 * 1 IN sq2(c)')
    expect(await after('a |++ 1', 'Expand ++ here')).toContain('a + 1 + 1 ++ (b ++ 2)')
  })

  it('rewrites that instance, and not the first', async () => {
    expect(await after('|sq2(-b)', 'Rewrite with sq2_neg')).toMatch(/^sq2\(-a\) \+ sq2\(b\)/)
  })
})

it('lemmas are found by patterns, in which a variable stands for one term', async () => {
  const { ask } = await (await openContext({ 'squares.pvs': SQUARES })).prove('squares', 'goal')
  const found = async (query) =>
    (await ask('proof/lemmas', { query })).filter(({ theory }) => theory === 'squares').map(({ name }) => name)
  expect(await found('abs(_ * _)')).toEqual(['size_square', 'size_product'])
  expect(await found('abs(u*v)')).toEqual(['size_square', 'size_product'])
  expect(await found('abs(x * x)')).toEqual(['size_square'])
  expect(await found('abs(_) ≤ _')).toEqual(['size_sum'])
  expect(await found('abs(_ * _), prod')).toEqual(['size_product'])
  expect(await found('sq2(_ +')).toEqual(['sq2_neg'])
  expect(await found('abz(_)')).toEqual([])
})
