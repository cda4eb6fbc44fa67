/** Tells the client of errors, warnings and false formulas. */
import { isDeepStrictEqual } from 'node:util'
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-protocol'
import { counterexampleText } from '../../../shared/status'
import { messageOf } from '../../../shared/text'
import type { OpenDocument } from '../documents'
import { failedSurvey } from '../engine/report'
import { isCancellation } from '../errors'
import { uriOf } from '../uris'
import type { OpenContext } from './open-context'

export class Diagnostics {
  private readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>()
  /** The documents that are being checked. */
  private readonly busy = new Set<OpenDocument>()

  constructor(private readonly context: OpenContext) {}

  /** Checks a document at once. Of the versions that arrive meanwhile, only the last is checked. */
  async check(document: OpenDocument): Promise<void> {
    if (this.busy.has(document)) return
    this.busy.add(document)
    const { path, version } = document
    const found = await this.context.checker
      .call('diagnose', { path })
      .catch((error) => (isCancellation(error) ? undefined : failedSurvey(messageOf(error)).diagnostics))
    this.busy.delete(document)
    if (version !== document.version) await this.check(document)
    else if (found) this.publish(path, found)
  }

  /** Sends the checker's findings for the file's present text, with the counterexamples, if that is news. */
  publish(path: string, found: readonly Diagnostic[]): void {
    const { session, refuter } = this.context
    const document = session.documents.get(path)
    const refuted = refuter.refutedIn(path).map(({ formula, range, counterexample }): Diagnostic => {
      const message = `${formula} is ${counterexampleText(counterexample)}.`
      return { range, message, severity: DiagnosticSeverity.Warning, source: 'entail', code: 'refuted' }
    })
    // The IDE marks TCCs itself, by their statuses.
    const shown = session.service.forOtherEditor ? found : found.filter((diagnostic) => diagnostic.code !== 'tcc')
    const news = { version: document?.version, diagnostics: [...shown, ...refuted] }
    if (isDeepStrictEqual(news, this.published.get(path) ?? { version: undefined, diagnostics: [] })) return
    this.published.set(path, news)
    session.router.send('textDocument/publishDiagnostics', { uri: document?.uri ?? uriOf(path), ...news })
  }

  /** Takes back all that has been published. */
  withdraw(): void {
    for (const path of this.published.keys()) this.publish(path, [])
  }

  /** A newly opened editor has heard nothing yet. */
  forget(path: string): void {
    this.published.delete(path)
  }
}
