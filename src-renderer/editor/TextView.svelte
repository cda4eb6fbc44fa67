<!-- @component An editor for text that is no file. It is read-only unless `onchange` is given. -->
<script lang="ts">
  import type { Language } from '@codemirror/language'
  import { EditorState, type Extension } from '@codemirror/state'
  import { EditorView } from '@codemirror/view'
  import { untrack } from 'svelte'
  import { whileConnected } from '../connection/lost'
  import { setText, textEditing } from './setup'

  interface Props {
    text: string
    label: string
    language: Language
    extensions?: Extension
    onchange?: (text: string) => void
    view?: EditorView
  }

  let { text, label, language, extensions = [], onchange, view = $bindable() }: Props = $props()

  function create(parent: HTMLElement) {
    const created = untrack(
      () =>
        new EditorView({
          parent,
          doc: text,
          extensions: [
            language,
            extensions,
            whileConnected,
            textEditing(label),
            EditorState.readOnly.of(!onchange),
            EditorView.updateListener.of(({ docChanged, state }) => docChanged && onchange?.(state.doc.toString())),
          ],
        }),
    )
    view = created
    $effect(() => setText(created, text))
    return () => created.destroy()
  }
</script>

<div class="grow" {@attach create}></div>

<style>
  div :global(.cm-line) {
    padding-left: 12px;
  }
</style>
