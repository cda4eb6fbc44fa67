<!-- @component A message across a pane, with what the user can do about it. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import IconButton from './IconButton.svelte'
  import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from './icons'
  import type { Action, Tone } from './types'

  interface Props {
    tone: Tone
    actions?: Action[]
    ondismiss?: () => void
    children: Snippet
  }

  const { tone, actions = [], ondismiss, children }: Props = $props()
  const Icon = $derived({ info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }[tone])
</script>

<div class="banner" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
  <Icon size={15} class={tone === 'info' ? 'muted' : tone} />
  <div class="body grow">
    <div class="text">{@render children()}</div>
    {#if actions.length > 0}
      <div class="row">
        {#each actions as { label, run } (label)}
          <button class="button" onclick={() => run()}>{label}</button>
        {/each}
      </div>
    {/if}
  </div>
  {#if ondismiss}<IconButton icon={X} label="Dismiss" onclick={ondismiss} />{/if}
</div>

<style>
  .banner {
    display: flex;
    flex: none;
    gap: 8px;
    padding: 5px 6px 5px 12px;
    background: var(--chrome);
  }

  .banner > :global(svg) {
    margin-top: 6px;
  }

  [data-tone='good'] {
    background: var(--good-soft);
  }

  [data-tone='warn'] {
    background: var(--warn-soft);
  }

  [data-tone='bad'] {
    background: var(--bad-soft);
  }

  .body,
  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 6px;
  }

  .text {
    flex: 1 1 200px;
    max-height: max(4.9em, 14vh);
    padding: 4px 0;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
</style>
