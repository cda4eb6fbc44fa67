<!-- @component The whole tree in small, with the part that is on the screen. A click or a drag goes to a place. -->
<script lang="ts">
  import type { Point } from '../widgets/types'
  import type { Palette } from './appearance'
  import { grown } from './camera'
  import type { TreeCanvas } from './canvas.svelte'
  import type { TreeLayout } from './layout'
  import { blank, drawOverview } from './overview'

  const { layout, palette, canvas }: { layout: TreeLayout; palette: Palette; canvas: TreeCanvas } = $props()
  const [WIDTH, HEIGHT, INSET] = [84, 116, 5]
  const box = $derived(grown(layout.bounds, 20))
  const scale = $derived({
    x: (WIDTH - 2 * INSET) / (box.right - box.left),
    y: (HEIGHT - 2 * INSET) / (box.bottom - box.top),
  })
  const project = ({ x, y }: Point) => ({ x: INSET + (x - box.left) * scale.x, y: INSET + (y - box.top) * scale.y })
  const from = $derived(project({ x: canvas.visible.left, y: canvas.visible.top }))
  const to = $derived(project({ x: canvas.visible.right, y: canvas.visible.bottom }))

  function go({ buttons, offsetX, offsetY }: PointerEvent) {
    if (buttons === 1)
      canvas.centre({ x: box.left + (offsetX - INSET) / scale.x, y: box.top + (offsetY - INSET) / scale.y })
  }
</script>

<div
  class="minimap"
  aria-hidden="true"
  style:width="{WIDTH}px"
  style:height="{HEIGHT}px"
  onpointerdown={go}
  onpointermove={go}
>
  <canvas {@attach (element) => drawOverview(blank(element), layout, palette, project, 0.55)}></canvas>
  <div
    style:left="{from.x}px"
    style:top="{from.y}px"
    style:width="{to.x - from.x}px"
    style:height="{to.y - from.y}px"
  ></div>
</div>

<style>
  .minimap {
    position: absolute;
    top: 4px;
    right: 8px;
    overflow: hidden;
    border-radius: var(--radius);
    outline: 1px solid var(--border);
    background: var(--chrome);
    cursor: pointer;
  }

  .minimap > * {
    position: absolute;
    pointer-events: none;
  }

  canvas {
    width: 100%;
    height: 100%;
  }

  .minimap div {
    min-width: 4px;
    min-height: 4px;
    border: 1px solid var(--accent);
    border-radius: 2px;
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
</style>
