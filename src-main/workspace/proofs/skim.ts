/** Finds where the outer forms of a `.prf` file lie without reading what is in them, which is most of the file. */
import { SourceError, type Span } from '../../engine/syntax/tree'

export interface Form extends Span {
  /** For a list within the depth that was asked for. */
  readonly items?: readonly Form[]
}

const BLANK = /(?:[\s\0\x1a]+|;[^\r\n]*|#\|[^]*?\|#)*/y // eslint-disable-line no-control-regex
const PREFIX = /(?:'|#\d+=|#\d*[A-Za-z]?(?=[("]))*/y
const ATOM = /"[^"\\]*(?:\\[^][^"\\]*)*"|(?:[^\s()";|\\]+|\\[^]|\|[^|\\]*(?:\\[^][^|\\]*)*\|)+/y
const [OPEN, CLOSE, QUOTE, BAR, BACKSLASH, SEMICOLON, NEWLINE, RETURN] = Array.from('()"|\\;\n\r', (character) =>
  character.charCodeAt(0),
)

function after(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : at
}

export const skipBlanks = (text: string, at: number): number => after(BLANK, text, at)

function unclosed(start: number): SourceError {
  return new SourceError('this is never closed, so the file may have been cut short', { start, end: start + 1 })
}

function endOfList(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === OPEN) depth++
    else if (code === CLOSE && --depth === 0) return at + 1
    else if (code === BACKSLASH) at++
    else if (code === QUOTE || code === BAR) {
      for (at++; at < text.length && text.charCodeAt(at) !== code; at++) if (text.charCodeAt(at) === BACKSLASH) at++
    } else if (code === SEMICOLON) {
      while (at < text.length && text.charCodeAt(at) !== NEWLINE && text.charCodeAt(at) !== RETURN) at++
    }
  }
  throw unclosed(start)
}

/** The form that starts here, with the items of lists down to `depth`. Throws a `SourceError` where there is none. */
export function skim(text: string, start: number, depth: number): Form {
  const body = after(PREFIX, text, start)
  if (text[body] === ')') throw new SourceError("this ')' closes nothing", { start: body, end: body + 1 })
  if (text[body] !== '(') {
    const end = after(ATOM, text, body)
    if (end === body) throw unclosed(start)
    return { start, end }
  }
  if (depth === 0 || body > start) return { start, end: endOfList(text, body) }
  const items: Form[] = []
  let at = skipBlanks(text, body + 1)
  for (; text[at] !== ')'; at = skipBlanks(text, items.at(-1)!.end)) {
    if (at >= text.length) throw unclosed(start)
    items.push(skim(text, at, depth - 1))
  }
  return { start, end: at + 1, items }
}
