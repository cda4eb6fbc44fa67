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
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { askText } from '../widgets/ask'
import { showDialog } from '../widgets/overlays.svelte'
import { count } from '../widgets/text'
import RenamePreview from './RenamePreview.svelte'

interface Done {
  readonly context: string
  readonly id: string
  readonly from: string
  /** What it left in the editors, by URI. While one still has that, the rename is the last thing that happened there. */
  readonly texts: Map<string, Text>
}

/** The latest last. */
let done = $state.raw<Done[]>([])

export const lastRename = (): Done | undefined => done.findLast((rename) => rename.context === context.info?.uri)

async function follow(renamed: Renamed): Promise<void> {
  if (renamed.moved) await moveDocument(renamed.moved.from, renamed.moved.to)
  await Promise.all(renamed.files.map((uri) => documents.get(uri)?.follow({ isRespelt: true })))
  await followInViews((subject) => afterRename(subject, renamed))
}

/** Replays what was proved before, and says how that went. */
async function replay({ replay: formulas }: Renamed, news: string, undoing?: Done): Promise<void> {
  const actions = undoing ? [{ label: 'Undo', run: () => undoRename(undoing) }] : []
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
  const known = await request('textDocument/prepareRename', { textDocument: place, position: place.position })
  if (!known) return notices.show('info', 'There is no declared name at the cursor.')
  const name = known.placeholder
  const asking = new AbortController()
  const preview = await askText({
    title: `Rename ${name}`,
    label: 'New name. You will see what changes before it is done.',
    initial: name,
    confirm: 'Preview',
    submit: (newName) => request('rename/preview', { ...place, newName }, asking.signal),
  }).finally(() => asking.abort())
  if (!preview || !(await showDialog(RenamePreview, { preview }))) return

  const { id, from, to } = preview
  const renamed = await request('rename/apply', { context: context.uri, id })
  await follow(renamed)
  const open = renamed.files.flatMap((uri) => documents.get(uri) ?? [])
  // eslint-disable-next-line svelte/prefer-svelte-reactivity
  const rename = { context: context.uri, id, from, texts: new Map(open.map(({ uri, view }) => [uri, view.state.doc])) }
  done = [...done, rename]
  await replay(renamed, `Renamed ${from} to ${to}.`, rename)
}

export async function undoRename(rename = lastRename()!): Promise<void> {
  // If it cannot be undone, the key goes back to undoing what was typed.
  rename.texts.clear()
  await batch.cancel()
  const renamed = await request('rename/undo', { context: rename.context, id: rename.id })
  done = done.filter((other) => other !== rename)
  await follow(renamed)
  await replay(renamed, `${rename.from} has its name back.`)
}

/** Undoes the last rename if that is the last thing that happened in this editor. */
export function undoesRename(view: EditorView): boolean {
  const { uri } = [...documents.values()].find((document) => document.view === view) ?? {}
  if (!uri || !lastRename()?.texts.get(uri)?.eq(view.state.doc)) return false
  void undoRename()
  return true
}

export const undoRenameKey = (): Extension => Prec.highest(keymap.of([{ key: 'Mod-z', run: undoesRename }]))
