/** Saved proofs. A script's text is a proof as `edit-proof` shows it, `("" (skolem!) (grind))`, or a row of commands. */
import type { FormulaRef, Status } from './context'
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
  'orphan/list': { params: { context: string }; result: Orphan[] }
  'orphan/attach': { params: FormulaRef & { id: string }; result: Installed }
}
