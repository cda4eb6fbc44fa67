<!-- @component The draggable rule between two panes. It sets one pane's share of their parent. -->
<script lang="ts">
  interface Props {
    label: string
    share: { value: number }
    /** The side of the parent on which the resized pane lies. */
    side: 'left' | 'right' | 'bottom'
  }

  const { label, share, side }: Props = $props()
  const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.02, ArrowUp: -0.02, ArrowRight: 0.02, ArrowDown: 0.02 }
  let rule: HTMLElement

  const resize = (value: number) => (share.value = Math.max(0.1, Math.min(0.85, value)))

  function drag({ pointerId, clientX, clientY }: PointerEvent) {
    if (!rule.hasPointerCapture(pointerId)) return
    const box = rule.parentElement!.getBoundingClientRect()
    if (side === 'bottom') resize((box.bottom - clientY) / box.height)
    else resize((side === 'left' ? clientX - box.left : box.right - clientX) / box.width)
  }

  function nudge({ key }: KeyboardEvent) {
    if (key in KEY_STEPS) resize(share.value + KEY_STEPS[key] * (side === 'left' ? 1 : -1))
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  bind:this={rule}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={side === 'bottom' ? 'horizontal' : 'vertical'}
  aria-valuenow={Math.round(share.value * 100)}
  onpointerdown={(event) => rule.setPointerCapture(event.pointerId)}
  onpointermove={drag}
  onkeydown={nudge}
></div>

<style>
  div {
    position: relative;
    z-index: 6;
    flex: 0 0 1px;
    outline: none;
    background: var(--border);
    cursor: col-resize;
    touch-action: none;
    user-select: none;
    transition: box-shadow 0.1s 0.1s;
  }

  div[aria-orientation='horizontal'] {
    cursor: row-resize;
  }

  div::after {
    position: absolute;
    inset: -3px;
    content: '';
  }

  div:hover,
  div:focus-visible {
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
