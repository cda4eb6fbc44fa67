/** The things that a user can do to an open proof. */
import type { StepResult } from '../../../../shared/protocol'
import { defaultScript } from '../../../engine/proof/replay'
import { readScript } from '../../../engine/strategies/script'
import { call, isSymbol, listItems, printSexp, readSexps, type Sexp } from '../../../engine/syntax/sexp'
import { SourceError } from '../../../engine/syntax/tree'
import { fail } from '../../errors'
import type { Engine } from '../engine'
import { savedScript } from '../scripts'
import type { LiveProof } from './live-proof'
import { isScript, parseScript, scriptText } from './script-text'
import { Stepper, type Progress } from './stepper'

export type Action =
  | { readonly kind: 'commands'; readonly text: string }
  | { readonly kind: 'focus' | 'undo-to'; readonly node: number }
  | { readonly kind: 'load'; readonly script?: string; readonly name?: string; readonly exact?: Stepper['exact'] }
  | { readonly kind: 'forward'; readonly count?: number; readonly offset?: number }
  | { readonly kind: 'back'; readonly count: number }
  | { readonly kind: 'skip' | 'stop' | 'undo-last' }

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
    const goal = live.proof.focus
    const { kind, messages: said } = live.proof.run(isScript(form) ? call('rerun', form) : form)
    for (const node of goal.walk()) live.noteStep(node)
    if (kind === 'error') return { outcome: kind, error: said.join('\n'), messages }
    messages.push(...said)
    if (kind === 'interrupted' || kind === 'quit') return { outcome: kind, messages }
    if (kind !== 'unchanged') outcome = 'changed'
    if (kind === 'changed') changed(live, !isUndo(form))
    if (kind === 'changed' && live.proof.finished) break
  }
  return { outcome, messages }
}

/** `(undo undo)` brings steps back, and so is none. */
function isUndo(form: Sexp): boolean {
  const [name, argument] = listItems(form) ?? [form]
  return isSymbol(name, 'undo') && !isSymbol(argument, 'undo')
}

/** What is left of a saved script after an undo is still saved, so only new steps count as an edit. */
function changed(live: LiveProof, hasNewSteps: boolean): void {
  live.isEdited ||= hasNewSteps
  live.failure = undefined
}

function undoLast(live: LiveProof): Done {
  const node = live.lastStepped()
  if (!node) return { outcome: 'error', error: 'There is nothing to undo.' }
  const messages = [`Undoing ${printSexp(node.step!.command)} at ${node.name}.`]
  live.proof.undoTo(node)
  changed(live, false)
  return { outcome: 'changed', messages }
}

function load(engine: Engine, live: LiveProof, { script, name, exact }: Extract<Action, { kind: 'load' }>): void {
  const { proof, ref } = live
  const given = script === undefined ? undefined : scriptText(parseScript(script))
  const saved = given
    ? live.savedScripts().find((other) => scriptText(readScript(other)) === given)
    : (savedScript(engine, ref, name) ?? defaultScript(proof.formula))
  const text = script ?? scriptText(readScript(saved ?? fail(`${ref.formula} has no saved proof.`)))
  live.stepper = new Stepper(proof, text, exact)
  live.stepped = proof.root.step ? undefined : saved
  if (!proof.root.step) live.isEdited = false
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
      const done = step(engine, live, (stepper) => (isAll ? stepper.finish() : stepper.forward(count, offset)))
      // Once the user's own steps all stand again, there is nothing to step through.
      if (isAll && done.outcome === 'changed' && live.stepper?.exact) live.stepper = undefined
      return done
    }
    case 'back':
      return step(engine, live, (stepper) => stepper.back(action.count))
    case 'skip':
      // What is proved without one of its steps is no longer the saved script.
      live.stepped = undefined
      return step(engine, live, (stepper) => stepper.skip())
    case 'focus':
      if (live.node(action.node).finished) return { outcome: 'error', error: 'That goal is proved already.' }
      live.proof.focusOn(live.node(action.node))
      break
    case 'undo-to':
      live.proof.undoTo(live.node(action.node))
      changed(live, false)
      break
    case 'undo-last':
      return undoLast(live)
    case 'load':
      load(engine, live, action)
      break
    case 'stop':
      live.stepper = undefined
  }
  return { outcome: 'changed' }
}
