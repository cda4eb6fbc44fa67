import { SvelteSet } from 'svelte/reactivity'
import { ProofTree } from '../../shared/proof-tree'
import type {
  Counterexample,
  FormulaRef,
  ProofState,
  ProofUpdate,
  SequentView,
  Status,
  StepResult,
  Stepper,
} from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { request } from '../connection/client'
import { Task } from '../connection/task.svelte'

/** A line of the transcript: what the user entered, or what the prover said. */
export interface LogEntry {
  kind: 'command' | 'message' | 'error'
  text: string
}

/** What a search for a proof or for a counterexample of the current goal came back with. */
export type Finding = { script: string } | { counterexample: Counterexample } | { nothing: string }

const LOG_LENGTH = 1000

/** A proof in progress: the service's state of it, and what the user is looking at. */
export class ProofSession {
  readonly id: string
  ref: FormulaRef
  readonly #tree = new ProofTree()
  #revision = $state(0)
  current = $state.raw<SequentView>()
  stepper = $state.raw<Stepper>()
  finished = $state(false)
  unsaved = $state(false)
  stale = $state(false)

  /** The goals that are shown in place of the current one: one, or two side by side. */
  inspected = $state.raw<SequentView[]>([])
  /** The goals whose branches are folded in the tree. */
  readonly folded = new SvelteSet<number>()
  log = $state.raw<LogEntry[]>([])
  /** What has been said since the user last acted. */
  recent = $state.raw<LogEntry[]>([])
  /** The status that the proof was saved with when it was finished here. */
  savedAs = $state<Status>()
  saveError = $state<string>()
  finding = $state.raw<Finding>()
  readonly assistance = new Task()
  /** Set by the view that shows the prompt. */
  prompt?: { fill(text: string, cursor?: number): void; giveBack(text: string): void; isEmpty(): boolean }

  /** Set by the view that shows the script: where its cursor is. */
  scriptCursor?: () => number

  #queued = $state(0)
  #queue: Promise<unknown> = Promise.resolve()
  /** Grows with each failure or interrupt, which voids what was typed ahead. */
  #breaks = 0
  #width?: number

  constructor(state: ProofState) {
    this.id = state.proof
    this.ref = $state.raw(state.ref)
    this.apply(state)
  }

  /** Reactive, though the tree changes in place: it may have thousands of goals. */
  get tree(): ProofTree {
    void this.#revision
    return this.#tree
  }

  get running(): boolean {
    return this.#queued > 0
  }

  apply(update: ProofUpdate): void {
    this.#tree.apply(update)
    this.#revision++
    this.ref = update.ref ?? this.ref
    if (update.current?.node !== this.current?.node) this.finding = undefined
    this.current = update.current
    this.stepper = update.stepper
    this.finished = update.finished
    this.unsaved = update.unsaved
    this.stale = update.stale
    this.inspected = this.inspected.filter(({ node }) => this.#tree.has(node))
    if (!update.finished) this.savedAs = this.saveError = undefined
    for (const id of this.#tree.pathTo(update.current?.node)) this.folded.delete(id)
    this.#say(...update.messages.map((text): LogEntry => ({ kind: 'message', text })))
  }

  /** Runs script text as if typed at the prompt. */
  step(command: string): Promise<StepResult | undefined> {
    return this.#act(() => request('proof/step', { proof: this.id, command }), command)
  }

  focus(node: number): Promise<unknown> {
    return this.#act(() => request('proof/focus', { proof: this.id, node }))
  }

  undoTo(node: number): Promise<unknown> {
    return this.#act(() => request('proof/undoTo', { proof: this.id, node }))
  }

  /** Takes back the latest step, also where that finished another branch. */
  undoLast(): Promise<unknown> {
    return this.#act(() => request('proof/undoLast', { proof: this.id }))
  }

  replay(): Promise<unknown> {
    return this.#act(() => request('proof/replay', { proof: this.id }))
  }

  /** Puts a script in the stepper; by default the saved one. */
  load(script?: string): Promise<unknown> {
    return this.#act(() => request('stepper/load', { proof: this.id, script }))
  }

  forward(until: { count?: number; offset?: number } = {}): Promise<StepResult | undefined> {
    return this.#act(() => request('stepper/forward', { proof: this.id, ...until }))
  }

  moveStepper(action: 'back' | 'skip' | 'stop'): Promise<unknown> {
    return this.#act(() => request(`stepper/${action}`, { proof: this.id }))
  }

  async interrupt(): Promise<void> {
    this.assistance.cancel()
    if (!this.running) return
    this.#breaks++
    await request('proof/interrupt', { proof: this.id })
  }

  /** Shows these goals in place of the current one. */
  async inspect(...nodes: number[]): Promise<void> {
    const isCurrent = nodes.length === 1 && nodes[0] === this.current?.node
    this.inspected = isCurrent ? [] : await Promise.all(nodes.map((node) => this.#sequent(node)))
  }

  /** Lays the sequents out for a pane of this many characters. */
  async setWidth(width: number): Promise<void> {
    if (width === this.#width) return
    this.#width = width
    const { current, inspected } = this
    const again = await this.#sequent(current?.node ?? this.#tree.root).catch(() => undefined)
    if (again && current && this.current === current) this.current = again
    if (inspected === this.inspected) await this.inspect(...inspected.map(({ node }) => node))
  }

  #sequent(node: number): Promise<SequentView> {
    return request('proof/sequent', { proof: this.id, node, width: this.#width })
  }

  #say(...entries: LogEntry[]): void {
    if (entries.length === 0) return
    this.log = [...this.log, ...entries].slice(-LOG_LENGTH)
    this.recent = [...this.recent, ...entries].slice(-LOG_LENGTH)
  }

  /** Sends a request that changes the proof, after those before it. Undefined if one of those failed. */
  #act(send: () => Promise<StepResult>, command?: string): Promise<StepResult | undefined> {
    const breaks = this.#breaks
    const run = async () => {
      if (breaks !== this.#breaks) return undefined
      this.assistance.cancel()
      this.inspected = []
      this.recent = []
      if (command) this.#say({ kind: 'command', text: command })
      const result = await send().catch((error): StepResult => ({ outcome: 'error', error: messageOf(error) }))
      this.#conclude(result)
      return result
    }
    this.#queued++
    const done = this.#queue.then(run).finally(() => this.#queued--)
    this.#queue = done
    return done
  }

  #conclude({ outcome, error, status, saveError, outdated }: StepResult): void {
    if (outcome === 'error') this.#breaks++
    if (outcome === 'interrupted') this.#say({ kind: 'message', text: 'Interrupted. The proof is kept.' })
    else if (error) this.#say({ kind: 'error', text: error })
    this.savedAs = outdated ? undefined : (status ?? this.savedAs)
    this.saveError = status ? undefined : (saveError ?? this.saveError)
  }
}
