<!-- @component Asks what to do with recovered text whose file has changed since. It answers with the text to go on with. -->
<script lang="ts">
  import Dialog from '../widgets/Dialog.svelte'
  import Diff from '../widgets/Diff.svelte'
  import type { DialogProps } from '../widgets/overlays.svelte'

  interface Props extends DialogProps<string> {
    name: string
    current: string
    recovered: string
    /** With the changes of both, where they do not overlap. */
    merged?: string
  }

  const { name, current, recovered, merged, close }: Props = $props()
</script>

<Dialog title="{name} has changed since" width={760} {close} onsubmit={() => close(merged ?? current)}>
  <p class="muted">
    This is the file as it is now (−) and your recovered text (+). What you leave out stays in the local history.
  </p>
  <Diff before={current} after={recovered} />
  {#snippet footer()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="button" class="button" onclick={() => close(recovered)}>Take the recovered text</button>
    {#if merged === undefined}
      <button class="button primary">Keep the file as it is</button>
    {:else}
      <button type="button" class="button" onclick={() => close(current)}>Keep the file as it is</button>
      <button class="button primary">Merge both</button>
    {/if}
  {/snippet}
</Dialog>
