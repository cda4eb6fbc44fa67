/** A client of the service, for tests and benchmarks. It keeps every notification. */
import { EventEmitter, once } from 'node:events'
import { createMessageConnection, type CancellationToken, type MessageConnection } from 'vscode-jsonrpc/node'
import type { MessageReader, MessageWriter } from 'vscode-jsonrpc/node'
import type { PublishDiagnosticsParams, ShowMessageParams } from 'vscode-languageserver-protocol'
import type { Method, Notifications, Params, Result } from '../shared/protocol'
import type { Service } from '../src-main/service/service'
import { TextTransport } from '../src-main/service/transport'

interface Heard extends Notifications {
  'textDocument/publishDiagnostics': PublishDiagnosticsParams
  'window/showMessage': ShowMessageParams
}

export class Client {
  readonly connection: MessageConnection
  private readonly heard: { method: string; params: unknown }[] = []
  private readonly arrivals = new EventEmitter()
  private readonly versions = new Map<string, number>()

  constructor(reader: MessageReader, writer: MessageWriter) {
    this.connection = createMessageConnection(reader, writer)
    this.connection.onNotification((method, params) => {
      this.heard.push({ method, params })
      this.arrivals.emit('arrival')
    })
    this.connection.listen()
  }

  /** Talks to a service in this process, in JSON text as the hosts do. */
  static of(service: Service): Client {
    const near: TextTransport = new TextTransport((text) => far.receive(text))
    const far = new TextTransport((text) => near.receive(text))
    service.connect(far.reader, far.writer)
    return new Client(near.reader, near.writer)
  }

  request<M extends Method>(method: M, params: Params<M>, token?: CancellationToken): Promise<Result<M>> {
    return this.connection.sendRequest(method, ...[params, ...(token ? [token] : [])])
  }

  /** The notifications of one kind so far. */
  all<M extends keyof Heard>(method: M): Heard[M][] {
    return this.heard.filter((item) => item.method === method).map(({ params }) => params as Heard[M])
  }

  /** The latest notification that passes a test, waiting for it if there is none yet. */
  async hear<M extends keyof Heard>(method: M, test: (params: Heard[M]) => unknown = () => true): Promise<Heard[M]> {
    for (;;) {
      const found = this.all(method).findLast(test)
      if (found) return found
      await once(this.arrivals, 'arrival')
    }
  }

  /** Opens a document or replaces its text, and gives the diagnostics of that version. */
  async type(uri: string, text: string): Promise<PublishDiagnosticsParams['diagnostics']> {
    const version = (this.versions.get(uri) ?? 0) + 1
    this.versions.set(uri, version)
    await (version === 1
      ? this.connection.sendNotification('textDocument/didOpen', { textDocument: { uri, version, text } })
      : this.connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }))
    const isAnswer = (params: PublishDiagnosticsParams): boolean => params.uri === uri && params.version === version
    return (await this.hear('textDocument/publishDiagnostics', isAnswer)).diagnostics
  }
}
