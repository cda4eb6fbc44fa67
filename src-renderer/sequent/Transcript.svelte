<!-- @component What the prover said about the last step, or with `whole` about all of them. -->
<script lang="ts">
  import type { LogEntry } from './session.svelte'

  const { entries, whole }: { entries: LogEntry[]; whole: boolean } = $props()

  // Beneath the sequent, the words that lead up to it would point at nothing.
  const shown = $derived(whole ? entries : entries.filter(({ text }) => text !== 'this simplifies to:'))
  const textOf = (entry: LogEntry) =>
    !whole && entry === shown.at(-1) ? entry.text.trim().replace(/[,:]$/, '.') : entry.text.trim()

  function stayAtEnd(log: HTMLElement) {
    // A long answer, such as help, is read from its start.
    const fromStart = !whole && entries.length <= 2
    log.scrollTop = fromStart ? 0 : log.scrollHeight
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="scroll log"
  class:whole
  role="log"
  aria-label="Prover messages"
  tabindex="0"
  hidden={entries.length === 0 && !whole}
  {@attach stayAtEnd}
>
  {#each shown as entry (entry)}
    <p class={entry.kind} role={entry.kind === 'error' ? 'alert' : undefined}>{textOf(entry)}</p>
  {/each}
</div>

<style>
  .log {
    flex: none;
    max-height: 26%;
    margin: 4px 10px 6px;
    padding: 0 11px;
    color: var(--muted);
    font-size: 12px;
  }

  .whole {
    height: 40%;
    max-height: none;
    padding: 6px 11px;
    border-radius: var(--radius);
    background: var(--chrome);
  }

  p {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .command {
    color: var(--code-definition);
    font-family: var(--font-code);
  }

  .log:not(.whole) .command {
    float: left;
    max-width: 100%;
    margin-right: 10px;
  }

  .error {
    color: var(--bad);
  }
</style>
