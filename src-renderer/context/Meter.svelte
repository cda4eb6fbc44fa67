<!-- @component How many formulas are proved, as a bar and in figures. -->
<script lang="ts">
  import type { StatusCounts } from '../../shared/protocol'
  import { STATUSES } from '../../shared/status'
  import { countsText, proved, total } from './status'

  const { counts, width = 0 }: { counts: StatusCounts; width?: number } = $props()
  const all = $derived(total(counts))
</script>

{#if all > 0}
  <span class="row meter" title={countsText(counts)}>
    {#if width}
      <span class="track" style:width="{width}px">
        {#each STATUSES as status (status)}<span data-status={status} style:flex={counts[status]}></span>{/each}
      </span>
    {/if}
    <span class={counts['proved-complete'] === all ? 'good' : 'muted'}>{proved(counts)}/{all}</span>
  </span>
{/if}

<style>
  .meter {
    flex: none;
    font-size: 11px;
    font-weight: 500;
    font-variant-numeric: tabular-nums;
  }

  .track {
    display: flex;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--border-strong);
  }

  .track :not([data-status='untried']) {
    background: var(--status-colour);
  }
</style>
