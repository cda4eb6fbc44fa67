import { failedWith } from './client'

/** Long requests that the user can cancel. Starting one cancels the one before. */
export class Task {
  /** What is being done, for the user; undefined when idle. */
  label = $state<string>()
  #controller?: AbortController

  /** Gives undefined if the work was cancelled. */
  async run<T>(label: string, work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    this.cancel()
    const controller = (this.#controller = new AbortController())
    this.label = label
    try {
      const result = await work(controller.signal)
      return controller.signal.aborted ? undefined : result
    } catch (error) {
      if (controller.signal.aborted || failedWith(error, 'cancelled')) return undefined
      throw error
    } finally {
      if (this.#controller === controller) this.label = undefined
    }
  }

  cancel(): void {
    this.#controller?.abort()
  }
}
