/** The work of `entail prooflite`. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { fileUnder } from '../../engine/logic/tables'
import { readTextFile } from '../../workspace/files/text-file'
import { writeTextFile } from '../../workspace/files/user-file'
import { WorkspaceError } from '../../workspace/model'
import { prlPath, prlScripts } from '../../workspace/prooflite/scripts'
import { formulasOf, insertions, install, scriptsText } from '../../workspace/prooflite/transfer'
import { applyEdits } from '../../workspace/proofs/edits'
import { formulaAt, theoriesAt, type Place } from './lookup'
import type { Session } from './session'

interface Input extends Place {
  readonly action: 'print' | 'insert' | 'prl' | 'install'
  readonly force?: boolean
}

/** What was done to one file, or the text that is to be printed. */
export type Written = { readonly file: string; readonly scripts: number } | { readonly text: string }

export function* prooflite({ workspace, store }: Session, input: Input): Generator<Written> {
  const theories = input.formula ? [formulaAt(workspace, input).theory] : theoriesAt(workspace, input)
  const byFile = new Map<string, FormulaDecl[]>()
  for (const theory of theories) {
    const formulas = formulasOf(theory, input.formula)
    if (input.action === 'insert') for (const formula of formulas) fileUnder(byFile, workspace.pathOf(theory), formula)
    else if (input.action === 'install')
      yield { file: store.saved.pathOf(theory), scripts: install(workspace, store, formulas, input.force).length }
    else {
      const text = scriptsText(store, formulas, input.action === 'prl')
      if (!text) continue
      if (input.action === 'print') {
        yield { text: `% ${theory.name}\n${text}\n` }
        continue
      }
      const [file, old] = [prlPath(workspace, theory), prlScripts(workspace, theory)]
      if (old && old.source.text !== `${text}\n` && !input.force)
        throw new WorkspaceError(`${file} exists and differs. Give --force to replace it.`)
      const proofs = store.saved.of(theory)
      const scripts = formulas.filter((formula) => proofs.defaultScript(formula)).length
      writeTextFile(file, `${text}\n`)
      yield { file, scripts }
    }
  }
  for (const [file, formulas] of byFile) {
    const [edits, { text }] = [insertions(workspace, store, formulas), workspace.source(file)]
    const now = readTextFile(file)
    if (now.text !== text.replace(/\r\n?/g, '\n')) throw new WorkspaceError(`${file} changed while it was being read.`)
    if (edits.length) writeTextFile(file, applyEdits(text, edits, '\n'), { expectedVersion: now.version })
    yield { file, scripts: edits.length }
  }
}
