/** The main thread's handle on an engine thread, which it starts when needed and replaces when it dies. */
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads'
import { ResponseError } from 'vscode-jsonrpc'
import { ErrorCode } from '../../../shared/protocol'
import type { WorkspaceOptions } from '../../workspace/model'
import { startThread } from '../threads/start'
import { cancellation } from '../errors'
import { SLOT, type Call, type EngineData, type Reply } from './messages'
import type { EngineMethod, EngineParams, EngineResult } from './methods'

/** How long an interrupted call may run on before its thread is replaced. */
const GRACE_MS = 1500

export interface CallOptions {
  /** Drops the call while it waits, and interrupts it while it runs. */
  readonly signal?: AbortSignal
  /** The call runs the prover, which must stop when it is told to. A typecheck is left to finish. */
  readonly forceful?: boolean
  /** Whether it goes before all the calls that wait, or lets all later ones pass. */
  readonly priority?: 'urgent' | 'background'
}

interface Pending extends Call, CallOptions {
  resolve(result: unknown): void
  reject(error: unknown): void
}

interface Running {
  readonly worker: Worker
  readonly flags: Int32Array
  readonly peeks: MessagePort
}

export class EngineThread {
  /** Called when the thread has gone, with all that it held. */
  onLost?: () => void
  private running?: Running
  private current?: Pending
  private readonly waiting: Pending[] = []
  private readonly peeking = new Map<number, Pending>()
  private edits = new Map<string, string | undefined>()
  private needsRefresh = false
  private lastId = 0
  private isClosed = false

  /** `options` gives the workspace as it is now, unsaved text included. */
  constructor(private readonly options: () => WorkspaceOptions) {}

  /** Calls run one at a time, each on the latest text. */
  call<M extends EngineMethod>(
    method: M,
    params: EngineParams<M>,
    options: CallOptions = {},
  ): Promise<EngineResult<M>> {
    return new Promise((resolve, reject) => {
      const { signal } = options
      if (signal?.aborted || this.isClosed) return reject(cancellation())
      const interrupt = (): void => this.interrupt(call)
      const settling = (settle: (value: never) => void) => (value: unknown) => {
        signal?.removeEventListener('abort', interrupt)
        settle(value as never)
      }
      const call = {
        ...options,
        id: ++this.lastId,
        method,
        params,
        resolve: settling(resolve),
        reject: settling(reject),
      }
      signal?.addEventListener('abort', interrupt)
      if (options.priority === 'urgent') this.waiting.unshift(call)
      else this.waiting.push(call)
      this.next()
    })
  }

  /** A call that changes nothing, and does not wait for the command that is running. */
  peek<M extends EngineMethod>(method: M, params: EngineParams<M>): Promise<EngineResult<M>> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) return reject(cancellation())
      const { flags, peeks } = (this.running ??= this.start())
      const call = { id: ++this.lastId, method, params }
      this.peeking.set(call.id, { ...call, resolve, reject })
      peeks.postMessage(call)
      Atomics.store(flags, SLOT.peek, 1)
    })
  }

  setText(path: string, text: string | undefined): void {
    if (this.running) this.edits.set(path, text)
  }

  diskChanged(): void {
    this.needsRefresh = true
  }

  /** The next call gets a new thread. */
  restart(): void {
    void this.lose(cancellation())
  }

  async close(): Promise<void> {
    this.isClosed = true
    for (const call of this.waiting.splice(0)) call.reject(cancellation())
    await this.lose(cancellation())
  }

  private start(): Running {
    const { port1: peeks, port2 } = new MessageChannel()
    const flags = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT))
    const worker = startThread('service', { options: this.options(), flags, peeks: port2 } satisfies EngineData, [
      port2,
    ])
    const died = (cause: string): void => {
      if (this.running?.worker !== worker) return
      void this.lose(new ResponseError(ErrorCode.failed, `The engine stopped (${cause}) and has been restarted.`))
    }
    worker.on('error', (error) => died(error.message)).on('exit', (code) => died(`status ${code}`))
    worker.on('message', (reply: Reply) => this.receive(reply))
    peeks.on('message', (reply: Reply) => this.receive(reply))
    this.edits.clear()
    this.needsRefresh = false
    return { worker, flags, peeks }
  }

  private next(): void {
    if (this.current || !this.waiting.length) return
    const { worker } = (this.running ??= this.start())
    const foreground = this.waiting.findIndex((call) => call.priority !== 'background')
    const { id, method, params } = (this.current = this.waiting.splice(Math.max(foreground, 0), 1)[0])
    worker.postMessage({ id, method, params, edits: this.edits, refresh: this.needsRefresh } satisfies Call)
    this.edits = new Map()
    this.needsRefresh = false
  }

  private receive({ id, result, error }: Reply): void {
    const call = this.current?.id === id ? this.current : this.peeking.get(id)
    if (call === this.current) this.current = undefined
    this.peeking.delete(id)
    if (error) call?.reject(new ResponseError(error.code, error.message))
    else call?.resolve(result)
    this.next()
  }

  private interrupt(call: Pending): void {
    const place = this.waiting.indexOf(call)
    if (place >= 0) this.waiting.splice(place, 1)[0].reject(cancellation())
    else if (this.running && this.current === call) {
      Atomics.store(this.running.flags, SLOT.interrupt, call.id)
      if (call.forceful) setTimeout(() => this.current === call && this.restart(), GRACE_MS).unref()
    }
  }

  private async lose(error: ResponseError): Promise<void> {
    const { running } = this
    if (!running) return
    for (const call of [this.current, ...this.peeking.values()]) call?.reject(error)
    this.running = this.current = undefined
    this.peeking.clear()
    running.peeks.close()
    if (!this.isClosed) this.onLost?.()
    this.next()
    await running.worker.terminate()
  }
}
