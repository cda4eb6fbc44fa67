/** A context's local history: every text and proof that was replaced, deleted or left unsaved. */

export interface HistoryEntry {
  id: string
  time: number
  /** Why it is here, such as "Replaced by a save". */
  reason: string
  /** The name of the file that the text or proof was in. */
  file: string
  /** Present for a proof. `name` is the name that it was saved under. */
  proof?: { theory: string; formula: string; name?: string }
}

export interface HistoryRequests {
  /** The latest first. */
  'history/list': { params: { context: string }; result: HistoryEntry[] }
  /** The text of a file, or a script, which `script/install` with `asNew` brings back. */
  'history/read': { params: { context: string; id: string }; result: { text: string } }
  /**
   * Writes a text back to its file, which must be at `revision` or else gone. What the file and its editor held goes to
   * the history, and the editor should then read the file again. A deleted file gets its proofs back too.
   */
  'history/restore': { params: { context: string; id: string; revision?: string }; result: { uri: string } }
  /** Keeps what the client is about to drop of its own accord: a file's text, or with `proof` a script. */
  'history/keep': {
    params: { uri: string; text: string; reason: string; proof?: { theory: string; formula: string } }
    result: null
  }
}
