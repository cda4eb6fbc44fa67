/** A batch worker as the main thread sees it. One that dies or hangs is replaced at the next task. */
import type { Worker } from 'node:worker_threads'
import { WorkspaceError, type WorkspaceOptions } from '../../workspace/model'
import type { Reply, Request, WorkerSetup } from './messages'
import type * as tasks from './tasks'
import type { Call } from '../run/mailbox'
import { takeBatchThread } from '../threads/start'

type Tasks = typeof tasks
type Output<K extends keyof Tasks> = ReturnType<Tasks[K]>
type Item<K extends keyof Tasks> = Output<K> extends Generator<infer T> ? T : K extends 'runExpression' ? Call : never

export interface RunOptions<T> {
  onItem?(item: T): void
  /** The worker is ended if it says nothing for this many seconds. */
  readonly patience?: number
}

/** The longest delay that a timer takes. */
const MAX_DELAY_MS = 2 ** 31 - 1

export class BatchThread {
  /** The files that the present worker has typechecked. */
  readonly loaded = new Set<string>()
  private readonly flag = new Int32Array(new SharedArrayBuffer(4))
  private worker?: Worker
  private current?: { receive(reply: Reply): void; reject(error: Error): void }

  constructor(private readonly workspace: WorkspaceOptions) {}

  /** One task at a time. */
  run<K extends keyof Tasks>(
    task: K,
    input: Parameters<Tasks[K]>[1],
    { onItem, patience = Infinity }: RunOptions<Item<K>> = {},
  ): Promise<Output<K>> {
    Atomics.store(this.flag, 0, 0)
    const silence = `The engine did not answer for ${patience} s, and was stopped.`
    const watchdog = setTimeout(() => this.abandon(silence), Math.min(patience * 1000, MAX_DELAY_MS))
    const answer = new Promise<Output<K>>((resolve, reject) => {
      const receive = (reply: Reply): void => {
        watchdog.refresh()
        if (reply.kind === 'item') onItem?.(reply.value as Item<K>)
        else if (reply.kind !== 'failed') resolve(reply.value as Output<K>)
        else
          reject(reply.isExpected ? new WorkspaceError(reply.message) : new Error(`Internal error: ${reply.message}`))
      }
      this.current = { receive, reject }
      this.start().postMessage({ task, input } satisfies Request)
    })
    return answer.finally(() => {
      clearTimeout(watchdog)
      this.current = undefined
    })
  }

  /** Asks the engine to stop the task that it is on, and tells whether there is one. */
  interrupt(): boolean {
    Atomics.store(this.flag, 0, 1)
    return this.current !== undefined
  }

  /** Ends the worker whatever it is doing, and fails its task with the reason. */
  abandon(reason: string): void {
    void this.worker
      ?.removeAllListeners()
      .on('error', () => {})
      .terminate()
    this.worker = undefined
    this.loaded.clear()
    this.current?.reject(new Error(reason))
  }

  close(): void {
    this.worker?.postMessage('close' satisfies Request)
  }

  private start(): Worker {
    if (this.worker) return this.worker
    this.worker = takeBatchThread()
      .on('message', (reply: Reply) => this.current?.receive(reply))
      .on('error', (error) => this.abandon(`The engine stopped: ${error.message}`))
      .on('exit', () => this.abandon('The engine stopped.'))
    this.worker.postMessage({ workspace: this.workspace, interrupt: this.flag.buffer } satisfies WorkerSetup)
    return this.worker
  }
}
