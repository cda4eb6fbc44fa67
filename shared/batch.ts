/** Proving many formulas at once. */
import type { FormulaRef, Status, StatusCounts } from './context'

export type BatchTarget =
  | { kind: 'context'; context: string }
  | { kind: 'file'; uri: string }
  | { kind: 'theory' | 'importChain'; uri: string; theory: string }
  | ({ kind: 'formula' } & FormulaRef)
  /** Formulas of the context or of its libraries. */
  | { kind: 'formulas'; context: string; formulas: FormulaRef[] }

export interface BatchResult extends FormulaRef {
  status: Status
  ms: number
  error?: string
  adapted?: true
}

export interface BatchSummary {
  results: BatchResult[]
  counts: StatusCounts
  /** Files that were left out because they do not typecheck. */
  filesWithErrors: string[]
  cancelled: boolean
  /** How many formulas a cancel left without a result. Absent if they had not been counted yet. */
  left?: number
  ms: number
}

export interface BatchRequests {
  /**
   * Replays saved proofs, and tries the default strategy on TCCs without one. `id` is the client's name for the run.
   * `tccsOnly` makes it `typecheck-prove`; `fresh` ignores cached results. `save` stores the steps that ran for
   * each adapted proof, and the proofs of TCCs.
   */
  'batch/prove': {
    params: { id: string; target: BatchTarget; tccsOnly?: boolean; fresh?: boolean; save?: boolean }
    result: BatchSummary
  }
  /** The run then answers with what it has done so far. */
  'batch/cancel': { params: { id: string }; result: null }
}

export interface BatchNotifications {
  /** While `counting`, the formulas are not all known yet, and `total` is only those that are done. */
  'batch/progress': { id: string; done: number; total: number; counting: boolean; result?: BatchResult }
}
