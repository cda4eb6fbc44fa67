/** Marks the place that a jump has led to, until the cursor moves. It selects nothing, so no key can replace it by accident. */
import { type Extension, StateEffect, StateField } from '@codemirror/state'
import { Decoration, EditorView, showTooltip, type Tooltip } from '@codemirror/view'

interface Spot {
  from: number
  to: number
  /** A problem to show beneath it. */
  problem?: { message: string; isError: boolean }
}

const setSpot = StateEffect.define<Spot>()

function tooltipOf(spot: Spot | undefined): Tooltip | null {
  if (!spot?.problem) return null
  const { message, isError } = spot.problem
  const className = `spot-message cm-diagnostic cm-diagnostic-${isError ? 'error' : 'warning'}`
  const dom = Object.assign(document.createElement('div'), { className, role: 'alert', textContent: message })
  return { pos: spot.from, create: () => ({ dom }) }
}

const markOf = (spot: Spot | undefined) =>
  Decoration.set(spot && spot.from < spot.to ? Decoration.mark({ class: 'spot' }).range(spot.from, spot.to) : [])

const current = StateField.define<Spot | undefined>({
  create: () => undefined,
  update: (spot, { effects, selection, docChanged }) =>
    effects.find((effect) => effect.is(setSpot))?.value ?? (selection || docChanged ? undefined : spot),
  provide: (field) => [EditorView.decorations.from(field, markOf), showTooltip.from(field, tooltipOf)],
})

const dismiss = (view: EditorView): void => {
  if (view.state.field(current)?.problem) view.dispatch({ selection: view.state.selection })
}

export const spotlights: Extension = [
  current,
  EditorView.domEventHandlers({
    blur: (_, view) => void setTimeout(() => view.hasFocus || dismiss(view)),
    keydown: ({ key }, view) => void (key === 'Escape' && dismiss(view)),
  }),
  EditorView.theme({
    '.spot': { background: 'var(--changed)', borderRadius: '2px' },
    '.cm-tooltip.spot-message': { maxWidth: '620px', fontFamily: 'var(--font-code)' },
    '.cm-tooltip.cm-diagnostic-error': { borderLeft: '3px solid var(--bad)' },
    '.cm-tooltip.cm-diagnostic-warning': { borderLeft: '3px solid var(--warn)' },
  }),
]

/** Puts the cursor at the start of a place, in the middle of the editor. */
export function spotlight(view: EditorView, spot: Spot): void {
  const to = Math.min(spot.to, view.state.doc.lineAt(spot.from).to)
  view.dispatch({
    selection: { anchor: spot.from },
    effects: [setSpot.of({ ...spot, to }), EditorView.scrollIntoView(spot.from, { y: 'center' })],
  })
}
