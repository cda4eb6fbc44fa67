import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect, test } from './support/test'
import { DOUBLING, LOGIC, LOGIC_PROOFS } from './support/theories'

const GUIDE_NAMES =
  `exit-pvs reset-pvs show-current-proof typecheck tc typecheck-prove tcp show-tccs tccs prove pr x-prove xpr
  prove-theory prt status-proof sp status-proof-theory spt status-proof-importchain spi status-proofchain spc
  prettyprint-expanded ppe new-pvs-file nf change-context cc step-proof x-step-proof edit-proof install-proof
  show-hidden-formulas x-prover-commands load-prelude-library`.split(/\s+/)

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze()
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([])
}

test('the palette knows every M-x name of the guides, and the Emacs keys work', async ({ ide, page }) => {
  await ide.start({ 'logic.pvs': LOGIC, 'logic.prf': LOGIC_PROOFS })
  const keys = async (sequence: string) => {
    for (const key of sequence.split(' ')) await page.keyboard.press(key.replace('C-', 'Control+'))
  }
  await page.keyboard.press('F1')
  for (const name of GUIDE_NAMES) {
    await ide.dialog.getByRole('combobox').fill(name)
    await expect(ide.dialog.getByRole('option').first()).toHaveText(new RegExp(`\\s${name}(,|\\s|$)`))
  }
  await ide.pick('toggle-emacs-keys')
  await expect(ide.button(/M-x/)).toBeVisible()

  await keys('C-c C-t')
  await expect(ide.notices).toContainText('logic.pvs typechecks')
  await keys('C-n C-n C-n C-c C-p')
  await ide.expectGoal('both')
  await keys('Tab 1')
  await ide.expectGoal('both.1')
  await keys('Tab P')
  await ide.expectGoal('both.2')
  await keys('Tab f')
  await ide.expectGoal('both.1')
  await keys('Tab f')
  await expect(ide.formulas('Antecedents')).toHaveCount(1)
  await keys('Tab u')
  await expect(ide.formulas('Antecedents')).toHaveCount(0)

  await ide.mx('reset-pvs')
  await expect(ide.notices).toContainText('restarted')
  await ide.expectGoal('both.1')
  await keys('C-x C-c')
  await ide.button('Don’t save').click()
  await expect(page.getByText('Entail has stopped')).toBeVisible()
})

test('pane sizes, open files, the theme and the font size are remembered', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING, 'logic.pvs': LOGIC })
  await ide.open('logic.pvs')
  const splitter = page.getByRole('separator', { name: 'Width of the sidebar' })
  await splitter.hover()
  await page.mouse.down()
  await page.mouse.move(384, 300)
  await page.mouse.up()
  await splitter.press('ArrowRight')
  await expect(splitter).toHaveAttribute('aria-valuenow', '32')
  await page.keyboard.press('F6')
  await expect(ide.region('Sidebar').locator(':focus')).toContainText('logic.pvs')
  await page.keyboard.press('ControlOrMeta+=')
  await ide.button('View').click()
  await page.getByRole('menuitemcheckbox', { name: 'Dark theme' }).click()
  await expect.poll(() => ide.read('../home/settings.json')).toMatch(/"sidebarShare": ?0\.32/)
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')

  await ide.restart()
  await expect(splitter).toHaveAttribute('aria-valuenow', '32')
  await expect(ide.editor).toHaveAccessibleName('logic.pvs')
  await expect(ide.editor).toHaveCSS('font-size', '14px')
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')
})

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme })
    await ide.start()
    await expectAccessible(page)

    await ide.button(/^First steps/).click()
    await expect(ide.editor).toBeVisible()
    await ide.open('sums.pvs')
    await ide.button('Step through odd_sum_is_square').click()
    await ide.button('Run the next step').click()
    await ide.rule('(postpone)', '(skosimp)', '(hide 9)')
    await expectAccessible(page)

    await ide.mx('spt')
    await ide.mx('prt')
    await expect(ide.button('Run again')).toBeVisible()
    await expectAccessible(page)

    await ide.open('sums.pvs')
    await ide.replace('RECURSIVE nat', 'RECURSIVE natt')
    await ide.button(/^\d problems?$/).click()
    await ide.button('Settings').click()
    await expectAccessible(page)
    await page.keyboard.press('F1')
    await expectAccessible(page)
  })
}
