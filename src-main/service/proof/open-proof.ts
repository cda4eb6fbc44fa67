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
import type { Journal } from '../home/recovery'
import { uriOf } from '../uris'
import { TreeCopy } from './tree-copy'

/** How long a request may stand behind another proof's command before the user is told. */
const PATIENCE_MS = 700

interface Steps {
  readonly script: string
  /** The name of the current goal. */
  readonly focus?: string
  readonly unsaved: boolean
}

type Peek = 'sequent' | 'suggest' | 'completePrompt' | 'findLemmas'

function asInterrupted(error: unknown): StepResult {
  if (!isCancellation(error)) throw error
  return { outcome: 'interrupted' }
}

export class OpenProof {
  readonly journal: Journal
  private readonly tree = new TreeCopy()
  private running?: AbortController
  /** Set while the prover thread does not hold the proof. */
  private isLost = false
  private restoring?: Promise<StepResult>
  /** The width of the client's sequent pane, which a restored proof has to be told. */
  private width?: number
  /** What the tree should be but is not: after a rename until it is restored, after a failed replay until the user acts. */
  private intended?: Steps

  private constructor(
    readonly context: OpenContext,
    public ref: FormulaRef,
    private latest: ProofUpdate,
  ) {
    this.journal = context.journal(() => {
      if (!(this.intended ?? this.latest).unsaved) return undefined
      const { script, focus } = this.steps()
      return { kind: 'proof', context: uriOf(context.folder), ref: this.ref, script, focus }
    })
    this.take(latest)
  }

  static async start(context: OpenContext, params: Params<'proof/start'>, signal: AbortSignal): Promise<ProofState> {
    const { uri, theory, formula } = params
    const request = { ...params, proof: randomUUID() }
    const ref = { uri, theory, formula }
    const starting = context.prover.call('startProof', request, { signal, forceful: true })
    const { update, wrote } = await OpenProof.inTurn(context, ref, starting)
    const proof = new OpenProof(context, ref, update)
    context.session.proofs.set(proof.id, proof)
    if (wrote) context.diskChanged()
    return { ...proof.state(), messages: update.messages }
  }

  /** The proofs of a context share a thread. Where one of them holds up this work, the client hears which. */
  private static async inTurn<T>(context: OpenContext, ref: FormulaRef, work: Promise<T>): Promise<T> {
    const ahead = context
      .proofs()
      .flatMap((proof) => (proof.running && proof.ref !== ref ? [[proof, proof.running] as const] : []))
    const timer = setTimeout(() => {
      const [proof] = ahead.find(([proof, running]) => proof.running === running) ?? []
      if (proof) context.session.router.notify('proof/waiting', { ref, behind: { proof: proof.id, ref: proof.ref } })
    }, PATIENCE_MS)
    return work.finally(() => clearTimeout(timer))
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

  steps(): Steps {
    return this.intended ?? { script: this.script(), focus: this.latest.current?.name, unsaved: this.latest.unsaved }
  }

  /** Its formula or file has a new name, or a name in its steps has, and `script` is what these have become. */
  follow(ref: FormulaRef, script?: string): void {
    this.interrupt()
    const { focus, ...steps } = this.steps()
    this.intended = { ...steps, script: script ?? steps.script, focus: focus?.replace(this.ref.formula, ref.formula) }
    this.ref = ref
    this.amend({ ref })
    this.lost()
  }

  act(action: Action, cancel?: AbortSignal): Promise<StepResult> {
    return this.exclusively(cancel, async (signal) => {
      await this.present()
      const acted = await this.context.prover.call('act', { proof: this.id, action }, { signal, forceful: true })
      if (acted.update.nodes.length && !this.isLost) this.intended = undefined
      return this.publish(acted)
    }).catch(asInterrupted)
  }

  /** Starts again on the theory as it is now. */
  replay(cancel: AbortSignal): Promise<StepResult> {
    return this.exclusively(cancel, (signal) => this.restoring ?? this.restore(signal)).catch(asInterrupted)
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
      this.intended = undefined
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
    this.journal.keep('Closed without saving')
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

  /** The prover thread no longer has the proof as it should be. If the thread went while restoring this proof, the next request tries again. */
  lost(): void {
    this.isLost = true
    this.journal.flush()
    if (!this.restoring) void this.reopen()
  }

  private reopen(): Promise<void> {
    return this.present().catch((error) =>
      this.amend({ stale: true, messages: [`The proof cannot be restored. ${messageOf(error)}`] }),
    )
  }

  private async present(): Promise<void> {
    if (this.isLost) await (this.restoring ??= this.restore().finally(() => (this.restoring = undefined)))
  }

  private async restore(signal?: AbortSignal): Promise<StepResult> {
    const { ref, tree, width, context } = this
    const [steps, { intended }] = [this.steps(), this]
    const params = { ...ref, ...steps, proof: this.id, firstId: tree.nextId, width }
    const restoring = context.prover.call('restoreProof', params, { signal, forceful: true, priority: 'urgent' })
    await restoring.catch(() => {})
    // A rename may have overtaken it.
    if (this.intended !== intended) return this.restore()
    const acted = await restoring
    this.isLost = false
    // Steps that no longer fit are not in the new tree. They are tried again by the next replay, and are in the history.
    this.intended = acted.result.outcome === 'changed' ? undefined : steps
    if (this.intended) this.journal.keep('Before a replay that failed')
    return this.publish({ ...acted, update: { ...acted.update, removed: tree.walk().map(({ id }) => id) } })
  }

  private async exclusively<T>(cancel: AbortSignal | undefined, run: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.running)
      throw new ResponseError(ErrorCode.busy, 'A command is still running in this proof. Wait, or interrupt it.')
    this.running = new AbortController()
    try {
      const signal = AbortSignal.any([this.running.signal, ...(cancel ? [cancel] : [])])
      return await OpenProof.inTurn(this.context, this.ref, run(signal))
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
    // `(undo undo)` brings an undone branch back only until the next step.
    const undone = update.root === this.tree.root ? update.removed.filter((id) => this.tree.get(id).command) : []
    if (undone.some((id) => this.tree.get(id).command !== '(propax)'))
      this.journal.keep('Before several steps were undone')
    this.latest = update
    this.tree.apply(update)
    this.journal.touch()
  }
}
