/** Which parts of a long file to check at a keystroke. The whole file is checked at the next pause in typing. */
import { commonEnds } from '../../../shared/text'
import type { Span } from '../../engine/syntax/tree'

/** A file's text when it was last checked as a whole, with the places of its errors and warnings. */
export interface Baseline {
  readonly text: string
  readonly problems: readonly Span[]
}

/** A shorter file is checked as a whole in the time of a keystroke. */
const LONG_FILE = 8000

/** What has been edited since the baseline and where its problems now stand, or nothing for all of the text. */
export function focusOf(baseline: Baseline | undefined, text: string): Span[] | undefined {
  if (!baseline || text.length < LONG_FILE || text === baseline.text) return undefined
  const old = baseline.text
  const { head, tail } = commonEnds(old, text)
  const moved = (offset: number): number => (offset < head ? offset : offset + text.length - old.length)
  const problems = baseline.problems.map(({ start, end }) => ({ start: moved(start), end: moved(end) }))
  return [{ start: head, end: text.length - tail }, ...problems]
}
