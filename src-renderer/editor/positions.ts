import type { Text } from '@codemirror/state'
import type { Position, Range } from 'vscode-languageserver-protocol'

/** The offset of a position, or of the nearest place that the text has. */
export function offsetOf(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length
  const { from, to } = text.line(line + 1)
  return Math.min(from + character, to)
}

export const spanOf = (text: Text, { start, end }: Range): { from: number; to: number } => ({
  from: offsetOf(text, start),
  to: offsetOf(text, end),
})

export function positionOf(text: Text, offset: number): Position {
  const { number, from } = text.lineAt(offset)
  return { line: number - 1, character: offset - from }
}
