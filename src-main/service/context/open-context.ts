/** A context that a client has open, with the threads that work on it. */
import { basename } from 'node:path'
import { messageOf } from '../../../shared/text'
import { History } from '../../workspace/files/history'
import { whenLocked } from '../../workspace/files/lock'
import { writeTextFile, type ChangeOptions } from '../../workspace/files/user-file'
import type { WorkspaceOptions } from '../../workspace/model'
import type { OpenDocument } from '../documents'
import type { EngineMethod, EngineParams, EngineResult } from '../engine/methods'
import { EngineThread } from '../engine/thread'
import type { Journal, Work } from '../home/recovery'
import type { OpenProof } from '../proof/open-proof'
import type { Session } from '../session'
import { pathOf, uriOf } from '../uris'
import { Diagnostics } from './diagnostics'
import { Drafts } from './drafts'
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
  readonly drafts = new Drafts(this)
  readonly history: History
  readonly watcher = new FolderWatcher(() => this.diskChanged())
  private readonly threads = [this.checker, this.prover, this.assistant]
  private readonly lifetime = new AbortController()
  /** Aborts when the context is closed. */
  readonly signal = this.lifetime.signal

  constructor(
    readonly folder: string,
    readonly session: Session,
  ) {
    this.history = new History(folder)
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

  proofsIn(path: string): OpenProof[] {
    return this.proofs().filter((proof) => pathOf(proof.ref.uri) === path)
  }

  workspaceOptions(): WorkspaceOptions {
    const overlays = Object.fromEntries(this.documents().map(({ path, text }) => [path, text]))
    return { ...this.session.service.workspaceOptions(this.folder), overlays }
  }

  /** A record of unsaved work that outlives a crash. */
  journal(unsaved: () => Work | undefined): Journal {
    const { service, router } = this.session
    return service.recovery.journal(unsaved, (message) => router.warn(message))
  }

  opened(document: OpenDocument): void {
    const unsaved = (): Work | undefined =>
      document.isUnsaved
        ? {
            kind: 'text',
            context: uriOf(this.folder),
            uri: uriOf(document.path),
            text: document.text,
            base: document.base,
          }
        : undefined
    if (!this.session.service.forOtherEditor) document.journal ??= this.journal(unsaved)
    document.journal?.touch()
    this.diagnostics.forget(document.path)
    this.edited(document)
  }

  edited(document: OpenDocument): void {
    this.setText(document.path, document.text)
    void this.diagnostics.check(document)
  }

  closed(document: OpenDocument): void {
    document.journal?.keep('Closed without saving')
    document.journal?.discard()
    this.setText(document.path, undefined)
    if (!isTheoryFile(document.path)) this.diagnostics.publish(document.path, [])
  }

  /** Writes a file, and gives its new version. Other requests are answered while it waits for the lock. */
  write(path: string, text: string, options: ChangeOptions): Promise<string> {
    return whenLocked(path, () => writeTextFile(path, text, options))
  }

  /** A file is no longer at this path. Its document is closed, so that the editor's text does not stand in for it. */
  moved(path: string): void {
    this.session.closeDocument(path)
    this.diskChanged()
  }

  /** We have given a file other text than its editor had. */
  rewritten(path: string): void {
    const document = this.session.documents.get(path)
    if (document) this.setText(path, document.text)
    this.diskChanged()
  }

  /** We, or the client's editor, have written the editor's text to its file. */
  async saved(path: string): Promise<void> {
    this.session.documents.get(path)?.saved()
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
    for (const document of this.documents()) this.lookAt(document)
    this.survey.invalidate()
    this.session.router.notify('context/diskChanged', { context: uriOf(this.folder) })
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
    this.drafts.release()
    this.watcher.close()
    this.survey.stop()
    this.refuter.stop()
    await Promise.all(this.threads.map((thread) => thread.close()))
  }

  /** The editor is about to follow what another program wrote, so the text that it replaced is kept. */
  private lookAt(document: OpenDocument): void {
    const { uri, path, savedText, journal } = document
    if (!document.lookAtDisk()) return
    try {
      const reason = `${document.revision ? 'Changed' : 'Deleted'} by another program`
      if (journal && savedText && savedText !== document.savedText)
        this.history.keep({ file: basename(path), reason }, savedText)
    } catch (error) {
      this.session.router.warn(messageOf(error))
    }
    this.session.router.notify('file/changedOnDisk', { uri, revision: document.revision })
  }

  private setText(path: string, text: string | undefined): void {
    for (const thread of this.threads) thread.setText(path, text)
    this.refuter.edited(path)
    this.survey.edited(path)
  }
}
