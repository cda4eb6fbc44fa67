import { expect, test } from './support/test'
import { DOUBLING, theory, USES } from './support/theories'

test('a new theory is typed as it is meant: Enter breaks the line, Tab completes, and symbols convert', async ({
  ide,
  page,
}) => {
  await ide.start({ 'doubling.pvs': DOUBLING })
  await ide.mx('nf')
  await ide.answer('fresh')
  await expect(page.getByText(/^Line 4,/)).toBeVisible()
  await ide.type('n: VAR na')
  await expect(page.getByRole('option').first()).toContainText('nat')
  await ide.type('t\nb: VAR bo')
  await expect(page.getByRole('option').first()).toContainText('bool')
  await ide.keys('Tab Enter')
  await ide.type('l: LEMMA\n\\forall(k: nat): b \\or\nk \\ge nn')
  await expect(ide.button('1 problem')).toBeVisible()
  // The one problem may still be that of a half-typed symbol.
  await expect(async () => {
    await ide.keys('Escape Control+Home F8')
    await expect(page.getByRole('alert')).toContainText('nn is not declared', { timeout: 1000 })
  }).toPass()
  await ide.keys('Delete End Enter')
  await ide.type('c: VAR int')
  await ide.keys('ControlOrMeta+s')
  await expect
    .poll(() => ide.read('fresh.pvs'))
    .toContain('BEGIN\n\n  n: VAR nat\n  b: VAR bool\n  l: LEMMA\n    ∀(k: nat): b ∨\n    k ≥ n\n  c: VAR int\n\nEND')
})

test('the Emacs keys move, kill and yank, and C-g leaves what is open', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING, 'uses.pvs': USES })
  await ide.mx('toggle-emacs-keys')
  await expect(ide.button(/M-x/)).toBeVisible()
  const expectAt = (line: number, column: number) =>
    expect(page.getByText(`Line ${line}, column ${column}`, { exact: true })).toBeVisible()

  await ide.keys('M->')
  await expectAt(8, 1)
  await ide.keys('M-v M-< M-f M-f')
  await expectAt(1, 17)
  await ide.keys('C-n C-n M-m M-f M-f M-b')
  await expectAt(3, 11)
  await ide.keys('C-Space M-f M-f C-w M-b C-y')
  await ide.keys('C-a C-k C-k M-> C-y')

  await ide.keys('Escape x')
  await expect(ide.dialog).toBeVisible()
  await ide.keys('C-g')
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expect(ide.editor).toBeFocused()
  await ide.keys('M-< C-s')
  await ide.type('double(n) ')
  await ide.keys('C-s C-g')
  await expect(page.getByRole('textbox', { name: 'Find' })).toHaveCount(0)
  await expectAt(5, 50)

  // Neither the match that is selected nor the name that a jump leads to is cut by C-x.
  await ide.keys('C-x C-s M-b M-b M-.')
  await expectAt(3, 3)
  await ide.keys('C-x C-s')
  await expect
    .poll(() => ide.read('doubling.pvs'))
    .toBe(`${DOUBLING.replace('  % Twice a number.\n', '')}  % a numberTwice .\n`)
})

test('search results follow the text as it is edited', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING, 'other.pvs': theory('other', '') })
  await ide.expectStatus('double_grows', 'untried')
  await ide.clickOn('ouble(n: int')
  await ide.keys('Shift+F12')
  await expect(ide.region('Sidebar')).toContainText('2 references')
  await ide.clickOn('BEGIN')
  await ide.type('\n')
  await ide.button(/double\(n\) >= n 7$/, ide.region('Sidebar')).click()
  await expect(page.getByText('Line 7, column 40')).toBeVisible()

  await page.getByLabel('Search the context').pressSequentially('half', { delay: 70 })
  await expect(ide.region('Sidebar')).toContainText('1 match')
  await ide.clickOn('BEGIN')
  await ide.type('% half\n')
  await expect(ide.region('Sidebar')).toContainText('2 matches')
  await expect(ide.button(/half\s?\(n: nat.* 7$/, ide.region('Sidebar'))).toBeVisible()
})
