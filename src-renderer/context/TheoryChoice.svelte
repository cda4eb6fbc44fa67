<!-- @component The theory in which expressions are evaluated and run. -->
<script lang="ts">
  import { context } from './context.svelte'
  import { evaluation } from './evaluation.svelte'

  const choose = (name?: string) => (evaluation.chosen = context.theories.find(({ theory }) => theory === name))
</script>

<select class="field small" aria-label="Theory" bind:value={() => evaluation.theory?.theory, choose}>
  {#each context.theories as { theory }, index (index)}<option value={theory}>in {theory}</option>{/each}
</select>

<style>
  select {
    max-width: 180px;
    height: 24px;
    border: 0;
    color: var(--muted);
  }
</style>
