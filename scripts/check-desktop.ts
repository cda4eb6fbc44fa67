/**
 * Starts an installed desktop application under Playwright, proves a lemma in it, and has a second start open another
 * file. It takes the path that a user starts, and any arguments for it.
 */
import { execFile } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { _electron as electron, expect as impatient } from '@playwright/test'

const expect = impatient.configure({ timeout: 60_000 })
const [executablePath, args] = [resolve(process.argv[2]), process.argv.slice(3)]
const folder = mkdtempSync(join(tmpdir(), 'entail desktop '))
const env = { ...process.env, ENTAIL_HOME: join(folder, 'home') }

/** Writes a theory, and names it as the system does: a Linux desktop passes URLs. */
function theoryFile(name: string, body: string): string {
  const path = join(folder, `${name}.pvs`)
  writeFileSync(path, `${name}: THEORY\nBEGIN\n  ${body}\nEND ${name}\n`)
  return process.platform === 'linux' ? pathToFileURL(path).href : path
}

const first = theoryFile('smoke', 'half(n: posnat): real = 1 / (n + n - 1)\n  doubled: LEMMA 2 + 2 = 4')
// Without `chromiumSandbox`, Playwright adds a `--no-sandbox` that no user passes.
const application = await electron.launch({ executablePath, args: [...args, first], env, chromiumSandbox: true })
try {
  const window = await application.firstWindow()
  // Only the engine, with its prelude, in its worker thread, can know of this TCC.
  await expect(window.getByText('half_TCC1').first()).toBeAttached()
  expect(await application.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible())).toBe(true)
  expect(await window.evaluate("typeof require + ' ' + typeof process")).toBe('undefined undefined')

  await window.getByRole('region', { name: 'Editor' }).getByRole('button', { name: 'Prove doubled' }).click()
  await window.getByRole('textbox', { name: 'Prover command' }).pressSequentially('(assert)\n', { delay: 50 })
  await expect(window.getByText('Q.E.D.').first()).toBeVisible()

  await promisify(execFile)(executablePath, [...args, theoryFile('second', 'c: nat')], { env })
  await expect(window.getByRole('textbox', { name: 'second.pvs' })).toBeVisible()
} finally {
  await application.close()
}
