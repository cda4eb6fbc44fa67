/** A batch worker's two main tasks: reporting on a file, and checking some of its proofs. */
import { messageOf } from '../../../shared/text'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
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
/** A save rewrites the whole `.prf` file, so the proofs that are found within this time are saved together. */
const SAVE_INTERVAL_MS = 2000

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

/** A formula that has been tried. What is found for it names its saved script, and so has to wait for the save. */
interface Tried {
  readonly formula: FormulaDecl
  readonly toSave?: Sexp
  conclude(saving?: Saving): Proved
}

interface Saving {
  readonly isSaved: boolean
  readonly note?: string
}

/** Saves the new proofs among these, with one write for each theory. */
function concludeAll({ store }: Session, all: readonly Tried[]): Proved[] {
  const byTheory = new Map<Theory, Map<FormulaDecl, Sexp>>()
  for (const { formula, toSave } of all)
    if (toSave) remember(byTheory, formula.theory, () => new Map()).set(formula, toSave)
  const savings = new Map<FormulaDecl, Saving>()
  for (const scripts of byTheory.values()) {
    try {
      const saved = store.saveAll(scripts, { finished: true })
      for (const [i, formula] of [...scripts.keys()].entries())
        savings.set(formula, { isSaved: true, note: saved[i].message })
    } catch (failure) {
      for (const formula of scripts.keys()) savings.set(formula, { isSaved: false, note: messageOf(failure) })
    }
  }
  return all.map(({ formula, conclude }) => conclude(savings.get(formula)))
}

function proveOne(session: Session, formula: FormulaDecl, task: ProveOptions): Tried {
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
  const total = millisecondsSince(start)
  const conclude = ({ isSaved, note }: Saving = { isSaved: false }): Proved => {
    // A TCC whose own script has failed may have been proved by another's, or by its default strategy.
    const adapted = (proved && !isSaved && own && (saved.adapted || !saved.isOwn)) || undefined
    const success = { proved: true, ms: found ? total : ms, adapted }
    const details = { ...found?.details, steps: replay.steps, note }
    const ofSuccess = (): Finding => reporter.finding(formula, success, replay.reliesOn)
    if (proved || isSaved) return { finding: ofSuccess(), details }
    const failure = reporter.finding(formula, { proved, ms, error, timeout }, [])
    if (own || formula.tcc) return { finding: failure, details, passing: found && ofSuccess().check }
    const check = { ...failure.check, ms: total, error: 'The search found no proof.' }
    return { finding: { ...failure, check, result: undefined }, details, passing: found && ofSuccess().check }
  }
  return { formula, toSave: task.save && isNew ? replay.script() : undefined, conclude }
}

export function* prove(session: Session, task: ProveTask): Generator<Proved> {
  const { workspace } = session
  const waiting: Tried[] = []
  let savedAt = Date.now()
  for (const ref of task.formulas) {
    const formula = workspace.formula(ref)
    const unit = formula && workspace.checker.homeOf(formula.theory)
    if (!formula || !unit || unit.error || unit.stamp !== task.stamps[unit.unit.name.id])
      throw new WorkspaceError(`The files changed while ${fullName(ref)} was being proved.`)
    const tried = proveOne(session, formula, task)
    if (session.interrupted()) break
    waiting.push(tried)
    if (waiting[0].toSave && Date.now() - savedAt < SAVE_INTERVAL_MS) continue
    yield* concludeAll(session, waiting.splice(0))
    savedAt = Date.now()
  }
  yield* concludeAll(session, waiting)
}
