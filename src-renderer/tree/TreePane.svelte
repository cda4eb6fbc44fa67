<!-- @component The proof tree with its tools, over the script. -->
<script lang="ts">
  import ScriptPane from '../script/ScriptPane.svelte'
  import type { ProofSession } from '../sequent/session.svelte'
  import CommandButton from '../shell/commands/CommandButton.svelte'
  import { commandMenuSections } from '../shell/commands/registry'
  import { layout } from '../shell/layout.svelte'
  import { settings } from '../shell/settings.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { ChevronsDownUp, Crosshair, Ellipsis, Maximize, Minus, Plus } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import Splitter from '../widgets/Splitter.svelte'
  import { count } from '../widgets/text'
  import { GOAL_STATES, goalShape, paletteOf, svgImage } from './appearance'
  import type { TreeCanvas } from './canvas.svelte'
  import type { GoalState } from './layout'
  import TreeView from './TreeView.svelte'

  const { session }: { session: ProofSession } = $props()
  const palette = $derived(paletteOf(settings.theme))
  let canvas = $state.raw<TreeCanvas>()
  let following = $state(true)

  const more = (event: MouseEvent) =>
    showMenu(
      event,
      ...commandMenuSections(['go-to-open-goal'], ['export-tree-svg', 'export-tree-png'], ['toggle-tree']),
    )
</script>

<div class="bar">
  <h2 class="caption">Tree</h2>
  <span class="grow clip muted small steps">{count(session.tree.steps, 'step')}</span>
  <IconButton icon={Minus} label="Zoom out" onclick={() => canvas?.zoomBy(0.8)} />
  <IconButton icon={Plus} label="Zoom in" onclick={() => canvas?.zoomBy(1.25)} />
  <IconButton icon={Maximize} label="Fit the whole tree" onclick={() => canvas?.fit()} />
  <IconButton
    icon={Crosshair}
    label="Follow the current goal"
    aria-pressed={following}
    onclick={() => (following = !following)}
  />
  <CommandButton id="fold-finished-branches" icon={ChevronsDownUp} />
  <IconButton icon={Ellipsis} label="More tree actions" onclick={more} />
</div>
{#key session}<TreeView {session} {palette} {following} bind:canvas />{/key}
<ul class="row legend muted" aria-label="Legend">
  {#each Object.entries(GOAL_STATES) as [state, meaning] (state)}
    <li class="row"><img alt="" src={svgImage(goalShape(palette.goals[state as GoalState]), 32)} />{meaning}</li>
  {/each}
</ul>
{#if layout.scriptOpen}<Splitter label="Height of the script" side="bottom" share={layout.shares.script} />{/if}
<div
  class="column script"
  class:closed={!layout.scriptOpen}
  style:height={layout.scriptOpen ? `${layout.shares.script.value * 100}%` : undefined}
>
  {#key session}<ScriptPane {session} />{/key}
</div>

<style>
  .steps {
    margin-left: 6px;
  }

  .legend {
    flex: none;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 10px;
    padding: 4px 6px;
    font-size: 11px;
  }

  @media (height < 600px) {
    .legend {
      display: none;
    }
  }

  .legend li {
    gap: 2px;
  }

  img {
    width: 19px;
  }

  .script {
    --code-size: 12px;
    flex: none;
  }

  .closed {
    border-top: 1px solid var(--border);
  }
</style>
