<!-- @component Evaluates ground expressions in a theory. -->
<script lang="ts">
  import { pvsLanguage } from '../editor/languages'
  import LineInput from '../editor/LineInput.svelte'
  import Code from '../widgets/Code.svelte'
  import Spinner from '../widgets/Spinner.svelte'
  import { evaluation } from './evaluation.svelte'
  import TheoryChoice from './TheoryChoice.svelte'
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
    <TheoryChoice />
  {/if}
</LineInput>

<style>
  .log {
    padding: 10px 14px;
  }

  .entry {
    padding-bottom: 8px;
  }
</style>
