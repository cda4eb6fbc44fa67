/** The comments of a PVS text, which the lexer passes over. */
import { tokenize, type Token } from './lexer'
import type { Span } from './tree'

/** Each span runs from a `%` to the end of its line. A `%` within a string starts no comment. */
export function commentsOf(text: string, tokens: readonly Token[] = tokenize(text)): Span[] {
  const comments: Span[] = []
  let from = 0
  for (const { start, end } of [...tokens, { start: text.length, end: text.length }]) {
    const gap = text.slice(from, start)
    if (gap.includes('%')) {
      for (const { index, 0: comment } of gap.matchAll(/%[^\r\n]*/g))
        comments.push({ start: from + index, end: from + index + comment.length })
    }
    from = end
  }
  return comments
}
