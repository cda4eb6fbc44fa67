import { SvelteMap } from 'svelte/reactivity'
import type { Diagnostic, Range } from 'vscode-languageserver-protocol'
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

/** Shows a file in its tab, at `range` if one is given. */
export async function openFile(uri: string, range?: Range): Promise<Document> {
  if (!documents.has(uri)) {
    const content = await request('file/read', { uri })
    // Another call may have opened it meanwhile.
    if (!documents.has(uri)) add(new Document(uri, content, languageSupport(uri)))
  }
  const document = documents.get(uri)!
  tabs.show(uri, document.name, FileEditor, { document })
  await tick()
  if (range) document.reveal(range)
  return document
}

function add(document: Document): void {
  documents.set(document.uri, document)
  tabs.setEditable(document.uri, document)
  document.showDiagnostics(diagnostics.get(document.uri) ?? [])
}

/** Closes a tab, and drops what is unsaved in it. */
export function discardTab(id: string): void {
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
      'Your changes are lost if you don’t save them.',
      'Save',
      'Don’t save',
    )
    if (!answer || (answer === 'Save' && !(await editable.save()))) return false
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
