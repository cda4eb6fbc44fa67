<!-- @component A prompt: an editor whose text is sent with Enter, and which remembers what was sent. -->
<script lang="ts">
  import { acceptCompletion, insertBracket } from '@codemirror/autocomplete'
  import { type EditorState, type Extension, Prec } from '@codemirror/state'
  import { EditorView, keymap, placeholder } from '@codemirror/view'
  import { type Snippet, untrack } from 'svelte'
  import { completing } from './completion'
  import { InputHistory } from './input-history'
  import { basicEditing } from './setup'

  interface Props {
    prompt: string
    label: string
    hint: string
    extensions: Extension
    historyKey: string
    onsubmit: (text: string) => unknown
    onescape: () => unknown
    children: Snippet
  }

  const { prompt, label, hint, extensions, historyKey, onsubmit, onescape, children }: Props = $props()
  let view: EditorView

  const history = new InputHistory(untrack(() => historyKey))
  /** What `fill` last put here, which is not the user's to miss. */
  let filled = ''

  function show(text: string, anchor = text.length): void {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor } })
  }

  /** Puts `text` in the prompt for the user to finish. The up arrow brings back what they had begun to type. */
  export function fill(text: string, cursor = text.length): void {
    const begun = view.state.doc.toString().trim()
    if (begun && begun !== filled) history.add(begun)
    show((filled = text), cursor)
    view.focus()
  }

  /** Returns a command that failed. The user can mend it, or just start the next. */
  export function giveBack(text: string): void {
    fill(text)
    failed = view.state
  }

  let failed: EditorState | undefined
  const startAfresh = EditorView.inputHandler.of(({ state }, _from, _to, text) => {
    const isUntouched = state.doc === failed?.doc && state.selection.main.from === state.doc.length
    if (!isUntouched || !/^[(\p{L}]/u.test(text) || !/\)$/.test(state.doc.toString())) return false
    show('')
    view.dispatch(
      insertBracket(view.state, text) ??
        view.state.update(view.state.replaceSelection(text), { userEvent: 'input.type' }),
    )
    return true
  })

  export const isEmpty = (): boolean => view.state.doc.length === 0

  function keys(): Extension {
    const submit = () => {
      if (acceptCompletion(view)) return true
      const text = view.state.doc.toString().trim()
      if (!text) return true
      history.add(text)
      show('')
      onsubmit(text)
      return true
    }
    const recall = (step: number) => () => {
      const { doc, selection } = view.state
      const atEdge = doc.lineAt(selection.main.head).number === (step < 0 ? 1 : doc.lines)
      const text = atEdge ? history.move(step, doc.toString()) : undefined
      if (text !== undefined) show(text)
      return text !== undefined
    }
    return keymap.of([
      { key: 'Enter', run: submit },
      { key: 'ArrowUp', run: recall(-1) },
      { key: 'ArrowDown', run: recall(1) },
      { key: 'Alt-p', run: recall(-1) },
      { key: 'Alt-n', run: recall(1) },
      { key: 'Escape', run: () => (onescape(), false) },
    ])
  }

  function create(parent: HTMLElement) {
    view = untrack(
      () =>
        new EditorView({
          parent,
          extensions: [
            Prec.high([keys(), startAfresh]),
            extensions,
            completing(true),
            basicEditing(label),
            placeholder(hint),
            EditorView.lineWrapping,
          ],
        }),
    )
    return () => view.destroy()
  }
</script>

<div class="row prompt">
  <span class="code name" aria-hidden="true">{prompt}</span>
  <div class="grow" {@attach create}></div>
  {@render children()}
</div>

<style>
  .prompt {
    flex: none;
    margin: 0 10px 10px;
    padding: 0 4px 0 10px;
    border: 1px solid var(--border-strong);
    border-radius: 8px;
  }

  .prompt:has(:global(.cm-focused)) {
    border-color: var(--accent);
    box-shadow: 0 0 0 3px var(--selected);
  }

  .name {
    align-self: start;
    padding: 8px 0;
    color: var(--accent);
    font-weight: 600;
  }

  .prompt :global(.cm-scroller) {
    max-height: 140px;
  }

  .prompt :global(.cm-placeholder) {
    white-space: nowrap;
  }
</style>
