/** An editor that knows only LSP: what it can take, and the folders that it has open. */
import type { DocumentSymbol, Hover, MarkupContent, SymbolInformation } from 'vscode-languageserver-protocol'
import { z } from 'zod'
import { countSources } from './home/folders'
import type { Session } from './session'
import { pathOf, uriOf } from './uris'

/** An object of the client's, of which any part may be missing or malformed. */
const some = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape).partial().optional().catch(undefined)

export const folders = z.array(z.object({ uri: z.string() }))

/** The parts of `initialize` that bear on our answers. */
export const initializeSchema = z.object({
  rootPath: z.string().nullish(),
  rootUri: z.string().nullish(),
  workspaceFolders: folders.nullish(),
  capabilities: some({
    workspace: some({ codeLens: some({ refreshSupport: z.boolean() }) }),
    textDocument: some({
      hover: some({ contentFormat: z.array(z.string()) }),
      documentSymbol: some({ hierarchicalDocumentSymbolSupport: z.boolean() }),
      rename: some({ prepareSupport: z.boolean() }),
    }),
  }),
})

function flatSymbols(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flatSymbols(uri, children, name),
  ])
}

/** Our hovers consist of code blocks. */
function plainHover(hover: Hover): Hover {
  const value = (hover.contents as MarkupContent).value.replace(/^(`{3,})pvs\n([^]*?)\n\1$/gm, '$2')
  return { ...hover, contents: { kind: 'plaintext', value } }
}

export class OtherEditor {
  constructor(
    private readonly session: Session,
    private readonly params: z.infer<typeof initializeSchema>,
  ) {}

  get preparesRenames(): boolean {
    return this.params.capabilities?.textDocument?.rename?.prepareSupport === true
  }

  /** Opens the folders that the editor started on, so that their problems and symbols are known before any file is opened. */
  openRoots(): void {
    const { workspaceFolders, rootUri, rootPath } = this.params
    const root = rootUri ?? (rootPath && uriOf(rootPath))
    this.open(workspaceFolders ?? (root ? [{ uri: root }] : []))
  }

  open(added: z.infer<typeof folders>): void {
    for (const path of localPaths(added)) if (countSources(path) > 0) this.session.openContext(path).survey.invalidate()
  }

  /** A context stays while one of its files is open. */
  async close(removed: z.infer<typeof folders>): Promise<void> {
    for (const path of localPaths(removed)) {
      const context = this.session.contexts.get(path)
      if (!context || context.documents().length > 0) continue
      context.diagnostics.withdraw()
      await this.session.closeContext(context)
    }
  }

  /** An answer about a document, in the form that this editor takes. */
  adapt(method: string, uri: string, answer: unknown): unknown {
    const { hover, documentSymbol } = this.params.capabilities?.textDocument ?? {}
    if (answer && method === 'hover' && !hover?.contentFormat?.includes('markdown')) return plainHover(answer as Hover)
    if (answer && method === 'documentSymbol' && !documentSymbol?.hierarchicalDocumentSymbolSupport)
      return flatSymbols(uri, answer as DocumentSymbol[])
    return answer
  }

  /** The code lenses show the statuses. */
  statusesChanged(): void {
    if (this.params.capabilities?.workspace?.codeLens?.refreshSupport)
      this.session.router.ask('workspace/codeLens/refresh')
  }
}

const localPaths = (list: z.infer<typeof folders>): string[] =>
  list.filter(({ uri }) => /^file:/i.test(uri)).map(({ uri }) => pathOf(uri))
