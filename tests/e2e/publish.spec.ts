import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from './support/test'
import { LOGIC, LOGIC_PROOFS } from './support/theories'

test('a file is formatted and exported, and the site works from disk', async ({ ide, page }) => {
  await ide.start({
    'logic.pvs': LOGIC.replace('p, q, r: bool', 'p,q ,r:bool % <img src=x>'),
    'logic.prf': LOGIC_PROOFS,
  })
  await ide.mx('prettyprint-theory')
  await expect(ide.editor).toContainText('p, q, r: bool')
  const download = page.waitForEvent('download')
  await ide.mx('latex-theory')
  expect((await download).suggestedFilename()).toBe('logic.tex')
  await ide.mx('html-pvs-files')
  await ide.answer(join(ide.root, 'site'))
  await expect(ide.notices).toContainText('The site starts at')

  const site = await page.context().newPage()
  await site.goto(pathToFileURL(join(ide.root, 'site', 'index.html')).href)
  await site.getByRole('table').getByRole('link', { name: 'logic' }).click()
  await expect(site.locator('pre')).toContainText('p, q, r: bool % <img src=x>')
  await site.getByRole('link', { name: 'proved - complete' }).first().click()
  await expect(site.locator('.sequent:visible')).toHaveCount(0)
  await site.getByText('(split)').first().click()
  await expect(site.locator('.sequent:visible')).toContainText('p OR q IMPLIES q OR p')
})
