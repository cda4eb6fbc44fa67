import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { Client } from '../../scripts/service-client'
import { uriOf } from '../../src-main/service/uris'
import { installedPath } from '../../src-main/workspace/installation'
import { LOGIC, positionOf, scratchFolder, startService } from '../service/support'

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
  await expect(client.connection.sendRequest('workspace/symbol', { query: '' })).rejects.toMatchObject({ code: -32600 })
  await client.connection.sendNotification('exit')
  expect((await once(child, 'exit'))[0]).toBe(0)
})

async function startOn(folder, capabilities) {
  const { client } = startService(scratchFolder(), { forOtherEditor: true })
  const ask = (method, params) => client.connection.sendRequest(method, params)
  await expect(ask('workspace/symbol', { query: '' })).rejects.toMatchObject({ code: -32002 })
  const answer = await ask('initialize', { capabilities, workspaceFolders: [{ uri: uriOf(folder), name: 'root' }] })
  await client.connection.sendNotification('initialized', {})
  return { client, ask, offered: answer.capabilities }
}

it('an editor gets only the forms that it says it takes', async () => {
  const folder = scratchFolder({ 'logic.pvs': LOGIC })
  const place = { textDocument: { uri: uriOf(join(folder, 'logic.pvs')) }, position: positionOf(LOGIC, '|double(n) =') }

  const plain = await startOn(folder, {})
  expect(plain.offered.renameProvider).toBe(true)
  const { contents } = await plain.ask('textDocument/hover', place)
  expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^double: [^`]*Twice[^`]*$/) })
  expect(await plain.ask('textDocument/documentSymbol', place)).toContainEqual(
    expect.objectContaining({ name: 'swap', containerName: 'logic' }),
  )

  const rich = await startOn(folder, {
    workspace: { codeLens: { refreshSupport: true } },
    textDocument: {
      hover: { contentFormat: ['markdown'] },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      rename: { prepareSupport: true },
    },
  })
  await new Promise((resolve) => rich.client.connection.onRequest('workspace/codeLens/refresh', resolve))
  expect(rich.offered.renameProvider).toEqual({ prepareProvider: true })
  expect((await rich.ask('textDocument/hover', place)).contents.kind).toBe('markdown')
  expect(await rich.ask('textDocument/documentSymbol', place)).toHaveLength(1)
})

it("an editor's folders are checked before a file is opened, until it removes them", async () => {
  const folder = scratchFolder({ 'logic.pvs': LOGIC.replace('2 * n', 'TRUE') })
  const { client, ask } = await startOn(folder, {})
  await client.hear('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics[0]?.severity === 1)
  expect(await ask('workspace/symbol', { query: 'swap' })).toHaveLength(1)
  const event = { added: [], removed: [{ uri: uriOf(folder) }] }
  await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event })
  await client.hear('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length === 0)
  expect(await ask('workspace/symbol', { query: 'swap' })).toEqual([])
})
