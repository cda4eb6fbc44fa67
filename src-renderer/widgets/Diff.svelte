<!-- @component The lines that differ between two texts, with a few around them; all of the text if none differ. -->
<script lang="ts">
  import { diffLines } from 'diff'
  import { count } from './text'

  const { before, after, around = 3 }: { before: string; after: string; around?: number } = $props()
  /** Texts that take longer to compare have little in common, and are shown one after the other. */
  const timeout = 1000

  const lines = $derived.by(() => {
    const [old, now] = [before, after].map((text) => `${text.trimEnd()}\n`)
    const parts = diffLines(old, now, { timeout }) ?? [
      { value: old, added: false, removed: true },
      { value: now, added: true, removed: false },
    ]
    return parts.flatMap(({ value, added, removed }, i) => {
      const tag = added ? 'ins' : removed ? 'del' : 'div'
      const all = value
        .slice(0, -1)
        .split('\n')
        .map((text) => ({ text, tag }))
      const [head, tail] = [i > 0 ? around : 0, i < parts.length - 1 ? around : 0]
      const hidden = all.length - head - tail
      if (tag !== 'div' || parts.length === 1 || hidden <= around) return all
      return around ? all.toSpliced(head, hidden, { text: count(hidden, 'unchanged line'), tag: 'small' }) : []
    })
  })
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

  small.line {
    padding-block: 2px;
    color: var(--muted);
    font-style: italic;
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
