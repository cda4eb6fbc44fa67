/** One client: its contexts, documents and proofs, and what it is allowed to reach. */
import { basename, dirname } from 'node:path'
import type { Settings } from '../../shared/protocol'
import { isFolder, Layout } from '../workspace/layout'
import { isEditable } from './context/file-names'
import { OpenContext } from './context/open-context'
import type { OpenDocument } from './documents'
import { fail, forbid } from './errors'
import type { OtherEditor } from './other-editor'
import type { OpenProof } from './proof/open-proof'
import type { Router } from './router'
import type { Service } from './service'
import { pathOf } from './uris'

export class Session {
  /** By path. */
  readonly contexts = new Map<string, OpenContext>()
  /** By path. */
  readonly documents = new Map<string, OpenDocument>()
  readonly proofs = new Map<string, OpenProof>()
  /** Set by `initialize` where the client is not our own IDE. */
  editor?: OtherEditor
  /** Whether the client has sent LSP's `shutdown`. */
  isShutDown = false
  /** Resolves when the client has gone and its threads have stopped. */
  readonly ended: Promise<void>
  private end!: () => void
  private isClosed = false

  constructor(
    readonly service: Service,
    readonly router: Router,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve))
  }

  openContext(folder: string): OpenContext {
    const known = this.contexts.get(folder)
    if (known) return known
    if (this.isClosed) fail('The connection is closed.')
    if (!isFolder(folder)) fail(`There is no folder ${folder}.`)
    const context = new OpenContext(folder, this)
    this.contexts.set(folder, context)
    for (const document of context.documents()) context.opened(document)
    return context
  }

  async closeContext(context: OpenContext): Promise<void> {
    this.contexts.delete(context.folder)
    for (const proof of context.proofs()) {
      proof.journal.release()
      this.proofs.delete(proof.id)
    }
    await context.close()
  }

  context(uri: string): OpenContext {
    return this.contexts.get(pathOf(uri)) ?? forbid(`${pathOf(uri)} is not an open context.`)
  }

  /** The open context in which a file may be changed, if there is one. */
  findOwner(path: string): OpenContext | undefined {
    return isEditable(basename(path)) ? this.contexts.get(dirname(path)) : undefined
  }

  ownerOf(uri: string): OpenContext {
    const path = pathOf(uri)
    return this.findOwner(path) ?? forbid(`${path} is not a file of an open context.`)
  }

  /** The open context that holds a file, or has it in a library or the prelude. */
  async findReader(path: string): Promise<OpenContext | undefined> {
    const owner = this.findOwner(path)
    if (owner || !isEditable(basename(path))) return owner
    for (const context of this.contexts.values()) {
      if (await context.checker.peek('mayRead', { path })) return context
    }
    return undefined
  }

  async readerOf(uri: string): Promise<OpenContext> {
    const path = pathOf(uri)
    return (await this.findReader(path)) ?? forbid(`${path} is outside the open contexts and their libraries.`)
  }

  isPrelude(path: string): boolean {
    return new Layout(this.service.workspaceOptions(dirname(path))).isPreludeFile(path)
  }

  closeDocument(path: string): void {
    const document = this.documents.get(path)
    this.documents.delete(path)
    if (document) this.findOwner(path)?.closed(document)
  }

  proof(id: string): OpenProof {
    return this.proofs.get(id) ?? fail('That proof is no longer open.')
  }

  settingsChanged(before: Settings, after: Settings): void {
    this.router.notify('settings/changed', after)
    const libraries = ({ libraryPaths, pvsLib }: Settings): string => JSON.stringify([libraryPaths, pvsLib])
    for (const context of this.contexts.values()) {
      if (libraries(before) !== libraries(after)) context.reset()
      else if (before.refuteInBackground !== after.refuteInBackground) context.refuter.restart()
    }
  }

  async close(): Promise<void> {
    if (!this.isClosed) {
      this.isClosed = true
      this.router.close()
      await Promise.all([...this.contexts.values()].map((context) => this.closeContext(context)))
      this.end()
    }
    return this.ended
  }
}
