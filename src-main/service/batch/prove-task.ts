/** A batch worker's two main tasks: reporting on a file, and checking some of its proofs. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { fullName, messageOf, WorkspaceError } from '../../workspace/model'
import { replaySaved } from '../../workspace/proofs/attempt'
import type { Proved, ProveOptions, ProveTask, Reported } from './messages'
import type { Session } from './session'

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

function proveOne(session: Session, formula: FormulaDecl, task: ProveOptions): Proved {
  const { store, reporter, workspace } = session
  const proofs = store.saved.of(formula.theory)
  const options = { ...session.proofOptions(formula, task.timeout), trace: task.trace }
  const start = performance.now()
  const replay = replaySaved(formula, proofs, options)
  const ms = Math.max(Math.round((performance.now() - start) * 100) / 100, 0.01)
  const { proved, error, steps } = replay
  const timeout = !proved && task.timeout && ms >= task.timeout * 990 ? task.timeout : undefined
  let note: string | undefined
  if (task.save && proved && !replay.isOwn) {
    try {
      note = store.save(workspace.refOf(formula), replay.script(), { finished: true }).message
    } catch (failure) {
      note = messageOf(failure)
    }
  }
  const finding = reporter.finding(formula, { proved, ms, error: proved ? undefined : error, timeout }, replay.reliesOn)
  return { finding, details: { steps, note } }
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
