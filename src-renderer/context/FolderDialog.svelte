<!-- @component Chooses a folder where the host has no dialog of its own. -->
<script lang="ts">
  import type { FolderListing } from '../../shared/protocol'
  import { messageOf } from '../../shared/text'
  import { request } from '../connection/client'
  import { arrowKeys } from '../widgets/arrow-keys'
  import { askText } from '../widgets/ask'
  import Dialog from '../widgets/Dialog.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { ArrowUp, Folder, FolderPlus } from '../widgets/icons'
  import type { DialogProps } from '../widgets/overlays.svelte'
  import { count } from '../widgets/text'
  import { context } from './context.svelte'

  const { title, close }: { title: string } & DialogProps<string> = $props()
  let listing = $state.raw<FolderListing>()
  let path = $state('')
  let error = $state('')

  async function show(location?: string): Promise<boolean> {
    const typed = path
    try {
      listing = await request('folder/list', { location })
      if (path === typed) path = listing.path
      error = ''
    } catch (failure) {
      error = messageOf(failure)
    }
    return !error
  }

  async function create() {
    const parent = listing!.uri
    const submit = (name: string) => request('folder/create', { parent, name })
    const folder = await askText({ title: 'New folder', label: 'Name', confirm: 'Create', submit })
    if (folder) await show(folder.uri)
  }

  void show(context.info?.uri)
</script>

<Dialog {title} {close} width={560} onsubmit={async () => (await show(path)) && close(listing!.path)}>
  <div class="row">
    <IconButton
      icon={ArrowUp}
      label="Parent folder"
      disabled={!listing?.parent}
      onclick={() => show(listing!.parent)}
    />
    <input class="field grow mono" aria-label="Folder" spellcheck="false" bind:value={path} />
    <IconButton icon={FolderPlus} label="New folder" disabled={!listing} onclick={create} />
  </div>
  <div class="scroll folders" {@attach arrowKeys}>
    {#each listing?.folders ?? [] as { uri, name, pvsFiles } (uri)}
      <button type="button" class="item" onclick={() => show(uri)}>
        <Folder size={15} class="muted" /><span class="grow clip">{name}</span>
        {#if pvsFiles > 0}<span class="badge">{count(pvsFiles, 'PVS file')}</span>{/if}
      </button>
    {:else}
      <p class="muted">No subfolders.</p>
    {/each}
  </div>
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
  {#snippet footer()}
    <span class="grow muted small">{listing ? `${count(listing.pvsFiles, 'PVS file')} here` : ''}</span>
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button class="button primary">Choose this folder</button>
  {/snippet}
</Dialog>

<style>
  .folders {
    height: 280px;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .folders p {
    padding: 4px 8px;
  }
</style>
