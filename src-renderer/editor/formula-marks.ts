import { type Extension, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state'
import {
  Decoration,
  type DecorationSet,
  EditorView,
  gutter,
  GutterMarker,
  hoverTooltip,
  WidgetType,
} from '@codemirror/view'
import { type Component, mount, unmount } from 'svelte'
import type { Counterexample, FormulaInfo } from '../../shared/protocol'
import { isProved, statusText } from '../../shared/status'
import { showFormulaMenu } from '../context/formula-menu'
import FormulaLens from './FormulaLens.svelte'
import TccTooltip from './TccTooltip.svelte'

/** A formula at its place in the editor. */
export interface MarkedFormula {
  from: number
  to: number
  info: FormulaInfo
  counterexample?: Counterexample
}

/** Puts a component in an element of its own, for CodeMirror to place. */
function embed<P extends Record<string, unknown>>(view: Component<P>, props: P): { dom: HTMLElement; destroy(): void } {
  const dom = document.createElement('span')
  const instance = mount(view, { target: dom, props })
  return { dom, destroy: () => void unmount(instance) }
}

const lensDestructors = new WeakMap<HTMLElement, () => void>()

class Lens extends WidgetType {
  readonly #key: string

  constructor(readonly formula: MarkedFormula) {
    super()
    this.#key = JSON.stringify([{ ...formula.info, range: undefined }, formula.counterexample])
  }

  override eq(other: Lens): boolean {
    return this.#key === other.#key
  }

  toDOM(): HTMLElement {
    const { dom, destroy } = embed(FormulaLens, {
      info: this.formula.info,
      counterexample: this.formula.counterexample,
    })
    lensDestructors.set(dom, destroy)
    return dom
  }

  override destroy(dom: HTMLElement): void {
    lensDestructors.get(dom)?.()
  }
}

class StatusMarker extends GutterMarker {
  constructor(readonly formula: MarkedFormula) {
    super()
  }

  override toDOM(): HTMLElement {
    const { info, counterexample } = this.formula
    const icon = Object.assign(document.createElement('span'), { className: 'status-icon' })
    icon.dataset.status = counterexample ? 'refuted' : info.status
    icon.title = `${info.formula}: ${counterexample ? 'false' : statusText(info.status)}`
    icon.onclick = (event) => showFormulaMenu(event, info)
    return icon
  }
}

interface Marks {
  decorations: DecorationSet
  markers: RangeSet<GutterMarker>
}

function marksOf(formulas: MarkedFormula[], text: Text): Marks {
  const declared = formulas.filter(({ info }) => !info.isTcc)
  const lenses = declared.map((formula) =>
    Decoration.widget({ widget: new Lens(formula), side: 1 }).range(text.lineAt(formula.from).to),
  )
  const tccs = formulas
    .filter(({ info, from, to }) => info.isTcc && from < to)
    .map(({ info, from, to }) =>
      Decoration.mark({ class: isProved(info.status) ? 'tcc' : 'tcc unproved', tcc: info }).range(from, to),
    )
  const markers = declared.map((formula) => new StatusMarker(formula).range(text.lineAt(formula.from).from))
  return { decorations: Decoration.set([...lenses, ...tccs], true), markers: RangeSet.of(markers, true) }
}

/** Replaces the formulas that an editor marks. */
export const markFormulas = StateEffect.define<MarkedFormula[]>()

const marks = StateField.define<Marks>({
  create: () => ({ decorations: Decoration.none, markers: RangeSet.empty }),
  update({ decorations, markers }, { effects, changes, newDoc }) {
    const formulas = effects.find((effect) => effect.is(markFormulas))?.value
    return formulas
      ? marksOf(formulas, newDoc)
      : { decorations: decorations.map(changes), markers: markers.map(changes) }
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
})

const tccTooltips = hoverTooltip((view, pos) => {
  const tccs: FormulaInfo[] = []
  view.state
    .field(marks)
    .decorations.between(pos, pos, (_from, _to, { spec }) => void (spec.tcc && tccs.push(spec.tcc)))
  if (tccs.length === 0) return null
  return { pos, above: true, create: () => embed(TccTooltip, { tccs }) }
})

/** Each formula's status and actions beside it, and each TCC on the expression that raised it. */
export const formulaMarks: Extension = [
  marks,
  tccTooltips,
  gutter({ class: 'status-gutter', markers: (view) => view.state.field(marks).markers }),
  EditorView.theme({
    '.status-gutter .cm-gutterElement': { width: '20px', paddingLeft: '5px' },
    '.status-gutter .status-icon': { display: 'block', height: '1.55em', cursor: 'pointer' },
    '.status-gutter .status-icon + .status-icon': { display: 'none' },
    '.tcc': { borderBottom: '1px dotted var(--muted)' },
    '.tcc.unproved': { borderBottom: '2px dotted var(--warn)' },
  }),
]
