/** Starts an installed desktop application under Playwright, and has it typecheck a theory. Takes the executable's path. */
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { _electron as electron, expect } from '@playwright/test'

const folder = mkdtempSync(join(tmpdir(), 'entail-desktop-'))
const file = join(folder, 'smoke.pvs')
writeFileSync(
  file,
  'smoke: THEORY\nBEGIN\n  half(n: posnat): real = 1 / (n + n - 1)\n  doubled: LEMMA 2 + 2 = 4\nEND smoke\n',
)

const application = await electron.launch({
  executablePath: resolve(process.argv[2]),
  args: [file],
  env: { ...process.env, ENTAIL_HOME: join(folder, 'home') },
})
try {
  const window = await application.firstWindow()
  // Only the engine, with its prelude, in its worker thread, can know of this TCC.
  await expect(window.getByText('half_TCC1').first()).toBeAttached({ timeout: 60_000 })
  expect(await window.evaluate("typeof require + ' ' + typeof process")).toBe('undefined undefined')
} finally {
  await application.close()
}
