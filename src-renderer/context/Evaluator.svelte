<!-- @component Evaluates ground expressions in a theory. -->
<script lang="ts">
  import { activeDocument } from '../editor/documents.svelte'
  import { pvsLanguage } from '../editor/languages'
  import LineInput from '../editor/LineInput.svelte'
  import Code from '../widgets/Code.svelte'
  import Spinner from '../widgets/Spinner.svelte'
  import { context } from './context.svelte'
  import { evaluation } from './evaluation.svelte'

  let name = $derived(context.file(activeDocument()?.uri)?.theories.at(-1)?.theory ?? context.theories[0]?.theory)
  const theory = $derived(context.theories.find(({ theory }) => theory === name))
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="grow scroll log" role="log" aria-label="Values" tabindex="0">
  {#each evaluation.entries as entry (entry)}
    <div class="entry" {@attach (element) => element.scrollIntoView({ block: 'nearest' })}>
      <Code text={entry.expression} />
      {#if 'error' in entry}
        <p class="bad">{entry.error}</p>
      {:else}
        <p class="code">
          <span class="muted">⟹</span> <strong>{entry.value}</strong> <span class="muted">: {entry.type}</span>
        </p>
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
  onsubmit={(text) => theory && evaluation.evaluate(theory, text)}
  onescape={() => evaluation.task.cancel()}
>
  {#if evaluation.task.label}
    <Spinner /><button class="button" onclick={() => evaluation.task.cancel()}>Interrupt</button>
  {:else}
    <select class="field small" aria-label="Theory" bind:value={name}>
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
