<script lang="ts">
  import { ask } from '../widgets/ask'
  import Banner from '../widgets/Banner.svelte'
  import { describe, recovery } from './recovery.svelte'

  const names = $derived(new Intl.ListFormat('en').format(recovery.offered.map(describe)))

  async function discard() {
    if (await ask('Discard the unsaved work?', `This moves ${names} to the local history.`, 'Discard'))
      await recovery.discard()
  }
</script>

{#if recovery.offered.length > 0 && !recovery.isRestoring}
  <Banner
    tone="warn"
    actions={[
      { label: 'Restore', run: () => recovery.restore() },
      { label: 'Discard…', run: discard },
    ]}
  >
    Entail kept work that was not saved last time: {names}.
  </Banner>
{/if}
