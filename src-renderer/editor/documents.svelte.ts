import { SvelteMap } from 'svelte/reactivity'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { tick } from 'svelte'
import { client, onNotification, request } from '../connection/client'
import { ask } from '../widgets/ask'
import { Document } from './document.svelte'
import FileEditor from './FileEditor.svelte'
import { languageSupport } from './language-support'
import { type Tab, tabs } from './tabs.svelte'

/** The open files, by URI. */
export const documents = new SvelteMap<string, Document>()

/** The problems of every file that has some, open or not, by URI. */
export const diagnostics = new SvelteMap<string, Diagnostic[]>()

export const allProblems = (): Diagnostic[] => [...diagnostics.values()].flat()

export const activeDocument = (): Document | undefined => tabs.active && documents.get(tabs.active.id)

/** Shows a file in its tab. */
export async function openFile(uri: string): Promise<Document> {
  if (!documents.has(uri)) {
    const content = await request('file/read', { uri })
    // Another call may have opened it meanwhile.
    if (!documents.has(uri)) add(new Document(uri, content, languageSupport(uri)))
  }
  const document = documents.get(uri)!
  tabs.show(uri, document.name, FileEditor, { document })
  await tick()
  return document
}

function add(document: Document): void {
  documents.set(document.uri, document)
  tabs.setEditable(document.uri, document)
  document.showDiagnostics(diagnostics.get(document.uri) ?? [])
}

/** A file has been renamed. Its tab keeps its place, its cursor and what can be undone. */
export async function moveDocument(from: string, uri: string): Promise<void> {
  const old = documents.get(from)
  if (!old) return
  const document = new Document(uri, await request('file/read', { uri }), languageSupport(uri), old)
  const scrolling = old.view.scrollSnapshot()
  tabs.replace(from, {
    ...tabs.list.find(({ id }) => id === from)!,
    id: uri,
    title: document.name,
    props: { document },
  })
  discardTab(from)
  add(document)
  await tick()
  document.view.dispatch({ effects: scrolling })
}

/** Closes a tab. The service puts a file's unsaved text in the history. */
export function discardTab(id: string): void {
  client.sync()
  tabs.remove(id)
  tabs.setEditable(id, undefined)
  documents.get(id)?.destroy()
  documents.delete(id)
}

/** Closes a tab, asking first about unsaved changes. False if it stays open. */
export async function closeTab(tab: Tab): Promise<boolean> {
  const editable = tabs.editables[tab.id]
  if (editable?.unsaved) {
    tabs.select(tab)
    const answer = await ask(
      `Save ${tab.title}?`,
      'Changes that you don’t save go to the local history.',
      'Save',
      'Don’t save',
    )
    if (!answer || (answer === 'Save' && !(await editable.save()))) return false
    await editable.discard?.()
  }
  discardTab(tab.id)
  return true
}

/** Saves every tab with changes. The first that cannot be saved comes to the front, where it says why. */
export async function saveAll(): Promise<boolean> {
  for (const tab of tabs.list) {
    const editable = tabs.editables[tab.id]
    if (!editable?.unsaved || (await editable.save())) continue
    tabs.select(tab)
    return false
  }
  return true
}

onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics: found }) => {
  const file = client.workspace.getFile(uri)
  if (file && version !== undefined && version !== file.version) return
  if (found.length > 0) diagnostics.set(uri, found)
  else diagnostics.delete(uri)
  documents.get(uri)?.showDiagnostics(found)
})

onNotification('file/changedOnDisk', ({ uri, revision }) => void documents.get(uri)?.changedOnDisk(revision))
