import { startCompletion } from '@codemirror/autocomplete'
import { redo, selectAll, toggleComment, undo } from '@codemirror/commands'
import { foldAll, unfoldAll } from '@codemirror/language'
import { findNext, findPrevious, gotoLine, openSearchPanel } from '@codemirror/search'
import { EditorView } from '@codemirror/view'
import { copySelection, cutSelection, paste } from '../../editor/clipboard'
import { formatFile } from '../../context/publish'
import { activeDocument } from '../../editor/documents.svelte'
import { findReferences, goBack, goToDefinition, goToNextProblem } from '../../editor/navigation'
import { lastRename, renameDeclaration, undoesRename, undoRename } from '../../rename/rename.svelte'
import { layout } from '../layout.svelte'
import { inContext, inEditor, onFile } from './conditions'
import { usesEmacsKeys } from './key-names'
import type { CommandMenu } from './registry'

/** For the editor that has the keyboard, or else the file in front. */
const editing = (command: (view: EditorView) => unknown) =>
  inContext(() => {
    const focused = document.activeElement?.closest<HTMLElement>('.cm-editor')
    const view = (focused && EditorView.findFromDOM(focused)) ?? activeDocument()?.view
    if (view && !isFinding()) view.focus()
    if (view) command(view)
  })

const isFinding = (): boolean => !!document.activeElement?.closest('.cm-search')

/** Opens Find, and from there goes on to a match. */
const finding = (onward: (view: EditorView) => boolean) =>
  editing((view) => (isFinding() && usesEmacsKeys() ? onward(view) : openSearchPanel(view)))

export const editMenu = (): CommandMenu => ({
  label: 'Edit',
  sections: [
    [
      {
        id: 'undo',
        title: 'Undo typing',
        emacs: ['C-x u', 'C-/', 'C-_'],
        ...editing((view) => undoesRename(view) || undo(view)),
      },
      { id: 'redo', title: 'Redo typing', ...editing(redo) },
      {
        id: 'prettyprint-theory',
        aliases: ['ppt', 'format'],
        title: 'Format the file',
        key: 'Shift+Alt+F',
        ...onFile(formatFile),
      },
      { id: 'comment-region', title: 'Comment or uncomment', emacs: ['M-;'], ...editing(toggleComment) },
    ],
    [
      {
        id: 'isearch-forward',
        title: 'Find and replace',
        key: 'Mod+F',
        emacs: ['C-s', 'M-%'],
        ...finding(findNext),
      },
      {
        id: 'search-context',
        title: 'Search the context',
        key: 'Mod+Shift+F',
        ...inContext(() => layout.showSide('search')),
      },
      { id: 'goto-line', title: 'Go to line…', emacs: ['M-g g'], ...editing(gotoLine) },
      { id: 'next-error', title: 'Go to the next problem', key: 'F8', emacs: ['C-x `'], ...inContext(goToNextProblem) },
    ],
    [
      {
        id: 'find-declaration',
        aliases: ['goto-declaration', 'show-declaration'],
        title: 'Go to definition',
        key: 'F12',
        emacs: ['M-.'],
        ...inEditor(goToDefinition),
      },
      { id: 'go-back', title: 'Go back', key: 'Mod+Alt+-', emacs: ['M-,'], ...inContext(goBack) },
      { id: 'whereis-declaration-used', title: 'Find references', key: 'Shift+F12', ...inEditor(findReferences) },
      { id: 'rename-declaration', title: 'Rename…', key: 'F2', ...onFile(renameDeclaration) },
      { id: 'undo-rename', title: 'Undo the rename', when: () => !!lastRename(), run: () => undoRename() },
    ],
    [
      { id: 'fold-all', title: 'Fold all', ...editing(foldAll) },
      { id: 'unfold-all', title: 'Unfold all', ...editing(unfoldAll) },
    ],
  ],
  unlisted: [
    { id: 'kill-region', title: 'Cut', ...editing(cutSelection) },
    { id: 'kill-ring-save', title: 'Copy', ...editing(copySelection) },
    { id: 'yank', title: 'Paste', ...editing(paste) },
    { id: 'mark-whole-buffer', title: 'Select all', emacs: ['C-x h'], ...editing(selectAll) },
    { id: 'isearch-backward', title: 'Find backwards', emacs: ['C-r'], ...finding(findPrevious) },
    { id: 'completion-at-point', title: 'Complete the name', emacs: ['M-/'], ...editing(startCompletion) },
  ],
})
