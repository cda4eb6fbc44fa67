import { test as base } from '@playwright/test'
import { expect } from './expect'
import { Ide } from './ide'

export { expect }

/** A test with an IDE, which fails if the page reports any error. */
export const test = base.extend<{ ide: Ide }>({
  async ide({ page }, use, testInfo) {
    const errors: string[] = []
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
    const ide = new Ide(page)
    await use(ide)
    if (testInfo.errors.length > 0) await page.screenshot({ path: testInfo.outputPath('failure.png') })
    await ide.dispose()
    expect(errors).toEqual([])
  },
})
