import { tick } from 'svelte'
import type { FormulaRef, Params, ProofState } from '../../shared/protocol'
import { statusText } from '../../shared/status'
import { onNotification, request } from '../connection/client'
import { Task } from '../connection/task.svelte'
import { context } from '../context/context.svelte'
import { refOf, sameFormula } from '../context/status'
import { documents } from '../editor/documents.svelte'
import { askingToReplace } from '../script/replacing'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { ask, askText } from '../widgets/ask'
import { ProofSession } from './session.svelte'

/** The proofs that are open. */
class Proofs {
  list = $state.raw<ProofSession[]>([])
  active = $state.raw<ProofSession>()
  /** Work on a formula that has no open proof yet: starting one, repairing it, refuting it. */
  readonly task = new Task()

  constructor() {
    onNotification('proof/changed', (update) => this.list.find(({ id }) => id === update.proof)?.apply(update))
    onNotification('proof/waiting', ({ ref, behind }) => {
      const text = `${ref.formula} is waiting for the command that is running in the proof of ${behind.ref.formula}.`
      const run = () => this.list.find(({ id }) => id === behind.proof)?.interrupt()
      notices.show('warn', text, { label: 'Interrupt that', run })
    })
  }

  add(state: ProofState): ProofSession {
    const session = new ProofSession(state)
    this.list = [...this.list, session]
    return session
  }

  show(session: ProofSession): void {
    this.active = session
    void layout.showDock('proof')
  }

  remove(session: ProofSession): void {
    this.list = this.list.filter((other) => other !== session)
    if (this.active === session) this.active = this.list.at(-1)
    if (!this.active && layout.dock === 'proof') layout.dock = undefined
    void layout.focus(this.active ? 'dock' : 'editor')
  }

  of(ref: FormulaRef): ProofSession | undefined {
    return this.list.find((session) => sameFormula(session.ref, ref))
  }
}

export const proofs = new Proofs()

type StartOptions = Omit<Params<'proof/start'>, keyof FormulaRef>

/** Scrolls a formula back into view, since the panes of its proof have taken room from the editor. */
async function keepInView(ref: FormulaRef): Promise<void> {
  await tick()
  const info = context.formula(ref)
  if (info) documents.get(ref.uri)?.scrollTo(info.range)
}

/** Opens a new proof of a formula, in place of one that is open. */
export async function startProof(ref: FormulaRef, options: StartOptions): Promise<ProofSession | undefined> {
  const open = proofs.of(ref)
  if (open && !(await closeProof(open))) return undefined
  // A replay runs in the stepper of the open proof, where it can be watched and interrupted.
  const mode = options.mode === 'replay' ? 'step' : options.mode
  const state = await proofs.task.run(`Starting ${ref.formula}`, (signal) =>
    request('proof/start', { ...refOf(ref), ...options, mode }, signal),
  )
  if (!state) return undefined
  const session = proofs.add(state)
  proofs.show(session)
  layout.scriptOpen = options.mode === 'step'
  void keepInView(ref)
  if (options.mode === 'replay') await session.forward()
  return session
}

/** Goes to the proof of a formula: the one that is open, or else the saved one, or else a new one. */
export async function prove(ref: FormulaRef): Promise<ProofSession | undefined> {
  const open = proofs.of(ref)
  if (open) {
    proofs.show(open)
    return open
  }
  const info = await context.lookUp(ref)
  // In a library nothing can be saved, so a TCC without a proof gets its default strategy.
  return startProof(ref, { mode: info?.hasScript || (info?.isTcc && !context.file(ref.uri)) ? 'replay' : 'fresh' })
}

/** Runs what the user entered. A command that fails comes back to the prompt to be mended. */
export async function enter(session: ProofSession, text: string): Promise<void> {
  const result = await session.step(/^[(;]/.test(text) ? text : `(${text})`)
  if (result?.outcome === 'quit') await closeProof(session)
  if (result?.outcome === 'error' && session.prompt?.isEmpty()) session.prompt.giveBack(text)
}

export async function saveProof(session: ProofSession, name?: string): Promise<void> {
  const params = { proof: session.id, name, expected: name === undefined ? undefined : null }
  const saved = await askingToReplace(session.ref, params, (agreed) => request('proof/save', { ...params, ...agreed }))
  session.saveError = undefined
  if (session.finished && !saved.outdated) session.savedAs = saved.status
  const { formula } = session.ref
  if (saved.isDefault) notices.show('good', `Saved the proof of ${formula}: ${statusText(saved.status)}.`)
  else notices.show('info', `Saved as ${saved.name}. The default proof of ${formula} stays as it was.`)
}

export async function saveProofAs(session: ProofSession): Promise<void> {
  const label = 'Name. A formula can have several proofs.'
  await askText({ title: 'Save the proof as', label, confirm: 'Save', submit: (name) => saveProof(session, name) })
}

/** Closes a proof, asking first about unsaved steps. False if it stays open. */
export async function closeProof(session: ProofSession): Promise<boolean> {
  await session.interrupt()
  if (session.unsaved) {
    proofs.show(session)
    const text = 'Steps that you don’t save go to the local history. An unfinished proof never replaces a finished one.'
    const answer = await ask(`Save the proof of ${session.ref.formula}?`, text, 'Save', 'Don’t save')
    if (!answer) return false
    if (answer === 'Save') await saveProof(session)
  }
  proofs.remove(session)
  await request('proof/close', { proof: session.id })
  return true
}
