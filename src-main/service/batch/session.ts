import type { FormulaDecl } from '../../engine/logic/declarations'
import type { Proof } from '../../engine/proof/proof'
import type { ProofOptions } from '../../engine/proof/tree'
import { ProofStore } from '../../workspace/proofs/store'
import { ReportCache } from '../../workspace/status/cache'
import { Reporter } from '../../workspace/status/reporter'
import { commandsFor } from '../../workspace/strategies'
import { Workspace } from '../../workspace/workspace'
import type { WorkerSetup } from './messages'

/** What a batch worker keeps from one task to the next. */
export class Session {
  readonly workspace: Workspace
  readonly store: ProofStore
  readonly reporter: Reporter
  readonly cache: ReportCache
  readonly interrupted: () => boolean
  /** The proof at the prompt, with the terminal's width and the time that its commands have taken. */
  prompt?: { readonly proof: Proof; readonly width: number; ms: number }

  constructor(setup: WorkerSetup) {
    const flag = new Int32Array(setup.interrupt)
    this.interrupted = () => Atomics.load(flag, 0) !== 0
    this.workspace = new Workspace(setup.workspace)
    this.store = new ProofStore(this.workspace)
    this.reporter = new Reporter(this.workspace, this.store.saved)
    this.cache = new ReportCache(this.workspace.layout)
  }

  proofOptions(formula: FormulaDecl, seconds?: number): ProofOptions {
    const { commands } = commandsFor(this.workspace, this.workspace.pathOf(formula.theory))
    return { commands, interrupted: this.interrupted, timeout: seconds && seconds * 1000 }
  }
}
