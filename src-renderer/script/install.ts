import type { FormulaRef, Installed, Params } from '../../shared/protocol'
import { isProved, statusText } from '../../shared/status'
import { request } from '../connection/client'
import { pickFormula } from '../context/choosing'
import { refOf } from '../context/status'
import { proofs } from '../sequent/proofs.svelte'
import { notices } from '../shell/notices.svelte'
import { askingToReplace } from './replacing'

/** Runs a request that replays a script. It can be interrupted, and then gives undefined. */
export function checking<T>(
  { formula }: FormulaRef,
  send: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  return proofs.task.run(`Checking ${formula}`, send)
}

/** Says how a script fared that was just saved and replayed. */
export function reportInstalled({ formula }: FormulaRef, installed: Installed | undefined): void {
  if (!installed) return
  const { status, error } = installed
  notices.show(isProved(status) ? 'good' : 'warn', `${formula} is ${statusText(status)}.${error ? ` ${error}` : ''}`)
}

type Target = Pick<Params<'script/install'>, 'name' | 'expected' | 'asNew'>

/** Replays a script and saves it as a proof of a formula. Gives the name that it was saved under, unless interrupted. */
export async function installScript(ref: FormulaRef, script: string, target: Target): Promise<string | undefined> {
  const installed = await askingToReplace(ref, target, (agreed) =>
    checking(ref, (signal) => request('script/install', { ...refOf(ref), script, ...target, ...agreed }, signal)),
  )
  if (!installed) notices.show('info', 'Interrupted. The script is not saved.')
  else if (installed.isDefault) reportInstalled(ref, installed)
  else
    notices.show(
      installed.error ? 'warn' : 'info',
      `Saved as ${installed.name}, which ${installed.error ? 'does not prove' : 'proves'} ${ref.formula}. ` +
        `The default proof stays as it was. ${installed.error ?? ''}`,
    )
  return installed?.name
}

export async function installElsewhere(script: string): Promise<void> {
  const target = await pickFormula('Install the proof on')
  if (target) await installScript(target, script, { asNew: true })
}
