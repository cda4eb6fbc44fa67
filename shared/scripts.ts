/** Saved proofs. A script's text is a proof as `edit-proof` shows it, `("" (skolem!) (grind))`, or a row of commands. */
import type { TextEdit } from 'vscode-languageserver-protocol'
import type { FormulaRef, Status, TheoryRef } from './context'
import type { SaveResult } from './proof'

export interface SavedProof {
  name: string
  isDefault: boolean
  script: string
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
   * and the default proof does, it is kept beside that one, unless `replace` is set.
   */
  'script/install': {
    params: FormulaRef & { script: string; name?: string; replace?: boolean }
    result: Installed & SaveResult
  }
  'script/setDefault': { params: FormulaRef & { name: string }; result: Installed }
  'script/delete': { params: FormulaRef & { name: string }; result: null }
  /** The saved proofs of a theory or of one of its formulas as ProofLite scripts, and the edits that put them in its file. */
  'prooflite/write': { params: TheoryRef & { formula?: string }; result: { text: string; edits: TextEdit[] } }
  /** Copies ProofLite scripts to the `.prf` file: those of formulas without a proof there, or with `force` all. */
  'prooflite/install': { params: TheoryRef & { formula?: string; force?: boolean }; result: { formulas: string[] } }
  'orphan/list': { params: { context: string }; result: Orphan[] }
  'orphan/attach': { params: FormulaRef & { id: string }; result: Installed }
}
