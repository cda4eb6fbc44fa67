<script lang="ts">
  import { context } from '../context/context.svelte'
  import CommandButton from '../shell/commands/CommandButton.svelte'
  import { commandActions } from '../shell/commands/registry'
  import Empty from '../widgets/Empty.svelte'
  import { Check, FastForward, ScrollText } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import Tab from '../widgets/Tab.svelte'
  import { activeDocument, closeTab } from './documents.svelte'
  import { type Tab as OpenTab, tabs } from './tabs.svelte'

  async function closeAll(list: OpenTab[]) {
    for (const tab of list) if (!(await closeTab(tab))) return
  }

  const showTabMenu = (event: MouseEvent, tab: OpenTab) =>
    showMenu(event, [
      { label: 'Close', run: () => closeTab(tab) },
      { label: 'Close the others', run: () => closeAll(tabs.list.filter((other) => other !== tab)) },
      { label: 'Close all', run: () => closeAll(tabs.list) },
    ])
</script>

<section class="grow column" aria-label="Editor" data-pane="editor">
  <div class="tabs" hidden={tabs.list.length === 0}>
    <nav aria-label="Open files and views">
      {#each tabs.list as tab (tab)}
        <Tab
          label={tab.title}
          active={tab === tabs.active}
          unsaved={tabs.editables[tab.id]?.unsaved}
          onselect={() => tabs.select(tab)}
          onclose={() => closeTab(tab)}
          oncontextmenu={(event) => showTabMenu(event, tab)}
        />
      {/each}
    </nav>
    {#if context.file(activeDocument()?.uri)}
      <CommandButton id="typecheck" icon={Check} text="Typecheck" />
      <CommandButton id="show-tccs" icon={ScrollText} text="TCCs" />
      <CommandButton id="prove-theory" icon={FastForward} text="Prove theory" />
    {/if}
  </div>
  {#each tabs.list as tab (tab)}
    <div class="grow column" hidden={tab !== tabs.active}><tab.view {...tab.props} /></div>
  {:else}
    <Empty title="No file is open" actions={commandActions('find-pvs-file', 'new-pvs-file')}>
      Choose a file at the left, or start a new theory.
    </Empty>
  {/each}
</section>

<style>
  section {
    anchor-name: --editor;
  }

  .tabs {
    container-type: inline-size;
  }

  @container (width < 620px) {
    .tabs :global(.quiet span) {
      display: none;
    }
  }
</style>
