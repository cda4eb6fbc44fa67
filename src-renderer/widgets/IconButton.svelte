<script lang="ts">
  import type { Component } from 'svelte'
  import type { HTMLButtonAttributes } from 'svelte/elements'

  interface Props extends HTMLButtonAttributes {
    icon: Component<{ size: number }>
    label: string
    /** Shown beside the icon where there is room. */
    text?: string
  }

  const { icon: Icon, label, text, ...rest }: Props = $props()
</script>

<button type="button" class="button quiet" class:bare={!text} aria-label={label} title={label} {...rest}>
  <Icon size={15} />{#if text}<span>{text}</span>{/if}
</button>

<style>
  .button.bare {
    justify-content: center;
    width: 26px;
    padding: 0;
  }

  .button:not(:hover, [aria-pressed='true']) :global(svg) {
    color: var(--muted);
  }

  @container (width < 560px) {
    span {
      display: none;
    }
  }
</style>
