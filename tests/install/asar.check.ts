import { cpSync, existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { extractAll, listPackage, statFile } from '@electron/asar'
import { build, Platform } from 'electron-builder'
import { expect, it, vi } from 'vitest'
import config from '../../electron.config'
import { installedPath } from '../../src-main/workspace/installation'
import { runBundles } from '../hosts/fake-electron'
import { LOGIC, scratchFolder } from '../service/support'

/** Packages the application around a placeholder for Electron's binary, which has no fuses to set. */
async function buildArchive() {
  const output = scratchFolder({ 'electron/electron': '' })
  const offline = {
    electronDist: join(output, 'electron'),
    electronFuses: null,
    directories: { ...config.directories, output },
  }
  await build({
    projectDir: installedPath(),
    targets: Platform.LINUX.createTarget('dir'),
    config: { ...config, ...offline },
  })
  return join(output, `linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`, 'resources', 'app.asar')
}

/** Node cannot read an archive as Electron does, so a folder of the same name and content takes its place. */
function openInPlace(archive) {
  const content = scratchFolder()
  extractAll(archive, content)
  const unpacked = listPackage(archive, {})
    .map((name) => name.slice(1))
    .filter((name) => statFile(archive, name).unpacked)
  for (const name of unpacked) rmSync(join(content, name), { recursive: true, force: true })
  rmSync(archive)
  cpSync(content, archive, { recursive: true })
}

it('the packaged application serves its pages and proves with its own workers and prelude', async () => {
  const archive = await buildArchive()
  expect(listPackage(archive, {}).filter((name) => /node_modules|\.map$|\.ts$/.test(name))).toEqual([])
  openInPlace(archive)
  expect(existsSync(join(archive, 'dist', 'workers', 'service.cjs'))).toBe(false)

  const folder = scratchFolder({ 'logic.pvs': LOGIC })
  vi.stubEnv('ENTAIL_HOME', join(folder, '.home'))
  const application = await runBundles(archive, [join(folder, 'logic.pvs')])
  expect((await application.fetch('entail://app/index.html')).status).toBe(200)
  const client = application.client()
  const { context, file, examples } = await client.request('app/welcome', {})
  expect(examples.length).toBeGreaterThan(0)
  await client.request('context/open', { location: context })
  const { proof } = await client.request('proof/start', { uri: file, theory: 'logic', formula: 'double_sum' })
  expect((await client.request('proof/step', { proof, command: '(grind)' })).status).toMatch(/^proved/)
  const { counts } = await client.request('batch/prove', { id: 'all', target: { kind: 'context', context } })
  expect(counts.untried).toBe(1)
  const [{ location }] = await client.request('reference/prelude', { context })
  expect(location.uri).toContain('app.asar.unpacked')
})
