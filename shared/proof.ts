/**
 * Proofs in progress. Every request that changes a proof sends `proof/changed` before it answers. One command runs at
 * a time in a proof; `proof/sequent` and `proof/interrupt` answer meanwhile.
 */
import type { Location } from 'vscode-languageserver-protocol'
import type { FormulaRef, NoParams, Status } from './context'
import type { SequentView, SuggestedCommand, TextSpan } from './sequent'

export interface ProofId {
  proof: string
}

/** A goal. Its id is never used for another goal of the same proof. */
export interface ProofNode {
  id: number
  /** Absent for the root. */
  parent?: number
  /** `closed_form.2` */
  name: string
  /** The command applied here; absent for an open goal. */
  command?: string
  children: number[]
  /** Whether every branch from here is closed. */
  finished: boolean
  isTcc?: boolean
  /** The step of a script that did not work here. */
  failure?: { command: string; message: string }
}

/** A script that is being stepped through. */
export interface Stepper {
  text: string
  /** Its commands in the order in which they run, with their places in `text`. */
  steps: (TextSpan & { state: 'done' | 'pending' | 'skipped' | 'failed' })[]
  /** The index of the step that runs next; absent at the end. */
  next?: number
}

export interface ProofUpdate extends ProofId {
  /** Present where the formula, its theory or its file has been renamed. */
  ref?: FormulaRef
  /** The nodes that are new or have changed, parents first. */
  nodes: ProofNode[]
  removed: number[]
  root: number
  /** The current goal; absent after Q.E.D. */
  current?: SequentView
  finished: boolean
  /** Whether it has steps that are not saved. */
  unsaved: boolean
  /** Whether the theory was edited under it; `proof/replay` brings it up to date. */
  stale: boolean
  /** What the prover said since the last update. */
  messages: string[]
  stepper?: Stepper
}

export interface ProofState extends ProofUpdate {
  ref: FormulaRef
}

export interface StepResult {
  /** `quit` means that the user typed `(quit)`: ask whether to save, then send `proof/close`. */
  outcome: 'changed' | 'unchanged' | 'error' | 'interrupted' | 'quit'
  /** Why it failed. The proof is as it was before the failing command. */
  error?: string
  /** Present when this request finished the proof, which is then saved. If that fails, `saveError` says why. */
  status?: Status
  saveError?: string
  /** The theory was edited meanwhile, and the steps do not prove the formula as it is now. */
  outdated?: true
}

export interface SaveResult {
  status: Status
  /** The name of the saved proof. An unfinished one is kept beside a finished one, and `isDefault` is then false. */
  name: string
  isDefault: boolean
  /** What the user should know about where it went. */
  message?: string
  /** As in `StepResult`. */
  outdated?: true
}

export interface PromptCompletion {
  label: string
  kind: 'command' | 'keyword' | 'lemma' | 'function' | 'skolem'
  detail?: string
}

export interface LemmaInfo {
  name: string
  theory: string
  statement: string
  location?: Location
}

export interface ProofRequests {
  /**
   * Opens a proof with every node in `nodes`. `script` (text), or else the saved proof called `name`, or else the default
   * saved proof is loaded into the stepper with `mode: 'step'`, and is run as far as it goes with `mode: 'replay'`.
   * With `exact`, as for recovered work, no other steps stand in for one that fails, and the run ends at the goal `focus`.
   */
  'proof/start': {
    params: FormulaRef & {
      mode?: 'fresh' | 'step' | 'replay'
      name?: string
      script?: string
      exact?: boolean
      focus?: string
    }
    result: ProofState
  }
  /** The proofs that are open on this connection, each with every node. */
  'proof/list': { params: NoParams; result: ProofState[] }
  /** Runs the text typed at the `Rule?` prompt, which may hold several commands. */
  'proof/step': { params: ProofId & { command: string }; result: StepResult }
  'proof/interrupt': { params: ProofId; result: null }
  /** Makes an open goal the current one. */
  'proof/focus': { params: ProofId & { node: number }; result: StepResult }
  /** Drops all that was done at a node and below it. `(undo undo)` takes it back. */
  'proof/undoTo': { params: ProofId & { node: number }; result: StepResult }
  /** Takes back the step that was taken last, in whichever branch it is. */
  'proof/undoLast': { params: ProofId; result: StepResult }
  /** Starts again on the theory as it is now, and takes the same steps. A branch stops at the goal where one fails. */
  'proof/replay': { params: ProofId; result: StepResult }
  /**
   * `replace` lets an unfinished proof take the place of a finished one. `expected` is the version of the proof `name`,
   * or null if there should be none; otherwise the request fails with `ErrorCode.conflict`.
   */
  'proof/save': { params: ProofId & { name?: string; replace?: boolean; expected?: string | null }; result: SaveResult }
  /** Closes without saving. Unsaved steps go to the history. */
  'proof/close': { params: ProofId; result: null }
  /** The proof so far as a script. */
  'proof/script': { params: ProofId; result: { script: string } }
  /** `width`, in characters, also holds for the sequents of later updates. */
  'proof/sequent': { params: ProofId & { node: number; width?: number }; result: SequentView }
  /** For a formula of the current goal, and the subterm at `offset` of its text. */
  'proof/suggest': { params: ProofId & { formula: number; offset?: number }; result: SuggestedCommand[] }
  /** For the prompt's `text` with the cursor at `offset`. An item replaces the text from `from` to the cursor. */
  'proof/complete': {
    params: ProofId & { text: string; offset: number }
    result: { from: number; items: PromptCompletion[] }
  }
  /** The usable lemmas in which each word of `query` is a part of the name, or a constant of the statement. */
  'proof/lemmas': { params: ProofId & { query: string }; result: LemmaInfo[] }

  /** Puts a script, by default the saved one, in the stepper; it starts at the current goal. */
  'stepper/load': { params: ProofId & { script?: string; name?: string }; result: StepResult }
  /** Runs `count` steps, or those that start before `offset`, or with neither all. `proof/interrupt` stops it. */
  'stepper/forward': { params: ProofId & { count?: number; offset?: number }; result: StepResult }
  'stepper/back': { params: ProofId & { count?: number }; result: StepResult }
  /** Passes over the next step without running it. */
  'stepper/skip': { params: ProofId; result: StepResult }
  'stepper/stop': { params: ProofId; result: StepResult }
}

export interface ProofNotifications {
  /** Also sent unasked: when the theory is edited, and when a proof has been restored in a new worker. */
  'proof/changed': ProofUpdate
  /** A request about the formula `ref` has to wait until the command that is running in another proof has ended. */
  'proof/waiting': { ref: FormulaRef; behind: ProofId & { ref: FormulaRef } }
}
