/** A proof at the terminal's `Rule?` prompt. */
import { statusText } from '../../../shared/status'
import { Proof } from '../../engine/proof/proof'
import { sequentText } from '../../engine/proof/text'
import { Statuses } from '../../workspace/status/statuses'
import { formulaAt, type Place } from './lookup'
import type { Session } from './session'

export interface Turn {
  readonly text: string
  readonly state: 'open' | 'proved' | 'quit'
  /** Whether the command has to be given again to bring a new worker to this state. */
  readonly isKept?: boolean
}

export function startProof(session: Session, place: Place & { width: number; timeout?: number }): Turn {
  const formula = formulaAt(session.workspace, place)
  const saved = session.store.saved.of(formula.theory).defaultScript(formula)?.read()
  const proof = new Proof(formula, { ...session.proofOptions(formula, place.timeout), saved })
  session.prompt = { proof, width: place.width, ms: 0 }
  const hint = saved ? ['This formula has a saved proof, which (rerun) replays.', ''] : []
  return { text: [...hint, sequentText(proof.focus, place.width)].join('\n'), state: 'open' }
}

export function stepProof({ prompt }: Session, command: string): Turn {
  const { proof, width } = prompt!
  const start = performance.now()
  const { kind, messages } = proof.run(command)
  prompt!.ms += performance.now() - start
  const state = proof.finished ? 'proved' : kind === 'quit' ? 'quit' : 'open'
  const goal = state === 'open' ? ['', sequentText(proof.focus, width)] : []
  return { text: [...messages, ...goal].join('\n'), state, isKept: kind === 'changed' || kind === 'moved' }
}

/** Saves the proof, finished or not, and says where it went. */
export function saveProof({ prompt, workspace, store }: Session): string | undefined {
  const { proof, ms } = prompt!
  if (!proof.root.step) return undefined
  const [ref, script, relied] = [workspace.refOf(proof.formula), proof.script(), proof.reliesOn()]
  const { message } = store.save(ref, script, { finished: !!relied })
  const statuses = new Statuses(workspace)
  statuses.record(ref, { script, proved: !!relied, relied: relied ?? [], ms })
  const status = statuses
    .ofFile(ref.file)
    .find((one) => one.theory === ref.theory && one.formula === ref.formula)?.status
  const where = `The ${relied ? '' : 'unfinished '}proof is in ${store.saved.pathOf(proof.formula.theory)}.`
  return [where, message, status && `${ref.formula} is ${statusText(status)}.`].filter(Boolean).join(' ')
}
