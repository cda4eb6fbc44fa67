import type { TextEdit } from 'vscode-languageserver-protocol'
import { layOut } from '../../../engine/syntax/layout'
import { fail } from '../../errors'
import type { Engine } from '../engine'
import { rangeOf } from '../places'

/** One edit for each run of blanks that changes, so that the cursor and the marks stay with their tokens. */
export function layoutEdits({ workspace }: Engine, { path }: { path: string }): TextEdit[] {
  const source = workspace.source(path)
  const [error] = source.parsed.errors
  if (error) fail(`Mend line ${source.position(error.span.start).line} first: ${error.message}`)
  const [before, after] = [source.text, layOut(source.text)]
  const blanksEnd = (text: string, at: number): number => {
    while (/\s/.test(text[at] ?? '')) at++
    return at
  }
  const edits: TextEdit[] = []
  for (let [start, from] = [0, 0]; start <= before.length;) {
    const [end, to] = [blanksEnd(before, start), blanksEnd(after, from)]
    const newText = after.slice(from, to)
    if (before.slice(start, end) !== newText) edits.push({ range: rangeOf(source, { start, end }), newText })
    ;[start, from] = [end + 1, to + 1]
  }
  return edits
}
