<!-- @component One formula of a sequent. Hovering shows a subterm's type; a click asks for the commands that apply. -->
<script lang="ts">
  import type { FormulaView, SubtermView } from '../../shared/protocol'
  import { menuPlace } from '../widgets/overlays.svelte'
  import { oneLine, shorten } from '../widgets/text'
  import type { Point } from '../widgets/types'
  import { segmentsOf } from './segments'

  interface Props {
    formula: FormulaView
    /** Whether to highlight the formula's changes. */
    marked: boolean
    onchoose?: (at: Point, formula: FormulaView, offset?: number) => void
  }

  const { formula, marked, onchoose }: Props = $props()
  const segments = $derived(segmentsOf(formula, marked ? formula.changes : []))
  const tag = $derived([formula.number, ...formula.labels].join(', '))
  const TOOLTIP_WIDTH = 460
  let pointed = $state.raw<{ formula: FormulaView; subterm: SubtermView; at: Point }>()
  const hover = $derived(pointed?.formula === formula ? pointed : undefined)

  const segmentAt = ({ target }: MouseEvent) => segments[Number((target as HTMLElement).dataset.index)]

  function onpointerover(event: PointerEvent) {
    const subterm = segmentAt(event)?.subterm
    pointed = subterm && {
      formula,
      subterm,
      at: { x: Math.min(event.clientX - 12, innerWidth - TOOLTIP_WIDTH), y: event.clientY - 14 },
    }
  }

  function onclick(event: MouseEvent) {
    if (getSelection()?.isCollapsed !== false) onchoose?.(menuPlace(event), formula, segmentAt(event)?.start)
  }
</script>

<li class="formula code" class:active={onchoose}>
  <button
    class="number"
    class:changed={formula.changed}
    title={onchoose && 'Commands for this formula'}
    aria-disabled={!onchoose}
    {onclick}
  >
    {formula.changed ? `{${tag}}` : `[${tag}]`}
  </button>
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (the number is the keyboard's way in) -->
  <span class="text" {onclick} {onpointerover} onpointerleave={() => (pointed = undefined)}>
    {#each segments as { start, end, style, changed }, index (index)}<svelte:element
        this={changed ? 'mark' : 'span'}
        class={style}
        class:lit={hover && hover.subterm.start <= start && end <= hover.subterm.end}
        data-index={index}
      >
        {formula.text.slice(start, end)}
      </svelte:element>{/each}
  </span>
  {#if hover}
    {@const { start, end, type } = hover.subterm}
    <span
      class="floating tip"
      role="tooltip"
      style:left="{hover.at.x}px"
      style:top="{hover.at.y}px"
      style:max-width="{TOOLTIP_WIDTH - 8}px"
    >
      {shorten(oneLine(formula.text.slice(start, end)), 36)}: <span class="tok-type">{type}</span>
    </span>
  {/if}
</li>

<style>
  .formula {
    display: flex;
    align-items: start;
    gap: 1ch;
    padding: 2px 0;
  }

  .number {
    flex: none;
    min-width: 5ch;
    max-width: 40%;
    padding: 0 0.4ch;
    border-radius: 4px;
    color: var(--muted);
    text-align: right;
    cursor: default;
  }

  .number.changed {
    color: var(--text);
    font-weight: 600;
  }

  .active .number:hover {
    background: var(--selected);
  }

  .active :is(.number, .text) {
    cursor: pointer;
  }

  .text {
    min-width: 0;
  }

  :where(mark) {
    background: var(--changed);
  }

  mark:not([class*='tok-']) {
    color: inherit;
  }

  .lit {
    background: var(--selection);
  }

  .tip {
    position: fixed;
    z-index: 400;
    padding: 3px 8px;
    font-size: 12px;
    translate: 0 -100%;
    pointer-events: none;
  }
</style>
