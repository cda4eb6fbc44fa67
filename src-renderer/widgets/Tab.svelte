<!-- @component One tab of a strip. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import { X } from './icons'

  interface Props {
    label: string
    active: boolean
    unsaved?: boolean
    onselect: () => void
    onclose?: () => void
    oncontextmenu?: (event: MouseEvent) => void
    before?: Snippet
    after?: Snippet
  }

  const { label, active, unsaved = false, onselect, onclose, oncontextmenu, before, after }: Props = $props()

  /** Also when another pane takes room from the strip. */
  function keepInView(tab: HTMLElement) {
    if (!active) return
    const observer = new ResizeObserver(() => tab.scrollIntoView({ block: 'nearest' }))
    observer.observe(tab.parentElement!)
    return () => observer.disconnect()
  }

  function scrollStrip({ currentTarget, deltaY }: WheelEvent & { currentTarget: HTMLElement }) {
    currentTarget.parentElement!.scrollLeft += deltaY
  }
</script>

<div class="tab" class:active class:unsaved onwheel={scrollStrip} {@attach keepInView}>
  <button
    class="row name"
    aria-current={active}
    title={label}
    onclick={onselect}
    {oncontextmenu}
    onauxclick={({ button }) => button === 1 && onclose?.()}
  >
    {@render before?.()}
    <span class="clip">{label}</span>
    {#if unsaved}<span class="visually-hidden">(unsaved)</span>{/if}
    {@render after?.()}
  </button>
  {#if onclose}
    <button class="close" aria-label="Close {label}" title="Close" onclick={onclose}><X size={13} /></button>
  {/if}
</div>

<style>
  .tab {
    display: flex;
    flex: none;
    align-items: center;
    height: 100%;
    border-right: 1px solid var(--border);
    color: var(--muted);
  }

  .tab:hover,
  .active {
    color: var(--text);
  }

  .active {
    background: var(--surface);
    box-shadow: inset 0 2px var(--accent-fill);
  }

  .name {
    max-width: 240px;
    height: 100%;
    padding: 0 12px;
  }

  .name:not(:last-child) {
    padding-right: 4px;
  }

  .close {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    margin-right: 5px;
    border-radius: 4px;
    color: var(--muted);
  }

  .close:hover {
    background: var(--hover);
  }

  .tab:not(.active, :hover) .close:not(:focus-visible),
  .unsaved .close:not(:hover, :focus-visible) {
    color: transparent;
  }

  .unsaved .close:not(:hover, :focus-visible) {
    background: radial-gradient(circle, var(--text) 3.5px, transparent 4.2px);
  }
</style>
