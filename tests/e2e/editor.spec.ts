import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/test'
import { DOUBLING, USES, USES_PROOFS } from './support/theories'

const FILES = { 'doubling.pvs': DOUBLING, 'uses.pvs': USES, 'uses.prf': USES_PROOFS }

test('names lead to their types, declarations and uses', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.expectStatus('double_grows', 'untried')
  await ide.hoverOn('double(n) >=')
  await expect(page.locator('.cm-tooltip-hover')).toContainText('double(n: int): int')

  await expect(ide.editor.locator('.tcc')).toHaveText(/n \+ 1 - n \* n/)
  await ide.hoverOn('1 - n')
  await expect(page.getByRole('article', { name: 'half_TCC1' })).toContainText('/= 0')

  await ide.open('uses.pvs')
  await ide.clickOn('ouble(2)')
  await page.keyboard.press('F12')
  await expect(ide.editor).toHaveAccessibleName('doubling.pvs')
  await expect(page.getByText('Line 4, column 3')).toBeVisible()
  await page.keyboard.press('Shift+F12')
  await expect(ide.region('Sidebar')).toContainText('3 references to double')

  await page.getByLabel('Search the context').fill('twice')
  await ide.button(/Twice a number/).click()
  await expect(page.getByText('Line 3, column 5')).toBeVisible()
  await ide.button('Outline').click()
  await ide.button(/^half/, ide.region('Sidebar')).click()
  await expect(page.getByText('Line 5, column 3')).toBeVisible()

  await ide.mx('fold-all')
  await expect(ide.editor).not.toContainText('double_grows')
  await ide.mx('unfold-all')
  await ide.clickOn('at): real')
  await page.keyboard.press('F12')
  await expect(page.getByText('Read-only')).toBeVisible()
  await expect(ide.editor).toContainText('nat')
})

test('typing has completion and Unicode input, and a rename carries the saved proofs along', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.expectStatus('double_grows', 'untried')
  await ide.clickOn('ouble_grows')
  await page.keyboard.press('F2')
  await ide.answer('never_shrinks')
  await expect(ide.notices).toContainText('Renamed double_grows')
  await expect.poll(() => ide.read('uses.prf')).toContain('"never_shrinks"')

  await ide.open('uses.pvs')
  await ide.clickOn('END')
  await page.keyboard.type('more: LEMMA \\forall (k: nat): k \\ge 0 /\\k <= doubl')
  await page
    .getByRole('option', { name: /^double/ })
    .first()
    .click()
  await page.keyboard.type('(k)\n')
  await expect(ide.button(/^uses.pvs \(unsaved\)/)).toBeVisible()
  await page.keyboard.press('ControlOrMeta+s')
  await expect.poll(() => ide.read('uses.pvs')).toContain('more: LEMMA ∀ (k: nat): k ≥ 0 /\\k <= double(k)')
  await ide.expectStatus('more', 'untried')
})

test('files are made, renamed and deleted, and unsaved text is not dropped unasked', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.mx('nf')
  await ide.dialog.getByRole('textbox').fill('uses')
  await page.keyboard.press('Enter')
  await expect(ide.dialog.getByRole('alert')).toContainText('uses')
  await ide.answer('fresh')
  await expect(ide.editor).toContainText('END fresh')

  await page.keyboard.type('% note\n')
  await ide.button('Close fresh.pvs').click()
  await ide.button('Save', ide.dialog).click()
  await expect.poll(() => ide.read('fresh.pvs')).toContain('% note')

  await ide.button(/^fresh.pvs/, ide.region('Sidebar')).click({ button: 'right' })
  await ide.choose('Rename…')
  await ide.answer('other.pvs')
  await ide.open('other.pvs')
  await ide.mx('delete-pvs-file')
  await ide.button('Delete', ide.dialog).click()
  await expect(ide.button(/^other.pvs/)).toHaveCount(0)
  expect(existsSync(join(ide.folder, 'other.pvs'))).toBe(false)
})
