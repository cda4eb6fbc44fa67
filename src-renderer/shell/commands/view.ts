import { tabs } from '../../editor/tabs.svelte'
import { proofs } from '../../sequent/proofs.svelte'
import { layout } from '../layout.svelte'
import { showCommandReference, showKeys, showPrelude } from '../pages'
import { FONT_SIZES, settings } from '../settings.svelte'
import { tour } from '../tour.svelte'
import { inContext, inProof } from './conditions'
import { usesEmacsKeys } from './key-names'
import { showPalette } from './palette'
import type { CommandMenu } from './registry'

const setFontSize = (size: number) =>
  settings.update({ fontSize: Math.max(FONT_SIZES.min, Math.min(FONT_SIZES.max, size)) })

const toggling = (flag: { value: boolean }) => ({ checked: () => flag.value, run: () => (flag.value = !flag.value) })

export const viewMenu = (): CommandMenu => ({
  label: 'View',
  sections: [
    [{ id: 'command-palette', title: 'Command palette…', key: 'Mod+Shift+P', emacs: ['M-x'], run: showPalette }],
    [
      { id: 'show-explorer', title: 'Files', key: 'Mod+Shift+E', ...inContext(() => layout.showSide('explorer')) },
      { id: 'show-outline', title: 'Outline', key: 'Mod+Shift+O', ...inContext(() => layout.showSide('outline')) },
      { id: 'show-problems', title: 'Problems', key: 'Mod+Shift+M', ...inContext(() => layout.showDock('problems')) },
      {
        id: 'next-pane',
        title: 'Go to the next pane',
        key: 'F6',
        emacs: ['C-x o'],
        ...inContext(() => layout.focusNextPane()),
      },
    ],
    [
      { id: 'toggle-sidebar', title: 'Sidebar', key: 'Mod+B', ...toggling(layout.sidebarOpen) },
      {
        id: 'toggle-panel',
        title: 'Bottom panel',
        key: 'Mod+J',
        checked: () => !!layout.dock,
        ...inContext(() => (layout.dock = layout.dock ? undefined : proofs.active ? 'proof' : 'problems')),
      },
      { id: 'toggle-tree', title: 'Proof tree', ...toggling(layout.treeOpen) },
      { id: 'toggle-line-wrapping', title: 'Wrap long lines', ...toggling(layout.wrapsLines) },
    ],
    [
      {
        id: 'toggle-theme',
        title: 'Dark theme',
        checked: () => settings.theme === 'dark',
        run: () => settings.update({ theme: settings.theme === 'dark' ? 'light' : 'dark' }),
      },
      {
        id: 'toggle-emacs-keys',
        title: 'Emacs keys',
        checked: usesEmacsKeys,
        run: () => settings.update({ keymap: usesEmacsKeys() ? 'default' : 'emacs' }),
      },
    ],
    [
      { id: 'larger-font', title: 'Larger font', key: 'Mod+=', run: () => setFontSize(settings.fontSize + 1) },
      { id: 'smaller-font', title: 'Smaller font', key: 'Mod+-', run: () => setFontSize(settings.fontSize - 1) },
      { id: 'normal-font', title: 'Normal font size', key: 'Mod+0', run: () => setFontSize(FONT_SIZES.normal) },
    ],
  ],
  unlisted: [
    { id: 'focus-editor', title: 'Go to the editor', key: 'Mod+1', ...inContext(() => layout.focus('editor')) },
    { id: 'focus-prompt', title: 'Go to the prompt', key: 'Mod+2', ...inProof((session) => proofs.show(session)) },
    { id: 'focus-tree', title: 'Go to the tree', key: 'Mod+3', ...inProof(() => layout.focus('tree')) },
    {
      id: 'next-tab',
      title: 'Next tab',
      key: 'Alt+PageDown',
      emacs: ['C-x ArrowRight'],
      run: () => tabs.selectNext(1),
    },
    {
      id: 'previous-tab',
      title: 'Previous tab',
      key: 'Alt+PageUp',
      emacs: ['C-x ArrowLeft'],
      run: () => tabs.selectNext(-1),
    },
  ],
})

export const helpMenu = (): CommandMenu => ({
  label: 'Help',
  sections: [
    [
      { id: 'tour', title: 'Take the tour', run: () => tour.start() },
      { id: 'help-pvs', aliases: ['pvs-help'], title: 'Commands and keys', emacs: ['C-c h'], run: showKeys },
      {
        id: 'x-prover-commands',
        aliases: ['help-pvs-prover', 'help-pvs-prover-commands'],
        title: 'Prover commands',
        run: showCommandReference,
      },
      {
        id: 'view-prelude-theory',
        aliases: ['vpt', 'view-prelude-file', 'vpf'],
        title: 'Browse the prelude',
        ...inContext(showPrelude),
      },
    ],
  ],
})
