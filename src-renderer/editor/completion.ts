/** How every editor offers completions. Nothing in the list is chosen unasked, so Enter keeps its usual meaning. */
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionStatus,
  moveCompletionSelection,
  startCompletion,
} from '@codemirror/autocomplete'
import { CharCategory, type Extension } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'

/** Whether Tab is meant for completion here. */
export function isCompleting({ state }: EditorView): boolean {
  const { empty, head } = state.selection.main
  const isAfterWord =
    empty && state.charCategorizer(head)(state.sliceDoc(Math.max(0, head - 1), head)) === CharCategory.Word
  return !state.readOnly && (isAfterWord || completionStatus(state) === 'active')
}

/** Takes the chosen item, or else the first. Where the list has not come yet, it asks for one. */
const complete = (view: EditorView): boolean =>
  isCompleting(view) &&
  (acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view)) || startCompletion(view))

export const completing = (aboveCursor = false): Extension => [
  autocompletion({
    icons: false,
    aboveCursor,
    tooltipClass: () => (aboveCursor ? 'short-list' : ''),
    selectOnOpen: false,
    interactionDelay: 0,
    activateOnCompletion: ({ label }) => label.endsWith('@'),
  }),
  keymap.of([{ key: 'Tab', run: complete }]),
  // A list that is still on its way would open after the keyboard has left, and stay.
  EditorView.updateListener.of(({ view, state }) => {
    if (!view.hasFocus && completionStatus(state) === 'active') queueMicrotask(() => closeCompletion(view))
  }),
]
