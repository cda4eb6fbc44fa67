/** The Language Server Protocol's questions about a document. */
import type { CodeLens, Position } from 'vscode-languageserver-protocol'
import { z } from 'zod'
import { statusText } from '../../../shared/status'
import { isTheoryFile } from '../context/file-names'
import type { Session } from '../session'
import { pathOf } from '../uris'
import { PROVE_COMMAND } from './batch'
import { atPosition, inDocument, name } from './schemas'

type Question = 'hover' | 'definition' | 'references' | 'prepareRename' | 'completion' | 'outline' | 'folding'

interface Place {
  textDocument: { uri: string }
  position?: Position
  context?: { includeDeclaration?: boolean }
}

export function addLanguageHandlers(session: Session): void {
  const { router } = session

  /** An editor asks of its own accord, so a file that we do not serve gets an empty answer and no error. */
  function answer(method: string, schema: z.ZodType<Place>, question: Question): void {
    router.lspRequest(`textDocument/${method}`, schema, async ({ textDocument, position, context }, signal) => {
      const path = pathOf(textDocument.uri)
      const reader = isTheoryFile(path) ? await session.findReader(path) : undefined
      const place = { path, position: position ?? { line: 0, character: 0 }, ...context }
      const found = await reader?.checker.call(question, place, { signal })
      return session.editor ? session.editor.adapt(method, textDocument.uri, found) : found
    })
  }

  const references = atPosition.extend({ context: z.object({ includeDeclaration: z.boolean() }).optional() })
  answer('hover', atPosition, 'hover')
  answer('definition', atPosition, 'definition')
  answer('references', references, 'references')
  answer('prepareRename', atPosition, 'prepareRename')
  answer('completion', atPosition, 'completion')
  answer('documentSymbol', inDocument, 'outline')
  answer('foldingRange', inDocument, 'folding')

  router.lspRequest(
    'textDocument/rename',
    atPosition.extend({ newName: name }),
    ({ textDocument, position, newName }) =>
      session.ownerOf(textDocument.uri).renames.begin({ path: pathOf(textDocument.uri), position, newName }),
  )

  router.lspRequest('workspace/symbol', z.object({ query: z.string().max(1000) }), async (params, signal) => {
    const contexts = [...session.contexts.values()]
    return (await Promise.all(contexts.map(({ checker }) => checker.call('symbols', params, { signal })))).flat()
  })

  router.lspRequest('textDocument/codeLens', inDocument, async ({ textDocument }): Promise<CodeLens[]> => {
    const path = pathOf(textDocument.uri)
    const file = await session.findOwner(path)?.survey.fileNow(path)
    return (file?.theories ?? [])
      .flatMap(({ formulas }) => formulas)
      .map(({ uri, theory, formula, status, range }) => ({
        range,
        command: {
          title: `${formula}: ${statusText(status)}`,
          command: PROVE_COMMAND,
          arguments: [{ uri, theory, formula }],
        },
      }))
  })
}
