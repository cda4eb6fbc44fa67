import { expect, test } from './support/test'
import { LOGIC } from './support/theories'
import { drawnGoals, expectColours } from './support/tree'

test('a type error is made and mended, a lemma is proved, and the proof is there after a restart', async ({
  ide,
  page,
}) => {
  await ide.start({ 'logic.pvs': LOGIC })
  await ide.expectStatus('both', 'untried')

  await ide.replace('r IMPLIES r)', '5 IMPLIES r)')
  await expect(ide.editor.locator('.cm-lintRange-error')).toHaveText('5')
  await ide.button('1 problem').click()
  await expect(ide.panel).toContainText(/bool.*logic\.pvs:4:50/s)
  await ide.replace('5', 'r')
  await expect(ide.button('No problems')).toBeVisible()

  await ide.prove('both')
  await expectColours(ide, 'purple')
  await ide.rule('(split)')
  await ide.expectGoal('both.1')
  await expectColours(ide, 'brown', 'purple', 'black')
  await ide.rule('(postpone)')
  await ide.expectGoal('both.2')
  await expectColours(ide, 'brown', 'black', 'purple')
  await ide.rule('(flatten)', '(flatten)')
  await expect(ide.formulas('Antecedents')).toHaveText(['{-1} p OR q'])
  await expectColours(ide, 'brown', 'brown', 'blue', 'purple')
  await ide.rule('(undo)')
  await expect(ide.formulas('Antecedents')).toHaveCount(0)
  await expectColours(ide, 'brown', 'purple', 'blue')
  expect(new Set((await drawnGoals(ide)).map(({ shape }) => shape)).size).toBe(3)

  await ide.prompt.pressSequentially('(prop)')
  await page.keyboard.press('Enter')
  await expect(ide.sequent).toContainText('Q.E.D.')
  await expectColours(ide, 'blue', 'blue', 'blue')

  await ide.restart()
  await ide.expectStatus('both', 'proved - complete')
  await expect(ide.editor).toContainText('proved - complete')
  expect(ide.read('logic.prf')).toContain('(prop)')
})

test('the tour takes a newcomer from the first screen to Q.E.D.', async ({ ide, page }) => {
  await ide.start()
  await expect(page.getByRole('heading', { name: 'Examples' })).toBeVisible()
  await ide.button('Take the tour').click()
  const tour = page.getByRole('complementary', { name: 'Tour' })
  await expect(tour).toContainText('Start a proof')
  await ide.prove('and_commutes')
  await expect(tour).toContainText('(flatten)')
  await ide.rule('(flatten)')
  await expect(tour).toContainText('(split)')
  await ide.button('Type it for me').click()
  await expect(ide.sequent).toContainText('Q.E.D.')
  await ide.button('Finish').click()
  await expect(tour).toBeHidden()
})
