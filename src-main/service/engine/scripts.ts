/** Listing, installing and removing saved proofs. */
import { basename, dirname } from 'node:path'
import type { FormulaRef, Installed, Orphan, Params, Result, SavedProof, Status } from '../../../shared/protocol'
import { replay } from '../../engine/proof/replay'
import { readScript, writeScript } from '../../engine/strategies/script'
import type { Sexp } from '../../engine/syntax/sexp'
import { continues, versionOf } from '../../workspace/proofs/compare'
import type { SaveOptions } from '../../workspace/proofs/placement'
import type { Attempt } from '../../workspace/status/statuses'
import { cancellation, fail } from '../errors'
import { pathOf } from '../uris'
import { inWorkspace, type Engine } from './engine'
import { parseScript, scriptText } from './proof/script-text'

/** The time limit for one proof, in milliseconds. */
export interface Timed {
  readonly timeout: number
}

export function statusOf({ statuses }: Engine, ref: FormulaRef): Status {
  const found = statuses
    .ofFile(pathOf(ref.uri))
    .find(({ theory, formula }) => theory === ref.theory && formula === ref.formula)
  return found?.status ?? 'proved-complete'
}

/** The proof of that name, or else the default one if there is any. */
export function savedScript({ store, workspace }: Engine, ref: FormulaRef, name?: string): Sexp | undefined {
  const formula = workspace.formula(inWorkspace(ref))
  if (name === undefined) return formula && store.saved.of(formula.theory).defaultScript(formula)?.read()
  const found = store.list(inWorkspace(ref)).find(({ id }) => id === name)
  return found?.script ?? fail(`${ref.formula} has no saved proof ${name}.`)
}

export function attempt(engine: Engine, ref: FormulaRef, script: Sexp, timeout?: number): Attempt {
  const formula = engine.formula(ref)
  const start = performance.now()
  const { proved, reliesOn, error, adapted } = replay(formula, script, engine.proofOptions(pathOf(ref.uri), timeout))
  if (engine.interrupted()) throw cancellation()
  return { script, proved, relied: reliesOn, ms: performance.now() - start, error, adapted }
}

/** Saves a script with what came of running it. */
export function saveAttempt(
  engine: Engine,
  ref: FormulaRef,
  tried: Attempt,
  { name, replace, asNew, expected, sitting }: { name?: string } & Omit<SaveOptions, 'finished' | 'id'>,
): Result<'proof/save'> {
  if (dirname(pathOf(ref.uri)) !== engine.workspace.folder)
    fail(`${ref.theory} is in a library, which is read-only here. Open its folder as a context to save proofs.`)
  const { id, isDefault, message } = engine.store.save(inWorkspace(ref), tried.script, {
    finished: tried.proved,
    id: name,
    replace,
    asNew,
    expected,
    sitting,
  })
  if (isDefault) engine.statuses.record(inWorkspace(ref), { ...tried, script: savedScript(engine, ref, id)! })
  return { status: statusOf(engine, ref), name: id, isDefault, message }
}

function checkDefault(engine: Engine, ref: FormulaRef & Timed): Installed {
  const tried = attempt(engine, ref, savedScript(engine, ref)!, ref.timeout)
  engine.statuses.record(inWorkspace(ref), tried)
  return { status: statusOf(engine, ref), error: tried.error }
}

export function listScripts({ store }: Engine, ref: FormulaRef): SavedProof[] {
  return store.list(inWorkspace(ref)).map(({ id, isDefault, script, description }) => ({
    name: id,
    isDefault,
    script: scriptText(readScript(script)),
    version: versionOf(script),
    description: description.trim() || undefined,
  }))
}

export function installScript(engine: Engine, params: Params<'script/install'> & Timed): Result<'script/install'> {
  const tried = attempt(engine, params, writeScript(parseScript(params.script)), params.timeout)
  const { name, replace, expected } = params
  const current = engine.store.list(inWorkspace(params)).find(({ isDefault }) => isDefault)
  // A script that fails takes the place of the default proof only if the client asks for that, or it goes on from it.
  const isInPlace = !params.asNew && (tried.proved || replace || (current && continues(tried.script, current.script)))
  const target = name === undefined && isInPlace ? { name: current?.id } : { name, asNew: params.asNew || !name }
  return { ...saveAttempt(engine, params, tried, { ...target, replace, expected }), error: tried.error }
}

export function setDefaultScript(engine: Engine, params: Params<'script/setDefault'> & Timed): Installed {
  engine.formula(params)
  engine.store.setDefault(inWorkspace(params), params.name)
  return checkDefault(engine, params)
}

export function deleteScript({ store }: Engine, params: Params<'script/delete'>): null {
  store.remove(inWorkspace(params), params.name, params.expected)
  return null
}

export function listOrphans({ store }: Engine): Orphan[] {
  return store.orphans().map(({ id, file, theory, formula, script }) => ({
    id,
    file: basename(file),
    theory,
    formula,
    script: scriptText(readScript(script)),
  }))
}

export function attachOrphan(engine: Engine, params: Params<'orphan/attach'> & Timed): Installed {
  engine.formula(params)
  const orphan = engine.store.orphans().find(({ id }) => id === params.id) ?? fail('That proof is no longer an orphan.')
  engine.store.attach(orphan, inWorkspace(params))
  return checkDefault(engine, params)
}
