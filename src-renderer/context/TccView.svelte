<script lang="ts">
  import type { TheoryRef } from '../../shared/protocol'
  import { request } from '../connection/client'
  import Empty from '../widgets/Empty.svelte'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { proveTccs } from './checking'
  import { context } from './context.svelte'
  import TccCard from './TccCard.svelte'

  const { subject }: { subject: TheoryRef } = $props()
  const file = $derived(context.file(subject.uri))
</script>

<Page
  title="Type correctness conditions of {subject.theory}"
  actions={[{ label: 'Prove all', run: () => proveTccs(subject.uri) }]}
>
  <Loaded load={() => request('theory/tccs', subject)} version={file}>
    {#snippet children({ tccs })}
      <Paged items={tccs}>{#snippet children(tcc)}<TccCard {tcc} />{/snippet}</Paged>
      {#if tccs.length === 0}<Empty title="No TCCs">This theory is type-correct with nothing left to prove.</Empty>{/if}
    {/snippet}
  </Loaded>
</Page>
