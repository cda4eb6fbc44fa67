<!-- @component The lines that differ between two texts. -->
<script lang="ts">
  import { diffLines } from 'diff'

  const { before, after }: { before: string; after: string } = $props()
  const lines = $derived(
    diffLines(`${before.trimEnd()}\n`, `${after.trimEnd()}\n`).flatMap(({ value, added, removed }) =>
      value
        .slice(0, -1)
        .split('\n')
        .map((text) => ({ text, tag: added ? 'ins' : removed ? 'del' : 'div' })),
    ),
  )
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="diff code scroll" role="region" aria-label="Changes" tabindex="0">
  {#each lines as line (line)}<svelte:element this={line.tag} class="line">{line.text}</svelte:element>{/each}
</div>

<style>
  .diff {
    padding: 6px 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .line {
    display: block;
    padding: 0 8px 0 26px;
    text-decoration: none;
  }

  .line::before {
    float: left;
    margin-left: -17px;
    content: ' ';
  }

  ins.line {
    background: var(--good-soft);
  }

  ins.line::before {
    content: '+';
  }

  del.line {
    background: var(--bad-soft);
  }

  del.line::before {
    content: '−';
  }
</style>
