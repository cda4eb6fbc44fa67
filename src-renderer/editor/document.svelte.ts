import { historyField } from '@codemirror/commands'
import { type Diagnostic, setDiagnostics } from '@codemirror/lint'
import { LSPPlugin } from '@codemirror/lsp-client'
import { EditorState, type Extension, type Text } from '@codemirror/state'
import { EditorView, highlightActiveLine, highlightActiveLineGutter, lineNumbers } from '@codemirror/view'
import type * as lsp from 'vscode-languageserver-protocol'
import type { FileContent } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { client, failedWith, request } from '../connection/client'
import { whileConnected } from '../connection/lost'
import { merge } from '../history/merge'
import { undoRenameKey } from '../rename/rename.svelte'
import { notices } from '../shell/notices.svelte'
import { fileName } from '../widgets/text'
import { foldRanges } from './folding'
import { positionOf, spanOf } from './positions'
import { respell } from './respell'
import { setText, textEditing } from './setup'
import type { Editable } from './tabs.svelte'
import { wrapping } from './wrapping'

/** How long typing must pause before the service is told. */
const PAUSE_MS = 150
/** Typing without a pause is reported this often all the same, so that a crash loses little of it. */
const LONGEST_MS = 1500

export const holdsTheories = (uri: string): boolean => /\.pvs$/i.test(uri)

/** A file that is open in an editor. */
export class Document implements Editable {
  readonly name: string
  readonly view: EditorView
  readonly readOnly: boolean
  readonly encoding: string
  unsaved = $state(false)
  cursor = $state.raw<lsp.Position>({ line: 0, character: 0 })
  symbols = $state.raw<lsp.DocumentSymbol[]>([])
  /** What another program has done to the file while it had unsaved changes here. */
  conflict = $state<'changed' | 'deleted'>()
  saveError = $state<string>()
  #saved: Text
  #revision: string
  #saving: Promise<unknown> = Promise.resolve()
  #pause?: number
  #typingSince?: number

  /** `previous` is the document of the same file under an earlier name. */
  constructor(
    readonly uri: string,
    content: FileContent,
    language: Extension,
    previous?: Document,
  ) {
    this.name = fileName(uri)
    this.readOnly = content.readOnly
    this.encoding = content.encoding
    this.#revision = content.revision
    const earlier = previous?.text() === content.text ? previous.view.state : undefined
    this.view = new EditorView({
      doc: content.text,
      selection: { anchor: Math.min(previous?.view.state.selection.main.head ?? 0, content.text.length) },
      extensions: [
        earlier ? historyField.init(() => earlier.field(historyField)) : [],
        lineNumbers(),
        language,
        textEditing(this.name),
        highlightActiveLine(),
        wrapping,
        EditorState.tabSize.of(8),
        highlightActiveLineGutter(),
        EditorState.readOnly.of(content.readOnly),
        whileConnected,
        undoRenameKey(),
        client.plugin(uri),
        EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
          if (docChanged) this.#edited()
          if (docChanged || selectionSet) this.cursor = positionOf(state.doc, state.selection.main.head)
        }),
      ],
    })
    this.#saved = this.view.state.doc
    void this.refreshStructure()
  }

  text(): string {
    return this.view.state.doc.toString()
  }

  /** The saved text that the editor's was made from. */
  get base(): string {
    return this.#saved.toString()
  }

  /** Where a range of the text that the service last saw is now. */
  locate(range: lsp.Range): { from: number; to: number } {
    const { syncedDoc, unsyncedChanges } = LSPPlugin.get(this.view)!
    const { from, to } = spanOf(syncedDoc, range)
    return { from: unsyncedChanges.mapPos(from), to: unsyncedChanges.mapPos(to) }
  }

  /** Puts a range near the top, and leaves the cursor where it is. */
  scrollTo(range: lsp.Range): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.locate(range).from, { y: 'start', yMargin: 70 }) })
  }

  showDiagnostics(diagnostics: lsp.Diagnostic[]): void {
    const marks = diagnostics.map((diagnostic): Diagnostic => ({
      ...this.locate(diagnostic.range),
      message: textOf(diagnostic),
      severity: isError(diagnostic) ? 'error' : 'warning',
    }))
    this.view.dispatch(setDiagnostics(this.view.state, marks))
  }

  /** Fetches the outline and the ranges that fold. */
  async refreshStructure(): Promise<void> {
    if (!holdsTheories(this.uri)) return
    const [params, text] = [{ textDocument: { uri: this.uri } }, this.view.state.doc]
    const [symbols, folds] = await Promise.all([
      request('textDocument/documentSymbol', params),
      request('textDocument/foldingRange', params),
    ])
    if (text !== this.view.state.doc) return
    this.symbols = symbols ?? []
    this.view.dispatch({ effects: foldRanges(text, folds ?? []) })
  }

  save(overwrite = false): Promise<boolean> {
    const saved = this.#saving.then(() => this.readOnly || this.#write(overwrite))
    this.#saving = saved
    return saved
  }

  /** Puts unsaved text in the local history, before other text takes its place. */
  async keepUnsaved(reason: string): Promise<void> {
    if (this.unsaved) await request('history/keep', { uri: this.uri, text: this.text(), reason })
  }

  /** Takes the text that another program wrote. Undo brings back what was in the editor. */
  async reload(): Promise<void> {
    await this.keepUnsaved('Given up for another program’s text')
    this.#take(await request('file/read', { uri: this.uri }))
  }

  /** Takes the text that the service wrote at the user's request. */
  async follow(): Promise<void> {
    this.#take(await request('file/read', { uri: this.uri }))
  }

  /** The same after a rename that was made from the text `before`. What has been typed since is carried over. */
  async followRename(before: string): Promise<void> {
    const content = await request('file/read', { uri: this.uri })
    const typed = this.text()
    const merged = typed === before ? content.text : merge(before, content.text, typed)
    if (typed === before) respell(this.view, content.text)
    this.#take(content)
    if (merged === content.text) return
    client.sync()
    if (merged !== undefined) setText(this.view, merged)
    else await request('history/keep', { uri: this.uri, text: typed, reason: 'Typed during a rename' })
  }

  /** Adds another program's changes to the unsaved ones. False if both changed the same lines. */
  async merge(): Promise<boolean> {
    const theirs = await request('file/read', { uri: this.uri })
    const merged = merge(this.base, theirs.text, this.text())
    if (merged === undefined) return false
    this.#take(theirs)
    // The service learns what the text is now based on from seeing the editor in step with the file.
    client.sync()
    setText(this.view, merged)
    return true
  }

  async changedOnDisk(revision: string | undefined): Promise<void> {
    await this.#saving
    if (revision === this.#revision) return void (this.conflict = undefined)
    const content = revision && !this.unsaved ? await request('file/read', { uri: this.uri }) : undefined
    // The user may have begun to type while the file was being read.
    if (content && !this.unsaved) this.#take(content)
    else this.conflict = revision ? 'changed' : 'deleted'
  }

  destroy(): void {
    clearTimeout(this.#pause)
    this.view.destroy()
  }

  async #write(overwrite: boolean): Promise<boolean> {
    const { doc } = this.view.state
    try {
      const params = { uri: this.uri, text: doc.toString(), revision: this.#revision, overwrite }
      const { revision, copy } = await request('file/save', params)
      this.#inStepWithDisk(doc, revision)
      if (copy) notices.show('info', `The other version of ${this.name} is kept as ${fileName(copy)}.`)
      return true
    } catch (error) {
      if (failedWith(error, 'conflict')) this.conflict ??= 'changed'
      else this.saveError = messageOf(error)
      return false
    }
  }

  #take({ text, revision }: FileContent): void {
    setText(this.view, text)
    this.#inStepWithDisk(this.view.state.doc, revision)
  }

  #inStepWithDisk(text: Text, revision: string): void {
    this.#saved = text
    this.#revision = revision
    this.conflict = this.saveError = undefined
    this.unsaved = !this.view.state.doc.eq(text)
  }

  #edited(): void {
    this.unsaved = !this.view.state.doc.eq(this.#saved)
    this.#typingSince ??= Date.now()
    const wait = Math.min(PAUSE_MS, this.#typingSince + LONGEST_MS - Date.now())
    clearTimeout(this.#pause)
    this.#pause = window.setTimeout(() => {
      this.#typingSince = undefined
      client.sync()
      void this.refreshStructure()
    }, wait)
  }
}

export const isError = ({ severity = 1 }: lsp.Diagnostic): boolean => severity === 1

export const textOf = ({ message }: lsp.Diagnostic): string => (typeof message === 'string' ? message : message.value)
