import { diffArrays } from 'diff'
import type { FormulaView, SequentView, TextSpan } from '../../shared/protocol'
import { oneLine } from '../widgets/text'

const wordsOf = (text: string) => [...text.matchAll(/[\p{L}\p{N}_?!]+|\S/gu)]

/** The parts of `text` that `other` lacks, or undefined if the two have little in common. */
function differences(text: string, other: string): TextSpan[] | undefined {
  const words = wordsOf(text)
  const [mine, theirs] = [words, wordsOf(other)].map((matches) => matches.map(([word]) => word))
  const parts = diffArrays(theirs, mine, { maxEditLength: Math.min(300, Math.max(mine.length, theirs.length)) })
  let index = 0
  return parts?.flatMap(({ count, added, removed }) => {
    if (removed) return []
    const [first, last] = [words[index], words[(index += count) - 1]]
    return added ? [{ start: first.index, end: last.index + last[0].length }] : []
  })
}

const extent = (spans: TextSpan[]) => spans.reduce((sum, { start, end }) => sum + end - start, 0)

function markAgainst(formulas: FormulaView[], others: FormulaView[]): FormulaView[] {
  return formulas.map((formula) => {
    const { text } = formula
    if (others.some((other) => oneLine(other.text) === oneLine(text))) return { ...formula, changes: [] }
    const candidates = others.map((other) => differences(text, other.text) ?? []).filter((spans) => spans.length > 0)
    const [closest = [{ start: 0, end: text.length }]] = candidates.sort((a, b) => extent(a) - extent(b))
    return { ...formula, changes: closest }
  })
}

/** `sequent`, with its changes replaced by what sets it apart from `other`. */
export const comparedWith = (sequent: SequentView, other: SequentView): SequentView => ({
  ...sequent,
  antecedents: markAgainst(sequent.antecedents, other.antecedents),
  consequents: markAgainst(sequent.consequents, other.consequents),
})
