<script lang="ts">
  import type { FormulaInfo } from '../../shared/protocol'
  import { request } from '../connection/client'
  import TccCard from '../context/TccCard.svelte'
  import Loaded from '../widgets/Loaded.svelte'

  const { tccs }: { tccs: FormulaInfo[] } = $props()
</script>

<div>
  <Loaded load={() => request('theory/tccs', { uri: tccs[0].uri, theory: tccs[0].theory })}>
    {#snippet children(all)}
      {#each all.tccs.filter((tcc) => tccs.some(({ formula }) => formula === tcc.formula)) as tcc (tcc)}
        <TccCard {tcc} />
      {/each}
    {/snippet}
  </Loaded>
</div>

<style>
  div {
    --code-size: 12px;
    min-width: 340px;
    padding: 0 10px;
  }
</style>
