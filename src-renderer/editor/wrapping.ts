import { Compartment, countColumn, type Extension, type Range, type StateEffect } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'

const [HANG, DEEPEST] = [4, 32]

/** Indents the rest of a wrapped line further than its start, so that the layout of a theory can still be read. */
const hangingIndent = EditorView.decorations.of(({ state: { doc, tabSize }, viewport }) => {
  const lines: Range<Decoration>[] = []
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number)
    const indent = /^\s*/.exec(text)![0]
    // Tab stops count from the padding, which must therefore be a whole number of them.
    const unit = text.includes('\t') ? tabSize : 1
    const columns = Math.min(DEEPEST, Math.ceil((countColumn(indent, tabSize) + HANG) / unit) * unit)
    // In a narrow editor a deep indentation must leave room for the text.
    const hang = `min(${columns}ch, 40cqw)`
    lines.push(
      Decoration.line({
        attributes: { style: `padding-left: calc(${hang} + 6px); text-indent: calc(-1 * ${hang})` },
      }).range(from),
    )
  }
  return Decoration.set(lines)
})

const measured = EditorView.theme({ '.cm-scroller': { containerType: 'inline-size' } })

const compartment = new Compartment()

/** Lets `wrapLines` work in an editor. */
export const wrapping: Extension = compartment.of([])

export const wrappedLines: Extension = [EditorView.lineWrapping, hangingIndent, measured]

export const wrapLines = (wrap: boolean): StateEffect<unknown> => compartment.reconfigure(wrap ? wrappedLines : [])
