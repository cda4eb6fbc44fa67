<script lang="ts">
  import { ask } from '../widgets/ask'
  import Banner from '../widgets/Banner.svelte'
  import { fileName } from '../widgets/text'
  import { recovery } from './recovery.svelte'

  const names = $derived(
    new Intl.ListFormat('en').format(
      recovery.items.map((item) =>
        item.kind === 'text' ? `changes to ${fileName(item.uri)}` : `the proof of ${item.ref.formula}`,
      ),
    ),
  )

  async function discard() {
    if (await ask('Discard the unsaved work?', `This drops ${names} for good.`, 'Discard')) await recovery.discard()
  }
</script>

{#if recovery.items.length > 0}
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
