import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from './support/test'
import { DOUBLING, LOGIC, LOGIC_PROOFS, USES, USES_PROOFS } from './support/theories'

const FILES = { 'logic.pvs': LOGIC, 'logic.prf': LOGIC_PROOFS }

function recorded(ide, pattern: RegExp) {
  const folder = join(ide.root, 'home', 'recovery')
  const texts = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))
  return expect(() => expect(texts().join()).toMatch(pattern)).toPass()
}

test('the script editor replaces only the proof that it shows, and the history has that', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.clickOn('LEMMA (p OR')
  await ide.mx('edit-proof')
  await expect(ide.editor).toContainText('(flatten)')
  await ide.editor.fill('("" (ground))')

  await ide.mx('prove')
  await ide.button('Prove afresh').click()
  await ide.rule('(prop)')
  const saved = page.getByLabel('Saved proof')
  await expect(saved.getByRole('option')).toHaveCount(2)
  await ide.button('Save and check').click()
  await expect.poll(() => ide.read('logic.prf')).toMatch(/\(ground\)[^]*\(prop\)/)

  await ide.editor.fill('("" (repeat (case "p")))')
  await ide.button('Save and check').click()
  await ide.button('Interrupt the check').click()
  await expect(ide.notices).toContainText('not saved')
  await ide.editor.fill('("" (grind))')
  await ide.button('More script actions').click()
  await ide.choose('Save as another proof…')
  await ide.type('both-2\n')
  await expect(ide.dialog).toContainText('Replace the proof both-2?')
  await ide.button('Cancel', ide.dialog).click()
  await expect(ide.dialog.getByRole('alert')).toContainText('already')
  await ide.button('Cancel', ide.dialog).click()

  await ide.mx('show-history')
  await expect(page.locator('ins').first()).toContainText('(')
  await ide.button('Restore').click()
  await expect.poll(() => ide.read('logic.prf')).toMatch(/\(ground\)[^]*\(prop\)[^]*\(split\)/)
})

test('recovered work is compared with a file that has changed, and a cancel keeps it', async ({ ide, page }) => {
  await ide.start(FILES)
  await ide.clickOn('END')
  await ide.type('% mine\n')
  await ide.prove('hard')
  await ide.rule('(flatten)', '(split)', '(flatten)')
  await recorded(ide, /^(?=.*% mine)(?=.*hard\.2)/s)
  await page.goto('about:blank')
  await ide.crash()
  await ide.start({ 'logic.pvs': LOGIC.replace('  hard', '  theirs: LEMMA TRUE\n  hard') })

  await ide.button('Restore').click()
  await expect(ide.dialog.locator('del')).toContainText('theirs')
  await ide.button('Cancel', ide.dialog).click()
  await ide.button('Restore').click()
  await ide.button('Merge both').click()
  await expect(ide.editor).toContainText(/theirs.*% mine/)
  await ide.expectGoal('hard.2')
  await ide.mx('undo-step')
  await ide.expectGoal('hard.1')

  await ide.replace('q OR r) AND (r', 'q OR r) AND (r OR r')
  await ide.rule('(prop)', '(prop)', '(prop)')
  await expect(ide.sequent).toContainText('Q.E.D.')
  await ide.mx('undo-step')
  await ide.replace('(p OR q)', 'FALSE')
  await ide.rule('(prop)')
  await expect(ide.sequent).toContainText('as it was before the theory changed')
  await expect(ide.sequent).not.toContainText('Q.E.D. ')

  await ide.crash()
  await expect(ide.button('Download logic.pvs')).toBeVisible()
  await ide.clickOn('END')
  await ide.type('lost')
  await expect(ide.editor).not.toContainText('lost')
})

test('the latest recovered text wins, a cancelled proof stays on offer, and a reload keeps a script', async ({
  ide,
  page,
}) => {
  const context = pathToFileURL(ide.folder).href
  const ref = { uri: `${context}/logic.pvs`, theory: 'logic', formula: 'hard' }
  const works = [
    { kind: 'proof', ref, script: '("" (flatten) (repeat (case "p")))' },
    ...['older', 'newer'].map((word) => ({ kind: 'text', uri: ref.uri, text: `% ${word}\n${LOGIC}`, base: LOGIC })),
  ]
  works.forEach((work, i) => ide.write(`../home/recovery/${i}.json`, JSON.stringify({ ...work, context, time: i })))
  await ide.start(FILES)
  await ide.button('Restore').click()
  await expect(ide.editor).toContainText('% newer')
  await expect(ide.sequent).toHaveAttribute('aria-busy', 'true')
  await page.keyboard.press('ControlOrMeta+.')
  await expect(page.getByText('not saved last time: the proof of hard.')).toBeVisible()
  await ide.button('Discard…').click()
  await ide.button('Discard', ide.dialog).click()

  await ide.clickOn('LEMMA (p OR')
  await ide.mx('edit-proof')
  await expect(ide.editor).toContainText('(flatten)')
  await ide.editor.fill('("" (half')
  await ide.open('logic.pvs')
  await ide.clickOn('END')
  await ide.type('% last')
  await page.reload()
  await ide.button('Restore').click()
  await expect(ide.editor).toHaveText('("" (half')
  await ide.open('logic.pvs')
  await expect(ide.editor).toContainText('% last')
  await ide.mx('show-history')
  await page.getByLabel('Filter').fill('hard')
  await expect(ide.region('The chosen version')).toContainText('(repeat (case "p"))')

  const chooser = page.waitForEvent('filechooser')
  await ide.mx('undump-pvs-files')
  await (
    await chooser
  ).setFiles({ name: 'a.dmp', mimeType: 'text/plain', buffer: Buffer.from('$$$a.pvs\n% Größe\n', 'latin1') })
  await expect(() => expect(ide.read('a.pvs')).toBe('% Größe')).toPass()
})

test('a rename is previewed and replayed, and one undo takes it back in every file', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING, 'uses.pvs': USES, 'uses.prf': USES_PROOFS })
  await ide.expectStatus('double_grows', 'untried')
  await ide.open('uses.pvs')
  await ide.button('Prove four', ide.region('Editor')).click()
  await expect(ide.sequent).toContainText('Q.E.D.')
  await ide.open('doubling.pvs')
  await ide.clickOn('END')
  await ide.type('% typed\n')
  await ide.clickOn('ouble_grows')
  await page.keyboard.press('F2')
  await ide.type('grows')
  await expect(ide.dialog.locator('ins').last()).toContainText('(lemma "grows")')
  await page.keyboard.press('Enter')
  await expect(ide.notices).toContainText('All that was proved still is')

  await page.keyboard.press('ControlOrMeta+z')
  await expect(ide.notices).toContainText('double_grows has its name back')
  expect(ide.read('uses.prf')).toBe(USES_PROOFS)
  await expect(ide.editor).toContainText(/double_grows.*% typed/)
  await page.keyboard.press('ControlOrMeta+z')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(ide.editor).toContainText('double_grows')
  await expect(ide.editor).not.toContainText('% typed')

  await ide.open('uses.pvs')
  await ide.clickOn('LEMMA')
  await ide.mx('edit-proof')
  await ide.open('uses.pvs')
  await ide.mx('rename-pvs-file')
  await ide.answer('users')
  await expect(ide.editor).toHaveAccessibleName('users.pvs')
  await ide.expectStatus('four', 'proved - incomplete')
  await expect(ide.sequent).toContainText('Q.E.D.')
  await ide.button('Proofs: four').click()
  await expect(ide.editor).toContainText('double_grows')

  await ide.open('users.pvs')
  await ide.clickOn('END')
  await ide.type('% unsaved\n')
  await ide.mx('delete-pvs-file')
  await ide.button('Delete', ide.dialog).click()
  await ide.button('Show the history').click()
  await ide.button('Restore').click()
  await expect(ide.editor).toContainText('% unsaved')
  await ide.expectStatus('four', 'proved - incomplete')
})
