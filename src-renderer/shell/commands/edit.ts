import { redo, toggleComment, undo } from '@codemirror/commands'
import { foldAll, unfoldAll } from '@codemirror/language'
import { gotoLine, openSearchPanel } from '@codemirror/search'
import { EditorView } from '@codemirror/view'
import { activeDocument } from '../../editor/documents.svelte'
import { findReferences, goBack, goToDefinition, goToNextProblem, renameDeclaration } from '../../editor/navigation'
import { layout } from '../layout.svelte'
import { inContext, inEditor, onFile } from './conditions'
import type { CommandMenu } from './registry'

/** For the editor that has the keyboard, or else the file in front. */
const editing = (command: (view: EditorView) => unknown) =>
  inContext(() => {
    const focused = document.activeElement?.closest<HTMLElement>('.cm-editor')
    const view = (focused && EditorView.findFromDOM(focused)) ?? activeDocument()?.view
    view?.focus()
    if (view) command(view)
  })

export const editMenu = (): CommandMenu => ({
  label: 'Edit',
  sections: [
    [
      { id: 'undo', title: 'Undo typing', emacs: ['C-x u', 'C-/', 'C-_'], ...editing(undo) },
      { id: 'redo', title: 'Redo typing', ...editing(redo) },
      { id: 'comment-region', title: 'Comment or uncomment', emacs: ['M-;'], ...editing(toggleComment) },
    ],
    [
      {
        id: 'isearch-forward',
        title: 'Find and replace',
        key: 'Mod+F',
        emacs: ['C-s', 'M-%'],
        ...editing(openSearchPanel),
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
    ],
    [
      { id: 'fold-all', title: 'Fold all', ...editing(foldAll) },
      { id: 'unfold-all', title: 'Unfold all', ...editing(unfoldAll) },
    ],
  ],
})
