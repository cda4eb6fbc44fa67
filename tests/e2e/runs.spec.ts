import { join } from 'node:path'
import { expect, test } from './support/test'
import { DOUBLING, proofFile, theory, USES, USES_PROOFS } from './support/theories'

test("a library's lemma is replayed from the chain, and counts in the statuses", async ({ ide, page }) => {
  ide.write('../shelf/numbers/doubling.pvs', DOUBLING)
  ide.write('../shelf/numbers/doubling.prf', proofFile('doubling', { double_grows: '("" (grind) nil nil)' }))
  ide.write('../home/settings.json', JSON.stringify({ version: 1, libraryPaths: [join(ide.root, 'shelf')] }))
  await ide.start({ 'uses.pvs': USES.replace('doubling', 'numbers@doubling'), 'uses.prf': USES_PROOFS })
  await ide.mx('prt')
  await ide.button('Why?', ide.panel).click()
  await ide.button('Prove double_grows', page.getByRole('list', { name: 'What remains to be proved' })).click()
  await expect(ide.sequent).toContainText('Q.E.D.')
  await ide.expectStatus('four', 'proved - complete')

  await ide.open('uses.pvs')
  await ide.mx('spi')
  const statuses = ide.region('Status of the import chain of uses')
  await expect(statuses).toContainText('3 formulas in 2 theories: 2 proved - complete')
  await expect(statuses).toContainText('numbers@doubling')
})

test('results follow a repair, and a click stores the steps of an adapted proof', async ({ ide }) => {
  const claims = `
  f: [int -> bool]
  q: bool
  moved: LEMMA q AND (FORALL (n: int): f(n)) IMPLIES f(3)
  early: LEMMA q IMPLIES q OR f(1)`
  await ide.start({
    'claims.pvs': theory('claims', claims),
    'claims.prf': proofFile('claims', {
      moved: '("" (flatten) (("" (inst -1 "3") nil nil)) nil)',
      early: '("" (lemma "gone") (("" (prop) nil nil)) nil)',
    }),
  })
  await ide.mx('prt')
  await expect(ide.panel).toContainText('1 of 2 formulas proved')
  await expect(ide.panel).toContainText('(inst -1 "3")')
  await ide.button('Repair', ide.panel).click()
  await ide.button('Save the repaired proof').click()
  await expect(ide.panel).toContainText('2 of 2 formulas proved')
  await expect(ide.panel).not.toContainText('(inst')

  await expect(ide.panel).toContainText('1 proof needed other steps')
  await ide.button('adapted', ide.region('Editor')).click()
  await expect(ide.notices).toContainText('Stored the steps that ran for early')
  await expect(ide.panel).not.toContainText('other steps')
  await expect(ide.button('adapted')).toHaveCount(0)
})

test("storing one TCC's steps leaves its neighbours proved", async ({ ide }) => {
  await ide.start({
    'parts.pvs': theory('parts', '\n  f(n: nat): real = 1 / (n + 1 - n) + 1 / (n + 2 - n)'),
    'parts.prf': proofFile('parts', {
      f_TCC1: '("" (lemma "gone") (("" (grind) nil nil)) nil)',
      f_TCC2: '("" (grind) nil nil)',
    }),
  })
  await ide.mx('prt')
  await ide.button('Store the steps').click()
  await expect(ide.notices).toContainText('Stored the steps that ran for f_TCC1')
  await ide.mx('tccs')
  await expect(ide.region('Editor').getByRole('article')).toHaveCount(2)
  await ide.mx('tc')
  await expect(ide.notices).toContainText('2 TCCs, none unproved')
})

test('a run says how much there is to do, also when it is cancelled', async ({ ide }) => {
  const slow = `
  quick: LEMMA 1 < 2
  endless: LEMMA FORALL (i, j, k: below(100000)): i + j + k >= 0
  later: LEMMA 2 < 3`
  const scripts = {
    quick: '("" (assert) nil nil)',
    endless: '("" (eval-formula 1) nil nil)',
    later: '("" (assert) nil nil)',
  }
  ide.write('../home/settings.json', JSON.stringify({ version: 1, jobs: 1, timeout: 600, refuteInBackground: false }))
  await ide.start({ 'slow.pvs': theory('slow', slow), 'slow.prf': proofFile('slow', scripts) })
  await ide.mx('prt')
  await expect(ide.panel).toContainText('1 of 3')
  await ide.button('Cancel', ide.panel).click()
  await expect(ide.panel).toContainText('Cancelled after 1 of 3 formulas: 1 proved')
})

test('the evaluator keeps its theory, and a file low in the list leaves the menus in sight', async ({ ide, page }) => {
  const names = Array.from({ length: 40 }, (_, i) => `t${i + 10}`)
  await ide.start(Object.fromEntries(names.map((name, i) => [`${name}.pvs`, theory(name, `\n  c: nat = ${i}`)])))
  await ide.mx('eval')
  await expect(page.getByRole('combobox', { name: 'Theory' })).toContainText('t15')
  await page.getByRole('combobox', { name: 'Theory' }).selectOption('t15')
  await ide.button('t49.pvs', ide.region('Sidebar')).click()
  await expect(ide.editor).toHaveAccessibleName('t49.pvs')
  await expect(ide.button('File')).toBeInViewport({ ratio: 1 })

  await ide.button('Problems').click()
  await ide.button('Evaluate').click()
  await expect(page.getByRole('textbox', { name: 'Expression' })).toBeFocused()
  await page.keyboard.type('c\nc + 1\n', { delay: 25 })
  await expect(page.getByRole('log', { name: 'Values' })).toContainText(/⟹ 5 .*⟹ 6/s)
})
