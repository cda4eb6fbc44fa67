import { foldGutter, foldKeymap, foldService } from '@codemirror/language'
import { type Extension, RangeSet, RangeValue, StateEffect, StateField, type Text } from '@codemirror/state'
import { keymap } from '@codemirror/view'
import type { FoldingRange } from 'vscode-languageserver-protocol'
import { offsetOf } from './positions'

class Foldable extends RangeValue {}

const setFoldable = StateEffect.define<RangeSet<Foldable>>()

const foldable = StateField.define<RangeSet<Foldable>>({
  create: () => RangeSet.empty,
  update: (ranges, { effects, changes }) =>
    effects.find((effect) => effect.is(setFoldable))?.value ?? ranges.map(changes),
})

/** The effect that tells an editor which ranges of `text` fold. */
export function foldRanges(text: Text, folds: FoldingRange[]): StateEffect<unknown> {
  const endOf = (line: number) => offsetOf(text, { line, character: Infinity })
  const ranges = folds.map(({ startLine, endLine }) => new Foldable().range(endOf(startLine), endOf(endLine)))
  return setFoldable.of(RangeSet.of(ranges, true))
}

/** Folding by the ranges that the language server gives. */
export const folding: Extension = [
  foldable,
  foldService.of((state, lineStart, lineEnd) => {
    let end = lineEnd
    state.field(foldable).between(lineStart, lineEnd, (from, to) => {
      if (from >= lineStart) end = Math.max(end, to)
    })
    return end > lineEnd ? { from: lineEnd, to: end } : null
  }),
  foldGutter({
    openText: '▾',
    closedText: '▸',
    foldingChanged: ({ transactions }) =>
      transactions.some(({ effects }) => effects.some((effect) => effect.is(setFoldable))),
  }),
  keymap.of(foldKeymap),
]
