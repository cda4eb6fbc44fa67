import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { Client } from '../../scripts/service-client'
import { uriOf } from '../../src-main/service/uris'
import { installedPath } from '../../src-main/workspace/installation'
import { LOGIC, scratchFolder } from '../service/support'

it('entail lsp serves an editor that knows only LSP, and ends when it is told to', async () => {
  const folder = scratchFolder({ 'logic.pvs': LOGIC })
  const env = { ...process.env, ENTAIL_HOME: join(folder, '.home') }
  const child = spawn(process.execPath, [installedPath('dist', 'entail.cjs'), 'lsp', '--stdio'], { env })
  onTestFinished(() => void child.kill())
  const client = new Client(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin))

  const { capabilities } = await client.connection.sendRequest('initialize', { capabilities: {} })
  expect(capabilities.hoverProvider).toBe(true)
  const uri = uriOf(join(folder, 'logic.pvs'))
  expect(await client.type(uri, LOGIC.replace('2 * n', 'TRUE'))).toMatchObject([{ severity: 1 }])
  await client.type(uri, LOGIC)
  await client.hear(
    'textDocument/publishDiagnostics',
    ({ version, diagnostics }) => version === 2 && diagnostics.some(({ message }) => message.startsWith('ratio_TCC1')),
  )

  await client.connection.sendRequest('shutdown')
  await client.connection.sendNotification('exit')
  expect((await once(child, 'exit'))[0]).toBe(0)
})
