/** Renaming a declaration in the whole context: ask, preview, apply, replay, and perhaps undo. */
import { Prec, type Extension, type Text } from '@codemirror/state'
import { type EditorView, keymap } from '@codemirror/view'
import type { Renamed } from '../../shared/protocol'
import { afterRename } from '../../shared/rename'
import { isProved } from '../../shared/status'
import { request } from '../connection/client'
import { batch } from '../context/batch.svelte'
import { context } from '../context/context.svelte'
import { followInViews } from '../context/following'
import { activeDocument, documents, moveDocument } from '../editor/documents.svelte'
import { nameAtCursor } from '../editor/navigation'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { showDialog } from '../widgets/overlays.svelte'
import { count } from '../widgets/text'
import type { Action } from '../widgets/types'
import RenameDialog from './RenameDialog.svelte'

interface Done {
  readonly context: string
  readonly id: string
  readonly from: string
  readonly undo: Action
  /** What it left in the editors, by URI. While one still has that, the rename is the last thing that happened there. */
  texts: Record<string, Text | undefined>
}

/** The latest last. */
let done = $state.raw<Done[]>([])

export const lastRename = (): Done | undefined => done.findLast((rename) => rename.context === context.info?.uri)

/** Has the service do or undo a rename, and makes the editors and views follow. */
async function carryOut(method: 'rename/apply' | 'rename/undo', id: string): Promise<Renamed> {
  const before = Object.fromEntries([...documents].map(([uri, document]) => [uri, document.text()]))
  const renamed = await request(method, { context: context.uri, id })
  if (renamed.moved) await moveDocument(renamed.moved.from, renamed.moved.to)
  await Promise.all(renamed.files.map((uri) => uri in before && documents.get(uri)?.followRename(before[uri])))
  await followInViews((subject) => afterRename(subject, renamed))
  return renamed
}

/** Replays what was proved before, and says how that went. */
async function replay({ replay: formulas }: Renamed, news: string, ...actions: Action[]): Promise<void> {
  if (formulas.length === 0 || batch.progress) return notices.show('good', news, ...actions)
  const { dock } = layout
  const run = batch.run('What the rename touched', { kind: 'formulas', context: context.uri, formulas })
  layout.dock = dock
  await run
  if (batch.summary?.cancelled !== false) return
  const lost = batch.results.filter(({ status }) => !isProved(status))
  if (lost.length === 0) return notices.show('good', `${news} All that was proved still is.`, ...actions)
  layout.dock = 'results'
  notices.show('bad', `${news} ${count(lost.length, 'formula is', 'formulas are')} no longer proved.`, ...actions)
}

export async function renameDeclaration(): Promise<void> {
  const document = activeDocument()!
  const place = { uri: document.uri, position: document.cursor }
  // The dialog opens at once, or the start of the new name would be typed into the file.
  const preview = await showDialog(RenameDialog, { name: nameAtCursor(document), place })
  if (!preview) return

  const { id, from, to } = preview
  const renamed = await carryOut('rename/apply', id)
  const open = renamed.files.flatMap((uri) => documents.get(uri) ?? [])
  const texts = Object.fromEntries(open.map(({ uri, view }) => [uri, view.state.doc]))
  const undo = { label: 'Undo', run: () => undoRename(rename) }
  const rename: Done = { context: context.uri, id, from, texts, undo }
  done = [...done, rename]
  await replay(renamed, `Renamed ${from} to ${to}.`, undo)
}

export async function undoRename(rename: Done = lastRename()!): Promise<void> {
  // If it cannot be undone, the key goes back to undoing what was typed.
  rename.texts = {}
  await batch.cancel()
  const renamed = await carryOut('rename/undo', rename.id)
  done = done.filter((other) => other !== rename)
  for (const notice of notices.list) if (notice.actions.includes(rename.undo)) notices.dismiss(notice)
  await replay(renamed, `${rename.from} has its name back.`)
}

/** Undoes the last rename if that is the last thing that happened in this editor. */
export function undoesRename(view: EditorView): boolean {
  const { uri } = [...documents.values()].find((document) => document.view === view) ?? {}
  if (!uri || !lastRename()?.texts[uri]?.eq(view.state.doc)) return false
  void undoRename()
  return true
}

export const undoRenameKey = (): Extension => Prec.highest(keymap.of([{ key: 'Mod-z', run: undoesRename }]))
