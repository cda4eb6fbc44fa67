/** Saved proofs. A script's text is a proof as `edit-proof` shows it, `("" (skolem!) (grind))`, or a row of commands. */
import type { TextEdit } from 'vscode-languageserver-protocol'
import type { FormulaRef, Status, TheoryRef } from './context'
import type { SaveResult } from './proof'

export interface SavedProof {
  name: string
  isDefault: boolean
  script: string
  /** Stands for this script. A request that replaces or deletes it takes that back as `expected`. */
  version: string
  description?: string
}

/** The proof of a formula that was renamed or deleted. */
export interface Orphan {
  id: string
  file: string
  theory: string
  formula: string
  script: string
}

/** What replaying a script that was just saved gave. */
export interface Installed {
  status: Status
  error?: string
}

export interface ScriptRequests {
  'script/list': { params: FormulaRef; result: SavedProof[] }
  /**
   * Saves a script under `name`, by default in place of the default proof, and replays it. If it does not finish
   * and the default proof does, it is kept beside that one, unless `replace` is set. With `asNew` it replaces nothing,
   * and becomes the default only if it proves the formula. `expected` is the version of the proof `name`, or null if
   * there should be none; otherwise the request fails with `ErrorCode.conflict`.
   */
  'script/install': {
    params: FormulaRef & { script: string; name?: string; replace?: boolean; asNew?: boolean; expected?: string | null }
    result: Installed & SaveResult
  }
  'script/setDefault': { params: FormulaRef & { name: string }; result: Installed }
  /** The saved proofs of a theory or of one of its formulas as ProofLite scripts, and the edits that put them in its file. */
  'prooflite/write': { params: TheoryRef & { formula?: string }; result: { text: string; edits: TextEdit[] } }
  /** Copies ProofLite scripts to the `.prf` file: those of formulas without a proof there, or with `force` all. */
  'prooflite/install': { params: TheoryRef & { formula?: string; force?: boolean }; result: { formulas: string[] } }
  'script/delete': { params: FormulaRef & { name: string; expected?: string }; result: null }
  /** Reports a script that is being edited and is not saved, for `recovery/list`; without `script`, that there is none. */
  'script/draft': { params: FormulaRef & { script?: string }; result: null }
  'orphan/list': { params: { context: string }; result: Orphan[] }
  'orphan/attach': { params: FormulaRef & { id: string }; result: Installed }
}
