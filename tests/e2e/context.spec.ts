import { join } from 'node:path'
import { expect, test } from './support/test'
import { DOUBLING, theory, USES, USES_PROOFS } from './support/theories'

test('a context is proved, and an incomplete proof leads to what it rests on', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING, 'uses.pvs': USES, 'uses.prf': USES_PROOFS })
  const view = ide.region('Editor')
  await ide.mx('tc')
  await expect(ide.notices).toContainText('doubling.pvs typechecks: 1 TCC')
  await ide.mx('tccs')
  await expect(view.getByRole('article', { name: 'half_TCC1' })).toContainText('line 5')
  await ide.mx('ppe')
  await expect(ide.editor).toContainText('half_TCC1: OBLIGATION')

  await ide.open('uses.pvs')
  await ide.mx('prove-importchain')
  await expect(ide.panel).toContainText(/\d of 3 formulas proved/)
  await ide.mx('spi')
  await expect(ide.region('Status of the import chain of uses')).toContainText('3 formulas in 2 theories')
  await ide.button('Why?', view).click()
  const remaining = page.getByRole('list', { name: 'What remains to be proved' })
  await expect(remaining.getByRole('listitem')).toContainText(['uses.four', 'doubling.double_grows'])
  await ide.button('doubling.double_grows', remaining).click()
  await expect(ide.editor).toHaveAccessibleName('doubling.pvs')
  await ide.mx('pr')
  await ide.rule('(grind)')
  await ide.expectStatus('four', 'proved - complete')

  await ide.mx('x-theory-hierarchy')
  await expect(view.getByRole('img', { name: '2 theories and 1 import' })).toBeVisible()
})

test('the prover commands and the prelude can be searched', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING })
  await ide.mx('x-prover-commands')
  await page.getByRole('searchbox').fill('lift-if')
  await expect(page.getByRole('article').first()).toContainText('(lift-if')
  await ide.mx('view-prelude-theory')
  await page.getByRole('searchbox', { name: 'Search Prelude' }).fill('nat_induction')
  await ide.button(/^nat_induction/).click()
  await expect(ide.editor).toContainText('nat_induction')
})

test('libraries are set up in the settings, and contexts are changed', async ({ ide, page }) => {
  ide.write('../libraries/arithmetic/doubling.pvs', DOUBLING)
  ide.write('../extras/seven.pvs', theory('seven', '\n  week: nat = 7'))
  await ide.start({ 'uses.pvs': theory('uses', '\n  IMPORTING arithmetic@doubling\n  fortnight: int = double(week)') })
  await ide.button(/^\d problems?$/).click()
  await expect(ide.panel).toContainText('arithmetic')

  await ide.button('Settings').click()
  await ide.button('Add…', page.getByRole('group', { name: 'Library folders' })).click()
  await ide.answer(join(ide.root, 'libraries'))
  await expect(ide.panel).toContainText('week')
  await ide.mx('load-prelude-library')
  await ide.answer(join(ide.root, 'extras'))
  await expect(ide.button('No problems')).toBeVisible()

  await ide.mx('cc')
  await expect(ide.dialog.getByRole('textbox')).toHaveValue(ide.folder)
  await ide.button('Parent folder').click()
  await ide.button(/^extras/, ide.dialog).click()
  await expect(ide.dialog).toContainText('1 PVS file here')
  await ide.button('Choose this folder').click()
  await expect(ide.editor).toHaveAccessibleName('seven.pvs')
  await ide.mx('open-recent')
  await ide.pick('course')
  await expect(ide.editor).toHaveAccessibleName('uses.pvs')
})
