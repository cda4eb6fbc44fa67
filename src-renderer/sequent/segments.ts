import type { FormulaView, SubtermView, TextSpan } from '../../shared/protocol'
import { tokenize } from '../editor/languages'

/** A stretch of a formula's text within one token, one innermost subterm and one change. */
export interface Segment extends TextSpan {
  style: string
  changed: boolean
  subterm?: SubtermView
}

export function segmentsOf({ text, subterms }: FormulaView, changes: TextSpan[]): Segment[] {
  const styles = new Array<string>(text.length)
  const changed = new Array<boolean>(text.length).fill(false)
  const innermost = new Array<SubtermView | undefined>(text.length)
  for (const { from, to, style } of tokenize(text)) styles.fill(style === 'tok-definition' ? '' : style, from, to)
  for (const { start, end } of changes) changed.fill(true, start, end)
  for (const subterm of subterms) innermost.fill(subterm, subterm.start, subterm.end)
  for (const { index, 0: indent } of text.matchAll(/\n */g)) changed.fill(false, index, index + indent.length)

  const segments: Segment[] = []
  for (let at = 0; at < text.length; at++) {
    const last = segments.at(-1)
    if (last && last.style === styles[at] && last.changed === changed[at] && last.subterm === innermost[at]) last.end++
    else segments.push({ start: at, end: at + 1, style: styles[at], changed: changed[at], subterm: innermost[at] })
  }
  return segments
}
