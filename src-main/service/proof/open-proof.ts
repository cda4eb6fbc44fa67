/** The main thread's side of a proof in progress. The proof itself lives in the context's prover thread. */
import { randomUUID } from 'node:crypto'
import { ResponseError } from 'vscode-jsonrpc'
import {
  ErrorCode,
  type FormulaRef,
  type Params,
  type ProofState,
  type ProofUpdate,
  type SaveResult,
  type StepResult,
} from '../../../shared/protocol'
import { messageOf } from '../../../shared/text'
import type { OpenContext } from '../context/open-context'
import type { EngineParams, EngineResult } from '../engine/methods'
import type { Action } from '../engine/proof/actions'
import type { Acted } from '../engine/proof/methods'
import { isCancellation } from '../errors'
import type { Journal, Work } from '../home/recovery'
import { uriOf } from '../uris'
import { TreeCopy } from './tree-copy'

type Peek = 'sequent' | 'suggest' | 'completePrompt' | 'findLemmas'

export class OpenProof {
  readonly journal: Journal
  private readonly tree = new TreeCopy()
  private running?: AbortController
  /** Set while the prover thread does not hold the proof. */
  private isLost = false
  private restoring?: Promise<StepResult>
  /** The width of the client's sequent pane, which a restored proof has to be told. */
  private width?: number

  private constructor(
    readonly context: OpenContext,
    readonly ref: FormulaRef,
    private latest: ProofUpdate,
  ) {
    const { service, router } = context.session
    const unsaved = (): Work | undefined =>
      this.latest.unsaved ? { kind: 'proof', context: uriOf(context.folder), ref, script: this.script() } : undefined
    this.journal = service.recovery.journal(unsaved, (message) => router.warn(message))
    this.take(latest)
  }

  static async start(context: OpenContext, params: Params<'proof/start'>, signal: AbortSignal): Promise<ProofState> {
    const { uri, theory, formula } = params
    const request = { ...params, proof: randomUUID() }
    const { update, wrote } = await context.prover.call('startProof', request, { signal, forceful: true })
    const proof = new OpenProof(context, { uri, theory, formula }, update)
    context.session.proofs.set(proof.id, proof)
    if (wrote) context.diskChanged()
    return { ...proof.state(), messages: update.messages }
  }

  get id(): string {
    return this.latest.proof
  }

  state(): ProofState {
    return { ...this.latest, ref: this.ref, nodes: this.tree.walk(), removed: [], messages: [] }
  }

  script(): string {
    return this.tree.script()
  }

  async act(action: Action, cancel?: AbortSignal): Promise<StepResult> {
    try {
      return await this.exclusively(cancel, async (signal) => {
        await this.present()
        return this.publish(
          await this.context.prover.call('act', { proof: this.id, action }, { signal, forceful: true }),
        )
      })
    } catch (error) {
      if (!isCancellation(error)) throw error
      return { outcome: 'interrupted' }
    }
  }

  /** Starts again on the theory as it is now. */
  replay(cancel: AbortSignal): Promise<StepResult> {
    return this.exclusively(cancel, (signal) => this.restoring ?? this.restore(signal))
  }

  /** Runs a tool on the current goal. */
  examine<M extends 'refuteGoal' | 'searchGoal'>(method: M, cancel: AbortSignal): Promise<EngineResult<M>> {
    return this.exclusively(cancel, async (signal) => {
      await this.present()
      const params = { proof: this.id, timeout: this.context.timeout } as EngineParams<M>
      return this.context.prover.call(method, params, { signal, forceful: true })
    })
  }

  save(params: Params<'proof/save'>): Promise<SaveResult> {
    return this.exclusively(undefined, async (signal) => {
      await this.present()
      const { update, saved } = await this.context.prover.call('saveProof', params, { signal })
      this.publish({ update, wrote: true, result: { outcome: 'unchanged' } })
      return saved
    })
  }

  async peek<M extends Peek>(method: M, params: EngineParams<M> & { width?: number }): Promise<EngineResult<M>> {
    this.width = params.width ?? this.width
    await this.present()
    return this.context.prover.peek(method, params)
  }

  interrupt(): null {
    this.running?.abort()
    return null
  }

  close(): null {
    this.interrupt()
    this.journal.discard()
    this.context.session.proofs.delete(this.id)
    // A thread that is lost meanwhile takes the proof with it.
    if (!this.isLost) this.context.prover.call('closeProof', { proof: this.id }).catch(() => {})
    return null
  }

  /** Tells the client when the theory has been edited under the proof, or the edit undone. */
  async checkTheory(): Promise<void> {
    if (this.isLost) return
    const asked = this.context.prover.call('isStale', { proof: this.id }, { priority: 'background' })
    const stale = await asked.catch(() => this.latest.stale)
    if (stale !== this.latest.stale) this.amend({ stale })
  }

  /** The prover thread has gone. If it went while restoring this proof, the next request tries again. */
  lost(): void {
    this.isLost = true
    this.journal.flush()
    if (this.restoring) return
    this.present().catch((error) =>
      this.amend({ stale: true, messages: [`The proof cannot be restored. ${messageOf(error)}`] }),
    )
  }

  private async present(): Promise<void> {
    if (this.isLost) await (this.restoring ??= this.restore().finally(() => (this.restoring = undefined)))
  }

  private async restore(signal?: AbortSignal): Promise<StepResult> {
    const { ref, tree, latest, width, context } = this
    const params = {
      ...ref,
      proof: this.id,
      script: this.script(),
      focus: latest.current?.name,
      unsaved: latest.unsaved,
      firstId: tree.nextId,
      width,
    }
    const acted = await context.prover.call('restoreProof', params, { signal, forceful: true, priority: 'urgent' })
    this.isLost = false
    // Steps that no longer fit are not in the new tree, so the whole of the old one is kept for recovery.
    if (acted.result.outcome !== 'changed' && latest.unsaved) this.journal.keepCopy()
    return this.publish({ ...acted, update: { ...acted.update, removed: tree.walk().map(({ id }) => id) } })
  }

  private async exclusively<T>(cancel: AbortSignal | undefined, run: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.running)
      throw new ResponseError(ErrorCode.busy, 'A command is still running in this proof. Wait, or interrupt it.')
    this.running = new AbortController()
    try {
      return await run(AbortSignal.any([this.running.signal, ...(cancel ? [cancel] : [])]))
    } finally {
      this.running = undefined
    }
  }

  private amend(changes: Partial<ProofUpdate>): void {
    this.announce({ ...this.latest, nodes: [], removed: [], messages: [], ...changes })
  }

  private publish({ update, result, wrote }: Acted): StepResult {
    this.announce(update)
    if (wrote) {
      this.journal.flush()
      this.context.diskChanged()
    }
    return result
  }

  private announce(update: ProofUpdate): void {
    if (!this.context.session.proofs.has(this.id)) return
    this.take(update)
    this.context.session.router.notify('proof/changed', update)
  }

  private take(update: ProofUpdate): void {
    this.latest = update
    this.tree.apply(update)
    this.journal.touch()
  }
}
