import { expect, test } from './support/test'

const GREETER = `greeter: THEORY
BEGIN
  main: void = LET name = query_line("Who is there?") IN println("Hello, " + name)
END greeter
`

test('a model is run in the console, asks for input and consent, and can be interrupted', async ({ ide, page }) => {
  await ide.start({ 'greeter.pvs': GREETER })
  await ide.mx('pvsio')
  const [log, prompt] = [
    page.getByRole('log', { name: 'Console output' }),
    page.getByRole('textbox', { name: 'Statement' }),
  ]
  const type = async (text: string) => {
    await page.keyboard.insertText(text)
    await page.keyboard.press('Enter')
  }
  const run = async (text: string) => {
    await expect(ide.button('Reset')).toBeVisible()
    await expect(prompt).toBeFocused()
    await type(text)
  }
  await run('main')
  await expect(page.getByRole('textbox', { name: 'Input for the program' })).toBeFocused()
  await type('<b>Ada</b>')
  await expect(log).toContainText('Hello, <b>Ada</b>')

  await run('fexists("../home")')
  await ide.button('Allow').click()
  await expect(log).toContainText('TRUE')

  await run('while(TRUE, println("again" + "!"))')
  await expect(log).toContainText('again!')
  await ide.button('Interrupt', ide.panel).click()
  await expect(log).toContainText('Interrupted.')
})
