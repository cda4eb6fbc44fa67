<!-- @component Asks for a new name, and shows what it would change while it is being typed. -->
<script lang="ts">
  import { onMount } from 'svelte'
  import type { Params, RenamePreview } from '../../shared/protocol'
  import { messageOf } from '../../shared/text'
  import { request } from '../connection/client'
  import Dialog from '../widgets/Dialog.svelte'
  import type { DialogProps } from '../widgets/overlays.svelte'
  import Spinner from '../widgets/Spinner.svelte'
  import Preview from './Preview.svelte'

  interface Props extends DialogProps<RenamePreview> {
    name: string
    place: Omit<Params<'rename/preview'>, 'newName'>
  }

  const { name, place, close }: Props = $props()
  const PAUSE_MS = 400
  let text = $derived(name)
  const newName = $derived(text.trim())
  const isNew = $derived(newName !== '' && newName !== name)
  let outcome = $state.raw<{ newName: string; preview?: RenamePreview; error?: string }>()
  const current = $derived(outcome?.newName === newName ? outcome : undefined)
  const hasLeft = (preview?: RenamePreview): boolean => !!preview?.notes.some(({ isLeft }) => isLeft)
  let work: { newName: string; done: Promise<unknown>; controller: AbortController } | undefined
  let refusal = $state<string>()

  onMount(() => {
    const asked = request('textDocument/prepareRename', { textDocument: place, position: place.position })
    asked.catch((error) => (refusal = messageOf(error)))
  })

  function plan(): Promise<unknown> {
    if (work?.newName === newName) return work.done
    const [asked, controller] = [newName, new AbortController()]
    const done = request('rename/preview', { ...place, newName }, controller.signal)
      .then((preview) => ({ preview }))
      .catch((error) => ({ error: messageOf(error) }))
      .then((answer) => controller.signal.aborted || (outcome = { newName: asked, ...answer }))
    work = { newName, done, controller }
    return done
  }

  $effect(() => {
    void newName
    const timer = isNew ? setTimeout(plan, PAUSE_MS) : undefined
    return () => {
      clearTimeout(timer)
      work?.controller.abort()
      work = undefined
    }
  })

  /** Enter need not wait for the preview, unless that turns out to have something that cannot follow. */
  async function onsubmit() {
    const [asked, wasShown] = [newName, current !== undefined]
    await plan()
    const preview = current?.newName === asked ? current.preview : undefined
    if (preview && (wasShown || !hasLeft(preview))) close(preview)
  }
</script>

<Dialog title="Rename {name}" width={720} {close} {onsubmit}>
  <input
    class="field mono"
    aria-label="New name"
    spellcheck="false"
    bind:value={text}
    onfocus={(event) => event.currentTarget.select()}
  />
  {#if refusal}
    <p class="bad" role="alert">{refusal}</p>
  {:else if !isNew}
    <p class="muted">Type the new name to see what changes in the theories and the proofs.</p>
  {:else if !current}
    <p class="row muted" role="status"><Spinner /> Finding what changes…</p>
  {:else if current.preview}
    <Preview preview={current.preview} />
  {:else}
    <p class="bad" role="alert">{current.error}</p>
  {/if}
  {#snippet footer()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button class="button primary" disabled={!isNew || !!(refusal ?? current?.error)}>
      {hasLeft(current?.preview) ? 'Rename anyway' : 'Rename'}
    </button>
  {/snippet}
</Dialog>

<style>
  input {
    flex: none;
  }
</style>
