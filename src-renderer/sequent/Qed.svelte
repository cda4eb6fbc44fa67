<script lang="ts">
  import { isProved, statusText } from '../../shared/status'
  import { context } from '../context/context.svelte'
  import StatusIcon from '../context/StatusIcon.svelte'
  import { showChain } from '../context/views'
  import { count } from '../widgets/text'
  import { closeProof, prove, startProof } from './proofs.svelte'
  import type { ProofSession } from './session.svelte'

  const { session }: { session: ProofSession } = $props()
  const info = $derived(context.formula(session.ref))
  const status = $derived(info?.status ?? session.savedAs)
  /** The theory has been edited, and these steps have not been seen to prove what it says now. */
  const isOutdated = $derived(session.stale && !(session.savedAs && status && isProved(status)))
  const siblings = $derived(context.formulas.filter(({ theory }) => theory === session.ref.theory))
  const next = $derived(siblings.find((formula) => formula !== info && !isProved(formula.status)))

  async function proveNext() {
    const formula = next!
    if (await closeProof(session)) await prove(formula)
  }
</script>

<div class="qed grow column" role="status">
  {#if isOutdated}
    <p>These steps prove the formula as it was before the theory changed.</p>
  {:else}
    <strong>Q.E.D.</strong>
  {/if}
  <p class="row muted">
    {#if status && isProved(status) && !isOutdated}<StatusIcon {status} /> {statusText(status)} ·{/if}
    {count(session.tree.steps, 'step')}{session.unsaved ? ' · not saved' : isOutdated ? '' : ' · saved'}
  </p>
  <div class="row">
    {#if status === 'proved-incomplete'}<button class="button" onclick={() => showChain(session.ref)}>
        Why incomplete?
      </button>{/if}
    {#if next}<button class="button" onclick={proveNext}>Prove {next.formula}</button>{/if}
    <button class="button" onclick={() => startProof(session.ref, { mode: 'fresh' })}>Prove afresh</button>
    <button class="button" onclick={() => closeProof(session)}>Close</button>
  </div>
</div>

<style>
  .qed {
    align-items: center;
    justify-content: safe center;
    gap: 4px;
    padding: 8px;
  }

  strong {
    color: var(--tree-finished);
    font-size: 24px;
    font-weight: 600;
    letter-spacing: 0.04em;
  }

  div.row {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: 8px;
  }
</style>
