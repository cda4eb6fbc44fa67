<script lang="ts">
  import { host } from '../connection/host'
  import { context } from '../context/context.svelte'
  import RecoveryOffer from '../context/RecoveryOffer.svelte'
  import { rememberTabs } from '../context/switching'
  import EditorArea from '../editor/EditorArea.svelte'
  import { tabs } from '../editor/tabs.svelte'
  import Empty from '../widgets/Empty.svelte'
  import OverlayLayer from '../widgets/OverlayLayer.svelte'
  import { editMenu } from './commands/edit'
  import { fileMenu } from './commands/file'
  import { keyboard } from './commands/keyboard.svelte'
  import { nativeMenus } from './commands/native-menus'
  import { proofMenu } from './commands/proof'
  import { commandNamed, menus } from './commands/registry'
  import { steppingMenu } from './commands/stepping'
  import { theoryMenu } from './commands/theory'
  import { helpMenu, viewMenu } from './commands/view'
  import ConnectionLost from './ConnectionLost.svelte'
  import { lifecycle } from './lifecycle.svelte'
  import { reportRejection } from './notices.svelte'
  import NoticeStack from './NoticeStack.svelte'
  import { settings } from './settings.svelte'
  import StatusBar from './StatusBar.svelte'
  import TitleBar from './TitleBar.svelte'
  import Welcome from './Welcome.svelte'
  import Workbench from './Workbench.svelte'
  import { untrack } from 'svelte'

  menus.push(fileMenu(), editMenu(), viewMenu(), theoryMenu(), proofMenu(), steppingMenu(), helpMenu())
  host.onMenuCommand?.((id) => commandNamed(id).run())
  void lifecycle.start()

  const connected = $derived(!!context.welcome && lifecycle.phase !== 'exited')
  // As text, so that the host is told only of real changes.
  const menuState = $derived(host.setMenus && connected ? JSON.stringify(nativeMenus()) : undefined)

  $effect(() => void (menuState && host.setMenus!(JSON.parse(menuState))))

  $effect.pre(() => {
    document.documentElement.dataset.theme = settings.theme
    document.documentElement.style.setProperty('--code-size', `${settings.fontSize}px`)
  })

  $effect(() => {
    const [open, active] = [tabs.list.map(({ id }) => id), tabs.active?.id]
    untrack(() => rememberTabs(open, active))
  })
</script>

<svelte:head>
  <title>{[tabs.active?.title, context.info?.name, 'Entail'].filter(Boolean).join(' – ')}</title>
</svelte:head>
<svelte:window
  onunhandledrejection={reportRejection}
  onkeydowncapture={(event) => connected && keyboard.handle(event)}
/>

<div class="app column">
  {#if connected}<TitleBar />{/if}
  {#if lifecycle.phase === 'lost'}
    <ConnectionLost />
  {/if}
  <main class="grow column">
    <RecoveryOffer />
    {#if lifecycle.phase === 'exited'}
      <Empty title="Entail has stopped">You can close this window.</Empty>
    {:else if context.info}
      <Workbench />
    {:else if tabs.list.length > 0}
      <EditorArea />
    {:else if lifecycle.phase === 'ready'}
      <Welcome />
    {:else if lifecycle.phase !== 'lost'}
      <Empty title="Starting Entail…" />
    {/if}
  </main>
  {#if connected && context.info}<StatusBar />{/if}
</div>
<NoticeStack />
<OverlayLayer />

<style>
  .app {
    height: 100%;
  }
</style>
