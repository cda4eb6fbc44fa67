<script lang="ts">
  import Explorer from '../context/Explorer.svelte'
  import SearchView from '../context/SearchView.svelte'
  import Outline from '../editor/Outline.svelte'
  import { layout, type SideView } from './layout.svelte'
  import { tour } from './tour.svelte'
  import TourCard from './TourCard.svelte'

  const VIEWS: Record<SideView, string> = { explorer: 'Files', outline: 'Outline', search: 'Search' }
</script>

<nav class="bar ruled" aria-label="Sidebar views">
  {#each Object.entries(VIEWS) as [view, label] (view)}
    <button class="button quiet" aria-pressed={layout.side === view} onclick={() => layout.showSide(view as SideView)}>
      {label}
    </button>
  {/each}
</nav>
<div class="grow column" hidden={layout.side !== 'explorer'}><Explorer /></div>
{#if layout.side === 'outline'}<Outline />{:else if layout.side === 'search'}<SearchView />{/if}
{#if tour.active}<TourCard />{/if}

<style>
  nav {
    padding-left: 6px;
    container-type: inline-size;
  }

  @container (width < 160px) {
    .button.quiet {
      padding: 0 2px;
      font-size: 11px;
    }
  }

  [aria-pressed='false'] {
    color: var(--muted);
  }
</style>
