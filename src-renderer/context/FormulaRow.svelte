<!-- @component A formula in a table of statuses. -->
<script lang="ts">
  import type { FormulaRef, Status } from '../../shared/protocol'
  import { statusText } from '../../shared/status'
  import { repair } from '../script/repair'
  import { prove } from '../sequent/proofs.svelte'
  import { ADAPTED_HINT, saveAdapted } from './checking'
  import { context } from './context.svelte'
  import { revealFormula, showFormulaMenu } from './formula-menu'
  import StatusIcon from './StatusIcon.svelte'
  import { showChain } from './views'

  interface Props {
    formula: FormulaRef & { status: Status; adapted?: true }
    qualified?: boolean
    note?: string
  }

  const { formula, qualified = false, note }: Props = $props()
  const info = $derived(context.formula(formula))
  const { status, adapted } = $derived(formula)
</script>

<div class="row">
  <button
    class="item grow"
    onclick={() => revealFormula(formula)}
    oncontextmenu={(event) => showFormulaMenu(event, formula)}
  >
    <StatusIcon {status} />
    <span class="clip">
      {#if qualified}<span class="muted">{formula.theory}.</span>{/if}{formula.formula}
    </span>
    <span class="grow clip muted small note" title={note}>{note}</span>
    <span class="muted small status" aria-hidden="true">{statusText(status)}</span>
  </button>
  <span class="row small actions">
    {#if adapted && info}
      <button class="link warn" title={ADAPTED_HINT} onclick={() => saveAdapted(formula)}>Adapted</button>
    {:else if adapted}
      <span class="muted" title="The proof needed other steps than its script has.">adapted</span>
    {/if}
    {#if status === 'proved-incomplete'}<button class="link" onclick={() => showChain(formula)}>Why?</button>{/if}
    {#if status === 'unfinished' && info?.hasScript}<button class="link" onclick={() => repair(formula)}>
        Repair
      </button>{/if}
    <button class="link" aria-label="Prove {formula.formula}" onclick={() => prove(formula)}>Prove</button>
  </span>
</div>

<style>
  .item {
    gap: 8px;
    min-height: 23px;
  }

  .note {
    text-align: right;
  }

  .status {
    flex: 0 0 124px;
    padding-left: 8px;
    white-space: nowrap;
  }

  .actions {
    flex: 0 0 136px;
    justify-content: flex-end;
    gap: 10px;
    padding-right: 8px;
  }
</style>
