import { Transaction } from '@codemirror/state'
import type { EditorView } from '@codemirror/view'
import { commonEnds } from '../../shared/text'

/**
 * Gives an editor a text that differs from its own only within lines. Each line is changed apart, so the cursor, the
 * folds and what can be undone stay in place, and the editor's own undo passes over it.
 */
export function respell(view: EditorView, text: string): void {
  const [{ doc }, lines] = [view.state, text.split('\n')]
  if (lines.length !== doc.lines) return
  const changes = lines.flatMap((line, i) => {
    const old = doc.line(i + 1)
    const { head, tail } = commonEnds(old.text, line)
    return old.text === line
      ? []
      : { from: old.from + head, to: old.to - tail, insert: line.slice(head, line.length - tail) }
  })
  view.dispatch({ changes, annotations: Transaction.addToHistory.of(false) })
}
