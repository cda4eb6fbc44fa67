import { expect, test } from './support/test'
import { proofFile, theory } from './support/theories'

const CLAIMS = theory(
  'claims',
  `
  double(n: int): int = n + n
  wrong: LEMMA FORALL (n: nat): double(n) > n
  right: LEMMA FORALL (n: nat): double(n) >= n
  f: [int -> bool]
  q: bool
  moved: LEMMA q AND (FORALL (n: int): f(n)) IMPLIES f(3)`,
)

test('expressions are evaluated, a false lemma is marked, and a true one is proved on request', async ({
  ide,
  page,
}) => {
  await ide.start({ 'claims.pvs': CLAIMS })
  await expect(ide.editor).toContainText('false for n = 0')

  await ide.mx('eval')
  const values = page.getByRole('log', { name: 'Values' })
  await expect(page.getByRole('textbox', { name: 'Expression' })).toBeFocused()
  await page.keyboard.type('double(2 ^ 70) / 6\n')
  await expect(values).toContainText(`${2n ** 70n}/3`)
  await page.keyboard.type('undeclared\n')
  await expect(values.locator('.bad')).toContainText('undeclared')

  await ide.prove('wrong')
  await ide.mx('refute-goal')
  await expect(ide.panel).toContainText('This goal is false for n = 0')

  await ide.prove('right')
  await ide.button('Try to prove').click()
  await ide.button('Use this proof').click()
  await ide.expectStatus('right', 'proved - complete')
})

test('a proof that no longer replays is repaired, after the change has been shown', async ({ ide }) => {
  const saved = proofFile('claims', { moved: '("" (flatten) (("" (inst -1 "3") nil nil)) nil)' })
  await ide.start({ 'claims.pvs': CLAIMS, 'claims.prf': saved })
  await ide.prove('moved')
  await expect(ide.panel).toContainText('The script fails at (inst -1 "3")')
  await ide.button('Repair…').click()
  await expect(ide.dialog.locator('del')).toContainText('(inst -1 "3")')
  await expect(ide.dialog.locator('ins').first()).toBeVisible()
  expect(ide.read('claims.prf')).toBe(saved)
  await ide.button('Save the repaired proof').click()
  await ide.expectStatus('moved', 'proved - complete')
  await expect(ide.sequent).toContainText('Q.E.D.')
})
