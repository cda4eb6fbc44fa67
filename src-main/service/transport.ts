/** JSON-RPC over a channel that carries whole messages as text, such as a WebSocket or Electron's IPC. */
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  type Message,
  type MessageWriter,
} from 'vscode-jsonrpc/node'

/** Room for the largest file that the parser takes, with every character escaped. */
export const MAX_MESSAGE_LENGTH = 64 * 1024 * 1024

class TextReader extends AbstractMessageReader {
  private callback?: DataCallback

  listen(callback: DataCallback): Disposable {
    this.callback = callback
    return { dispose: () => (this.callback = undefined) }
  }

  receive(text: string): void {
    try {
      if (text.length > MAX_MESSAGE_LENGTH) throw new Error('The message is too long.')
      this.callback?.(JSON.parse(text))
    } catch (error) {
      this.fireError(error)
    }
  }

  close(): void {
    this.fireClose()
  }
}

class TextWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private send: (text: string) => void) {
    super()
  }

  async write(message: Message): Promise<void> {
    this.send(JSON.stringify(message))
  }

  end(): void {
    this.send = () => {}
  }
}

export class TextTransport {
  readonly reader = new TextReader()
  readonly writer: TextWriter

  constructor(send: (text: string) => void) {
    this.writer = new TextWriter(send)
  }

  /** A message that is not JSON is dropped. */
  receive(text: string): void {
    this.reader.receive(text)
  }

  close(): void {
    this.writer.end()
    this.reader.close()
  }
}
