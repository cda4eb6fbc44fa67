import { diffArrays } from 'diff'

/** New lines in place of the base's lines from `from` up to `to`. */
interface Hunk {
  from: number
  to: number
  lines: string[]
}

function hunksOf(base: string[], text: string): Hunk[] {
  const hunks: Hunk[] = []
  let at = 0
  for (const { added, removed, value } of diffArrays(base, text.split('\n'))) {
    if ((added || removed) && hunks.at(-1)?.to !== at) hunks.push({ from: at, to: at, lines: [] })
    if (added) hunks.at(-1)!.lines.push(...value)
    else at += value.length
    if (removed) hunks.at(-1)!.to = at
  }
  return hunks
}

/** A text with the changes that two others made to `base`; nothing where both changed the same lines differently. */
export function merge(base: string, theirs: string, mine: string): string | undefined {
  const lines = base.split('\n')
  const hunks = [...hunksOf(lines, theirs), ...hunksOf(lines, mine)].sort((a, b) => a.from - b.from || a.to - b.to)
  const merged: string[][] = []
  let at = 0
  for (const [i, hunk] of hunks.entries()) {
    if (JSON.stringify(hunk) === JSON.stringify(hunks[i - 1])) continue
    if (hunk.from < at) return undefined
    merged.push(lines.slice(at, hunk.from), hunk.lines)
    at = hunk.to
  }
  return [...merged.flat(), ...lines.slice(at)].join('\n')
}
