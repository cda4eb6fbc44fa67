<!-- @component What a pane says when it has nothing to show, and what to do next. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { Action } from './types'

  const { title, actions = [], children }: { title: string; actions?: Action[]; children?: Snippet } = $props()
</script>

<div class="empty">
  <strong>{title}</strong>
  {#if children}<p class="muted">{@render children()}</p>{/if}
  <div class="row">
    {#each actions as { label, run } (label)}
      <button class="button" onclick={() => run()}>{label}</button>
    {/each}
  </div>
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 20px;
    text-align: center;
  }

  strong {
    font-weight: 600;
  }

  p {
    max-width: 46ch;
    overflow-wrap: anywhere;
  }

  .row {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: 6px;
  }
</style>
