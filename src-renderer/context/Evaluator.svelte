<!-- @component Evaluates ground expressions in a theory. -->
<script lang="ts">
  import { pvsLanguage } from '../editor/languages'
  import LineInput from '../editor/LineInput.svelte'
  import Code from '../widgets/Code.svelte'
  import Spinner from '../widgets/Spinner.svelte'
  import { context } from './context.svelte'
  import { evaluation } from './evaluation.svelte'

  const choose = (name?: string) => (evaluation.chosen = context.theories.find(({ theory }) => theory === name))
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="grow scroll log" role="log" aria-label="Values" tabindex="0">
  {#each evaluation.entries as entry, index (entry)}
    <div class="entry" {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
      {#if entry.theory !== evaluation.entries[index - 1]?.theory}<p class="muted small">In {entry.theory}</p>{/if}
      <Code text={entry.expression} />
      {#if 'error' in entry}
        <p class="bad">{entry.error}</p>
      {:else}
        <p class="code">
          <span class="muted">⟹</span> <strong>{entry.value}</strong>
          <span class="muted">{entry.type && `: ${entry.type}`}</span>
        </p>
        {#if entry.warning}<p class="small {entry.type ? 'muted' : 'bad'}">{entry.warning}</p>{/if}
      {/if}
    </div>
  {:else}
    <p class="muted">
      Type an expression without free variables, such as <code>2 ^ 100 / 3</code>, or a call of a function of the
      theory. Numbers are exact.
    </p>
  {/each}
</div>
<LineInput
  prompt="Evaluate"
  label="Expression"
  hint="an expression"
  extensions={pvsLanguage}
  historyKey="expressions"
  onsubmit={(text) => evaluation.evaluate(text)}
  onescape={() => evaluation.task.cancel()}
>
  {#if evaluation.task.label}
    <Spinner /><button class="button" onclick={() => evaluation.task.cancel()}>Interrupt</button>
  {:else}
    <select class="field small" aria-label="Theory" bind:value={() => evaluation.theory?.theory, choose}>
      {#each context.theories as { theory }, index (index)}<option value={theory}>in {theory}</option>{/each}
    </select>
  {/if}
</LineInput>

<style>
  .log {
    padding: 10px 14px;
  }

  .entry {
    padding-bottom: 8px;
  }

  select {
    max-width: 180px;
    height: 24px;
    border: 0;
    color: var(--muted);
  }
</style>
