import type { Menu, MenuItem } from '../../../shared/bridge'
import { overlays } from '../../widgets/overlays.svelte'
import { activeKey, type Command, isEnabled, menus } from './registry'

const nativeItem = (command: Command): MenuItem => ({
  command: command.id,
  label: command.title,
  accelerator: activeKey(command)?.replace('Mod', 'CmdOrCtrl'),
  // On macOS a key that the page leaves alone goes to the menu, also while a dialog is open.
  enabled: overlays.dialogs.length === 0 && isEnabled(command),
  checked: command.checked?.(),
})

/** The menus as a host with native ones takes them. */
export const nativeMenus = (): Menu[] =>
  menus.map(({ label, sections }) => ({
    label,
    items: sections.flatMap((section): MenuItem[] => [{ separator: true }, ...section.map(nativeItem)]).slice(1),
  }))
