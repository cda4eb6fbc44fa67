import { readFileSync } from 'node:fs'
import type { Ide } from './support/ide'
import { expect, test } from './support/test'
import { LOGIC, proofFile, theory } from './support/theories'
import { clickGoal, drawnGoals, expectColours, findGoal } from './support/tree'

async function exported(ide: Ide, command: string) {
  const download = ide.page.waitForEvent('download')
  await ide.mx(command)
  return readFileSync(await (await download).path())
}

test('the tree shows, compares, folds and exports goals, and goes or undoes to one', async ({ ide, page }) => {
  await ide.start({ 'logic.pvs': LOGIC })
  await ide.prove('hard')
  await ide.rule('(flatten)')
  const before = await findGoal(ide, '(flatten)')
  await ide.rule('(split)')
  await expectColours(ide, 'brown', 'brown', 'purple', 'black', 'black')
  expect(await findGoal(ide, '(flatten)')).toMatchObject({ x: before.x, y: before.y })

  await clickGoal(ide, 'hard.2')
  await expect(ide.formulas('Consequents')).toContainText('r OR p')
  await ide.button('Compare').click()
  await expect(ide.formulas('Consequents')).toHaveText([/r OR p/, /q OR r/])
  await expect(ide.formulas('Antecedents').locator('mark')).toHaveCount(0)
  await expect(ide.formulas('Consequents').locator('mark').first()).toBeVisible()

  await clickGoal(ide, 'hard.3', { clickCount: 2 })
  await expectColours(ide, 'brown', 'brown', 'black', 'black', 'purple')
  await ide.rule('(case "1 < 2")', '(flatten)', '(assert)')
  await ide.button('Fold finished branches').click()
  await findGoal(ide, '+ 3 steps')
  await clickGoal(ide, '+ 3 steps', { clickCount: 2 })
  await findGoal(ide, '(assert)')

  const svg = (await exported(ide, 'export-tree-svg')).toString()
  const texts = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
        (node) => node.textContent,
      ),
    svg,
  )
  expect(texts).toContain('(case "1 < 2")')
  expect((await exported(ide, 'export-tree-png')).subarray(1, 4).toString()).toBe('PNG')

  await clickGoal(ide, '(split)', { button: 'right' })
  await ide.choose('Undo to here')
  await expectColours(ide, 'brown', 'purple')
})

test('a proof of a thousand steps is followed, fitted and zoomed into', async ({ ide }) => {
  const branches = (depth: number): string =>
    depth === 0
      ? '(assert) nil'
      : `(case "x > ${depth}") (("1" ${branches(depth - 1)} nil) ("2" ${branches(depth - 1)} nil))`
  await ide.start({
    'large.pvs': theory('large', '\n  x: real\n  wide: LEMMA x + 1 > x'),
    'large.prf': proofFile('large', { wide: `("" ${branches(9)} nil)` }),
  })
  await ide.prove('wide')
  await expect(ide.region('Tree and script')).toContainText('1,023 steps')
  expect((await drawnGoals(ide)).length).toBeLessThan(200)
  await ide.button('Fit the whole tree').click()
  await expect.poll(() => drawnGoals(ide)).toEqual([])
  await ide.tree.click()
  await expect.poll(async () => (await drawnGoals(ide)).length).toBeGreaterThan(0)
})
