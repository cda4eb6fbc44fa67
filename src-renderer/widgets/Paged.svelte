<!-- @component A long list, of which more is drawn as its end scrolls into view. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte'

  const { items, children }: { items: readonly T[]; children: Snippet<[T, number]> } = $props()
  const PAGE = 120
  let limit = $state(PAGE)

  function extendOnSight(end: HTMLElement) {
    const observer = new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && (limit += PAGE))
    observer.observe(end)
    return () => observer.disconnect()
  }
</script>

{#each items.slice(0, limit) as item, index (index)}{@render children(item, index)}{/each}
{#if items.length > limit}
  {#key limit}<div style:min-height="8px" {@attach extendOnSight}></div>{/key}
{/if}
