<script lang="ts">
  import { host } from '../connection/host'
  import { context } from '../context/context.svelte'
  import { BookOpen, Library, Moon, Search, Settings, Sun } from '../widgets/icons'
  import IconButton from '../widgets/IconButton.svelte'
  import { overlays, showMenu } from '../widgets/overlays.svelte'
  import CommandButton from './commands/CommandButton.svelte'
  import { commandNamed, type CommandMenu, keysOf, menuAction, menus } from './commands/registry'
  import logo from './logo.svg'
  import { settings } from './settings.svelte'

  const palette = commandNamed('command-palette')
  let opened: typeof overlays.menu

  function open(event: MouseEvent, { sections }: CommandMenu) {
    showMenu(event, ...sections.map((section) => section.map(menuAction)))
    opened = overlays.menu
  }
</script>

<header>
  <div class="row">
    <img src={logo} alt="" />
    <h1 class:visually-hidden={!host.setMenus}>{context.info?.name ?? 'Entail'}</h1>
    {#if !host.setMenus}
      <nav class="row" aria-label="Menus">
        {#each menus as menu (menu)}
          <!-- A press leaves the keyboard where it is, since commands act on what has it. -->
          <button
            class="button quiet"
            aria-haspopup="menu"
            onmousedown={(event) => event.preventDefault()}
            onclick={(event) => open(event, menu)}
            onpointerenter={(event) => opened && opened === overlays.menu && open(event, menu)}
          >
            {menu.label}
          </button>
        {/each}
      </nav>
    {/if}
  </div>
  <button class="row palette muted small" onclick={palette.run}>
    <Search size={13} /><span class="grow clip">Run a command</span><kbd>{keysOf(palette)}</kbd>
  </button>
  <div class="row tools">
    <CommandButton id="x-prover-commands" icon={BookOpen} />
    <CommandButton id="view-prelude-theory" icon={Library} />
    <IconButton
      icon={settings.theme === 'dark' ? Sun : Moon}
      label="Switch between light and dark"
      onclick={commandNamed('toggle-theme').run}
    />
    <CommandButton id="settings" icon={Settings} />
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: minmax(max-content, 1fr) minmax(0, 340px) minmax(max-content, 1fr);
    align-items: center;
    gap: 12px;
    height: 38px;
    padding: 0 8px 0 12px;
    border-bottom: 1px solid var(--border);
    background: var(--chrome);
  }

  img {
    width: 18px;
  }

  h1 {
    font-size: 13px;
    font-weight: 600;
  }

  nav {
    gap: 0;
  }

  nav .button {
    font-size: 12.5px;
    font-weight: 400;
  }

  .palette {
    height: 26px;
    padding: 0 4px 0 9px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .palette:hover {
    border-color: var(--border-strong);
  }

  .tools {
    justify-content: flex-end;
    gap: 2px;
  }
</style>
