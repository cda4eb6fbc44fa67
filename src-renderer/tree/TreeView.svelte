<!-- @component The drawing of a proof tree, and the pointer's and the keyboard's ways around it. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import type { ProofSession } from '../sequent/session.svelte'
  import { showMenu } from '../widgets/overlays.svelte'
  import { shorten } from '../widgets/text'
  import type { Point } from '../widgets/types'
  import { activate, compareWithShown, goalActions, neighbour, shownGoal } from './actions'
  import { GOAL_STATES, type Palette } from './appearance'
  import { contains, grown } from './camera'
  import { TreeCanvas } from './canvas.svelte'
  import { layOut, type PlacedGoal, type TreeLayout } from './layout'
  import Minimap from './Minimap.svelte'
  import { blank, drawOverview } from './overview'

  interface Props {
    session: ProofSession
    palette: Palette
    following: boolean
    canvas?: TreeCanvas
  }

  let { session, palette, following, canvas = $bindable() }: Props = $props()
  let layout = $state.raw<TreeLayout>()
  let hovered = $state.raw<PlacedGoal>()
  let surface: HTMLElement
  let pressed: Point | undefined
  /** The goal that stays in place when the tree changes: the one that the user last acted on. */
  let anchor: number | undefined
  const shown = $derived(shownGoal(session))
  const inspected = $derived(session.inspected.map(({ node }) => node))

  function create(container: HTMLElement) {
    const created = (canvas = untrack(() => new TreeCanvas(container)))
    const observer = new ResizeObserver(() => {
      created.resize()
      follow()
    })
    observer.observe(container)
    $effect(() => created.setPalette(palette))
    return () => {
      observer.disconnect()
      created.destroy()
    }
  }

  function follow() {
    if (following && layout) canvas?.follow(layout.goals.get(shown ?? -1))
  }

  $effect(() => {
    const { tree, current, folded } = session
    let fixed = untrack(() => layout)?.goals.get(anchor ?? -1)
    while (fixed && !tree.has(fixed.node.id)) fixed = fixed.parent
    layout = layOut(tree, current?.node, new Set(folded), fixed)
    anchor = current?.node ?? anchor
    hovered = undefined
  })

  $effect(() => {
    if (!canvas || !layout) return
    const drawn = [layout, inspected] as const
    untrack(() => canvas!.show(...drawn))
  })

  $effect(() => {
    void [canvas, layout, shown, following]
    untrack(follow)
  })

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = surface.getBoundingClientRect()
    return { x: clientX - left, y: clientY - top }
  }

  function withGoal(event: MouseEvent, act: (id: number) => unknown) {
    const id = canvas!.goalAt(pointOf(event))?.node.id
    if (id !== undefined) act((anchor = id))
  }

  function onclick(event: MouseEvent) {
    surface.focus()
    const point = pointOf(event)
    if (pressed && Math.hypot(point.x - pressed.x, point.y - pressed.y) > 4) return
    if (!canvas!.detailed) canvas!.zoomInOn(point)
    else withGoal(event, (id) => (event.shiftKey ? compareWithShown(session, id) : session.inspect(id)))
  }

  function onwheel(event: WheelEvent) {
    event.preventDefault()
    const { deltaX, deltaY, ctrlKey, metaKey, shiftKey } = event
    hovered = undefined
    if (ctrlKey || metaKey) canvas!.zoomBy(Math.exp(-Math.max(-25, Math.min(25, deltaY)) / 100), pointOf(event))
    else canvas!.panBy(shiftKey && !deltaX ? { x: -deltaY, y: 0 } : { x: -deltaX, y: -deltaY })
  }

  function onkeydown(event: KeyboardEvent) {
    const id = (anchor = shown ?? session.tree.root)
    const { left, top } = surface.getBoundingClientRect()
    const move = () => {
      const next = shown === undefined ? id : neighbour(session.tree, id, event.key)
      if (event.key === 'ArrowDown') session.folded.delete(id)
      if (next !== undefined) void session.inspect(next)
    }
    const actions: Record<string, () => unknown> = {
      Enter: () => activate(session, id),
      ' ': () => showMenu({ x: left + 20, y: top + 20 }, ...goalActions(session, id)),
      Escape: () => session.inspect(),
      '+': () => canvas!.zoomBy(1.25),
      '-': () => canvas!.zoomBy(0.8),
      f: () => canvas!.fit(),
    }
    const action = event.key.startsWith('Arrow') ? move : actions[event.key]
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    action()
  }

  function overview(element: HTMLCanvasElement) {
    const { zoom, pan } = canvas!.camera
    drawOverview(blank(element), layout!, palette, ({ x, y }) => ({ x: x * zoom + pan.x, y: y * zoom + pan.y }), 1)
  }
</script>

<div class="grow frame">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    bind:this={surface}
    class="layer surface"
    class:pointing={hovered}
    class:far={canvas && !canvas.detailed}
    role="application"
    aria-label="Proof tree. Arrow keys move among the goals, and Space lists what can be done with one."
    tabindex="0"
    data-main
    {onclick}
    {onwheel}
    {onkeydown}
    onpointerdown={(event) => (pressed = pointOf(event))}
    onpointermove={(event) => (hovered = event.buttons ? undefined : canvas?.goalAt(pointOf(event)))}
    onpointerleave={() => (hovered = undefined)}
    ondblclick={(event) => withGoal(event, (id) => activate(session, id))}
    oncontextmenu={(event) => withGoal(event, (id) => showMenu(event, ...goalActions(session, id)))}
    {@attach create}
  ></div>
  {#if canvas && layout}
    {@const goal = layout.goals.get(shown ?? -1)}
    {#if !canvas.detailed}
      <canvas class="layer overview" {@attach overview}></canvas>
    {:else if layout.goals.size > 30 && !contains(grown(canvas.visible, 60), layout.bounds)}
      <Minimap {layout} {palette} {canvas} />
    {/if}
    <p class="visually-hidden" aria-live="polite">
      {goal ? `${goal.node.name}, ${GOAL_STATES[goal.state]} ${goal.node.command ?? ''}` : ''}
    </p>
  {/if}
  {#if hovered}
    {@const { name, command, failure } = hovered.node}
    <div class="floating tip small" role="tooltip">
      <span class="muted">{name}</span>
      <code>{shorten(command ?? failure?.message ?? '', 400)}</code>
    </div>
  {/if}
</div>

<style>
  .frame {
    position: relative;
    overflow: hidden;
  }

  .layer {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .surface {
    cursor: grab;
  }

  .pointing {
    cursor: pointer;
  }

  .far {
    cursor: zoom-in;
  }

  .overview,
  .tip {
    pointer-events: none;
  }

  .tip {
    position: absolute;
    inset: auto 8px 8px;
    padding: 5px 9px;
    overflow-wrap: anywhere;
  }
</style>
