import { tick } from 'svelte'
import { remembered } from './settings.svelte'

export type SideView = 'explorer' | 'outline' | 'search'
export type DockView = 'problems' | 'results' | 'evaluate' | 'console' | 'proof'
export type Pane = 'sidebar' | 'editor' | 'dock' | 'tree'

class Layout {
  readonly sidebarOpen = remembered('sidebarOpen', true)
  readonly treeOpen = remembered('treeOpen', true)
  readonly wrapsLines = remembered('wrapsLines', true)
  /** The sizes of panes, each as a share of the space that it divides. */
  readonly shares = {
    sidebar: remembered('sidebarShare', 0.18),
    tree: remembered('treeShare', 0.39),
    dock: remembered('dockShare', 0.3),
    proof: remembered('proofShare', 0.55),
    script: remembered('scriptShare', 0.36),
  }
  side = $state<SideView>('explorer')
  /** Undefined while the dock is closed. */
  dock = $state<DockView>()
  scriptOpen = $state(false)

  showSide(view: SideView): Promise<void> {
    this.sidebarOpen.value = true
    this.side = view
    return this.focus('sidebar')
  }

  showDock(view: DockView): Promise<void> {
    this.dock = view
    return this.focus('dock')
  }

  /** Moves the keyboard to the main control of a pane. */
  async focus(pane: Pane): Promise<void> {
    await tick()
    const visible = (selector: string) =>
      [...document.querySelectorAll<HTMLElement>(`[data-pane=${pane}] :is(${selector})`)].find((element) =>
        element.checkVisibility(),
      )
    const target = visible('[data-main]') ?? visible('button:enabled')
    target?.focus()
  }

  focusNextPane(): Promise<void> {
    const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')].filter((pane) => pane.checkVisibility())
    const index = panes.findIndex((pane) => pane.contains(document.activeElement))
    return this.focus(panes[(index + 1) % panes.length].dataset.pane as Pane)
  }
}

export const layout = new Layout()
