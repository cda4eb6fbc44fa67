import type { FormulaRef } from '../../shared/protocol'
import { request } from '../connection/client'
import { refOf } from '../context/status'
import { proofs, startProof } from '../sequent/proofs.svelte'
import { notices } from '../shell/notices.svelte'
import { showDialog } from '../widgets/overlays.svelte'
import { installScript } from './install'
import RepairDialog from './RepairDialog.svelte'

/** Tries to mend a formula's saved proof, and saves the result if the user accepts the change. */
export async function repair(ref: FormulaRef): Promise<void> {
  const saved = (await request('script/list', refOf(ref))).find(({ isDefault }) => isDefault)
  const mended = await proofs.task.run(`Repairing ${ref.formula}`, (signal) =>
    request('tool/repair', refOf(ref), signal),
  )
  if (mended === null)
    notices.show(
      'warn',
      `The proof of ${ref.formula} could not be repaired. Continue by hand from the step that fails.`,
    )
  if (!mended || !(await showDialog(RepairDialog, { formula: ref.formula, ...mended }))) return
  const target = saved ? { name: saved.name, expected: saved.version } : { asNew: true }
  if ((await installScript(ref, mended.after, target)) && proofs.of(ref)) await startProof(ref, { mode: 'replay' })
}
