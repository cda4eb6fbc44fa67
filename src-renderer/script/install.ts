import type { FormulaRef, Installed } from '../../shared/protocol'
import { isProved, statusText } from '../../shared/status'
import { request } from '../connection/client'
import { pickFormula } from '../context/choosing'
import { refOf } from '../context/status'
import { notices } from '../shell/notices.svelte'

/** Says how a script fared that was just saved and replayed. */
export function reportInstalled({ formula }: FormulaRef, { status, error }: Installed): void {
  notices.show(isProved(status) ? 'good' : 'warn', `${formula} is ${statusText(status)}.${error ? ` ${error}` : ''}`)
}

/** Saves a script as a proof of a formula and replays it. Gives the name that it was saved under. */
export async function installScript(ref: FormulaRef, script: string, name?: string): Promise<string> {
  const installed = await request('script/install', { ...refOf(ref), script, name })
  if (installed.isDefault) reportInstalled(ref, installed)
  else
    notices.show(
      'info',
      `Saved as ${installed.name}. The default proof of ${ref.formula} stays as it was. ${installed.error ?? ''}`,
    )
  return installed.name
}

export async function installElsewhere(script: string): Promise<void> {
  const target = await pickFormula('Install the proof on')
  if (target) await installScript(target, script)
}
