/** The Language Server Protocol's start, end and document synchronisation. */
import { basename, dirname } from 'node:path'
import { ErrorCodes, ResponseError } from 'vscode-jsonrpc'
import { TextDocumentSyncKind, type InitializeResult, type ServerCapabilities } from 'vscode-languageserver-protocol'
import { z } from 'zod'
import { version } from '../../../package.json'
import { isEditable } from '../context/file-names'
import { OpenDocument } from '../documents'
import { folders, initializeSchema, OtherEditor } from '../other-editor'
import type { Session } from '../session'
import { pathOf } from '../uris'
import { PROVE_COMMAND } from './batch'
import { inDocument, position, text, uri } from './schemas'

const versioned = z.object({ uri, version: z.int() })
const change = z.union([
  z.object({ range: z.object({ start: position, end: position }), text }),
  z.strictObject({ text }),
])

const capabilitiesFor = (editor: OtherEditor | undefined): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: !editor || editor.preparesRenames ? { prepareProvider: true } : true,
  completionProvider: { triggerCharacters: ['`', '@'] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  codeLensProvider: {},
  executeCommandProvider: { commands: [PROVE_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
})

export function addLifecycleHandlers(session: Session): void {
  const { router, service, documents } = session

  router.objection = (method) => {
    if (method === 'exit') return undefined
    if (session.isShutDown) return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.')
    const isEarly = service.forOtherEditor && !session.editor && method !== 'initialize'
    return isEarly ? new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.') : undefined
  }
  router.lspRequest('initialize', initializeSchema, (params): InitializeResult => {
    if (service.forOtherEditor) session.editor = new OtherEditor(session, params)
    return { serverInfo: { name: 'entail', version }, capabilities: capabilitiesFor(session.editor) }
  })
  router.lspNotification('initialized', z.unknown(), () => session.editor?.openRoots())
  const foldersChanged = z.object({ event: z.object({ added: folders, removed: folders }) })
  router.lspNotification('workspace/didChangeWorkspaceFolders', foldersChanged, async ({ event }) => {
    await session.editor?.close(event.removed)
    session.editor?.open(event.added)
  })
  router.lspRequest('shutdown', z.unknown(), async () => {
    session.isShutDown = true
    await Promise.all([...session.contexts.values()].map((context) => session.closeContext(context)))
  })
  router.lspNotification('exit', z.unknown(), () => session.close())

  router.lspNotification('textDocument/didOpen', z.object({ textDocument: versioned.extend({ text }) }), (params) => {
    const { uri, version, text } = params.textDocument
    const path = pathOf(uri)
    if (!isEditable(basename(path))) return
    session.closeDocument(path)
    const owner = session.findOwner(path)
    const document = new OpenDocument(uri, path, version, text)
    documents.set(path, document)
    if (owner) owner.opened(document)
    else if (service.forOtherEditor && !session.isPrelude(path)) session.openContext(dirname(path))
  })

  const didChange = z.object({ textDocument: versioned, contentChanges: z.array(change) })
  router.lspNotification('textDocument/didChange', didChange, ({ textDocument, contentChanges }) => {
    const document = documents.get(pathOf(textDocument.uri))
    if (!document) return
    document.edit(contentChanges, textDocument.version)
    session.findOwner(document.path)?.edited(document)
  })

  router.lspNotification('textDocument/didSave', inDocument, ({ textDocument }) => {
    const path = pathOf(textDocument.uri)
    return session.findOwner(path)?.saved(path)
  })
  router.lspNotification('textDocument/didClose', inDocument, ({ textDocument }) =>
    session.closeDocument(pathOf(textDocument.uri)),
  )
}
