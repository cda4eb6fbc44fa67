/** `npx tsx tests/e2e/screenshot.ts` makes the README's picture from a built project. */
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { launchOptions } from './support/browser'
import { expect } from './support/expect'
import { Ide } from './support/ide'

const browser = await chromium.launch(launchOptions)
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, reducedMotion: 'reduce' })
const ide = new Ide(page)
try {
  await ide.start()
  await ide.button(/^Lists and trees/).click()
  await expect(ide.editor).toBeVisible()
  await ide.open('insertion_sort.pvs')
  await ide.mx('prt')
  await ide.expectStatus('sort_count', 'proved - complete')
  await ide.button('Step through insert_sorted').click()
  for (let step = 0; step < 14; step++) {
    await ide.button('Run the next step').click()
    await ide.idle()
  }
  await page.mouse.move(0, 0)
  await page.waitForTimeout(500)
  await page.screenshot({ path: join(import.meta.dirname, '../../docs/screenshot.png') })
} finally {
  await ide.dispose()
  await browser.close()
}
