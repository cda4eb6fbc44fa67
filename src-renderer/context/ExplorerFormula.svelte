<script lang="ts">
  import type { FormulaInfo } from '../../shared/protocol'
  import { goTo } from '../editor/navigation'
  import { prove } from '../sequent/proofs.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { Play } from '../widgets/icons'
  import { showFormulaMenu } from './formula-menu'
  import StatusIcon from './StatusIcon.svelte'

  const { formula, refuted }: { formula: FormulaInfo; refuted: boolean } = $props()
</script>

<div class="formula">
  <button
    class="item"
    title={formula.formula}
    onclick={() => goTo(formula)}
    ondblclick={() => prove(formula)}
    oncontextmenu={(event) => showFormulaMenu(event, formula)}
  >
    <StatusIcon status={refuted ? 'refuted' : formula.status} />
    <span class="clip" class:muted={formula.isTcc}>{formula.formula}</span>
  </button>
  <span class="action"><IconButton icon={Play} label="Prove {formula.formula}" onclick={() => prove(formula)} /></span>
</div>

<style>
  .formula {
    display: flex;
    align-items: center;
    height: 25px;
  }

  .action {
    display: none;
  }

  .formula:is(:hover, :focus-within) .action {
    display: flex;
  }
</style>
