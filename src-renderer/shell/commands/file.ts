import { goToAnything } from '../../context/choosing'
import { createFile, deleteFile, renameFile, unpackDump, writeDump } from '../../context/files'
import { exportLatex, exportSequent, exportSite } from '../../context/publish'
import { changeContext, closeContext, openRecent } from '../../context/switching'
import { showHistory } from '../../context/views'
import { closeTab, saveAll } from '../../editor/documents.svelte'
import { tabs } from '../../editor/tabs.svelte'
import { proofs, saveProof } from '../../sequent/proofs.svelte'
import { lifecycle } from '../lifecycle.svelte'
import { showLibraries, showSettings } from '../pages'
import { inContext, onFile, onFormula, onGoal, onTheory } from './conditions'
import type { CommandMenu } from './registry'

/** Saves what has the keyboard: the proof, or else the tab in front. */
function save(): Promise<unknown> | undefined {
  if (proofs.active?.unsaved && document.activeElement?.closest('[data-proof]')) return saveProof(proofs.active)
  const editable = tabs.active && tabs.editables[tabs.active.id]
  return editable?.unsaved ? editable.save() : undefined
}

export const fileMenu = (): CommandMenu => ({
  label: 'File',
  sections: [
    [
      {
        id: 'new-pvs-file',
        aliases: ['nf', 'new-theory', 'nt'],
        title: 'New theory…',
        key: 'Mod+Alt+N',
        ...inContext(createFile),
      },
      {
        id: 'find-pvs-file',
        aliases: ['ff'],
        title: 'Go to file or formula…',
        key: 'Mod+P',
        emacs: ['C-x C-f', 'C-c C-f', 'C-x b'],
        ...inContext(goToAnything),
      },
      {
        id: 'change-context',
        aliases: ['cc', 'change-workspace', 'cw'],
        title: 'Open a context…',
        key: 'Mod+O',
        run: changeContext,
      },
      { id: 'open-recent', title: 'Open a recent context or an example…', run: openRecent },
    ],
    [
      { id: 'save-pvs-file', title: 'Save', key: 'Mod+S', emacs: ['C-x C-s'], ...inContext(save) },
      {
        id: 'save-some-pvs-files',
        aliases: ['ssf'],
        title: 'Save all',
        key: 'Mod+Alt+S',
        emacs: ['C-x s'],
        ...inContext(saveAll),
      },
      { id: 'rename-pvs-file', title: 'Rename the file…', ...onFile(renameFile) },
      { id: 'delete-pvs-file', aliases: ['df'], title: 'Delete the file…', ...onFile(deleteFile) },
      { id: 'show-history', title: 'Local history', ...inContext(() => showHistory()) },
    ],
    [
      { id: 'dump-pvs-files', title: 'Write a dump file…', ...inContext(writeDump) },
      { id: 'undump-pvs-files', title: 'Unpack a dump file…', ...inContext(unpackDump) },
    ],
    [
      { id: 'html-pvs-files', title: 'Export as a web site…', ...inContext(exportSite) },
      {
        id: 'latex-theory',
        aliases: ['ltt'],
        title: 'Export the theory as LaTeX…',
        ...onTheory(({ uri, theory }) => exportLatex({ uri, theory })),
      },
      { id: 'latex-proof', title: 'Export the proof as LaTeX…', ...onFormula(exportLatex) },
      { id: 'latex-sequent', title: 'Export the sequent as LaTeX…', ...onGoal(exportSequent) },
    ],
    [
      { id: 'libraries', title: 'Libraries', ...inContext(showLibraries) },
      { id: 'settings', title: 'Settings', key: 'Mod+,', run: showSettings },
    ],
    [
      {
        id: 'close-tab',
        title: 'Close the tab',
        key: 'Mod+Alt+W',
        emacs: ['C-x k'],
        when: () => !!tabs.active,
        run: () => closeTab(tabs.active!),
      },
      { id: 'close-context', title: 'Close the context', ...inContext(closeContext) },
      { id: 'exit-pvs', title: 'Exit', emacs: ['C-x C-c'], run: () => lifecycle.exit() },
    ],
  ],
})
