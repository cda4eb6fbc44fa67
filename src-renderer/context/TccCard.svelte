<script lang="ts">
  import type { TccInfo } from '../../shared/protocol'
  import { counterexampleText, statusText } from '../../shared/status'
  import { goTo } from '../editor/navigation'
  import { prove } from '../sequent/proofs.svelte'
  import Code from '../widgets/Code.svelte'
  import { oneLine } from '../widgets/text'
  import { context } from './context.svelte'
  import StatusIcon from './StatusIcon.svelte'

  const { tcc }: { tcc: TccInfo } = $props()
  const counterexample = $derived(context.counterexample(tcc))
</script>

<article class="column" aria-label={tcc.formula}>
  <div class="row">
    <StatusIcon status={counterexample ? 'refuted' : tcc.status} />
    <h3>{tcc.formula}</h3>
    <span class="grow small {counterexample ? 'bad' : 'muted'}">
      {counterexample ? counterexampleText(counterexample) : statusText(tcc.status)}
    </span>
    <button class="button" aria-label="Prove {tcc.formula}" onclick={() => prove(tcc)}>Prove</button>
  </div>
  <button class="link small origin" onclick={() => goTo(tcc)}>{oneLine(tcc.origin)}</button>
  <Code text={tcc.statement} />
</article>

<style>
  article {
    gap: 4px;
    padding: 8px 0 12px;
  }

  article:not(:last-child) {
    border-bottom: 1px solid var(--border);
  }

  .row {
    gap: 8px;
  }

  .origin:not(:hover) {
    color: var(--muted);
  }
</style>
