/** `entail lsp`: the service on standard input and output. */
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { Service, type StartOptions } from '../../service/service'

/** Serves one editor, and ends the process as the Language Server Protocol asks: with 0 only after `shutdown`. */
export async function serve(options: StartOptions): Promise<void> {
  const service = new Service({ ...options, forOtherEditor: true })
  const session = service.connect(new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout))
  await session.ended
  process.exit(session.isShutDown ? 0 : 1)
}
