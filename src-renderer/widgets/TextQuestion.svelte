<script lang="ts">
  import { messageOf } from '../../shared/text'
  import type { TextRequest } from './ask'
  import Dialog from './Dialog.svelte'
  import type { DialogProps } from './overlays.svelte'
  import Spinner from './Spinner.svelte'

  const { title, label, initial = '', confirm, submit, close }: TextRequest<unknown> & DialogProps<unknown> = $props()
  let text = $derived(initial)
  let error = $state('')
  let busy = $state(false)

  async function onsubmit() {
    busy = true
    try {
      close(await submit(text.trim()))
    } catch (failure) {
      error = messageOf(failure)
    }
    busy = false
  }
</script>

<Dialog {title} {close} {onsubmit}>
  <label class="column">
    <span class="muted">{label}</span>
    <input class="field mono" spellcheck="false" bind:value={text} onfocus={(event) => event.currentTarget.select()} />
  </label>
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
  {#snippet footer()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button class="button primary" disabled={busy || !text.trim()}>
      {#if busy}<Spinner />{/if}{confirm}
    </button>
  {/snippet}
</Dialog>

<style>
  label {
    gap: 6px;
  }
</style>
