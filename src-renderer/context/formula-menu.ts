import type { FormulaRef, TheoryRef } from '../../shared/protocol'
import { openFile } from '../editor/documents.svelte'
import { goTo } from '../editor/navigation'
import { repair } from '../script/repair'
import { refuteFormula, tryToProveFormula } from '../sequent/assistance'
import { prove, startProof } from '../sequent/proofs.svelte'
import { showMenu } from '../widgets/overlays.svelte'
import type { MenuAction } from '../widgets/types'
import { proveImportChain, proveTheory } from './checking'
import { context } from './context.svelte'
import { showChain, showExpanded, showImportGraph, showScripts, showStatus, showTccs } from './views'

export async function revealFormula(ref: FormulaRef): Promise<unknown> {
  const info = await context.lookUp(ref)
  return info ? goTo(info) : openFile(ref.uri)
}

export function showFormulaMenu(event: MouseEvent, ref: FormulaRef & { hasScript?: boolean }): void {
  const disabled = !(context.formula(ref) ?? ref).hasScript
  showMenu(
    event,
    [
      { label: 'Prove', run: () => prove(ref) },
      { label: 'Prove afresh', disabled, run: () => startProof(ref, { mode: 'fresh' }) },
      { label: 'Step through the proof', disabled, run: () => startProof(ref, { mode: 'step' }) },
    ],
    [
      { label: 'Try to prove', run: () => tryToProveFormula(ref) },
      { label: 'Find a counterexample', run: () => refuteFormula(ref) },
      { label: 'Repair the proof', disabled, run: () => repair(ref) },
    ],
    [
      { label: 'Edit the proofs', run: () => showScripts(ref) },
      { label: 'Show the proof chain', run: () => showChain(ref) },
    ],
  )
}

export const theoryActions = (theory: TheoryRef): MenuAction[][] => [
  [
    { label: 'Prove the theory', run: () => proveTheory(theory) },
    { label: 'Prove the import chain', run: () => proveImportChain(theory) },
  ],
  [
    { label: 'Status of the theory', run: () => showStatus(theory) },
    { label: 'Status of the import chain', run: () => showStatus(theory, true) },
    { label: 'Show the TCCs', run: () => showTccs(theory) },
    { label: 'Show the expanded theory', run: () => showExpanded(theory) },
    { label: 'Show the import graph', run: () => showImportGraph(theory.theory) },
  ],
]
