import { type Extension, StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import type { Stepper } from '../../shared/protocol'

const setSteps = StateEffect.define<DecorationSet>()

const steps = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(setSteps))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

/** Shows which steps of a script have run, and which is next. */
export const stepMarks: Extension = [
  steps,
  EditorView.theme({
    '.step-done, .step-done *': { color: 'var(--muted)' },
    '.step-skipped, .step-skipped *': { color: 'var(--muted)', textDecoration: 'line-through' },
    '.step-next': { background: 'var(--changed)', boxShadow: '0 0 0 1px var(--warn)', borderRadius: '3px' },
    '.step-failed': { background: 'var(--bad-soft)', textDecoration: 'underline wavy var(--bad) 1px' },
  }),
]

/** Marks the steps of the script that `view` holds, and scrolls to the next. */
export function markSteps(view: EditorView, stepper: Stepper | undefined): void {
  const marks = stepper?.steps.flatMap(({ start, end, state }, index) => {
    const kind = index === stepper.next && state !== 'failed' ? 'next' : state
    return kind === 'pending' || start >= end ? [] : [Decoration.mark({ class: `step-${kind}` }).range(start, end)]
  })
  const next = stepper?.steps[stepper.next ?? -1]
  const scroll = next ? [EditorView.scrollIntoView(next.start, { yMargin: 40 })] : []
  view.dispatch({ effects: [setSteps.of(Decoration.set(marks ?? [], true)), ...scroll] })
}
