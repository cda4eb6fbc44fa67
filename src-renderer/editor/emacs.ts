/** Emacs's keys for moving and editing. Those that run the IDE's commands stand with the commands. */
import { moveCompletionSelection } from '@codemirror/autocomplete'
import * as commands from '@codemirror/commands'
import { EditorSelection, type EditorState, type Extension, Prec, StateEffect, StateField } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { emacsName, usesEmacsKeys } from '../shell/commands/key-names'
import { copySelection, copyText, cutSelection, paste } from './clipboard'

type Edit = (view: EditorView) => unknown

const setMark = StateEffect.define<boolean>()

/** While the mark is set, moving the cursor selects. The mark itself is the selection's anchor. */
const marking = StateField.define<boolean>({
  create: () => false,
  update: (isSet, change) =>
    change.effects.find((effect) => effect.is(setMark))?.value ?? (isSet && !change.docChanged && !change.selection),
})

/** As in Emacs, a word consists of letters and digits, and what stands before it is passed over. */
function wordBoundary(state: EditorState, forward: boolean): number {
  const { head } = state.selection.main
  const text = forward
    ? state.sliceDoc(head, head + 2000)
    : [...state.sliceDoc(Math.max(0, head - 2000), head)].reverse().join('')
  const { length } = /^[^\p{L}\p{N}]*[\p{L}\p{N}]*/u.exec(text)![0]
  return forward ? head + length : head - length
}

const moveTo =
  (place: (state: EditorState) => number): Edit =>
  (view) =>
    view.dispatch({ selection: { anchor: place(view.state) } })

const lineAtCursor = ({ doc, selection }: EditorState) => doc.lineAt(selection.main.head)

const MOVES: Record<string, Edit> = {
  'C-f': commands.cursorCharForward,
  'C-b': commands.cursorCharBackward,
  'C-n': commands.cursorLineDown,
  'C-p': commands.cursorLineUp,
  'C-a': moveTo((state) => lineAtCursor(state).from),
  'C-e': moveTo((state) => lineAtCursor(state).to),
  'M-m': moveTo((state) => lineAtCursor(state).from + /^\s*/.exec(lineAtCursor(state).text)![0].length),
  'M-f': moveTo((state) => wordBoundary(state, true)),
  'M-b': moveTo((state) => wordBoundary(state, false)),
  'M-<': commands.cursorDocStart,
  'M->': commands.cursorDocEnd,
  'C-v': commands.cursorPageDown,
  'M-v': commands.cursorPageUp,
}

/** These keep their usual meaning unless the mark is set. */
const ARROWS: Record<string, string> = {
  ArrowRight: 'C-f',
  ArrowLeft: 'C-b',
  ArrowDown: 'C-n',
  ArrowUp: 'C-p',
  Home: 'C-a',
  End: 'C-e',
}

function move(view: EditorView, edit: Edit, selects: boolean): void {
  const { anchor, head, assoc, goalColumn } = view.state.selection.main
  view.dispatch({ selection: EditorSelection.create([EditorSelection.cursor(head, assoc, undefined, goalColumn)]) })
  edit(view)
  const { main } = view.state.selection
  const range = selects ? EditorSelection.range(anchor, main.head, main.goalColumn) : main
  view.dispatch({ selection: EditorSelection.create([range]), scrollIntoView: true })
}

/** The state right after a kill. Kills in a row add up. */
let killed: EditorState | undefined

const killTo =
  (place: (state: EditorState) => number): Edit =>
  (view) => {
    const { state } = view
    const { head } = state.selection.main
    const { from, to } = EditorSelection.range(head, place(state))
    if (from === to) return
    copyText(
      state.sliceDoc(from, to),
      from === head && killed?.doc === state.doc && killed.selection.eq(state.selection),
    )
    if (!state.readOnly) view.dispatch({ changes: { from, to }, userEvent: 'delete.cut', scrollIntoView: true })
    killed = view.state
  }

/** The end of the line, or of its line break where only blanks are left. */
function restOfLine(state: EditorState): number {
  const { to } = lineAtCursor(state)
  return state.sliceDoc(state.selection.main.head, to).trim() ? to : Math.min(to + 1, state.doc.length)
}

const deselect = (view: EditorView, mark: boolean): void =>
  view.dispatch({ selection: { anchor: view.state.selection.main.head }, effects: setMark.of(mark) })

const EDITS: Record<string, Edit> = {
  'C- ': (view) => deselect(view, true),
  'C-w': cutSelection,
  'M-w': (view) => (copySelection(view), deselect(view, false)),
  'C-y': paste,
  'C-k': killTo(restOfLine),
  'M-d': killTo((state) => wordBoundary(state, true)),
  'M-Backspace': killTo((state) => wordBoundary(state, false)),
  'C-d': commands.deleteCharForward,
  'C-h': commands.deleteCharBackward,
  'C-o': commands.splitLine,
  'C-t': commands.transposeChars,
  'C-l': (view) =>
    view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, { y: 'center' }) }),
}

function keydown(event: KeyboardEvent, view: EditorView): boolean {
  if (!usesEmacsKeys() || event.getModifierState('AltGraph')) return false
  const isMarking = view.state.field(marking)
  const typed = emacsName(event).replace(/-[A-Z]$/, (letter) => letter.toLowerCase())
  const name = (isMarking && ARROWS[typed]) || typed
  if (name === 'Escape' && isMarking) deselect(view, false)
  if ((name === 'C-n' || name === 'C-p') && moveCompletionSelection(name === 'C-n')(view)) return true
  if (name in MOVES) {
    move(view, MOVES[name], isMarking || (event.shiftKey && /[a-z]$/.test(name)))
    if (isMarking) view.dispatch({ effects: setMark.of(true) })
  } else if (name in EDITS && !event.shiftKey) EDITS[name](view)
  else return false
  return true
}

export const emacsEditing: Extension = [marking, Prec.highest(EditorView.domEventHandlers({ keydown }))]
