import type { BatchResult, BatchSummary, BatchTarget, FileInfo, Params } from '../../shared/protocol'
import { onNotification, request } from '../connection/client'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { context } from './context.svelte'

type Options = Pick<Params<'batch/prove'>, 'tccsOnly' | 'fresh'>

/** The latest run that proves many formulas at once. */
class Batch {
  title = $state<string>()
  results = $state.raw<BatchResult[]>([])
  progress = $state.raw<{ done: number; total: number; counting: boolean }>()
  summary = $state.raw<BatchSummary>()
  /** Each file as the context described it at the file's last result. That description is older than the result. */
  readonly #filesThen = new Map<string, FileInfo | undefined>()
  #latest?: Params<'batch/prove'>

  constructor() {
    onNotification('batch/progress', ({ id, result, ...progress }) => {
      if (id !== this.#latest?.id || !this.progress) return
      this.progress = progress
      if (!result) return
      this.results = [...this.results, result]
      this.#filesThen.set(result.uri, context.file(result.uri))
    })
  }

  /** What holds now for a formula of the run, which may have been mended or edited since. */
  present(result: BatchResult): Pick<BatchResult, 'status' | 'adapted'> {
    const isNewer = !this.progress && context.file(result.uri) !== this.#filesThen.get(result.uri)
    return (isNewer && context.formula(result)) || result
  }

  get progressText(): string {
    const { done = 0, total = 0, counting } = this.progress ?? {}
    return !counting ? `${done} of ${total}` : done > 0 ? `${done} so far` : 'Typechecking…'
  }

  async run(title: string, target: BatchTarget, options: Options = {}): Promise<void> {
    layout.dock = 'results'
    if (this.progress) return notices.show('info', `${this.title} is still being proved. Wait for it, or cancel it.`)
    const params = (this.#latest = { ...options, id: crypto.randomUUID(), target })
    this.title = title
    this.results = []
    this.summary = undefined
    this.progress = { done: 0, total: 0, counting: true }
    try {
      const summary = await request('batch/prove', params)
      if (params !== this.#latest) return
      this.summary = summary
      this.results = summary.results
    } finally {
      if (params === this.#latest) this.progress = undefined
      context.libraryChecks++
    }
  }

  /** Runs the same proofs again, whatever is cached. */
  rerun(): Promise<void> {
    const { target, tccsOnly } = this.#latest!
    return this.run(this.title!, target, { tccsOnly, fresh: true })
  }

  async cancel(): Promise<void> {
    if (this.progress) await request('batch/cancel', { id: this.#latest!.id })
  }

  async reset(): Promise<void> {
    await this.cancel()
    this.#latest = this.progress = this.summary = undefined
  }
}

export const batch = new Batch()
