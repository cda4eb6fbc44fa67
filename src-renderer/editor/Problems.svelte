<script lang="ts">
  import { arrowKeys } from '../widgets/arrow-keys'
  import Empty from '../widgets/Empty.svelte'
  import { CircleX, TriangleAlert } from '../widgets/icons'
  import Paged from '../widgets/Paged.svelte'
  import { fileName } from '../widgets/text'
  import { isError, textOf } from './document.svelte'
  import { activeDocument, diagnostics } from './documents.svelte'
  import { goTo } from './navigation'

  const here = $derived(activeDocument()?.uri)
  const problems = $derived(
    [...diagnostics]
      .toSorted(([a], [b]) => Number(b === here) - Number(a === here))
      .flatMap(([uri, found]) => found.map((diagnostic) => ({ ...diagnostic, uri }))),
  )
</script>

{#if problems.length > 0}
  <div class="grow scroll list" {@attach arrowKeys}>
    <Paged items={problems}>
      {#snippet children(problem, index)}
        {@const { line, character } = problem.range.start}
        <button class="item" data-main={index === 0 || undefined} onclick={() => goTo(problem)}>
          {#if isError(problem)}<CircleX size={14} class="bad" />{:else}<TriangleAlert size={14} class="warn" />{/if}
          <span class="grow message">{textOf(problem)}</span>
          <span class="muted small">{fileName(problem.uri)}:{line + 1}:{character + 1}</span>
        </button>
      {/snippet}
    </Paged>
  </div>
{:else}
  <Empty title="No problems">Files are checked as you type, and what is wrong is listed here.</Empty>
{/if}

<style>
  .list {
    padding: 6px;
  }

  .item {
    align-items: start;
    gap: 8px;
    padding: 4px 8px;
  }

  .item :global(svg) {
    margin-top: 2px;
  }

  .message {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
