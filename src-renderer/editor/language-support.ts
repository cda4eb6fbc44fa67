import type { CompletionSource } from '@codemirror/autocomplete'
import { hoverTooltips, serverCompletionSource } from '@codemirror/lsp-client'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { isMac } from '../connection/host'
import { holdsTheories } from './document.svelte'
import { folding } from './folding'
import { formulaMarks } from './formula-marks'
import { pvsLanguage, scriptLanguage } from './languages'
import { goToDefinition } from './navigation'
import { inAbbreviation } from './unicode'

/** Completes the part of the word that stands before the cursor, and leaves what follows it. */
const completeName: CompletionSource = async (context) => {
  if (context.matchBefore(/%.*/) || inAbbreviation(context.state, context.pos)) return null
  const result = await serverCompletionSource(context)
  return result && { ...result, to: context.pos }
}

const followOnClick = EditorView.domEventHandlers({
  mousedown(event, view) {
    const anchor = view.posAtCoords(event)
    if (anchor === null || event.button !== 0 || !(isMac ? event.metaKey : event.ctrlKey)) return false
    view.dispatch({ selection: { anchor } })
    void goToDefinition()
    return true
  },
})

/** What an editor knows about the language of a file. A file without theories is a file of strategies. */
export function languageSupport(uri: string): Extension {
  if (!holdsTheories(uri)) return scriptLanguage
  return [
    pvsLanguage,
    pvsLanguage.data.of({ autocomplete: completeName }),
    hoverTooltips(),
    formulaMarks,
    folding,
    followOnClick,
  ]
}
