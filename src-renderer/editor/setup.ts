import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import { bracketMatching } from '@codemirror/language'
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search'
import type { Extension } from '@codemirror/state'
import { drawSelection, EditorView, highlightSpecialChars, keymap } from '@codemirror/view'
import { commonEnds } from '../../shared/text'
import { completing } from './completion'
import { emacsEditing } from './emacs'
import { editorTheme } from './theme'
import { unicodeInput } from './unicode'

/** What every editor has, the prompt included. `label` names it for screen readers. */
export const basicEditing = (label: string): Extension => [
  editorTheme,
  EditorView.contentAttributes.of({ 'aria-label': label, 'data-main': '', tabindex: '0' }),
  history(),
  drawSelection(),
  highlightSpecialChars(),
  bracketMatching(),
  closeBrackets(),
  unicodeInput,
  emacsEditing,
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
]

/** What an editor of several lines adds. Escape and then Tab leaves it. */
export const textEditing = (label: string): Extension => [
  basicEditing(label),
  completing(),
  search({ top: true }),
  highlightSelectionMatches(),
  keymap.of([...searchKeymap, indentWithTab]),
]

/** Makes an editor hold `text`, changing only the part that differs so that the cursor and the scrolling stay. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString()
  if (old === text) return
  const { head, tail } = commonEnds(old, text)
  view.dispatch({ changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) } })
}
