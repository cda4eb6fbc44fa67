<!-- @component What a proof rests on, and why it is not complete. -->
<script lang="ts">
  import type { ChainEntry, FormulaRef } from '../../shared/protocol'
  import { isProved, statusText } from '../../shared/status'
  import { request } from '../connection/client'
  import { goTo } from '../editor/navigation'
  import { prove } from '../sequent/proofs.svelte'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import { needsOnlyRunning, pathsToUnproved } from './chain'
  import { checkChain } from './checking'
  import { context } from './context.svelte'
  import StatusIcon from './StatusIcon.svelte'

  const { subject }: { subject: FormulaRef } = $props()
  const HEADINGS = {
    axiom: 'Axioms',
    assumption: 'Assumptions',
    lemma: 'Lemmas',
    tcc: 'TCCs',
  }
  const DEEPEST_INDENT = 12
</script>

{#snippet row({ theory, name, status, role, location, ref }: ChainEntry, depth: number)}
  <li class="row" style:padding-left="{Math.min(depth, DEEPEST_INDENT) * 18}px">
    {#if status}<StatusIcon {status} />{/if}
    {#if location}<button class="link clip" onclick={() => goTo(location)}>{theory}.{name}</button>{:else}<span
        class="clip"
      >
        {theory}.{name}
      </span>{/if}
    <span class="muted small">{status ? statusText(status) : role}</span>
    {#if ref && status && !isProved(status)}<button class="button" aria-label="Prove {name}" onclick={() => prove(ref)}>
        Prove
      </button>{/if}
  </li>
{/snippet}

<Page title="Proof chain of {subject.formula}">
  <Loaded load={() => request('formula/chain', subject)} version={context.version}>
    {#snippet children(chain)}
      <p class="row"><StatusIcon status={chain.status} /> {subject.formula} is {statusText(chain.status)}.</p>
      {#if chain.status === 'proved-incomplete'}
        {#if chain.entries.some(needsOnlyRunning)}
          <p class="muted">
            Some of what it rests on only has to be run.
            <button class="link" onclick={() => checkChain(subject)}>Run those proofs</button>
          </p>
        {/if}
        <h3 class="caption">What remains to be proved</h3>
        <ul aria-label="What remains to be proved">
          {#each pathsToUnproved(chain) as { entry, depth } (entry)}{@render row(entry, depth)}{/each}
        </ul>
      {:else if !isProved(chain.status)}
        <p class="muted">
          What a proof rests on is known once it has run to the end. <button
            class="link"
            onclick={() => prove(subject)}
          >
            Prove it
          </button>
        </p>
      {/if}
      {#each Object.entries(HEADINGS) as [role, heading] (role)}
        {@const entries = chain.entries.slice(1).filter((entry) => entry.role === role)}
        {#if entries.length > 0}
          <h3 class="caption">{heading} that it rests on</h3>
          <ul>
            {#each entries as entry (entry)}{@render row(entry, 0)}{/each}
          </ul>
        {/if}
      {/each}
    {/snippet}
  </Loaded>
</Page>

<style>
  h3 {
    margin: 18px 0 4px;
  }

  li {
    gap: 8px;
    min-height: 26px;
  }
</style>
