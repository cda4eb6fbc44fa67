/** What one engine thread holds: a workspace, and the proofs that are open in it. */
import type { Counterexample, FormulaRef } from '../../../shared/protocol'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import type { ProofOptions } from '../../engine/proof/tree'
import type { WorkspaceOptions, FormulaRef as Ref } from '../../workspace/model'
import { ProofStore } from '../../workspace/proofs/store'
import { Statuses } from '../../workspace/status/statuses'
import { commandsFor } from '../../workspace/strategies'
import { Workspace } from '../../workspace/workspace'
import { fail } from '../errors'
import { pathOf } from '../uris'
import type { Baseline } from './edit-focus'
import type { LiveProof } from './proof/live-proof'

export const inWorkspace = ({ uri, theory, formula }: FormulaRef): Ref => ({ file: pathOf(uri), theory, formula })

export class Engine {
  readonly workspace: Workspace
  readonly statuses: Statuses
  readonly store: ProofStore
  readonly proofs = new Map<string, LiveProof>()
  readonly refutations = new WeakMap<FormulaDecl, Counterexample | null>()
  readonly baselines = new Map<string, Baseline>()
  private readonly overlays: Map<string, string | undefined>

  /** Long work calls `interrupted` often, and stops once it gives true. */
  constructor(
    options: WorkspaceOptions,
    readonly interrupted: () => boolean,
  ) {
    this.workspace = new Workspace(options)
    this.statuses = new Statuses(this.workspace)
    this.store = new ProofStore(this.workspace)
    this.overlays = new Map(Object.entries(options.overlays ?? {}))
  }

  setText(path: string, text: string | undefined): void {
    this.overlays.set(path, text)
    this.workspace.setText(path, text)
  }

  /** Looks at the workspace as it would be with other text in some files. */
  supposing<T>(texts: ReadonlyMap<string, string>, look: () => T): T {
    for (const [path, text] of texts) this.workspace.setText(path, text)
    try {
      return look()
    } finally {
      for (const path of texts.keys()) this.workspace.setText(path, this.overlays.get(path))
    }
  }

  /** One theory of a file, or all of them. */
  theories({ uri, theory }: { uri: string; theory?: string }): readonly Theory[] {
    const all = this.workspace.check(pathOf(uri)).theories
    const found = all.filter(({ name }) => theory === undefined || name === theory)
    return found.length ? found : fail(`${pathOf(uri)} has no theory ${theory ?? 'that can be read'}.`)
  }

  /** A formula that can be worked on: its theory has no errors. */
  formula(ref: FormulaRef): FormulaDecl {
    const [theory] = this.theories(ref)
    const { error, source } = this.workspace.checker.homeOf(theory) ?? {}
    if (error && source) {
      const { line } = source.position(error.span.start)
      fail(`${theory.name} does not typecheck. Mend line ${line} first: ${error.message}`)
    }
    return this.workspace.formula(inWorkspace(ref)) ?? fail(`${ref.theory} has no formula ${ref.formula}.`)
  }

  proofOptions(path: string, timeout?: number): ProofOptions {
    return { commands: commandsFor(this.workspace, path).commands, interrupted: this.interrupted, timeout }
  }

  proof(id: string): LiveProof {
    return this.proofs.get(id) ?? fail('That proof is no longer open.')
  }
}
