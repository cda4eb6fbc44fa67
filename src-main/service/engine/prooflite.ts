/** Writing and installing ProofLite scripts. */
import type { Params, Result } from '../../../shared/protocol'
import { formulasOf, insertions, install, scriptsText } from '../../workspace/prooflite/transfer'
import { pathOf } from '../uris'
import type { Engine } from './engine'
import { rangeOf } from './places'

export function writeProofLite(engine: Engine, params: Params<'prooflite/write'>): Result<'prooflite/write'> {
  const { workspace, store } = engine
  const formulas = formulasOf(engine.theories(params)[0], params.formula)
  const source = workspace.source(pathOf(params.uri))
  return {
    text: scriptsText(store, formulas),
    edits: insertions(workspace, store, formulas).map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
  }
}

export function installProofLite(engine: Engine, params: Params<'prooflite/install'>): Result<'prooflite/install'> {
  const formulas = formulasOf(engine.theories(params)[0], params.formula)
  return { formulas: install(engine.workspace, engine.store, formulas, params.force) }
}
