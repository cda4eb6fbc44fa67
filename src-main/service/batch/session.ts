import type { FormulaDecl } from '../../engine/logic/declarations'
import type { ProofOptions } from '../../engine/proof/tree'
import { ProofStore } from '../../workspace/proofs/store'
import { ReportCache } from '../../workspace/status/cache'
import { Reporter } from '../../workspace/status/reporter'
import { Workspace } from '../../workspace/workspace'
import type { WorkerSetup } from './messages'

/** What a batch worker keeps from one task to the next. */
export class Session {
  readonly workspace: Workspace
  readonly store: ProofStore
  readonly reporter: Reporter
  readonly cache: ReportCache
  readonly interrupted: () => boolean

  constructor(setup: WorkerSetup) {
    const flag = new Int32Array(setup.interrupt)
    this.interrupted = () => Atomics.load(flag, 0) !== 0
    this.workspace = new Workspace(setup.workspace)
    this.store = new ProofStore(this.workspace)
    this.reporter = new Reporter(this.workspace, this.store.saved)
    this.cache = new ReportCache(this.workspace.layout)
  }

  proofOptions(_formula: FormulaDecl, seconds?: number): ProofOptions {
    return { interrupted: this.interrupted, timeout: seconds && seconds * 1000 }
  }
}
