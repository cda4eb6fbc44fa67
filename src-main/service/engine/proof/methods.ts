/** The calls that an engine thread answers about open proofs. */
import type { Params, ProofId, ProofUpdate, Result, SaveResult, StepResult } from '../../../../shared/protocol'
import { messageOf } from '../../../../shared/text'
import type { Attempt } from '../../../workspace/status/statuses'
import { fail } from '../../errors'
import { inWorkspace, type Engine } from '../engine'
import { attempt, saveAttempt, statusOf } from '../scripts'
import { perform, type Action, type Done } from './actions'
import { completeCommand } from './completion'
import { searchLemmas } from './lemmas'
import { LiveProof, type Opening } from './live-proof'
import { SequentPrinter } from './sequent-view'
import { suggestCommands } from './suggestions'

export interface Acted {
  readonly update: ProofUpdate
  readonly result: StepResult
  /** Whether a proof or a status went to disk. */
  readonly wrote: boolean
}

/** The proof as it stands. Where its theory has been checked again since, only a replay can say what it proves. */
function attemptOf(engine: Engine, live: LiveProof, script = live.proof.script()): Attempt {
  const { proof, ref, ms } = live
  const now = engine.workspace.formula(inWorkspace(ref))
  // While the theory has errors the script is only saved, and gets no status.
  const isSound = now && !engine.workspace.checker.homeOf(now.theory)?.error
  if (isSound && now !== proof.formula) return attempt(engine, ref, script)
  const relied = proof.reliesOn()
  return { script, proved: relied !== undefined, relied: relied ?? [], ms }
}

function save(engine: Engine, live: LiveProof, options: { name?: string; replace?: boolean }): SaveResult {
  const tried = attemptOf(engine, live)
  const saved = saveAttempt(engine, live.ref, tried, options)
  live.isEdited = false
  live.stepped = undefined
  if (tried.proved || !live.proof.finished) return saved
  return { ...saved, message: `The theory has changed, and the proof no longer holds in it: ${tried.error}` }
}

/** A new proof is saved as soon as it is finished. A saved one that was run again only gets its status. */
function conclude(engine: Engine, live: LiveProof): Pick<StepResult, 'status' | 'saveError'> & { message?: string } {
  try {
    if (live.isEdited) {
      const { status, message } = save(engine, live, {})
      return { status, message }
    }
    engine.statuses.record(inWorkspace(live.ref), attemptOf(engine, live, live.stepped))
    return { status: statusOf(engine, live.ref) }
  } catch (error) {
    return { saveError: messageOf(error) }
  }
}

function acting(engine: Engine, live: LiveProof, work: () => Done): Acted {
  const [wasFinished, start] = [live.proof.finished, performance.now()]
  const { messages = [], ...done } = work()
  live.ms += performance.now() - start
  const wrote = live.proof.finished && !wasFinished
  const { message, ...ending } = wrote ? conclude(engine, live) : ({} as ReturnType<typeof conclude>)
  return { update: live.update(message ? [...messages, message] : messages), result: { ...done, ...ending }, wrote }
}

export function startProof(engine: Engine, params: Params<'proof/start'> & Opening): Acted {
  const { mode = params.script === undefined ? 'fresh' : 'replay', script, name } = params
  const live = new LiveProof(engine, params)
  const acted = acting(engine, live, () => {
    if (mode === 'fresh') return { outcome: 'unchanged' }
    const loaded = perform(engine, live, { kind: 'load', script, name })
    if (mode === 'step') return loaded
    const done = perform(engine, live, { kind: 'forward' })
    return done.error ? { ...done, messages: [done.error] } : done
  })
  engine.proofs.set(live.id, live)
  const { saveError } = acted.result
  return saveError ? { ...acted, update: { ...acted.update, messages: [...acted.update.messages, saveError] } } : acted
}

export interface Restoring extends Opening {
  readonly script: string
  /** The name of the goal that was the current one. */
  readonly focus?: string
  readonly unsaved: boolean
}

/** Makes a proof anew from its steps. Where they no longer fit, the stepper is left at the first that failed. */
export function restoreProof(engine: Engine, params: Restoring): Acted {
  const live = new LiveProof(engine, params)
  const { proof } = live
  perform(engine, live, { kind: 'load', script: params.script })
  const acted = acting(engine, live, () => {
    const done = live.stepper!.finish()
    live.isEdited = params.unsaved
    live.failure = done.failure
    if (done.failure) return { outcome: 'error', error: done.failure.message }
    live.stepper = undefined
    proof.focusOn(proof.openGoals().find(({ name }) => name === params.focus) ?? proof.root)
    return { outcome: 'changed', messages: ['The proof has been replayed.'] }
  })
  engine.proofs.set(live.id, live)
  return acted
}

export function act(engine: Engine, { proof, action }: ProofId & { action: Action }): Acted {
  const live = engine.proof(proof)
  return acting(engine, live, () => perform(engine, live, action))
}

export function saveProof(engine: Engine, params: Params<'proof/save'>): { update: ProofUpdate; saved: SaveResult } {
  const live = engine.proof(params.proof)
  const saved = save(engine, live, params)
  return { update: live.update([]), saved }
}

export const closeProof = (engine: Engine, { proof }: ProofId): boolean => engine.proofs.delete(proof)

export const isStale = (engine: Engine, { proof }: ProofId): boolean => engine.proof(proof).basis.hasChanged()

export function sequent(engine: Engine, { proof, node, width }: Params<'proof/sequent'>): Result<'proof/sequent'> {
  const live = engine.proof(proof)
  if (width && width !== live.printer.width) live.printer = new SequentPrinter(width)
  return live.sequent(live.node(node))
}

export function suggest(engine: Engine, params: Params<'proof/suggest'>): Result<'proof/suggest'> {
  const { proof, printer } = engine.proof(params.proof)
  if (proof.finished) return []
  const { goal } = proof.focus
  const formula = goal.select(params.formula)[0] ?? fail(`The goal has no formula ${params.formula}.`)
  const around = params.offset === undefined ? [] : printer.subtermsAt(formula.term, params.offset)
  const isKnown = ({ command }: { command: string }): boolean => !!proof.commands.find(command.match(/[^\s()]+/)![0])
  return suggestCommands(goal, formula, around).filter(isKnown)
}

export function completePrompt(engine: Engine, params: Params<'proof/complete'>): Result<'proof/complete'> {
  const { focus, commands } = engine.proof(params.proof).proof
  return completeCommand(focus.goal, commands, params.text.slice(0, params.offset))
}

export function findLemmas(engine: Engine, { proof, query }: Params<'proof/lemmas'>): Result<'proof/lemmas'> {
  return searchLemmas(engine.workspace, engine.proof(proof).proof.focus.goal, query)
}
