<!-- @component The panes of an open context. -->
<script lang="ts">
  import EditorArea from '../editor/EditorArea.svelte'
  import LibraryOffer from '../libraries/LibraryOffer.svelte'
  import { proofs } from '../sequent/proofs.svelte'
  import TreePane from '../tree/TreePane.svelte'
  import Splitter from '../widgets/Splitter.svelte'
  import Dock from './Dock.svelte'
  import { layout } from './layout.svelte'
  import Sidebar from './Sidebar.svelte'

  const { shares } = layout
  const dockShare = $derived(proofs.active ? shares.proof : shares.dock)
  const percent = (share: { value: number }) => `${share.value * 100}%`
</script>

<div class="grow across">
  {#if layout.sidebarOpen.value}
    <section class="column pane sidebar" aria-label="Sidebar" data-pane="sidebar" style:width={percent(shares.sidebar)}>
      <Sidebar />
    </section>
    <Splitter label="Width of the sidebar" side="left" share={shares.sidebar} />
  {/if}
  <div class="grow across">
    <div class="grow column">
      <LibraryOffer />
      <EditorArea />
      {#if layout.dock}<Splitter label="Height of the bottom panel" side="bottom" share={dockShare} />{/if}
      <section
        class="column pane"
        aria-label="Bottom panel"
        data-pane="dock"
        hidden={!layout.dock}
        style:height={percent(dockShare)}
      >
        <Dock />
      </section>
    </div>
    {#if proofs.active && layout.treeOpen.value}
      <Splitter label="Width of the proof tree" side="right" share={shares.tree} />
      <section
        class="column pane"
        aria-label="Tree and script"
        data-pane="tree"
        data-proof
        style:width={percent(shares.tree)}
      >
        <TreePane session={proofs.active} />
      </section>
    {/if}
  </div>
</div>

<style>
  .across {
    display: flex;
  }

  .pane {
    flex: none;
    overflow: clip;
  }

  [data-pane='dock'] {
    min-height: min(200px, 45%);
  }

  .sidebar {
    background: var(--chrome);
  }
</style>
