import { LSPPlugin } from '@codemirror/lsp-client'
import type { Diagnostic, Location, TextDocumentPositionParams } from 'vscode-languageserver-protocol'
import { request } from '../connection/client'
import { search } from '../context/search.svelte'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { type Document, isError, textOf } from './document.svelte'
import { activeDocument, diagnostics, documents, openFile } from './documents.svelte'
import { spotlight } from './spotlight'

/** The places that the user has jumped from, the latest last. */
const trail: Location[] = []

const atCursor = ({ uri, cursor }: Document): TextDocumentPositionParams => ({
  textDocument: { uri },
  position: cursor,
})

export function nameAtCursor({ view: { state } }: Document): string {
  const word = state.wordAt(state.selection.main.head)
  return word ? state.sliceDoc(word.from, word.to) : ''
}

/** A location, which may be that of a problem. */
type Place = Location | (Location & Diagnostic)

async function show(place: Place): Promise<void> {
  const document = await openFile(place.uri)
  const problem = 'message' in place ? { message: textOf(place), isError: isError(place) } : undefined
  spotlight(document.view, { ...document.locate(place.range), problem })
}

/** Shows a place, and remembers the present one for `goBack`. */
export async function goTo(place: Place): Promise<void> {
  const from = activeDocument()
  if (from) trail.push({ uri: from.uri, range: { start: from.cursor, end: from.cursor } })
  await show(place)
}

/** For a place that has followed the edits, and so must not be moved by those that the service has yet to see. */
export async function goToCurrent(place: Location): Promise<void> {
  const document = documents.get(place.uri)
  if (document) LSPPlugin.get(document.view)?.client.sync()
  await goTo(place)
}

export async function goBack(): Promise<void> {
  const place = trail.pop()
  if (place) await show(place)
}

export async function goToDefinition(): Promise<void> {
  const [location] = [await request('textDocument/definition', atCursor(activeDocument()!))].flat()
  if (location) await goTo(location)
  else notices.show('info', 'There is no declared name at the cursor.')
}

/** Goes to the problem after the cursor, in this file or the next. */
export async function goToNextProblem(): Promise<void> {
  const all = [...diagnostics].flatMap(([uri, found]) => found.map((problem) => ({ ...problem, uri })))
  if (all.length === 0) return notices.show('good', 'There are no problems.')
  const { uri, cursor } = activeDocument() ?? {}
  const isAhead = ({ range: { start } }: Location) =>
    (start.line - cursor!.line || start.character - cursor!.character) > 0
  const afterFile = all.findLastIndex((problem) => problem.uri === uri) + 1
  await goTo(all.find((problem) => problem.uri === uri && isAhead(problem)) ?? all[afterFile % all.length])
}

async function linesOf(uri: string): Promise<string[]> {
  return documents.get(uri)?.view.state.doc.toJSON() ?? (await request('file/read', { uri })).text.split('\n')
}

export async function findReferences(): Promise<void> {
  const document = activeDocument()!
  const found = await request('textDocument/references', {
    ...atCursor(document),
    context: { includeDeclaration: true },
  })
  if (!found?.length) return notices.show('info', 'There is no declared name at the cursor.')
  const lines = new Map<string, string[]>()
  for (const { uri } of found) if (!lines.has(uri)) lines.set(uri, await linesOf(uri))
  search.showReferences(
    nameAtCursor(document),
    found.map((place) => ({ ...place, line: lines.get(place.uri)![place.range.start.line] })),
  )
  await layout.showSide('search')
}
