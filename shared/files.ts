/**
 * Files. An editor reads a file with `file/read`, reports its text with LSP's `didOpen`, `didChange` and `didClose`,
 * and writes it with `file/save`. Text travels with `\n` line ends; a file keeps its own encoding and line ends.
 */
import type { FormulaRef, NoParams } from './context'

export interface FileContent {
  text: string
  /** Stands for the bytes on disk; `file/save` takes it back. */
  revision: string
  /** True in libraries and the prelude. */
  readOnly: boolean
  encoding: string
}

/** Work that was not saved when the program, a window or a context was last closed. */
export type Recovered = { id: string; context: string; time: number } &
  /** `base` is the saved text that it was made from. Unless the file still has that, compare before restoring. */
  (
    | { kind: 'text'; uri: string; text: string; base?: string }
    /** `focus` names the goal that was the current one. A draft is a script that was being edited as text. */
    | { kind: 'proof'; ref: FormulaRef; script: string; focus?: string; isDraft?: boolean }
  )

export interface FileRequests {
  'file/read': { params: { uri: string }; result: FileContent }
  /** Fails with `ErrorCode.conflict` if the file is no longer at `revision`. `overwrite` keeps the other side in `copy`. */
  'file/save': {
    params: { uri: string; text: string; revision: string; overwrite?: boolean }
    result: { revision: string; copy?: string }
  }
  /** `name` is a theory's name, or a file name. Without `text`, a `.pvs` file starts as an empty theory. */
  'file/create': { params: { context: string; name: string; text?: string }; result: { uri: string } }
  /** The file's proofs, statuses and open proofs go with it. */
  'file/rename': { params: { uri: string; name: string }; result: { uri: string } }
  /** Moves the file and its proofs to the folder `trash`. Its text, saved or not, goes to the history. */
  'file/delete': { params: { uri: string }; result: { trash: string } }
  /** The text of a dump file of the context, or of one file and what it imports. */
  'dump/write': { params: { context: string; uri?: string }; result: { name: string; text: string } }
  /** Unpacks a dump file, given as text or as its bytes in base64, into the context. It overwrites nothing. */
  'dump/unpack': { params: { context: string; text?: string; bytes?: string }; result: { files: string[] } }

  'recovery/list': { params: NoParams; result: Recovered[] }
  /** Call it when an item has been restored (put in an editor, or given to `proof/start`) or declined. It goes to the history. */
  'recovery/discard': { params: { id: string }; result: null }
}

export interface FileNotifications {
  /** Something may have been written in the context, such as a proof. */
  'context/diskChanged': { context: string }
  /** Another program changed or deleted a file that is open in an editor. `revision` is absent if it is gone. */
  'file/changedOnDisk': { uri: string; revision?: string }
}
