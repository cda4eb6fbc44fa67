import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { type Locator, type Page } from '@playwright/test'
import { type Server, startServer } from './server'
import { expect } from './expect'

/** The IDE in a browser, on a server and a context of its own, driven as a user would. */
export class Ide {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'entail-')))
  readonly folder = join(this.root, 'course')
  #server?: Server

  constructor(readonly page: Page) {}

  /** Starts on a context with these files; without any, on the first screen. */
  async start(files?: Record<string, string>) {
    for (const [name, text] of Object.entries(files ?? {})) this.write(name, text)
    this.#server = await startServer(join(this.root, 'home'), ...(files ? [this.folder] : []))
    await this.page.goto(this.#server.url)
    await expect(this.editor.or(this.button('Take the tour'))).toBeVisible()
  }

  /** Ends the program and starts it again; with `SIGKILL`, as after a crash. */
  async restart(signal?: NodeJS.Signals) {
    await this.page.goto('about:blank')
    await this.#server!.stop(signal)
    await this.start({})
  }

  /** Ends the program under the page, which stays. */
  async crash() {
    await this.#server!.stop('SIGKILL')
  }

  async dispose() {
    await this.page.goto('about:blank')
    await this.#server?.stop()
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 })
  }

  write(name: string, text: string) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true })
    writeFileSync(join(this.folder, name), text)
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8')
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true })
  }

  get editor() {
    return this.region('Editor').locator('.cm-content:visible')
  }

  get prompt() {
    return this.page.getByRole('textbox', { name: 'Prover command' })
  }

  get sequent() {
    return this.region('Sequent')
  }

  get panel() {
    return this.region('Bottom panel')
  }

  get notices() {
    return this.region('Notices')
  }

  get dialog() {
    return this.page.getByRole('dialog').last()
  }

  get tree() {
    return this.page.getByRole('application', { name: 'Proof tree' })
  }

  formulas(side: 'Antecedents' | 'Consequents' | 'Hidden formulas') {
    return this.sequent.getByRole('list', { name: side }).getByRole('listitem')
  }

  async expectGoal(name: string) {
    await expect(this.panel.getByRole('heading', { level: 2 })).toHaveText(name)
  }

  /** The formula's status, as the list of files shows it. */
  async expectStatus(formula: string, status: string) {
    await expect(this.button(`${status} ${formula}`, this.region('Sidebar'))).toBeVisible()
  }

  /** Types at a brisk human pace, at which completions have time to come. */
  async type(text: string) {
    await this.page.keyboard.type(text, { delay: 70 })
  }

  /** Presses keys that are written as in Emacs: `C-x M-f Enter`. */
  async keys(sequence: string) {
    for (const key of sequence.split(' '))
      await this.page.keyboard.press(key.replace('C-', 'Control+').replace('M-', 'Alt+'), { delay: 30 })
  }

  /** Runs a command by its `M-x` name. */
  async mx(name: string) {
    await this.page.keyboard.press('Alt+x')
    await this.pick(name)
  }

  async pick(query: string) {
    await this.dialog.getByRole('combobox').fill(query)
    await expect(this.dialog.getByRole('option').first()).toContainText(query)
    await this.page.keyboard.press('Enter')
  }

  /** Types the answer to a dialog that asks for text. */
  async answer(text: string) {
    await this.dialog.getByRole('textbox').fill(text)
    await this.page.keyboard.press('Enter')
    await expect(this.page.getByRole('dialog')).toHaveCount(0)
  }

  async choose(item: string | RegExp) {
    await this.page.getByRole('menuitem', { name: item }).first().click()
  }

  async open(file: string) {
    await this.mx('find-pvs-file')
    await this.pick(file)
    await expect(this.editor).toHaveAccessibleName(file)
  }

  async prove(formula: string) {
    await this.button(`Prove ${formula}`, this.region('Editor')).click()
    await expect(this.prompt).toBeFocused()
    await this.idle()
  }

  /** Enters commands at the prompt, waiting for each. */
  async rule(...commands: string[]) {
    for (const command of commands) {
      await this.prompt.focus()
      await this.page.keyboard.press('ControlOrMeta+a')
      await this.page.keyboard.insertText(command)
      await this.page.keyboard.press('Enter')
      await this.idle()
    }
  }

  async idle() {
    await expect(this.sequent).toHaveAttribute('aria-busy', 'false')
  }

  /** The middle of the first character of `text`, where it first stands in `within`. */
  async pointAt(text: string, within = this.editor) {
    await expect(within).toContainText(text)
    return within.evaluate((element, wanted) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
      let offset = element.textContent!.indexOf(wanted)
      let node = walker.nextNode() as Text
      for (; offset >= node.length; node = walker.nextNode() as Text) offset -= node.length
      const range = new Range()
      range.setStart(node, offset)
      range.setEnd(node, offset + 1)
      const { left, top, width, height } = range.getBoundingClientRect()
      return [left + width / 3, top + height / 2] as [number, number]
    }, text)
  }

  /** Clicks at the start of `text`. */
  async clickOn(text: string, within = this.editor) {
    await this.page.mouse.click(...(await this.pointAt(text, within)))
  }

  async hoverOn(text: string, within = this.editor) {
    await this.page.mouse.move(...(await this.pointAt(text, within)), { steps: 2 })
  }

  /** Replaces text on one line of the editor, by typing. */
  async replace(text: string, replacement: string, within = this.editor) {
    await this.clickOn(text, within)
    for (let left = text.length; left > 0; left--) await this.page.keyboard.press('Shift+ArrowRight')
    await this.page.keyboard.insertText(replacement)
  }
}
