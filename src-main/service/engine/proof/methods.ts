/** The calls that an engine thread answers about open proofs. */
import type { Params, ProofId, ProofUpdate, Result, SaveResult, StepResult } from '../../../../shared/protocol'
import { cancellation, fail } from '../../errors'
import type { Engine } from '../engine'
import { perform, type Action, type Done } from './actions'
import { completeCommand } from './completion'
import { searchLemmas } from './lemmas'
import { LiveProof, type Opening } from './live-proof'
import { conclude, save, type Ending } from './saving'
import { SequentPrinter } from './sequent-view'
import { suggestCommands } from './suggestions'

export interface Acted {
  readonly update: ProofUpdate
  readonly result: StepResult
  /** Whether a proof or a status went to disk. */
  readonly wrote: boolean
}

function acting(engine: Engine, live: LiveProof, work: () => Done): Acted {
  const [wasFinished, start] = [live.proof.finished, performance.now()]
  const { messages = [], ...done } = work()
  live.ms += performance.now() - start
  const wrote = live.proof.finished && !wasFinished
  const { message, ...ending }: Ending = wrote ? conclude(engine, live) : {}
  return { update: live.update(message ? [...messages, message] : messages), result: { ...done, ...ending }, wrote }
}

export function startProof(engine: Engine, params: Params<'proof/start'> & Opening): Acted {
  const { mode = params.script === undefined ? 'fresh' : 'replay', script, name, exact, focus } = params
  const live = new LiveProof(engine, params)
  const acted = acting(engine, live, () => {
    if (mode === 'fresh') return { outcome: 'unchanged' }
    const loaded = perform(engine, live, { kind: 'load', script, name, exact: exact ? { focus } : undefined })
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
  perform(engine, live, { kind: 'load', script: params.script, exact: { focus: params.focus } })
  const acted = acting(engine, live, () => {
    const done = perform(engine, live, { kind: 'forward' })
    // An interrupted replay leaves the proof as it was.
    if (done.outcome === 'interrupted') throw cancellation()
    live.isEdited &&= params.unsaved
    return done.error ? done : { ...done, messages: ['The proof has been replayed.'] }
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
