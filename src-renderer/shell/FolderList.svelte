<!-- @component A setting that is a list of folders, or with `single` one folder or none. -->
<script lang="ts">
  import type { Snippet } from 'svelte'
  import { messageOf } from '../../shared/text'
  import { chooseFolder } from '../context/folders'
  import IconButton from '../widgets/IconButton.svelte'
  import { Folder, X } from '../widgets/icons'

  interface Props {
    title: string
    folders: string[]
    single?: boolean
    onchange: (folders: string[]) => Promise<unknown>
    children: Snippet
  }

  const { title, folders, single = false, onchange, children }: Props = $props()
  let error = $state('')

  async function change(wanted: string[]) {
    error = ''
    await onchange(wanted).catch((failure) => (error = messageOf(failure)))
  }

  async function add() {
    const folder = await chooseFolder(title)
    if (folder && !folders.includes(folder)) await change(single ? [folder] : [...folders, folder])
  }
</script>

<div class="setting" role="group" aria-label={title}>
  <div class="row">
    <div class="grow">
      {title}
      <p class="muted small">{@render children()}</p>
    </div>
    <button class="button" onclick={add}>{single ? 'Choose…' : 'Add…'}</button>
  </div>
  {#if error}<p class="bad small" role="alert">{error}</p>{/if}
  {#each folders as folder, index (index)}
    <div class="row folder">
      <Folder size={14} class="muted" /><code class="grow clip">{folder}</code>
      <IconButton icon={X} label="Remove {folder}" onclick={() => change(folders.toSpliced(index, 1))} />
    </div>
  {/each}
</div>

<style>
  .setting {
    padding: 7px 0;
  }

  .folder {
    margin-top: 5px;
    padding-left: 9px;
    border-radius: var(--radius);
    background: var(--chrome);
  }
</style>
