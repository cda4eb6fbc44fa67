/** Cut, copy and paste for the menus and the Emacs keys. The system's own keys need none of this. */
import type { EditorView } from '@codemirror/view'

/** What was last put on the clipboard from here, for as long as nothing else can have replaced it. */
let latest: string | undefined
/** The same, kept for a browser that does not let a page read the clipboard. */
let fallback = ''

for (const type of ['blur', 'copy', 'cut']) addEventListener(type, () => (latest = undefined))

export function copyText(text: string, append = false): void {
  latest = fallback = append ? fallback + text : text
  navigator.clipboard.writeText(latest).catch(() => {})
}

export function copySelection({ state }: EditorView): void {
  const { from, to } = state.selection.main
  if (from < to) copyText(state.sliceDoc(from, to))
}

export function cutSelection(view: EditorView): void {
  copySelection(view)
  if (!view.state.readOnly) view.dispatch(view.state.replaceSelection(''), { userEvent: 'delete.cut' })
}

export async function paste(view: EditorView): Promise<void> {
  const text = latest ?? (await navigator.clipboard.readText().catch(() => fallback))
  if (!view.state.readOnly)
    view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.paste', scrollIntoView: true })
}
