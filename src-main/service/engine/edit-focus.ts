/** Which parts of a long file to check at a keystroke. The whole file is checked at the next pause in typing. */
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
  const most = Math.min(old.length, text.length)
  let [head, tail] = [0, 0]
  while (head < most && old[head] === text[head]) head++
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++
  const moved = (offset: number): number => (offset < head ? offset : offset + text.length - old.length)
  const problems = baseline.problems.map(({ start, end }) => ({ start: moved(start), end: moved(end) }))
  return [{ start: head, end: text.length - tail }, ...problems]
}
