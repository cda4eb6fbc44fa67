import { expect, test } from './support/test'
import { LOGIC, LOGIC_PROOFS } from './support/theories'

test('a saved proof becomes a ProofLite script, whose faults are shown as it is edited', async ({ ide }) => {
  await ide.start({ 'logic.pvs': LOGIC, 'logic.prf': LOGIC_PROOFS })
  await ide.clickOn('LEMMA (p OR')
  await ide.mx('insert-prooflite-script')
  await expect(ide.editor).toContainText('%|- both : PROOF')
  await expect(ide.editor.locator('.tok-keyword', { hasText: 'QED' })).toBeVisible()
  await ide.replace('split', 'splat')
  await expect(ide.editor.locator('.cm-lintRange-warning')).toHaveText('splat')
})
