/** Looks quietly for counterexamples to the unproved formulas of the open files. */
import type { Notifications } from '../../../shared/protocol'
import { isCancellation } from '../errors'
import { uriOf } from '../uris'
import type { OpenContext } from './open-context'

type Refuted = Notifications['tool/refuted']['formulas']

const IDLE_MS = 600

export class BackgroundRefuter {
  private readonly found = new Map<string, Refuted>()
  private timer?: NodeJS.Timeout
  private search?: AbortController

  constructor(private readonly context: OpenContext) {}

  refutedIn(path: string): Refuted {
    return this.found.get(path) ?? []
  }

  /** Starts again once the user has paused. The engine remembers what it found for formulas that have not changed. */
  restart(): void {
    this.stop()
    const { signal } = (this.search = new AbortController())
    this.timer = setTimeout(async () => {
      for (const { path } of this.context.documents()) {
        const refuted = await this.searchFile(path, signal)
        if (signal.aborted) return
        this.announce(path, refuted)
        const report = this.context.survey.reportOf(path)
        if (report) this.context.diagnostics.publish(path, report.diagnostics)
      }
    }, IDLE_MS)
  }

  /** What was found in a file no longer holds once its text has changed. */
  edited(path: string): void {
    this.stop()
    this.announce(path, [])
  }

  stop(): void {
    clearTimeout(this.timer)
    this.search?.abort()
  }

  private async searchFile(path: string, signal: AbortSignal): Promise<Refuted> {
    const { session, survey, assistant } = this.context
    const report = survey.reportOf(path)
    if (!report || report.errors || !session.service.settings.current.refuteInBackground) return []
    const refuted: Refuted = []
    for (const { uri, theory, formula, range, status } of report.theories.flatMap((theory) => theory.formulas)) {
      if (status === 'proved-complete') continue
      try {
        const ref = { uri, theory, formula }
        const counterexample = await assistant.call('refuteQuietly', ref, { signal, priority: 'background' })
        if (counterexample && !counterexample.tentative) refuted.push({ ...ref, range, counterexample })
      } catch (error) {
        if (isCancellation(error)) break
      }
    }
    return refuted
  }

  private announce(path: string, formulas: Refuted): void {
    if (!formulas.length && !this.refutedIn(path).length) return
    this.found.set(path, formulas)
    this.context.session.router.notify('tool/refuted', { uri: uriOf(path), formulas })
  }
}
