/** The files that are open in the client's editors. */
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument'
import { withLineEnds } from '../workspace/files/encoding'
import { readTextFile, type TextFile } from '../workspace/files/text-file'
import type { Journal } from './home/recovery'

/** Nothing for a file that is gone or cannot be read. */
export function readIfPossible(path: string): TextFile | undefined {
  try {
    return readTextFile(path)
  } catch {
    return undefined
  }
}

export class OpenDocument {
  /** Present while the document belongs to an open context. */
  journal?: Journal
  private readonly content: TextDocument
  /** The file as it was when the client last heard of it. */
  private onDisk?: TextFile
  /** The saved text that the editor's text was made from. */
  base?: string
  /** What we have written to the file ourselves, which stands for the editor's text until the editor has followed. */
  private newText?: string

  /** `uri` is spelt as the client spells it. */
  constructor(
    readonly uri: string,
    readonly path: string,
    version: number,
    text: string,
  ) {
    this.content = TextDocument.create(uri, 'pvs', version, text)
    this.onDisk = readIfPossible(path)
    this.base = this.onDisk?.text
  }

  get version(): number {
    return this.content.version
  }

  /** With the workspace's line ends. */
  get text(): string {
    return this.newText ?? withLineEnds(this.content.getText(), '\n')
  }

  get isUnsaved(): boolean {
    const { text } = this
    return text !== this.base && text !== this.onDisk?.text
  }

  /** Whether another program has changed the file and the editor has not followed. */
  get hasConflict(): boolean {
    return this.base !== this.onDisk?.text
  }

  get savedText(): string | undefined {
    return this.onDisk?.text
  }

  get revision(): string | undefined {
    return this.onDisk?.version
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.content, changes, version)
    this.newText = undefined
    if (this.text === this.onDisk?.text) this.base = this.onDisk.text
    this.journal?.touch()
  }

  /** The editor's text has been written to the file. */
  saved(): void {
    this.onDisk = readIfPossible(this.path)
    this.base = this.onDisk?.text
    this.journal?.flush()
  }

  /** Other text has been written to the file for the user, and the editor is about to take it. */
  supersede(reason?: string): void {
    if (reason) this.journal?.keep(reason)
    this.onDisk = readIfPossible(this.path)
    this.newText = this.base = this.onDisk?.text
    this.journal?.flush()
  }

  /** Reads the file again, and says whether it has changed. */
  lookAtDisk(): boolean {
    const before = this.revision
    this.onDisk = readIfPossible(this.path)
    if (this.text === this.onDisk?.text) this.base = this.onDisk.text
    if (this.revision !== before) this.journal?.flush()
    return this.revision !== before
  }
}
