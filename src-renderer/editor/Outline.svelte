<script lang="ts">
  import type { DocumentSymbol } from 'vscode-languageserver-protocol'
  import { arrowKeys } from '../widgets/arrow-keys'
  import Empty from '../widgets/Empty.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { activeDocument } from './documents.svelte'
  import { goTo } from './navigation'
  import { flatten, symbolsAt } from './symbols'

  const document = $derived(activeDocument())
  const current: DocumentSymbol | undefined = $derived(document && symbolsAt(document.symbols, document.cursor).at(-1))
</script>

{#if document?.symbols.length}
  <div class="grow scroll list" {@attach arrowKeys}>
    <Paged items={flatten(document.symbols)}>
      {#snippet children({ symbol, depth })}
        <button
          class="item"
          class:top={depth === 0}
          style:padding-left="{8 + depth * 12}px"
          aria-current={symbol === current}
          data-main={symbol === current || undefined}
          onclick={() => goTo({ uri: document.uri, range: symbol.selectionRange })}
        >
          <span class="clip">{symbol.name}</span>
          <span class="grow clip muted small">{symbol.detail}</span>
        </button>
      {/snippet}
    </Paged>
  </div>
{:else}
  <Empty title="No outline">Open a file with a theory to see its declarations.</Empty>
{/if}

<style>
  .list {
    padding: 6px;
  }

  .top {
    font-weight: 600;
  }

  .small {
    font-weight: 400;
    text-align: right;
  }
</style>
