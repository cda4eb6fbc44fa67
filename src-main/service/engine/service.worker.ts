/** An engine thread of the service: it answers the calls of `thread.ts`. */
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads'
import { asResponseError, cancellation } from '../errors'
import { Engine } from './engine'
import { SLOT, type Call, type EngineData, type Reply } from './messages'
import { METHODS, type EngineMethod } from './methods'

const { options, flags, peeks } = workerData as EngineData
const engine = new Engine(options, poll)
let current = 0

const isInterrupted = (): boolean => Atomics.load(flags, SLOT.interrupt) === current

function answer(port: MessagePort, { id, method, params }: Call): void {
  try {
    port.postMessage({ id, result: METHODS[method as EngineMethod](engine, params as never) } satisfies Reply)
  } catch (thrown) {
    const { code, message } = id === current && isInterrupted() ? cancellation() : asResponseError(thrown)
    port.postMessage({ id, error: { code, message } } satisfies Reply)
  }
}

/** The engine calls this from its loops. It answers the peeks that are waiting, and says whether to stop. */
function poll(): boolean {
  if (flags[SLOT.peek] && Atomics.exchange(flags, SLOT.peek, 0)) {
    for (let next = receiveMessageOnPort(peeks); next; next = receiveMessageOnPort(peeks)) answer(peeks, next.message)
  }
  return isInterrupted()
}

peeks.on('message', (call: Call) => answer(peeks, call))
parentPort!.on('message', (call: Call) => {
  current = call.id
  if (call.refresh) engine.workspace.refresh()
  for (const [path, text] of call.edits ?? []) engine.setText(path, text)
  answer(parentPort!, call)
})
