/**
 * The protocol between the IDE and the service: JSON-RPC 2.0, carrying the Language Server Protocol and the methods
 * below. Files and folders are `file:` URIs; positions are LSP's. A client sends `initialize` first.
 */
import type { BatchNotifications, BatchRequests } from './batch'
import type { ConsoleNotifications, ConsoleRequests } from './console'
import type { ContextNotifications, ContextRequests } from './context'
import type { FileNotifications, FileRequests } from './files'
import type { HistoryRequests } from './history'
import type { LibraryNotifications, LibraryRequests } from './libraries'
import type { ProofNotifications, ProofRequests } from './proof'
import type { RenameRequests } from './rename'
import type { PublishRequests } from './publish'
import type { ScriptRequests } from './scripts'
import type { SettingsNotifications, SettingsRequests } from './settings'
import type { ToolNotifications, ToolRequests } from './tools'

export type * from './batch'
export type * from './console'
export type * from './context'
export type * from './files'
export type * from './history'
export type * from './libraries'
export type * from './proof'
export type * from './rename'
export type * from './publish'
export type * from './scripts'
export type * from './sequent'
export type * from './settings'
export type * from './tools'

/** Every request of ours, by method. */
export interface Requests
  extends
    ContextRequests,
    FileRequests,
    HistoryRequests,
    SettingsRequests,
    ProofRequests,
    RenameRequests,
    ScriptRequests,
    BatchRequests,
    LibraryRequests,
    ConsoleRequests,
    PublishRequests,
    ToolRequests {}

/** Every notification of ours that the service sends, by method. */
export interface Notifications
  extends
    ContextNotifications,
    FileNotifications,
    SettingsNotifications,
    ProofNotifications,
    BatchNotifications,
    LibraryNotifications,
    ConsoleNotifications,
    ToolNotifications {}

export type Method = keyof Requests
export type Params<M extends Method> = Requests[M]['params']
export type Result<M extends Method> = Requests[M]['result']

/** Codes of failed requests, beside JSON-RPC's own. The error's `message` is always fit to show to the user. */
export const ErrorCode = {
  /** The request was understood and cannot be done: a full disk, a type error in the theory, a name in use. */
  failed: 1,
  /** The file is outside the open contexts and their libraries, or is read-only. */
  forbidden: 2,
  /** The file or proof is no longer at the version that the request names. */
  conflict: 3,
  /** A command is still running in that proof. */
  busy: 4,
  /** The client sent `$/cancelRequest`, which every long request obeys. */
  cancelled: -32800,
} as const
