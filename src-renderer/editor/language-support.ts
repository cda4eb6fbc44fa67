import type { CompletionSource } from '@codemirror/autocomplete'
import { hoverTooltips, serverCompletionSource } from '@codemirror/lsp-client'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { isMac } from '../connection/host'
import { search } from '../context/search.svelte'
import { holdsTheories } from './document.svelte'
import { folding } from './folding'
import { formulaMarks } from './formula-marks'
import { indentation } from './indentation'
import { pvsLanguage, scriptLanguage } from './languages'
import { goToDefinition } from './navigation'
import { spotlights } from './spotlight'
import { inAbbreviation } from './unicode'

const WORD = /[\p{L}\d_?]*/u

/** Completes the part of the word that stands before the cursor, and leaves what follows it. */
const completeName: CompletionSource = async (context) => {
  if (context.matchBefore(/%.*/) || inAbbreviation(context.state, context.pos)) return null
  const result = await serverCompletionSource(context)
  const word = context.matchBefore(WORD)!
  // A list that holds only what has been typed would be in the way.
  if (!result || (!context.explicit && result.options.every(({ label }) => label === word.text))) return null
  // With a `displayLabel`, the list would not show which letters match.
  const options = result.options.map((option) => ({ ...option, displayLabel: undefined }))
  return { ...result, options, from: word.from, to: context.pos, validFor: result.validFor && WORD }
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
  const places = [spotlights, EditorView.updateListener.of((update) => update.docChanged && search.edited(uri, update))]
  if (!holdsTheories(uri)) return [scriptLanguage, places]
  return [
    pvsLanguage,
    pvsLanguage.data.of({ autocomplete: completeName }),
    hoverTooltips(),
    formulaMarks,
    folding,
    indentation,
    followOnClick,
    places,
  ]
}
