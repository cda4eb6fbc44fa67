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

  /** `uri` is spelt as the client spells it. */
  constructor(
    readonly uri: string,
    readonly path: string,
    version: number,
    text: string,
  ) {
    this.content = TextDocument.create(uri, 'pvs', version, text)
    this.onDisk = readIfPossible(path)
  }

  get version(): number {
    return this.content.version
  }

  /** With the workspace's line ends. */
  get text(): string {
    return withLineEnds(this.content.getText(), '\n')
  }

  get isUnsaved(): boolean {
    return this.text !== this.onDisk?.text
  }

  get revision(): string | undefined {
    return this.onDisk?.version
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.content, changes, version)
    this.journal?.touch()
  }

  /** Reads the file again, and says whether it has changed. */
  lookAtDisk(): boolean {
    const before = this.revision
    this.onDisk = readIfPossible(this.path)
    if (this.revision !== before) this.journal?.flush()
    return this.revision !== before
  }
}
