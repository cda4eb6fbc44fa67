/** The things that a user can do to an open proof. */
import type { StepResult } from '../../../../shared/protocol'
import { defaultScript } from '../../../engine/proof/replay'
import { readScript } from '../../../engine/strategies/script'
import { call, readSexps, type Sexp } from '../../../engine/syntax/sexp'
import { SourceError } from '../../../engine/syntax/tree'
import { fail } from '../../errors'
import type { Engine } from '../engine'
import { savedScript } from '../scripts'
import type { LiveProof } from './live-proof'
import { isScript, scriptText } from './script-text'
import { Stepper, type Progress } from './stepper'

export type Action =
  | { readonly kind: 'commands'; readonly text: string }
  | { readonly kind: 'focus' | 'undo-to'; readonly node: number }
  | { readonly kind: 'load'; readonly script?: string; readonly name?: string }
  | { readonly kind: 'forward'; readonly count?: number; readonly offset?: number }
  | { readonly kind: 'back'; readonly count: number }
  | { readonly kind: 'skip' | 'stop' }

export interface Done extends Pick<StepResult, 'outcome' | 'error'> {
  readonly messages?: readonly string[]
}

function runCommands(live: LiveProof, text: string): Done {
  let forms: readonly Sexp[]
  try {
    forms = readSexps(text)
  } catch (error) {
    if (error instanceof SourceError) return { outcome: 'error', error: error.message }
    throw error
  }
  const messages: string[] = []
  let outcome: Done['outcome'] = 'unchanged'
  for (const form of forms) {
    const { kind, messages: said } = live.proof.run(isScript(form) ? call('rerun', form) : form)
    if (kind === 'error') return { outcome: kind, error: said.join('\n'), messages }
    messages.push(...said)
    if (kind === 'interrupted' || kind === 'quit') return { outcome: kind, messages }
    if (kind !== 'unchanged') outcome = 'changed'
    if (kind === 'changed') edited(live)
    if (kind === 'changed' && live.proof.finished) break
  }
  return { outcome, messages }
}

function edited(live: LiveProof): void {
  live.isEdited = true
  live.failure = undefined
}

function load(engine: Engine, live: LiveProof, { script, name }: Extract<Action, { kind: 'load' }>): void {
  const saved =
    script === undefined ? (savedScript(engine, live.ref, name) ?? defaultScript(live.proof.formula)) : undefined
  const text = script ?? scriptText(readScript(saved ?? fail(`${live.ref.formula} has no saved proof.`)))
  live.stepper = new Stepper(live.proof, text)
  live.stepped = live.proof.focus === live.proof.root ? saved : undefined
  live.failure = undefined
}

function step(engine: Engine, live: LiveProof, move: (stepper: Stepper) => Progress | void): Done {
  const { failure, messages } = move(live.stepper ?? fail('No script is loaded.')) ?? {}
  live.failure = failure
  live.isEdited ||= !live.stepped
  if (!failure) return { outcome: 'changed', messages }
  if (!engine.interrupted()) return { outcome: 'error', error: failure.message }
  live.failure = undefined
  return { outcome: 'interrupted', messages: ['Interrupted.'] }
}

export function perform(engine: Engine, live: LiveProof, action: Action): Done {
  switch (action.kind) {
    case 'commands':
      return runCommands(live, action.text)
    case 'forward': {
      const { count, offset } = action
      const isAll = count === undefined && offset === undefined
      return step(engine, live, (stepper) => (isAll ? stepper.finish() : stepper.forward(count, offset)))
    }
    case 'back':
      return step(engine, live, (stepper) => stepper.back(action.count))
    case 'skip':
      return step(engine, live, (stepper) => stepper.skip())
    case 'focus':
      if (live.node(action.node).finished) return { outcome: 'error', error: 'That goal is proved already.' }
      live.proof.focusOn(live.node(action.node))
      break
    case 'undo-to':
      live.proof.undoTo(live.node(action.node))
      edited(live)
      break
    case 'load':
      load(engine, live, action)
      break
    case 'stop':
      live.stepper = undefined
  }
  return { outcome: 'changed' }
}
