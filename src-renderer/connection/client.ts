import { LSPClient } from '@codemirror/lsp-client'
import DOMPurify from 'dompurify'
import type * as lsp from 'vscode-languageserver-protocol'
import { ErrorCode, type Notifications, type Requests } from '../../shared/protocol'

/** The requests of the Language Server Protocol that the IDE makes itself. */
interface LanguageRequests {
  'textDocument/definition': { params: lsp.DefinitionParams; result: lsp.Location | lsp.Location[] | null }
  'textDocument/references': { params: lsp.ReferenceParams; result: lsp.Location[] | null }
  'textDocument/prepareRename': { params: lsp.PrepareRenameParams; result: { placeholder: string } | null }
  'textDocument/documentSymbol': { params: lsp.DocumentSymbolParams; result: lsp.DocumentSymbol[] | null }
  'textDocument/formatting': { params: lsp.DocumentFormattingParams; result: lsp.TextEdit[] | null }
  'textDocument/foldingRange': { params: lsp.FoldingRangeParams; result: lsp.FoldingRange[] | null }
}

type AllRequests = Requests & LanguageRequests

interface AllNotifications extends Notifications {
  'textDocument/publishDiagnostics': lsp.PublishDiagnosticsParams
  'window/showMessage': lsp.ShowMessageParams
}

/** A request that the service refused. Its message is written for the user. */
export class ServiceError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message)
  }
}

export const failedWith = (error: unknown, code: keyof typeof ErrorCode): boolean =>
  error instanceof ServiceError && error.code === ErrorCode[code]

const notifications = new EventTarget()

function announce(method: string, detail: unknown): boolean {
  return notifications.dispatchEvent(new CustomEvent(method, { detail }))
}

/** The longest delay of a timer. Proofs take as long as they take, and the user can cancel them. */
const NO_TIMEOUT = 2 ** 31 - 1

export const client = new LSPClient({
  timeout: NO_TIMEOUT,
  sanitizeHTML: (html) =>
    DOMPurify.sanitize(html, {
      ALLOWED_TAGS: ['p', 'pre', 'code', 'span', 'br', 'hr', 'em', 'strong', 'ul', 'ol', 'li'],
      ALLOWED_ATTR: ['class'],
    }),
  extensions: [{ clientCapabilities: { textDocument: { publishDiagnostics: { versionSupport: true } } } }],
  notificationHandlers: { 'window/showMessage': (_, params) => announce('window/showMessage', params) },
  unhandledNotification: (_, method, params) => announce(method, params),
})

/** Asks the service, which first gets the editors' latest text. */
export async function request<M extends keyof AllRequests>(
  method: M,
  params: AllRequests[M]['params'],
  signal?: AbortSignal,
): Promise<AllRequests[M]['result']> {
  client.sync()
  const cancel = () => client.cancelRequest(params)
  signal?.addEventListener('abort', cancel)
  try {
    return await client.request(method, params)
  } catch (error) {
    const { code = ErrorCode.failed, message } = error as { code?: number; message: string }
    throw new ServiceError(code, message)
  } finally {
    signal?.removeEventListener('abort', cancel)
  }
}

export function onNotification<M extends keyof AllNotifications>(
  method: M,
  listener: (params: AllNotifications[M]) => void,
): void {
  notifications.addEventListener(method, (event) => listener((event as CustomEvent).detail))
}
