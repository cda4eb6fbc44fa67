/** Scripts as the user reads and edits them. */
import { readScript, writeEditableScript, type Script } from '../../../engine/strategies/script'
import { printSexp, readSexps, sexp, type Sexp } from '../../../engine/syntax/sexp'

export const scriptText = (script: Script): string => printSexp(writeEditableScript(script), { width: 80 })

/** Whether a form is a script such as `("" (skolem!) (grind))`, and not one command. */
export const isScript = (form: Sexp): boolean =>
  form.kind === 'list' && (form.items[0]?.kind === 'string' || form.items[0]?.kind === 'list')

/** Reads a script or a row of commands. Each command keeps its place in the text. */
export function parseScript(text: string): Script {
  const forms = readSexps(text)
  if (forms.length === 1 && isScript(forms[0])) return readScript(forms[0])
  const commands = forms.map((form) => (form.kind === 'symbol' ? { ...sexp.list([form]), span: form.span } : form))
  return readScript(sexp.list([sexp.string(''), ...commands]))
}
