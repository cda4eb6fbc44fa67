import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { runDesktop } from '../../src-main/hosts/electron/launch'
import { scratchFolder } from '../service/support'

const PACKAGE = { 'node_modules/electron/package.json': '{}' }

function withBinary(script) {
  const binary = 'node_modules/electron/dist/electron'
  const root = scratchFolder({
    ...PACKAGE,
    'node_modules/electron/path.txt': 'electron',
    [binary]: `#!/bin/sh\n${script}`,
  })
  chmodSync(join(root, binary), 0o755)
  return root
}

beforeEach(() => void vi.stubEnv('DISPLAY', ':99'))
afterEach(() => vi.unstubAllEnvs())

describe('starting the desktop window', () => {
  it('says why not where the binary cannot be had', async () => {
    const root = scratchFolder({
      'node_modules/electron/package.json': '{ "engines": { "node": ">= 100.2.0" } }',
      'node_modules/electron/install.js': 'throw new TypeError("fetch failed")',
    })
    expect(await runDesktop(root, {})).toMatch(
      /^Electron's binary could not be downloaded \(TypeError: fetch failed; .* Node.js 100.2.0 or later/,
    )
  })

  it.runIf(process.platform === 'linux')('says why not where there is no display', async () => {
    vi.stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '')
    expect(await runDesktop(withBinary('exit 0'), {})).toBe('there is no display')
  })

  it.skipIf(process.platform === 'win32')('hands the binary the context, and notices when it fails', async () => {
    const root = withBinary('echo "$2" > "$1/seen"')
    expect(await runDesktop(root, { folder: join(root, 'a b') })).toBeUndefined()
    expect(readFileSync(join(root, 'seen'), 'utf8')).toBe(`${join(root, 'a b')}\n`)
    expect(await runDesktop(withBinary('exit 5'), {})).toBe('Electron stopped at once (5)')
  })
})
