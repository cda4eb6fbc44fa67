/** A context that a client has open, with the threads that work on it. */
import type { WorkspaceOptions } from '../../workspace/model'
import type { OpenDocument } from '../documents'
import type { EngineMethod, EngineParams, EngineResult } from '../engine/methods'
import { EngineThread } from '../engine/thread'
import type { Work } from '../home/recovery'
import type { OpenProof } from '../proof/open-proof'
import type { Session } from '../session'
import { uriOf } from '../uris'
import { Diagnostics } from './diagnostics'
import { isFileOf, isTheoryFile } from './file-names'
import { BackgroundRefuter } from './background-refuter'
import { Renames } from './renames'
import { Survey } from './survey'
import { FolderWatcher } from './watcher'

export class OpenContext {
  /** Typechecks for the editor, and runs no proof, so that it always answers quickly. */
  readonly checker = new EngineThread(() => ({ ...this.workspaceOptions(), references: true }))
  /** Holds the open proofs. */
  readonly prover = new EngineThread(() => this.workspaceOptions())
  /** Evaluates, refutes, searches and repairs. */
  readonly assistant = new EngineThread(() => this.workspaceOptions())
  readonly survey = new Survey(this)
  readonly diagnostics = new Diagnostics(this)
  readonly refuter = new BackgroundRefuter(this)
  readonly renames = new Renames(this)
  readonly watcher = new FolderWatcher(() => this.diskChanged())
  private readonly threads = [this.checker, this.prover, this.assistant]
  private readonly lifetime = new AbortController()
  /** Aborts when the context is closed. */
  readonly signal = this.lifetime.signal

  constructor(
    readonly folder: string,
    readonly session: Session,
  ) {
    this.watcher.add(folder)
    this.prover.onLost = () => this.proofs().forEach((proof) => proof.lost())
  }

  get isClosed(): boolean {
    return this.signal.aborted
  }

  /** The milliseconds that one proof or search may take. */
  get timeout(): number {
    return this.session.service.settings.current.timeout * 1000
  }

  documents(): OpenDocument[] {
    return [...this.session.documents.values()].filter((document) => isFileOf(this.folder, document.path))
  }

  proofs(): OpenProof[] {
    return [...this.session.proofs.values()].filter((proof) => proof.context === this)
  }

  workspaceOptions(): WorkspaceOptions {
    const overlays = Object.fromEntries(this.documents().map(({ path, text }) => [path, text]))
    return { ...this.session.service.workspaceOptions(this.folder), overlays }
  }

  opened(document: OpenDocument): void {
    const { service, router } = this.session
    const unsaved = (): Work | undefined =>
      document.isUnsaved
        ? { kind: 'text', context: uriOf(this.folder), uri: uriOf(document.path), text: document.text }
        : undefined
    if (!service.forOtherEditor) document.journal ??= service.recovery.journal(unsaved, (text) => router.warn(text))
    document.journal?.touch()
    this.diagnostics.forget(document.path)
    this.edited(document)
  }

  edited(document: OpenDocument): void {
    this.setText(document.path, document.text)
    void this.diagnostics.check(document)
  }

  closed(document: OpenDocument): void {
    document.journal?.discard()
    this.setText(document.path, undefined)
    if (!isTheoryFile(document.path)) this.diagnostics.publish(document.path, [])
  }

  /** We, or the client's editor, have written a file. */
  async saved(path: string): Promise<void> {
    this.session.documents.get(path)?.lookAtDisk()
    this.diskChanged()
    await this.renames.saved(path)
  }

  /** Waits for a call that writes, and then lets every thread and the client see what it wrote. */
  change<T>(call: Promise<T>): Promise<T> {
    return call.finally(() => this.diskChanged())
  }

  /** Runs a job that the user waits for in the assistant thread, within the time for one proof. */
  assist<M extends EngineMethod>(
    method: M,
    params: Omit<EngineParams<M>, 'timeout'>,
    signal: AbortSignal,
  ): Promise<EngineResult<M>> {
    const timed = { ...params, timeout: this.timeout } as EngineParams<M>
    return this.assistant.call(method, timed, { signal, forceful: true })
  }

  /** Files or recorded results may have changed, through us or another program. */
  diskChanged(): void {
    if (this.isClosed) return
    for (const thread of this.threads) thread.diskChanged()
    for (const document of this.documents()) {
      if (document.lookAtDisk())
        this.session.router.notify('file/changedOnDisk', { uri: document.uri, revision: document.revision })
    }
    this.survey.invalidate()
  }

  /** The survey has caught up with all changes. */
  surveyed(): void {
    if (this.isClosed) return
    this.refuter.restart()
    for (const proof of this.proofs()) void proof.checkTheory()
  }

  /** Starts every thread afresh. Open proofs are replayed. */
  reset(): void {
    for (const thread of this.threads) thread.restart()
    this.diskChanged()
  }

  async close(): Promise<void> {
    this.lifetime.abort()
    for (const document of this.documents()) {
      document.journal?.release()
      document.journal = undefined
    }
    this.watcher.close()
    this.survey.stop()
    this.refuter.stop()
    await Promise.all(this.threads.map((thread) => thread.close()))
  }

  private setText(path: string, text: string | undefined): void {
    for (const thread of this.threads) thread.setText(path, text)
    this.refuter.edited(path)
    this.survey.edited(path)
  }
}
