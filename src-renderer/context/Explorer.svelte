<!-- @component The files of the context with their theories and formulas. -->
<script lang="ts">
  import { openFile } from '../editor/documents.svelte'
  import { tabs } from '../editor/tabs.svelte'
  import CommandButton from '../shell/commands/CommandButton.svelte'
  import { commandActions } from '../shell/commands/registry'
  import { arrowKeys } from '../widgets/arrow-keys'
  import Empty from '../widgets/Empty.svelte'
  import { FastForward, FilePlus, FileText, Network } from '../widgets/icons'
  import { context } from './context.svelte'
  import ExplorerFile from './ExplorerFile.svelte'
</script>

<div class="bar">
  <h2 class="caption grow clip" title={context.info?.path}>{context.info?.name}</h2>
  <CommandButton id="new-pvs-file" icon={FilePlus} />
  <CommandButton id="x-theory-hierarchy" icon={Network} />
  <CommandButton id="prove-context" icon={FastForward} />
</div>
{#if context.files.length > 0}
  <ul class="grow scroll" aria-label="Files" {@attach arrowKeys}>
    {#each context.files as file (file.uri)}<ExplorerFile {file} />{/each}
    {#each context.info?.otherFiles ?? [] as { uri, name } (uri)}
      <li>
        <button class="item" aria-current={tabs.active?.id === uri} onclick={() => openFile(uri)}>
          <FileText size={14} class="muted" /><span class="clip">{name}</span>
        </button>
      </li>
    {/each}
  </ul>
{:else}
  <Empty title="No theories yet" actions={commandActions('new-pvs-file', 'change-context')}>
    This folder has no .pvs files.
  </Empty>
{/if}

<style>
  ul {
    padding: 0 6px 8px;
  }
</style>
