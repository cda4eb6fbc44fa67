<script lang="ts">
  import type { Result } from '../../shared/protocol'
  import Dialog from '../widgets/Dialog.svelte'
  import Diff from '../widgets/Diff.svelte'
  import type { DialogProps } from '../widgets/overlays.svelte'

  type Props = NonNullable<Result<'tool/repair'>> & DialogProps<true> & { formula: string }

  const { formula, before, after, changes, close }: Props = $props()
</script>

<Dialog title="A repair for the proof of {formula}" width={720} {close} onsubmit={() => close(true)}>
  <ul class="muted">
    {#each changes as change, index (index)}<li>{change}</li>{/each}
  </ul>
  <Diff {before} {after} />
  {#snippet footer()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button class="button primary">Save the repaired proof</button>
  {/snippet}
</Dialog>
