import { expect, test } from './support/test'
import { LOGIC, LOGIC_PROOFS } from './support/theories'

const FILES = { 'logic.pvs': LOGIC, 'logic.prf': LOGIC_PROOFS }

test('a saved proof is stepped through, with other commands in between', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.button('Step through both').click()
  const script = page.getByRole('textbox', { name: 'Script', exact: true })
  const next = script.locator('.step-next')
  await expect(next).toHaveText('(split)')
  await page.keyboard.press('F10')
  await ide.expectGoal('both.1')
  await expect(next).toHaveText('(flatten)')
  await ide.button('Step back').click()
  await ide.expectGoal('both')

  await ide.clickOn('(flatten)', script)
  await ide.button('Run to the cursor').click()
  await ide.expectGoal('both.1')
  await ide.rule('(label "mine" 1)')
  await ide.mx('step-several')
  await ide.answer('2')
  await ide.expectGoal('both.2')
  await ide.button('Run all steps').click()
  await expect(ide.sequent).toContainText('Q.E.D.')
})

test('scripts are edited, kept side by side, and installed on another formula', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.clickOn('LEMMA (p OR')
  await ide.mx('edit-proof')
  await expect(ide.editor).toContainText('(flatten)')
  await ide.mx('install-proof')
  await ide.pick('again')
  await ide.expectStatus('again', 'proved - complete')

  await ide.editor.fill('("" (prop))')
  await ide.button('More script actions').click()
  await ide.choose('Save as another proof…')
  await ide.answer('short')
  const saved = page.getByLabel('Saved proof')
  await expect(saved.getByRole('option')).toHaveCount(2)
  await expect(saved).toHaveValue('short')
  expect(ide.read('logic.prf')).toContain('(prop)')

  await ide.editor.fill('("" (prop)')
  await ide.button('Save and check').click()
  await expect(ide.region('Editor').getByRole('alert')).toBeVisible()
  await expect(ide.editor).toHaveText('("" (prop)')
})

test('several proofs are open at once, and one is replayed after its theory is edited', async ({ ide }) => {
  await ide.start(FILES)
  await ide.prove('again')
  await ide.rule('(split)')
  await ide.prove('hard')
  await ide.rule('(flatten)')
  await ide.button(/^again/, ide.panel).click()
  await ide.expectGoal('again.1')

  await ide.replace('r OR q', 'p OR r OR q')
  await ide.button('Replay').click()
  await expect(ide.formulas('Consequents')).toContainText('p OR r OR q')
  await ide.expectGoal('again.1')
})
