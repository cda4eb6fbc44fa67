/** What passes between the main thread and an engine thread. */
import type { MessagePort } from 'node:worker_threads'
import type { WorkspaceOptions } from '../../workspace/model'

/** The slots of the shared array, which the engine reads while it is too busy for messages. */
export const SLOT = {
  /** The id of a call that should stop. */
  interrupt: 0,
  /** 1 while a peek is waiting on its port. */
  peek: 1,
} as const

export interface EngineData {
  readonly options: WorkspaceOptions
  readonly flags: Int32Array
  /** For calls that only look, and are answered even in the middle of a command. */
  readonly peeks: MessagePort
}

export interface Call {
  readonly id: number
  readonly method: string
  readonly params: unknown
  /** The unsaved text that has changed since the last call, by path. */
  readonly edits?: ReadonlyMap<string, string | undefined>
  /** Whether the disk has changed since then. */
  readonly refresh?: boolean
}

export interface Reply {
  readonly id: number
  readonly result?: unknown
  readonly error?: { readonly code: number; readonly message: string }
}
