<!-- @component What stands at the end of a formula's first line: its status and what to do with it. -->
<script lang="ts">
  import type { Counterexample, FormulaInfo } from '../../shared/protocol'
  import { counterexampleText, statusText } from '../../shared/status'
  import { ADAPTED_HINT, saveAdapted } from '../context/checking'
  import { showChain } from '../context/views'
  import { prove, startProof } from '../sequent/proofs.svelte'
  import { shorten } from '../widgets/text'

  const { info, counterexample }: { info: FormulaInfo; counterexample?: Counterexample } = $props()
</script>

<span class="lens">
  <button class="link" aria-label="Prove {info.formula}" onclick={() => prove(info)}>Prove</button>
  {#if info.hasScript}
    <button class="link" aria-label="Step through {info.formula}" onclick={() => startProof(info, { mode: 'step' })}>
      Step
    </button>
  {/if}
  {#if counterexample}
    {@const text = counterexampleText(counterexample)}
    <span class="bad" title={text}>{shorten(text, 160)}</span>
  {:else if info.status === 'proved-incomplete'}
    <button class="link warn" title="Show what it rests on" onclick={() => showChain(info)}>
      {statusText(info.status)}
    </button>
  {:else}
    <span class="muted">{statusText(info.status)}</span>
  {/if}
  {#if info.adapted}
    <button class="link warn" title={ADAPTED_HINT} onclick={() => saveAdapted(info)}>adapted</button>
  {/if}
</span>

<style>
  .lens {
    display: inline-flex;
    gap: 9px;
    margin-left: 18px;
    align-items: baseline;
    font: 0.85em/1.25 var(--font-ui);
    user-select: none;
    text-indent: 0;
  }

  button {
    flex: none;
    font-weight: 500;
  }

  /* In a narrow editor the words would often take a line of their own, and the margin says the same. */
  @container (width < 720px) {
    .muted {
      display: none;
    }
  }

  .warn {
    color: var(--warn);
  }
</style>
