/** PVS text cut into pieces that are set in different styles. Joined, they are the text. */
import { commentsOf } from '../../engine/syntax/comments'
import { tokenize, type Token } from '../../engine/syntax/lexer'

export interface Segment {
  readonly start: number
  readonly text: string
  readonly style?: 'keyword' | 'comment' | 'string' | 'number'
}

function styleOf({ kind, text }: Token): Segment['style'] {
  if (kind === '<string>' || kind === '<char>') return 'string'
  if (kind === '<number>') return 'number'
  return kind !== '<name>' && /^[A-Z_]{2}|^[∀∃λ]/.test(text) ? 'keyword' : undefined
}

export function segmentsOf(text: string): Segment[] {
  const tokens = tokenize(text)
  const marked = [
    ...tokens.map((token) => ({ ...token, style: styleOf(token) })),
    ...commentsOf(text, tokens).map((span) => ({ ...span, style: 'comment' as const })),
  ].sort((a, b) => a.start - b.start)
  const segments: Segment[] = []
  let at = 0
  for (const { start, end, style } of [...marked, { start: text.length, end: text.length, style: undefined }]) {
    if (start > at) segments.push({ start: at, text: text.slice(at, start) })
    if (end > start) segments.push({ start, text: text.slice(start, end), style })
    at = end
  }
  return segments
}
