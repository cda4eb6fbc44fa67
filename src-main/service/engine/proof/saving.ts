/** What becomes of an open proof when it is finished or saved. */
import type { Params, SaveResult, StepResult } from '../../../../shared/protocol'
import { messageOf } from '../../../../shared/text'
import { replay } from '../../../engine/proof/replay'
import type { Sexp } from '../../../engine/syntax/sexp'
import { continues, haveSameSteps, versionOf } from '../../../workspace/proofs/compare'
import type { Attempt } from '../../../workspace/status/statuses'
import { pathOf } from '../../uris'
import { inWorkspace, type Engine } from '../engine'
import { attempt, saveAttempt, savedScript, statusOf } from '../scripts'
import type { LiveProof } from './live-proof'

/** Beyond twice the time that the open proof took, a saved one gets this long to show that it is the same. */
const SPARE_MS = 2000

export type Ending = Pick<StepResult, 'status' | 'saveError' | 'outdated'> & { readonly message?: string }

/** The proof as it stands. Where its theory has been checked again since, only a replay can say what it proves. */
function attemptOf(engine: Engine, live: LiveProof, stepped?: Sexp): Attempt {
  const { proof, ref, ms } = live
  const script = stepped ?? proof.script()
  const now = engine.workspace.formula(inWorkspace(ref))
  // While the theory has errors the script is only saved, and gets no status.
  const isSound = now && !engine.workspace.checker.homeOf(now.theory)?.error
  if (isSound && proof.finished && (now !== proof.formula || live.basis.hasChanged()))
    return attempt(engine, ref, script)
  const relied = live.basis.hasChanged() ? undefined : proof.reliesOn()
  return {
    script,
    proved: relied !== undefined,
    relied: relied ?? [],
    ms,
    adapted: (stepped && proof.isAdapted) || undefined,
  }
}

/**
 * The run of a saved script that takes just the steps of this finished proof. The script may have more than those,
 * since a step without effect and a branch for a goal that does not arise leave no trace in the tree.
 */
function savedTwin(engine: Engine, live: LiveProof): Attempt | undefined {
  const steps = live.proof.script()
  const formula = engine.workspace.formula(inWorkspace(live.ref))
  if (!formula) return undefined
  const options = engine.proofOptions(pathOf(live.ref.uri), 2 * live.ms + SPARE_MS)
  for (const script of live.savedScripts().filter((saved) => !live.isEdited || continues(saved, steps))) {
    const start = performance.now()
    const run = replay(formula, script, options)
    if (run.proved && haveSameSteps(run.script(), steps))
      return { script, proved: true, relied: run.reliesOn, ms: performance.now() - start, adapted: run.adapted }
  }
  return undefined
}

type Options = Omit<Params<'proof/save'>, 'proof'>

export function save(engine: Engine, live: LiveProof, options: Options, tried = attemptOf(engine, live)): SaveResult {
  const saved = saveAttempt(engine, live.ref, tried, { ...options, sitting: live.id })
  live.isEdited = false
  live.stepped = undefined
  if (tried.proved || !live.proof.finished) return saved
  return {
    ...saved,
    outdated: true,
    message: `The theory has changed, and these steps are only kept as an attempt. ${tried.error ?? ''}`.trim(),
  }
}

/** A new proof is saved as soon as it is finished. A saved one that was run again only gets its status. */
export function conclude(engine: Engine, live: LiveProof): Ending {
  try {
    const version = !live.isEdited && live.stepped && versionOf(live.stepped)
    const stepped = live.savedScripts().find((script) => versionOf(script) === version)
    const tried = attemptOf(engine, live, stepped)
    const outdated = !tried.proved || undefined
    const known = stepped ? tried : outdated ? undefined : savedTwin(engine, live)
    // A TCC's default strategy that the user typed is theirs to keep, although it would be tried anyway.
    if (!known || (live.isEdited && !savedScript(engine, live.ref))) {
      live.isEdited = true
      const { status, message } = save(engine, live, {}, tried)
      return { status, message, outdated }
    }
    live.isEdited = false
    engine.statuses.record(inWorkspace(live.ref), known)
    return { status: statusOf(engine, live.ref), outdated }
  } catch (error) {
    return { saveError: messageOf(error) }
  }
}
