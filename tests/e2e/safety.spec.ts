import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/test'
import { LOGIC, LOGIC_PROOFS, theory } from './support/theories'

const textsUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
    .join()

test('unsaved text and a proof in progress are offered after a crash', async ({ ide }) => {
  await ide.start({ 'logic.pvs': LOGIC })
  await ide.replace('bool', 'bool % not saved')
  await ide.prove('hard')
  await ide.rule('(flatten)', '(split)')
  await expect(() => expect(textsUnder(join(ide.root, 'home'))).toMatch(/^(?=.*% not saved)(?=.*\(split\))/s)).toPass()

  await ide.restart('SIGKILL')
  await expect(ide.editor).not.toContainText('% not saved')
  await ide.button('Restore').click()
  await expect(ide.editor).toContainText('% not saved')
  await ide.expectGoal('hard.1')
})

test('a file that another program changes is reloaded, or else both versions are kept', async ({ ide, page }) => {
  await ide.start({ 'logic.pvs': LOGIC })
  await ide.expectStatus('both', 'untried')
  ide.write('logic.pvs', `% first\n${LOGIC}`)
  await expect(ide.editor).toContainText('% first')

  await ide.replace('first', 'mine')
  ide.write('logic.pvs', `% theirs\n${LOGIC}`)
  await ide.button('Compare').click()
  await expect(page.locator('del')).toHaveText('% theirs')
  await expect(page.locator('ins')).toHaveText('% mine')
  await ide.mx('close-tab')
  await ide.button('Keep mine').click()
  await expect(ide.notices).toContainText('is kept as')
  expect(ide.read('logic.pvs')).toContain('% mine')
  expect(textsUnder(ide.folder)).toContain('% theirs')
})

test('a proof that cannot be saved stays open until it can', async ({ ide }) => {
  await ide.start({ 'logic.pvs': LOGIC })
  await ide.prove('both')
  mkdirSync(join(ide.folder, 'logic.prf'))
  await ide.rule('(prop)')
  await expect(ide.panel.getByRole('alert')).toContainText('not saved')
  rmSync(join(ide.folder, 'logic.prf'), { recursive: true })
  await ide.button('Try again').click()
  await ide.expectStatus('both', 'proved - complete')
})

test('the proof of a renamed formula is an orphan that can be attached again', async ({ ide }) => {
  await ide.start({ 'logic.pvs': LOGIC.replace('both', 'renamed'), 'logic.prf': LOGIC_PROOFS })
  await ide.expectStatus('renamed', 'untried')
  await ide.mx('show-orphaned-proofs')
  await ide.button('Attach to…').click()
  await ide.pick('renamed')
  await ide.expectStatus('renamed', 'proved - complete')
})

test('markup in comments and strings stays text', async ({ ide, page }) => {
  const markup = '<img src=x><b>bold</b>'
  await ide.start({
    'marked.pvs': theory('marked', `\n  % ${markup}\n  tag: string = "${markup}"\n  same: LEMMA length(tag) > 99`),
  })
  await ide.expectStatus('same', 'untried')
  await ide.hoverOn('tag) >')
  await expect(page.locator('.cm-tooltip-hover')).toContainText(markup)
  await expect(page.locator('img[src=x], b')).toHaveCount(0)
  await ide.prove('same')
  await ide.rule(`(comment "${markup}")`)
  await expect(ide.sequent).toContainText(markup)
  await expect(page.locator('img[src=x], b')).toHaveCount(0)
})
