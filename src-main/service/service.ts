/** What every host starts: the state that all of a user's windows share, and a session for each of them. */
import { EventEmitter } from 'node:events'
import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { createMessageConnection, type MessageReader, type MessageWriter } from 'vscode-jsonrpc/node'
import type { Notifications, Settings } from '../../shared/protocol'
import type { WorkspaceOptions } from '../workspace/model'
import { fail } from './errors'
import { addHandlers } from './handlers'
import { withUsableFolders } from './home/library-folders'
import { Recovery } from './home/recovery'
import { SettingsStore } from './home/settings'
import { findHome, type Home } from './home/stored'
import { LibraryStore } from './libraries/store'
import { Router } from './router'
import { Session } from './session'
import { locate, uriOf } from './uris'

/** What the command line says. Its libraries come before those of the settings. */
export interface StartOptions {
  /** A context, or a file in one. */
  readonly folder?: string
  readonly libraries?: readonly string[]
  readonly pvsLib?: string
}

export interface ServiceOptions extends StartOptions {
  /** In place of `ENTAIL_HOME`. */
  readonly home?: string
  /** The client knows only LSP: the folder of each file that it opens becomes a context, and it keeps its own backups. */
  readonly forOtherEditor?: boolean
}

/** Emits `exit` when the user asks to leave. */
export class Service extends EventEmitter<{ exit: [] }> {
  readonly home: Home
  readonly settings: SettingsStore
  readonly recovery: Recovery
  readonly libraries: LibraryStore
  /** What a new window should open. */
  wanted?: Notifications['app/open']
  private readonly sessions = new Set<Session>()

  constructor(private options: ServiceOptions) {
    super()
    this.home = findHome(options.home)
    this.settings = new SettingsStore(this.home.settings)
    this.recovery = new Recovery(this.home.recovery)
    this.libraries = new LibraryStore(this.home.libraries)
    if (options.folder && !this.open(options.folder)) fail(`There is no folder or file ${options.folder}.`)
  }

  get forOtherEditor(): boolean {
    return this.options.forOtherEditor === true
  }

  connect(reader: MessageReader, writer: MessageWriter): Session {
    const connection = createMessageConnection(reader, writer)
    const session = new Session(this, new Router(connection))
    addHandlers(session)
    connection.onClose(() => void session.close())
    this.sessions.add(session)
    void session.ended.then(() => this.sessions.delete(session))
    connection.listen()
    return session
  }

  /** Asks the IDE to open a folder or a file, if there is one at that path. */
  open(location: string): boolean {
    const path = locate(location)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) return false
    this.wanted = stats.isDirectory() ? { context: uriOf(path) } : { context: uriOf(dirname(path)), file: uriOf(path) }
    for (const session of this.sessions) session.router.notify('app/open', this.wanted)
    return true
  }

  /** Takes the libraries of a later start of the program, in front of those of the earlier ones. */
  useLibraries({ libraries = [], pvsLib = this.options.pvsLib }: StartOptions): void {
    const before = this.options
    this.options = { ...before, pvsLib, libraries: [...new Set([...libraries, ...(before.libraries ?? [])])] }
    if (!isDeepStrictEqual({ libraries: [], pvsLib: undefined, ...before }, this.options)) this.librariesChanged()
  }

  librariesChanged(): void {
    for (const session of this.sessions) for (const context of session.contexts.values()) context.reset()
  }

  workspaceOptions(folder: string): WorkspaceOptions {
    const { libraryPaths, pvsLib } = this.settings.current
    const chosen = this.options.pvsLib || pvsLib
    const libraries = [...(this.options.libraries ?? []), ...libraryPaths].filter(Boolean).map(locate)
    return this.libraries.extend({ folder, libraries, pvsLib: chosen ? locate(chosen) : undefined })
  }

  updateSettings(changes: Partial<Settings>): Settings {
    const before = this.settings.current
    const after = this.settings.update(withUsableFolders(changes, before))
    for (const session of this.sessions) session.settingsChanged(before, after)
    return after
  }

  /** Ends every session. Unsaved work is left for the next start. */
  async close(): Promise<void> {
    await Promise.all([...this.sessions].map((session) => session.close()))
  }
}
