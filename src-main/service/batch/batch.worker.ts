import { parentPort } from 'node:worker_threads'
import { messageOf } from '../../../shared/text'
import { WorkspaceError } from '../../workspace/model'
import type { Reply, Request, WorkerSetup } from './messages'
import { Session } from './session'
import * as tasks from './tasks'

type Task = (session: Session, input: unknown) => unknown

const port = parentPort!
const send = (reply: Reply): void => port.postMessage(reply)
const isGenerator = (value: unknown): value is Generator => String(value) === '[object Generator]'
let setup: WorkerSetup
let session: Session | undefined

port.on('message', (request: WorkerSetup | Request) => {
  if (request === 'close') return port.close()
  if ('workspace' in request) return void (setup = request)
  try {
    session ??= new Session(setup)
    const result = (tasks as Record<string, unknown> as Record<string, Task>)[request.task](session, request.input)
    if (isGenerator(result)) for (const value of result) send({ kind: 'item', value })
    send({ kind: 'done', value: isGenerator(result) ? undefined : result })
  } catch (error) {
    const isExpected = error instanceof WorkspaceError
    const trace = !isExpected && error instanceof Error ? error.stack?.split('\n', 4).join('\n') : undefined
    send({ kind: 'failed', message: trace ?? messageOf(error), isExpected })
  }
})
