import { expect, test } from './support/test'
import { proofFile, theory } from './support/theories'

const MANY = Array.from({ length: 30 }, (_, i) => `h(${i})`).join(' AND ')
const CLICKS = theory(
  'clicks',
  `
  h: [nat -> bool]
  a, b: nat
  twice(n: nat): nat = 2 * n
  long: LEMMA ${MANY} AND a < b IMPLIES twice(a) < twice(b)`,
)

test('a click acts on what was clicked, keeps what is half typed, and scrolls to the change', async ({ ide, page }) => {
  await ide.start({ 'clicks.pvs': CLICKS })
  await ide.prove('long')
  await ide.type('(hide 9)\n')
  await expect(ide.prompt).toHaveText('(hide 9)')
  await ide.type('(flatten)\n')
  await expect(ide.formulas('Antecedents')).toHaveCount(31)
  const goal = ide.formulas('Consequents')
  await ide.type('(case "a')

  await ide.button('{-1}').click()
  await ide.choose(/^Simplify \(assert -1/)
  await expect(page.getByRole('log', { name: 'Prover messages' })).toContainText('changes nothing')
  await expect(ide.region('Tree and script')).toContainText('1 step')

  await goal.scrollIntoViewIfNeeded()
  await ide.clickOn('twice(b', goal)
  await ide.choose('Expand twice here')
  await expect(goal).toContainText('twice(a) < 2 * b')
  await expect(ide.prompt).toHaveText('(case "a")')

  await ide.button('[-1]').scrollIntoViewIfNeeded()
  await ide.button('[-1]').click()
  await ide.choose('Label…')
  await ide.keys('ArrowUp')
  await expect(ide.prompt).toHaveText('(case "a")')
  await expect(goal).not.toBeInViewport()
  await ide.rule('(expand "twice")')
  await expect(goal).toBeInViewport()

  await ide.button('{1}').click()
  await ide.choose('Simplify the whole sequent')
  await expect(ide.sequent).toContainText('Q.E.D.')
})

test('notices cover no control of a proof, also in a small window', async ({ ide, page }) => {
  await page.setViewportSize({ width: 800, height: 500 })
  await ide.start({ 'clicks.pvs': CLICKS, 'clicks.prf': proofFile('clicks', { long: '("" (grind) nil nil)' }) })
  await ide.expectStatus('long', 'unchecked')
  await ide.button('Step through long').click()
  await ide.expectGoal('long')
  await ide.mx('tc')
  await expect(ide.notices).toContainText('typechecks')
  const [notice, editor] = await Promise.all([ide.notices.boundingBox(), ide.region('Editor').boundingBox()])
  expect(notice!.x + notice!.width).toBeLessThan(editor!.x + editor!.width)
  expect(notice!.y + notice!.height).toBeLessThan(editor!.y + editor!.height)
})

test('what is typed while a proof starts goes to its prompt, and not into the theory', async ({ ide, page }) => {
  await ide.start({ 'clicks.pvs': CLICKS })
  await ide.expectStatus('long', 'untried')
  await ide.clickOn('long:')
  await ide.keys('ControlOrMeta+Enter')
  await page.keyboard.type('(flatten)\n(expand "twice")\n(assert)\n', { delay: 25 })
  await expect(ide.sequent).toContainText('Q.E.D.')
  await expect(ide.button(/^clicks.pvs \(unsaved\)/)).toHaveCount(0)
})
