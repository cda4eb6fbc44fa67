/** A batch worker's two main tasks: reporting on a file, and checking some of its proofs. */
import { messageOf } from '../../../shared/text'
import type { FormulaDecl } from '../../engine/logic/declarations'
import type { Replay } from '../../engine/proof/replay'
import { searchFormula } from '../../engine/search/auto'
import { repair } from '../../engine/search/repair'
import { readScript, writeEditableScript } from '../../engine/strategies/script'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import { fullName, WorkspaceError } from '../../workspace/model'
import { replaySaved, type ReplayOptions } from '../../workspace/proofs/attempt'
import type { SavedScript } from '../../workspace/proofs/saved'
import type { Finding } from '../../workspace/status/report'
import type { ProofDetails, Proved, ProveOptions, ProveTask, Reported } from './messages'
import type { Session } from './session'

const SCRIPT_WIDTH = 80

/** Typechecks a file, and gives the files that have been typechecked since the last time. */
export function load({ workspace: { checker } }: Session, file: string): string[] {
  checker.unitsOf(file)
  const loaded = [...checker.checkedFiles]
  checker.checkedFiles.clear()
  return loaded
}

export function report(session: Session, file: string): Reported {
  return { loaded: load(session, file), report: session.reporter.report(file, session.cache.results(file)) }
}

const millisecondsSince = (start: number): number => Math.max(Math.round((performance.now() - start) * 100) / 100, 0.01)

function readable(script: SavedScript | undefined): Sexp | undefined {
  try {
    return script?.read()
  } catch {
    return undefined
  }
}

/** Mends the formula's script or searches for a new one, as far as the task allows. */
function findProof(
  formula: FormulaDecl,
  own: SavedScript | undefined,
  task: ProveOptions,
  options: ReplayOptions,
): { replay: Replay; details: ProofDetails } | undefined {
  const script = task.repair ? readable(own) : undefined
  const mended = script && repair(formula, script, options)
  const replay = mended ?? (task.auto && !formula.isAxiom ? searchFormula(formula, options) : undefined)
  if (!replay) return undefined
  const text = printSexp(writeEditableScript(readScript(replay.script())), { width: SCRIPT_WIDTH })
  return { replay, details: { foundBy: mended ? 'repair' : 'auto', script: text, changes: mended?.changes } }
}

function save(
  { store, workspace }: Session,
  formula: FormulaDecl,
  replay: Replay,
): { isSaved: boolean; note?: string } {
  try {
    return { isSaved: true, note: store.save(workspace.refOf(formula), replay.script(), { finished: true }).message }
  } catch (failure) {
    return { isSaved: false, note: messageOf(failure) }
  }
}

function proveOne(session: Session, formula: FormulaDecl, task: ProveOptions): Proved {
  const { store, reporter } = session
  const proofs = store.saved.of(formula.theory)
  const options = { ...session.proofOptions(formula, task.timeout), trace: task.trace }
  const start = performance.now()
  const saved = replaySaved(formula, proofs, options)
  const [{ proved, error }, ms] = [saved, millisecondsSince(start)]
  const timeout = !proved && task.timeout && ms >= task.timeout * 990 ? task.timeout : undefined
  const own = proofs.defaultScript(formula)
  const found = proved ? undefined : findProof(formula, own, task, options)
  const replay = found?.replay ?? saved
  const isNew = replay.proved && (found || !saved.isOwn || saved.adapted)
  const { isSaved, note } = task.save && isNew ? save(session, formula, replay) : { isSaved: false, note: undefined }
  // A TCC whose own script has failed may have been proved by another's, or by its default strategy.
  const adapted = (proved && !isSaved && (saved.adapted || (own && !saved.isOwn))) || undefined
  const success = { proved: true, ms: found ? millisecondsSince(start) : ms, adapted }
  const details = { ...found?.details, steps: replay.steps, note }
  const ofSuccess = (): Finding => reporter.finding(formula, success, replay.reliesOn)
  if (proved || isSaved) return { finding: ofSuccess(), details }
  const failure = reporter.finding(formula, { proved, ms, error, timeout }, [])
  if (own || formula.tcc) return { finding: failure, details, passing: found && ofSuccess().check }
  const check = { ...failure.check, ms: millisecondsSince(start), error: 'The search found no proof.' }
  return { finding: { ...failure, check, result: undefined }, details, passing: found && ofSuccess().check }
}

export function* prove(session: Session, task: ProveTask): Generator<Proved> {
  const { workspace } = session
  for (const ref of task.formulas) {
    const formula = workspace.formula(ref)
    const unit = formula && workspace.checker.homeOf(formula.theory)
    if (!formula || !unit || unit.error || unit.stamp !== task.stamps[unit.unit.name.id])
      throw new WorkspaceError(`The files changed while ${fullName(ref)} was being proved.`)
    const proved = proveOne(session, formula, task)
    if (session.interrupted()) return
    yield proved
  }
}
