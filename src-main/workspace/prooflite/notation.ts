/**
 * ProofLite's notation, which stands in `%|-` comments of a `.pvs` file or makes up a `.prl` file:
 *
 *     name : PROOF
 *     pattern_*[argument; argument] : PROOF
 *       (step)
 *     QED
 */
import { commentsOf } from '../../engine/syntax/comments'
import type { Diagnostic, Span } from '../../engine/syntax/tree'

export const MARK = '%|-'

export interface Header {
  /** A formula's name, in which each `*` stands for one or more characters. */
  readonly pattern: string
  readonly args: readonly string[]
  readonly span: Span
}

/** A step, and the headers that share it. */
export interface Block {
  readonly headers: readonly Header[]
  /** As long as its place in the file, so that offsets hold: what is not part of the script is `GAP`. */
  readonly body: string
  readonly bodyStart: number
  /** From the first header to the end of `QED`. */
  readonly span: Span
}

export interface Notation {
  readonly blocks: readonly Block[]
  readonly faults: readonly Diagnostic[]
}

/** Stands in for each character of a file that belongs to no script. */
export const GAP = '\0'
/** Matching takes time that grows with the name's length to this power. */
const MAX_WILDCARDS = 6

const HEADER = /^[\0 \t]*([^\0\s:[\]()";]+)[ \t]*(?:\[(.*?)\])?[ \t]*:[ \t]*PROOF\b/i
/** Within a step, `QED` may also stand in a string, in a Lisp comment or in a longer name. */
const STEP_PARTS = /"(?:[^"\\]|\\[^])*"|;.*|[^\0\s()";]+/g

const blanked = (text: string): string => text.replace(/[^\r\n]/g, GAP)

/** The scripts in the comments of a `.pvs` file. */
export function readComments(text: string): Notation {
  let view = ''
  for (const { start, end } of text.includes(MARK) ? commentsOf(text) : []) {
    if (text.startsWith(MARK, start))
      view += blanked(text.slice(view.length, start + MARK.length)) + text.slice(start + MARK.length, end)
  }
  return readView(view)
}

/** The scripts of a `.prl` file, where the mark may be left out and `%` alone starts a comment. */
export function readPlain(text: string): Notation {
  const unmarked = text.replace(/^[ \t]*%\|-/gm, blanked)
  return readView(unmarked.replace(/"(?:[^"\\]|\\[^])*"|%.*/g, (part) => (part[0] === '%' ? blanked(part) : part)))
}

interface Piece {
  readonly header?: Header
  /** The text up to the next header. */
  readonly start: number
  end: number
}

/** Cuts the text at its headers. A header starts a line, or follows another. */
function piecesOf(view: string): Piece[] {
  const pieces: Piece[] = [{ start: 0, end: view.length }]
  for (const line of view.matchAll(/^.*PROOF.*$/gim)) {
    let at = line.index
    for (let found; (found = HEADER.exec(line[0].slice(at - line.index))); at += found[0].length) {
      const [whole, pattern, list] = found
      const start = at + whole.indexOf(pattern)
      const args = list?.split(';').map((arg) => arg.trim()) ?? []
      const header = { pattern, args, span: { start, end: start + pattern.length } }
      pieces.at(-1)!.end = at
      pieces.push({ header, start: at + whole.length, end: view.length })
    }
  }
  return pieces
}

function findQed(view: string, { start, end }: Span): Span | undefined {
  for (const { 0: part, index } of view.slice(start, end).matchAll(STEP_PARTS))
    if (/^QED\.?$/i.test(part)) return { start: start + index, end: start + index + part.length }
  return undefined
}

function readView(view: string): Notation {
  const blocks: Block[] = []
  const faults: Diagnostic[] = []
  const fault = (span: Span, message: string): void => void faults.push({ span, message, severity: 'warning' })
  const pieces = piecesOf(view)
  let headers: Header[] = []
  for (const piece of pieces) {
    const { header, start, end } = piece
    const qed = header && findQed(view, piece)
    const stray = findQed(view, { start: qed?.end ?? start, end })
    if (stray) fault(stray, 'This QED ends no ProofLite script. A script starts with NAME : PROOF.')
    if (!header) continue
    if (header.pattern.split('*').length - 1 <= MAX_WILDCARDS) headers.push(header)
    else fault(header.span, `A ProofLite header may have at most ${MAX_WILDCARDS} wildcards.`)
    const body = view.slice(start, qed?.start ?? end)
    const isEmpty = !/[^\0\s]/.test(body)
    if (isEmpty && !qed && piece !== pieces.at(-1)) continue
    if (!qed)
      fault(header.span, `The ProofLite script of ${header.pattern} has no QED, or a string in it is not closed.`)
    else if (isEmpty) fault(header.span, `The ProofLite script of ${header.pattern} is empty.`)
    else if (headers.length)
      blocks.push({ headers, body, bodyStart: start, span: { start: headers[0].span.start, end: qed.end } })
    headers = []
  }
  return { blocks, faults }
}
