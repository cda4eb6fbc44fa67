<!-- @component The frame of a view that opens in a tab: a heading with actions, over scrolling content. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import type { Action } from './types'

  interface Props {
    title: string
    actions?: Action[]
    /** The content takes the whole space, and does its own scrolling. */
    fill?: boolean
    tools?: Snippet
    children: Snippet
  }

  const { title, actions = [], fill = false, tools, children }: Props = $props()
</script>

<div class="row head">
  <h2 class="grow clip">{title}</h2>
  {@render tools?.()}
  {#each actions as { label, run } (label)}<button class="button" onclick={() => run()}>{label}</button>{/each}
</div>
{#if fill}
  <div class="grow column body" tabindex="-1" data-main>{@render children()}</div>
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="grow scroll body" role="region" aria-label={title} tabindex="0" data-main>
    <div class="content">{@render children()}</div>
  </div>
{/if}

<style>
  .head {
    flex: none;
    height: 44px;
    padding: 0 12px 0 20px;
    border-bottom: 1px solid var(--border);
  }

  h2 {
    font-size: 14px;
  }

  .body {
    position: relative;
    outline: none;
  }

  .content {
    max-width: 920px;
    padding: 14px 20px 28px;
  }
</style>
