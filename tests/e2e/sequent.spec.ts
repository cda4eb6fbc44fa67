import { expect, test } from './support/test'
import { DOUBLING, theory } from './support/theories'

test('the sequent shows what changed, the types of terms, and the commands that apply', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING })
  await ide.prove('double_grows')
  await ide.button('{1}').click()
  await ide.choose(/\(sk/)
  await expect(ide.formulas('Consequents')).toHaveText(/double\(n!?1?\) >= n/)
  await ide.sequent.getByText('1 skolem constant').click()
  await expect(ide.sequent.getByRole('list', { name: 'Skolem constants' })).toContainText(': nat')

  await ide.hoverOn('double', ide.formulas('Consequents'))
  await expect(page.getByRole('tooltip')).toHaveText(/double: \[.*int -> int\]/)
  await ide.clickOn('double', ide.formulas('Consequents'))
  await ide.choose(/\(expand "double"/)
  await expect(page.getByRole('log', { name: 'Prover messages' })).toContainText('(expand "double"')
  await expect(ide.formulas('Consequents')).not.toContainText('double')
  const changed = (await ide.sequent.locator('mark').allTextContents()).join('')
  expect(changed).toContain('n')
  expect(changed).not.toContain('>=')

  await ide.rule('(hide 1)')
  await ide.mx('show-hidden-formulas')
  await ide.formulas('Hidden formulas').getByRole('button').click()
  await ide.choose('Reveal')
  await expect(ide.formulas('Consequents')).toHaveCount(1)
})

test('the prompt completes, explains, remembers, and gives a wrong command back', async ({ ide, page }) => {
  await ide.start({ 'doubling.pvs': DOUBLING })
  await ide.prove('double_grows')
  const firstOffer = page.getByRole('option').first()
  await page.keyboard.type('(expan')
  await expect(firstOffer).toContainText('expand')
  await page.keyboard.press('Tab')
  await page.keyboard.type(' "doub')
  await expect(page.getByRole('note', { name: 'Signature' })).toContainText('fnum')
  await expect(firstOffer).toContainText('double')
  await page.keyboard.press('Tab')
  await page.keyboard.type('" :occ')
  await expect(firstOffer).toContainText(':occurrence')
  await page.keyboard.press('Tab')
  await page.keyboard.type(' 1)')
  await expect(ide.prompt).toHaveText('(expand "double" :occurrence 1)')
  await expect(ide.prompt.locator('.cm-matchingBracket')).toHaveCount(2)

  await ide.rule('(skolem!)', '(hide 7)')
  await expect(ide.panel.getByRole('alert')).toContainText('7')
  await expect(ide.prompt).toHaveText('(hide 7)')
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('ArrowUp')
  await expect(ide.prompt).toHaveText('(skolem!)')

  await ide.button('Find lemmas').click()
  await ide.pick('abs')
  await expect(ide.prompt).toHaveText(/^\(lemma ".*abs.*"\)$/)
  await page.keyboard.press('Enter')
  await expect(ide.formulas('Antecedents')).toContainText('abs')

  await ide.rule('(quit)')
  await ide.button('Save', ide.dialog).click()
  await ide.expectStatus('double_grows', 'unfinished')
})

test('a long command is interrupted, and the tree can be used meanwhile', async ({ ide, page }) => {
  const slow = `
  fib(n: nat): RECURSIVE nat = IF n < 2 THEN n ELSE fib(n - 1) + fib(n - 2) ENDIF MEASURE n
  p: bool
  large: LEMMA p IMPLIES fib(90) > 0`
  await ide.start({ 'slow.pvs': theory('slow', slow) })
  await ide.prove('large')
  await ide.rule('(flatten)')
  await page.keyboard.insertText('(eval-formula 1)')
  await page.keyboard.press('Enter')
  await expect(ide.sequent).toHaveAttribute('aria-busy', 'true')
  await ide.tree.press('ArrowUp')
  await expect(ide.formulas('Consequents')).toContainText('p IMPLIES')
  await ide.button('Back to current goal').click()
  await ide.button('Interrupt', ide.panel).click()
  await expect(ide.panel).toContainText('Interrupted')
  await expect(ide.formulas('Antecedents')).toHaveText(['{-1} p'])
})
