import type { FormulaRef, TheoryRef } from '../../../shared/protocol'
import { isProved, statusText } from '../../../shared/status'
import { request } from '../../connection/client'
import { programConsole } from '../../console/console.svelte'
import { batch } from '../../context/batch.svelte'
import { context } from '../../context/context.svelte'
import { evaluation } from '../../context/evaluation.svelte'
import { showChain, showScripts } from '../../context/views'
import { documents } from '../../editor/documents.svelte'
import { tabs } from '../../editor/tabs.svelte'
import { installElsewhere } from '../../script/install'
import { insertProofLite, installProofLite, showProofLite } from '../../script/prooflite'
import { repair } from '../../script/repair'
import { findLemma, refuteFormula, refuteGoal, tryToProve } from '../../sequent/assistance'
import { sequentDetails } from '../../sequent/details.svelte'
import { closeProof, proofs, prove, saveProof, saveProofAs, startProof } from '../../sequent/proofs.svelte'
import type { ProofSession } from '../../sequent/session.svelte'
import { layout } from '../layout.svelte'
import { notices } from '../notices.svelte'
import { inContext, inProof, onFormula, onGoal, onTheory, toProof } from './conditions'
import type { CommandMenu } from './registry'
import { ruleShortcuts } from './rules'

async function reportStatus(ref: FormulaRef): Promise<void> {
  const status = (await context.lookUp(ref))?.status ?? 'untried'
  const why = status === 'proved-incomplete' ? [{ label: 'Why?', run: () => showChain(ref) }] : []
  notices.show(isProved(status) ? 'good' : 'info', `${ref.formula} is ${statusText(status)}.`, ...why)
}

/** Installs the script in the tab in front, or else the open proof, on a formula that the user picks. */
async function installProof(): Promise<void> {
  const { id = '' } = tabs.active ?? {}
  const edited = documents.has(id) ? undefined : tabs.editables[id]?.text()
  const script = edited ?? (proofs.active && (await request('proof/script', { proof: proofs.active.id })).script)
  if (script) await installElsewhere(script)
  else notices.show('info', 'First open the proof to install: prove its formula, or edit its script (edit-proof).')
}

function interrupt(): Promise<unknown> {
  proofs.task.cancel()
  evaluation.task.cancel()
  programConsole.task.cancel()
  return proofs.active?.running || proofs.active?.assistance.label ? proofs.active.interrupt() : batch.cancel()
}

const isBusy = () =>
  !!(
    proofs.active?.running ||
    proofs.active?.assistance.label ||
    proofs.task.label ||
    evaluation.task.label ||
    programConsole.task.label ||
    batch.progress
  )

function showDetail(session: ProofSession, detail: 'hidden' | 'skolems', name: string): void {
  proofs.show(session)
  sequentDetails[detail] = true
  if (session.current![detail].length === 0) notices.show('info', `This goal has no ${name}.`)
}

function withTree(start: (ref: FormulaRef) => unknown) {
  return toProof((ref) => {
    layout.treeOpen.value = true
    return start(ref)
  })
}

const stepThrough = async (ref: FormulaRef) =>
  (await context.lookUp(ref))?.hasScript
    ? startProof(ref, { mode: 'step' })
    : notices.show('info', `${ref.formula} has no saved proof to step through.`, {
        label: 'Prove it',
        run: () => prove(ref),
      })

export const proofMenu = (): CommandMenu => ({
  label: 'Proof',
  sections: [
    [
      {
        id: 'prove',
        aliases: ['pr'],
        title: 'Prove the formula',
        key: 'Mod+Enter',
        emacs: ['C-c p'],
        ...toProof(prove),
      },
      {
        id: 'step-proof',
        aliases: ['prs'],
        title: 'Step through its proof',
        key: 'Mod+Shift+Enter',
        emacs: ['C-c C-p'],
        ...withTree(stepThrough),
      },
      {
        id: 'edit-proof',
        aliases: ['show-proof', 'display-proofs-formula'],
        title: 'Edit its saved proofs',
        ...onFormula(showScripts),
      },
      { id: 'install-proof', title: 'Install the proof on a formula…', emacs: ['C-c C-i'], ...inContext(installProof) },
      {
        id: 'insert-prooflite-script',
        title: 'Insert its proof as a ProofLite script',
        emacs: ['C-c 2 p'],
        ...onFormula(insertProofLite),
      },
      { id: 'status-proofchain', aliases: ['spc'], title: 'Show its proof chain', ...onFormula(showChain) },
      { id: 'refute', title: 'Find a counterexample to it', ...onFormula(refuteFormula) },
      { id: 'repair-proof', title: 'Repair its proof…', ...onFormula(repair) },
    ],
    [
      {
        id: 'undo-step',
        title: 'Undo the last step',
        key: 'Mod+Alt+Z',
        emacs: ['Tab u'],
        ...inProof((session) => session.undoLast()),
      },
      {
        id: 'postpone-goal',
        title: 'Postpone the goal',
        key: 'Mod+Alt+P',
        emacs: ['Tab P'],
        ...onGoal((session) => session.step('(postpone)')),
      },
      { id: 'find-lemma', title: 'Find lemmas…', key: 'Mod+Alt+L', ...onGoal(findLemma) },
      { id: 'try-to-prove', title: 'Try to prove', key: 'Mod+Alt+Enter', ...onGoal(tryToProve) },
      { id: 'refute-goal', title: 'Find a counterexample to the goal', ...onGoal(refuteGoal) },
      {
        id: 'interrupt',
        aliases: ['pvs-interrupt-subjob'],
        title: 'Interrupt',
        key: 'Mod+.',
        emacs: ['C-c C-c', 'C-g'],
        when: isBusy,
        run: interrupt,
      },
    ],
    [
      { id: 'save-proof', title: 'Save the proof', ...inProof((session) => saveProof(session)) },
      { id: 'save-proof-as', title: 'Save the proof as…', ...inProof(saveProofAs) },
      { id: 'quit-proof', title: 'Close the proof', emacs: ['Tab q'], ...inProof(closeProof) },
    ],
  ],
  unlisted: [
    { id: 'x-prove', aliases: ['xpr'], title: 'Prove the formula, with the tree', ...withTree(prove) },
    { id: 'x-step-proof', aliases: ['xsp'], title: 'Step through its proof, with the tree', ...withTree(stepThrough) },
    { id: 'status-proof', aliases: ['sp'], title: 'Status of the formula', ...onFormula(reportStatus) },
    { id: 'redo-step', title: 'Redo what was undone', ...inProof((session) => session.step('(undo undo)')) },
    { id: 'restart-proof', title: 'Undo every step', ...inProof((session) => session.undoTo(session.tree.root)) },
    {
      id: 'show-hidden-formulas',
      title: 'Show hidden formulas',
      ...onGoal((session) => showDetail(session, 'hidden', 'hidden formulas')),
    },
    {
      id: 'show-skolem-constants',
      title: 'Show skolem constants',
      ...onGoal((session) => showDetail(session, 'skolems', 'skolem constants')),
    },
    {
      id: 'show-transcript',
      title: 'Show the whole transcript',
      checked: () => sequentDetails.transcript,
      ...inProof(() => (sequentDetails.transcript = !sequentDetails.transcript)),
    },
    {
      id: 'copy-sequent',
      title: 'Copy the sequent',
      ...onGoal(({ current }) => navigator.clipboard.writeText(current!.text)),
    },
    {
      id: 'insert-prooflite-scripts-theory',
      title: 'ProofLite: insert the proofs of the theory',
      ...onTheory(insertProofLite),
    },
    {
      id: 'display-prooflite-script',
      title: 'ProofLite: show the script of the formula',
      emacs: ['C-c d p'],
      ...onFormula(showProofLite),
    },
    ...['', '!'].flatMap((bang) => {
      const install = (ref: TheoryRef) => installProofLite(ref, bang === '!')
      const [key, how] = bang ? ['!', ', also where there is a saved proof'] : ['i', '']
      return [
        {
          id: `install-prooflite-script${bang}`,
          title: `ProofLite: save the script of the formula${how}`,
          emacs: [`C-c ${key} p`],
          ...onFormula(install),
        },
        {
          id: `install-prooflite-scripts-theory${bang}`,
          title: `ProofLite: save the scripts of the theory${how}`,
          emacs: [`C-c ${key} t`],
          ...onTheory(install),
        },
      ]
    }),
    ...ruleShortcuts(),
  ],
})
