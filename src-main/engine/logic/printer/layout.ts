/** Text with places where a line may break, and its layout at a width. */
import type { Term } from '../terms'

/** A space, or a line break. */
export const BREAK = Symbol('break')

export type Doc = string | Box
export type Part = Doc | typeof BREAK

export interface Box {
  readonly parts: readonly Part[]
  /** Its length on one line. */
  readonly width: number
  /** After a break, how far the line starts to the right of the box's first column. */
  readonly indent: number
  /** A box that does not fit breaks at all of its own breaks, or if it `fills`, only where the line is full. */
  readonly fills: boolean
  /** The terms that it shows, each with the indices of its first and last part. */
  readonly runs?: readonly { readonly term: Term; readonly first: number; readonly last: number }[]
}

/** Where a term stands in the printed text; `end` is exclusive. */
export interface TermSpan {
  readonly start: number
  readonly end: number
  readonly term: Term
}

/** Lines are indented by at most this share of the width, so that deep terms keep some room. */
const DEEPEST_INDENT = 0.6

/** Stands for the length of what follows, inside a box that is known to fit. */
const FLAT = -1

const widthOf = (part: Part): number => (part === BREAK ? 1 : typeof part === 'string' ? part.length : part.width)

function makeBox(parts: readonly Part[], indent: number, fills: boolean, runs?: Box['runs']): Box {
  let width = 0
  for (const part of parts) width += widthOf(part)
  return { parts, width, indent, fills, runs }
}

export const block = (parts: readonly Part[], indent = 0): Box => makeBox(parts, indent, false)
export const fill = (parts: readonly Part[], indent = 0): Box => makeBox(parts, indent, true)
export const showing = (term: Term, doc: Doc): Box => makeBox([doc], 0, false, [{ term, first: 0, last: 0 }])

/** The items with a comma and a break between them. */
export function commas(items: readonly Doc[]): Part[] {
  return items.flatMap((item, i) => (i > 0 ? [',', BREAK, item] : [item]))
}

export function enclose(open: string, items: readonly Doc[], close: string): Box {
  // `(#` and `|]` are tokens, so an operator such as `#` keeps a space from the bracket beside it.
  const isTouchy = (item: Doc | undefined, side: 0 | -1): boolean => item !== undefined && /[#|]/.test(edge(item, side))
  const before = open.length === 1 && isTouchy(items[0], 0) ? ' ' : ''
  const after = close.length === 1 && isTouchy(items.at(-1), -1) ? ' ' : ''
  return block([open + before, fill(commas(items)), after + close])
}

/** The first (0) or last (-1) character. */
export function edge(doc: Part, side: 0 | -1): string {
  while (typeof doc === 'object') doc = doc.parts.at(side) ?? ''
  return doc === BREAK ? ' ' : (doc.at(side) ?? '')
}

/** The length up to the first break, if there is one. */
function lengthToBreak(part: Part): number | undefined {
  if (typeof part !== 'object') return part === BREAK ? 0 : undefined
  let length = 0
  for (const inner of part.parts) {
    const rest = lengthToBreak(inner)
    if (rest !== undefined) return length + rest
    length += widthOf(inner)
  }
  return undefined
}

/** Lays text out from the column `margin` on. `spans` gets the place of each term. */
export function render(doc: Doc, width = Infinity, margin = 0, spans?: TermSpan[]): string {
  const deepest = Math.max(margin, Math.floor(width * DEEPEST_INDENT))
  let text = ''
  let lineStart = -margin

  /** `after` is the length of what has to follow on the same line. */
  const write = (part: Part, after: number): void => {
    if (typeof part !== 'object') {
      text += part === BREAK ? ' ' : part
      return
    }
    const offsets = spans && part.runs && [text.length]
    if (after !== FLAT && text.length - lineStart + part.width + after > width) writeBroken(part, after, offsets)
    else {
      for (const inner of part.parts) {
        write(inner, FLAT)
        offsets?.push(text.length)
      }
    }
    if (offsets)
      for (const { term, first, last } of part.runs!)
        spans.push({ start: offsets[first], end: offsets[last + 1], term })
  }

  const writeBroken = ({ parts, indent, fills }: Box, after: number, offsets?: number[]): void => {
    const column = Math.min(text.length - lineStart + indent, deepest)
    // From each part on: the length up to any break, and up to the next break of this box.
    const [toAnyBreak, toOwnBreak] = [0, 1].map(() => new Array<number>(parts.length + 1).fill(after))
    for (let i = parts.length - 1; i >= 0; i--) {
      toAnyBreak[i] = (i > 0 ? lengthToBreak(parts[i]) : 0) ?? widthOf(parts[i]) + toAnyBreak[i + 1]
      toOwnBreak[i] = parts[i] === BREAK ? 0 : widthOf(parts[i]) + toOwnBreak[i + 1]
    }
    let lastBreak = lineStart
    parts.forEach((part, i) => {
      const here = text.length - lineStart
      if (part !== BREAK) write(part, toAnyBreak[i + 1])
      else if (here < column || (fills && lastBreak === lineStart && here + 1 + toOwnBreak[i + 1] <= width)) text += ' '
      else {
        lineStart = text.length + 1
        text += '\n' + ' '.repeat(column)
      }
      if (part === BREAK) lastBreak = lineStart
      offsets?.push(text.length)
    })
  }

  write(doc, 0)
  return text
}
