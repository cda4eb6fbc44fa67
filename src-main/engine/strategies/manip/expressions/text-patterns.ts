/** The patterns of `(? expression pattern ...)`, which match the text of a term. */
import { childrenOf } from '../../../logic/traverse'
import type { Selection } from './selection'

/** A field without `fits` takes any text. Number 0 captures nothing. */
type Piece = { literal: string } | { number: number; fits?: RegExp }

const SPACE: Piece = { number: 0, fits: /^\s*$/ }
const FIELD_TYPES: Readonly<Record<string, RegExp>> = {
  '+': /./s,
  '&': /^\S(.*\S)?$/s,
  i: /^\p{L}[\p{L}\d_?!]*$/u,
  '#': /^\d+$/,
}

function piecesOf(pattern: string, isRich: boolean): Piece[] {
  return [...pattern.matchAll(isRich ? /%(\d)([*+&i#]?)|./gs : /%(\d)|./gs)].map(([text, digit, type]) =>
    digit ? { number: Number(digit), fits: FIELD_TYPES[type] } : text === ' ' ? SPACE : { literal: text },
  )
}

/**
 * The fields of the leftmost match, each as long as it can be. It backtracks by itself since a regular expression
 * could not be interrupted.
 */
function capture(pieces: readonly Piece[], text: string, isWhole: boolean, poll: () => void): string[] | undefined {
  const from = (index: number, at: number, fields: readonly string[]): string[] | undefined => {
    const piece = pieces[index]
    if (!piece) return isWhole && at < text.length ? undefined : fields.flat()
    const known = 'literal' in piece ? piece.literal : fields[piece.number - 1]
    if (known !== undefined) return text.startsWith(known, at) ? from(index + 1, at + known.length, fields) : undefined
    const { number, fits } = piece as Exclude<Piece, { literal: string }>
    poll()
    for (let end = text.length; end >= at; end--) {
      const field = text.slice(at, end)
      if (fits && !fits.test(field)) continue
      const found = from(index + 1, end, number ? Object.assign(fields.slice(), { [number - 1]: field }) : fields)
      if (found) return found
    }
    return undefined
  }
  for (let at = 0; at <= (isWhole ? 0 : text.length); at++) {
    const found = from(0, at, [])
    if (found) return found
  }
  return undefined
}

/** The subterms to try, leaving out the top `skipped` levels. */
function candidatesOf(subject: Selection, skipped: number, isBottomUp: boolean): Selection[] {
  const parts = subject.term ? childrenOf(subject.term).slice(Number(subject.term.kind === 'application')) : []
  const below = parts.flatMap((part) => candidatesOf(subject.with(part), skipped - 1, isBottomUp))
  return skipped > 0 ? below : isBottomUp ? [...below, subject] : [subject, ...below]
}

/** The captured fields; one empty text for a match without any, and nothing for no match. */
export function matchText(pattern: string, subject: Selection, poll: () => void): Selection[] {
  const [, rich, mode, body] = /^(?:(@)([fpstb\d]?))?(.*)$/s.exec(pattern)!
  const pieces = piecesOf(body, !!rich)
  const isDeep = /[tb\d]/.test(mode ?? '')
  for (const candidate of isDeep ? candidatesOf(subject, Number(mode) || 0, mode === 'b') : [subject]) {
    const fields = capture(pieces, candidate.display, mode === 'f', poll)
    if (fields) return mode === 's' ? [subject] : (fields.length ? fields : ['']).map((field) => subject.with(field))
  }
  return []
}
