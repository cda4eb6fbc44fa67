/** What the main thread and a batch worker say to each other. */
import type { TraceStep } from '../../engine/proof/replay'
import type { FormulaRef, WorkspaceOptions } from '../../workspace/model'
import type { Check, FileReport, Finding } from '../../workspace/status/report'

export interface ProveOptions {
  /** Seconds for one proof. */
  readonly timeout?: number
  readonly trace?: 'all' | 'failed'
  /** Whether proofs that were not replayed from the formula's own script are written to the `.prf` file. */
  readonly save?: boolean
  /** Whether to search where there is no working script. */
  readonly auto?: boolean
  /** Whether to mend a script that fails. */
  readonly repair?: boolean
}

/** A worker's first message. */
export interface WorkerSetup {
  readonly workspace: WorkspaceOptions
  /** One 32-bit cell; while it is not zero, the engine stops what it is doing. */
  readonly interrupt: SharedArrayBuffer
}

/** What a result has besides its status. */
export interface ProofDetails {
  readonly steps?: readonly TraceStep[]
  /** Set where the proof is not the saved one, but was mended or found in this run. */
  readonly foundBy?: 'repair' | 'auto'
  /** That proof, as it would be edited. */
  readonly script?: string
  /** For a repair, a sentence for each change to the saved script. */
  readonly changes?: readonly string[]
  /** What happened when it was saved. */
  readonly note?: string
}

export interface Proved {
  readonly finding: Finding
  readonly details: ProofDetails
  /** What counts in this run alone, where a proof was found or mended but not saved. */
  readonly passing?: Check
}

export interface Reported {
  readonly report: FileReport
  /** The files that the worker has typechecked for it, each after its imports. */
  readonly loaded: readonly string[]
}

export interface ProveTask extends ProveOptions {
  readonly formulas: readonly FormulaRef[]
  /** Those of the report that the formulas were chosen from. */
  readonly stamps: FileReport['stamps']
}

export type Request = { readonly task: string; readonly input: unknown } | 'close'

export type Reply =
  | { readonly kind: 'item' | 'done'; readonly value: unknown }
  | { readonly kind: 'failed'; readonly message: string; readonly isExpected: boolean }
