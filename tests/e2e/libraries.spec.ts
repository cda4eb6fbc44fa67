import { expect, test } from './support/test'

test('a course’s folder gets its library with one click, and the page removes it again', async ({ ide, page }) => {
  await ide.start({
    'user.pvs': 'user: THEORY\nBEGIN\n  IMPORTING shapes@square\n  four: LEMMA sides = 4\nEND user\n',
    '.entail.json': JSON.stringify({ version: 1, libraries: [{ name: 'shapes', source: '../handout' }] }),
    '../handout/square.pvs': 'square: THEORY\nBEGIN\n  sides: nat = 4\nEND square\n',
  })
  const errors = ide.editor.locator('.cm-lintRange-error')
  await expect(errors.first()).toBeVisible()
  await ide.button('Get it').click()
  await expect(errors).toHaveCount(0)
  await expect(page.getByText('This context needs')).toHaveCount(0)

  await ide.mx('libraries')
  await expect(ide.region('shapes').getByRole('checkbox')).toBeChecked()
  await page.getByRole('textbox', { name: 'Source' }).fill(`${ide.root}/nothing`)
  await ide.button('Add').click()
  await expect(ide.region('Libraries').getByRole('alert')).toContainText('there is no such folder')
  await ide.button('Remove', ide.region('shapes')).click()
  await ide.button('Remove', ide.dialog).click()
  await expect(page.getByText('This context needs shapes')).toBeVisible()
})
